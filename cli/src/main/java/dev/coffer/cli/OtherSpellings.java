package dev.coffer.cli;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Spellings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds values that are stored in another form than Coffer writes, such as a UUID in upper case. A
 * field reads such a value correctly, but a query that compares with it misses the row.
 */
final class OtherSpellings {
  /**
   * GLOB patterns, and the type that a matching value probably has. They are used for a column
   * whose Java type the file does not record.
   */
  private static final Map<String, Builtin> LIKELY =
      Map.of(
          "????????-????-????-????-????????????",
          Builtin.UUID,
          "[0-9][0-9][0-9][0-9]-[01][0-9]-[0-3][0-9][T ][0-2][0-9]:*",
          Builtin.INSTANT);

  private OtherSpellings() {}

  static List<String> find(Session session, Schema schema) {
    Hints recorded = new Hints();
    RecordTables.readAll(session).forEach(record -> record.columns.forEach(recorded::add));
    List<String> lines = new ArrayList<>();
    for (TableDef table : schema.withoutReserved().tables) {
      for (String column : table.writableColumns()) {
        JavaType type = JavaType.of(recorded, table.name, column);
        if (type.storage != null) {
          report(session, table, column, type.storage, "*", "read as ", lines);
        } else {
          LIKELY.forEach(
              (pattern, likely) ->
                  report(session, table, column, likely, pattern, "if it is read as ", lines));
        }
      }
    }
    return lines;
  }

  private static void report(
      Session session,
      TableDef table,
      String column,
      Builtin type,
      String pattern,
      String certainty,
      List<String> lines) {
    String value = Names.qualify(table.name, column);
    String differs = Spellings.differs(type.type().spelling(), value);
    long count =
        differs.isEmpty()
            ? 0
            : session.number(
                "SELECT count(*) FROM "
                    + Names.quote(table.name)
                    + " NOT INDEXED WHERE "
                    + value
                    + " GLOB ? AND "
                    + differs,
                pattern);
    if (count > 0) {
      lines.add(
          table.name
              + "."
              + column
              + ", "
              + certainty
              + JavaType.describe(type)
              + ": "
              + CheckCommand.rows(count));
    }
  }
}
