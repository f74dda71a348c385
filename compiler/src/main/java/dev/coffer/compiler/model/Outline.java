package dev.coffer.compiler.model;

import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.support.Compiled;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What other classes need to know of an entity. It can be had from an earlier build too. {@code
 * columns} goes by field.
 */
public record Outline(
    Schema schema, boolean derivedName, Map<String, String> columns, List<Hint> hints) {
  public boolean isView() {
    return schema.tables.isEmpty();
  }

  public TableDef table() {
    return schema.tables.get(0);
  }

  public String name() {
    return isView() ? schema.routines.get(0).name : table().name;
  }

  /** Finds a column by its own name, or else by its field's. */
  public @Nullable String column(String columnOrField) {
    return columns.values().stream()
        .filter(name -> Names.same(name, columnOrField))
        .findFirst()
        .orElse(columns.get(columnOrField));
  }

  /** Returns the value of {@link Compiled#fields}. */
  public List<String> flatColumns() {
    return columns.entrySet().stream()
        .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Returns the value of {@link Compiled#hints}. */
  public List<String> flatHints() {
    return hints.stream()
        .flatMap(hint -> Stream.of(hint.kind.name(), hint.column, hint.value))
        .toList();
  }

  public static Outline of(Compiled compiled) {
    Map<String, String> columns = new LinkedHashMap<>();
    String[] fields = compiled.fields();
    for (int i = 0; i < fields.length; i += 2) {
      columns.put(fields[i], fields[i + 1]);
    }
    Outline outline =
        new Outline(
            Schema.parse(String.join("", compiled.sql())),
            compiled.derivedName(),
            columns,
            new ArrayList<>());
    String[] hints = compiled.hints();
    for (int i = 0; i < hints.length; i += 3) {
      outline.hints.add(
          new Hint(Hint.Kind.valueOf(hints[i]), outline.name(), hints[i + 1], hints[i + 2]));
    }
    return outline;
  }
}
