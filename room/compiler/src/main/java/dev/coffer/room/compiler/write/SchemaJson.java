package dev.coffer.room.compiler.write;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.coffer.CofferException;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.room.compiler.model.FullTextOptions;
import dev.coffer.room.compiler.model.RoomEntity;
import dev.coffer.room.compiler.model.RoomModel;
import dev.coffer.room.compiler.model.RoomTableOrView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads and writes a version's schema in the JSON format that Room exports, so that one folder of
 * exports serves both libraries.
 */
public final class SchemaJson {
  private static final String TABLE = "${TABLE_NAME}";
  private static final String VIEW = "${VIEW_NAME}";

  /**
   * The key under which the tables that have Coffer's annotations stand, each as the text of a
   * schema file.
   */
  private static final String COFFERS = "cofferTables";

  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private SchemaJson() {}

  public static String write(RoomModel database) {
    Map<String, Object> schema =
        map(
            "version",
            database.version(),
            "identityHash",
            database.identity(),
            "entities",
            database.entities().stream().map(SchemaJson::entity).toList(),
            "views",
            database.views().stream()
                .map(view -> map("viewName", view.name(), "createSql", view.createSql(VIEW)))
                .toList(),
            "setupQueries",
            List.of(
                "CREATE TABLE IF NOT EXISTS room_master_table (id INTEGER PRIMARY KEY,identity_hash TEXT)",
                "INSERT OR REPLACE INTO room_master_table (id,identity_hash) VALUES(42, '"
                    + database.identity()
                    + "')"));
    List<String> coffers =
        database.tables().stream()
            .filter(RoomTableOrView::isCoffers)
            .map(table -> table.listed().outline().text())
            .toList();
    if (!coffers.isEmpty()) {
      schema.put(COFFERS, coffers);
    }
    return GSON.toJson(map("formatVersion", 1, "database", schema));
  }

  private static Map<String, Object> entity(RoomEntity entity) {
    Map<String, Object> json =
        map(
            "tableName",
            entity.name(),
            "createSql",
            entity.createSql(TABLE),
            "fields",
            entity.declaredColumns().stream().map(SchemaJson::field).toList(),
            "primaryKey",
            map("autoGenerate", entity.autoGenerate(), "columnNames", entity.key()),
            "indices",
            entity.indexes().stream()
                .map(
                    index ->
                        map(
                            "name",
                            index.name(),
                            "unique",
                            index.unique(),
                            "columnNames",
                            index.columns(),
                            "orders",
                            index.orders(),
                            "createSql",
                            index.createSql(TABLE)))
                .toList(),
            "foreignKeys",
            entity.foreignKeys().stream()
                .map(
                    key ->
                        map(
                            "table",
                            key.parent(),
                            "onDelete",
                            key.onDelete(),
                            "onUpdate",
                            key.onUpdate(),
                            "columns",
                            key.columns(),
                            "referencedColumns",
                            key.parentColumns()))
                .toList());
    FullTextOptions options = entity.fullText();
    if (options != null) {
      json.putAll(fullText(entity, options));
    }
    return json;
  }

  private static Map<String, Object> fullText(RoomEntity entity, FullTextOptions options) {
    return map(
        "ftsVersion",
        options.module(),
        "ftsOptions",
        map(
            "tokenizer",
            options.tokenizer(),
            "tokenizerArgs",
            options.tokenizerArguments(),
            "contentTable",
            options.contentTable(),
            "languageIdColumnName",
            options.languageColumn(),
            "matchInfo",
            options.matchInfo(),
            "notIndexedColumns",
            options.notIndexed(),
            "prefixSizes",
            options.prefixSizes().stream().map(Integer::valueOf).toList(),
            "preferredOrder",
            options.order()),
        "contentSyncTriggers",
        entity.triggers());
  }

  private static Map<String, Object> field(ColumnDraft column) {
    Map<String, Object> json =
        map(
            "fieldPath",
            column.field,
            "columnName",
            column.name,
            "affinity",
            column.type,
            "notNull",
            column.notNull);
    if (!column.defaultSql.isEmpty()) {
      json.put("defaultValue", column.defaultSql);
    }
    return json;
  }

  /** Takes keys and values in turn, and keeps their order. */
  private static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  /**
   * Returns the identity hash in an exported schema. Like {@link #read}, it throws an unchecked
   * exception if the text is not such an export.
   */
  public static String identityOf(String text) {
    return required(databaseOf(text), "identityHash").getAsString();
  }

  public static Release read(int version, String text) {
    JsonObject database = databaseOf(text);
    List<String> statements = new ArrayList<>();
    for (JsonElement entity : required(database, "entities").getAsJsonArray()) {
      String table = required(entity, "tableName").getAsString();
      statements.add(required(entity, "createSql").getAsString().replace(TABLE, table));
      optional(entity, "indices")
          .forEach(
              index ->
                  statements.add(required(index, "createSql").getAsString().replace(TABLE, table)));
    }
    optional(database, "views")
        .forEach(
            view ->
                statements.add(
                    required(view, "createSql")
                        .getAsString()
                        .replace(VIEW, required(view, "viewName").getAsString())));
    Hints hints = new Hints();
    for (JsonElement table : optional(database, COFFERS)) {
      Release part = SchemaFile.readOwn(table.getAsString());
      statements.addAll(part.schema.statements());
      part.hints.forEach(hints::add);
    }
    return new Release(version, Schema.parse(statements), hints);
  }

  private static JsonObject databaseOf(String text) {
    return required(JsonParser.parseString(text), "database").getAsJsonObject();
  }

  private static JsonElement required(JsonElement object, String key) {
    if (!object.isJsonObject() || !object.getAsJsonObject().has(key)) {
      throw new CofferException("It has no \"" + key + "\" where Room writes one.");
    }
    return object.getAsJsonObject().get(key);
  }

  private static JsonArray optional(JsonElement object, String key) {
    return object.getAsJsonObject().has(key)
        ? required(object, key).getAsJsonArray()
        : new JsonArray();
  }
}
