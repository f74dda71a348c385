package dev.coffer.tests.model;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Writes a random release as the classes that a developer would have. */
final class ReleaseSource {
  private ReleaseSource() {}

  static String of(RandomReleases app, int version) {
    Field root = app.versions.get(version - 1);
    StringBuilder source = new StringBuilder();
    for (Field table : root.columns) {
      source.append(
          "@Table(value = \"%s\", was = %s, dropped = %s) class T%s { @Id long id;\n%s}\n"
              .formatted(
                  table.name,
                  array(table.was),
                  array(table.dropped),
                  table.id,
                  table.columns.stream().map(column -> field(root, column)).collect(joining())));
    }
    source.append(
        "@Database(version = %s, dropped = %s, tables = {%s}) interface Db extends Store {\n"
            .formatted(
                version,
                array(root.dropped),
                root.columns.stream()
                    .map(table -> "T" + table.id + ".class")
                    .collect(joining(", "))));
    for (int i = 0; i < app.moves.size() && app.moves.get(i).to() <= version; i++) {
      RandomReleases.Move move = app.moves.get(i);
      String sql = app.sql(move, version);
      List<String> down = move.target() == 0 ? List.of(sql.replace("+", "-")) : List.of();
      source.append(
          "@Migration(to = %s, again = %s, down = %s) static void step%s(Sql sql) { sql.execute(\"%s\"); }\n"
              .formatted(move.to(), move.again(), array(down), i, sql));
    }
    return source.append("}\n").toString();
  }

  private static String array(List<String> texts) {
    return texts.stream().map(text -> '"' + text + '"').collect(joining(", ", "{", "}"));
  }

  private static String field(Field root, Field column) {
    String rules =
        "@Column(value = \"%s\", was = %s, notNull = %s, unique = %s, check = \"%s\") "
            .formatted(
                column.name,
                array(column.was),
                column.notNull,
                column.unique,
                column.checked ? column.name + " <> -1" : "");
    if (column.indexed) {
      rules += "@Index ";
    }
    if (column.defaultValue != null) {
      rules += "@Default(\"" + column.literal(column.defaultValue) + "\") ";
    }
    if (column.type == Field.Type.PARENT) {
      rules +=
          "@References(value = T%s.class, onDelete = OnDelete.%s) "
              .formatted(root.columns.get(0).id, column.onDelete.replace(' ', '_'));
    }
    String field = rules + type(column) + " f" + column.id + " = " + initial(column) + ";\n";
    if (column.type != Field.Type.ENUM) {
      return field;
    }
    String was =
        column.constantWas == null ? "" : "@EnumValue(was = \"" + column.constantWas + "\") ";
    return "enum "
        + type(column)
        + " { "
        + was
        + String.join(", ", column.constants)
        + " }\n"
        + field;
  }

  private static String type(Field column) {
    return switch (column.type) {
      case DOUBLE -> "Double";
      case STRING -> "String";
      case DATE -> "Date";
      case INSTANT -> "Instant";
      case ENUM -> "E" + column.id;
      default -> "Long";
    };
  }

  private static String initial(Field column) {
    if (column.initial == null) {
      return "null";
    }
    return switch (column.type) {
      case DOUBLE -> column.initial + ".0";
      case STRING -> "\"" + column.initial + "\"";
      case ENUM -> type(column) + "." + column.constants.get(column.initial.intValue());
      default -> column.initial + "L";
    };
  }
}
