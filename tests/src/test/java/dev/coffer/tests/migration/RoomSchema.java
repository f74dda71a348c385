package dev.coffer.tests.migration;

import dev.coffer.internal.schema.Schema;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.json.JSONArray;
import org.json.JSONException;
import org.json.JSONObject;

/** One exported Room schema, as the statements with which Room would create it. */
public record RoomSchema(String name, int version, List<String> statements) {
  /** Reads all the versions under a folder, in order. */
  public static List<RoomSchema> history(File folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder.toPath())) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .sorted()
          .map(RoomSchema::read)
          .sorted(Comparator.comparingInt(RoomSchema::version))
          .toList();
    }
  }

  private static RoomSchema read(Path file) {
    try {
      JSONObject database = new JSONObject(Files.readString(file)).getJSONObject("database");
      List<String> statements = new ArrayList<>();
      List<String> triggers = new ArrayList<>();
      for (Object each : items(database, "entities")) {
        JSONObject entity = (JSONObject) each;
        String table = entity.getString("tableName");
        statements.add(entity.getString("createSql").replace("${TABLE_NAME}", table));
        for (Object index : items(entity, "indices")) {
          statements.add(
              ((JSONObject) index).getString("createSql").replace("${TABLE_NAME}", table));
        }
        items(entity, "contentSyncTriggers").forEach(trigger -> triggers.add((String) trigger));
      }
      for (Object view : items(database, "views")) {
        statements.add(
            ((JSONObject) view)
                .getString("createSql")
                .replace("${VIEW_NAME}", ((JSONObject) view).getString("viewName")));
      }
      statements.addAll(triggers);
      return new RoomSchema(file.getFileName().toString(), database.getInt("version"), statements);
    } catch (IOException | JSONException e) {
      throw new AssertionError(file.toString(), e);
    }
  }

  private static List<Object> items(JSONObject owner, String key) {
    JSONArray array = owner.optJSONArray(key);
    return array == null
        ? List.of()
        : IntStream.range(0, array.length()).mapToObj(array::opt).toList();
  }

  public Schema schema() {
    return Schema.parse(statements);
  }
}
