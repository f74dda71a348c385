package dev.coffer.compiler.model;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.support.Compiled;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of an entity that other entities and databases need: its schema, columns and hints. The
 * generated table class carries it in a {@link Compiled} annotation, so it is also available for an
 * entity that an earlier build or another module compiled.
 *
 * @param derivedName whether the SQL name comes from the class's name
 * @param columns the name of each field's column, keyed by the field's path
 */
public record EntityOutline(
    Schema schema, boolean derivedName, Map<String, String> columns, Hints hints) {
  public boolean isView() {
    return schema.tables.isEmpty();
  }

  public TableDef table() {
    return schema.tables.get(0);
  }

  /** Returns a view's query. */
  public String select() {
    return schema.objects.get(0).body.substring("AS ".length());
  }

  public String name() {
    return isView() ? schema.objects.get(0).name : table().name;
  }

  /** Finds a column by its own name, or else by its field's. */
  public @Nullable String column(String columnOrField) {
    return columns.values().stream()
        .filter(name -> Names.same(name, columnOrField))
        .findFirst()
        .orElse(columns.get(columnOrField));
  }

  /** Returns the fields and their columns alternately, as {@link Compiled#fields} holds them. */
  public List<String> flatColumns() {
    return columns.entrySet().stream()
        .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Returns the schema and the hints as one text. */
  public String text() {
    return SchemaFile.write(new Release(0, schema, hints));
  }

  public static EntityOutline of(Compiled compiled) {
    Map<String, String> columns = new LinkedHashMap<>();
    String[] fields = compiled.fields();
    for (int i = 0; i < fields.length; i += 2) {
      columns.put(fields[i], fields[i + 1]);
    }
    Release release = SchemaFile.readOwn(String.join("", compiled.schema()));
    return new EntityOutline(release.schema, compiled.derivedName(), columns, release.hints);
  }
}
