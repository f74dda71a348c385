package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/** Writes a schema as a Mermaid entity-relationship diagram. */
final class Diagram {
  private Diagram() {}

  static String of(Schema schema) {
    StringBuilder text = new StringBuilder("erDiagram\n");
    for (TableDef table : schema.tables) {
      text.append("  ").append(quoted(table.name)).append(" {\n");
      table.columns.forEach(
          column -> text.append("    ").append(attribute(table, column)).append('\n'));
      text.append("  }\n");
    }
    for (TableDef table : schema.tables) {
      for (Constraint key : table.foreignKeys()) {
        boolean required =
            key.columns().stream()
                .allMatch(
                    name -> requireNonNull(table.column(name)).notNull || table.isRowid(name));
        TableDef parent = schema.table(key.parent().table);
        text.append("  ")
            .append(quoted(parent == null ? key.parent().table : parent.name))
            .append(required ? " ||--" : " |o--")
            .append(schema.isUnique(table.name, key.columns()) ? "o| " : "o{ ")
            .append(quoted(table.name))
            .append(" : ")
            .append(quoted(String.join(", ", key.columns())))
            .append('\n');
      }
    }
    return text.toString();
  }

  private static String attribute(TableDef table, ColumnDef column) {
    List<String> keys = new ArrayList<>();
    if (Names.contains(table.key(), column.name)) {
      keys.add("PK");
    }
    if (table.foreignKeys().stream().anyMatch(key -> Names.contains(key.columns(), column.name))) {
      keys.add("FK");
    }
    String name = word(column.name);
    return (word(column.type.isEmpty() ? "ANY" : column.type.replaceFirst("\\s*\\(.*", ""))
                + " "
                + name
                + " "
                + String.join(", ", keys))
            .strip()
        + (name.equals(column.name) ? "" : " " + quoted(column.name));
  }

  /**
   * Turns a name or a type into a word that Mermaid accepts in an attribute. It must not be empty,
   * start with a digit, or be one of the key markers PK, FK and UK.
   */
  private static String word(String text) {
    return text.replaceAll("\\W", "_").replaceFirst("(?i)^(?=\\d|$|(pk|fk|uk)$)", "_");
  }

  private static String quoted(String text) {
    return '"' + text.replaceAll("[\"%\\\\\\p{Cntrl}]", "_") + '"';
  }
}
