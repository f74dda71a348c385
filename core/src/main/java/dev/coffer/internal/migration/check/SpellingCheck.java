package dev.coffer.internal.migration.check;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.mapping.Spellings;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the columns in which another program has used its own spelling of values. It is for a file
 * that is only checked: the values cannot be rewritten there, so queries must allow for them.
 */
public final class SpellingCheck {
  /**
   * A program spells all its rows alike, and a large file must open quickly. So only each end of a
   * table is read.
   */
  private static final int ROWS_AT_EACH_END = 1000;

  private SpellingCheck() {}

  /**
   * Returns, by qualified and folded name, the SQL that brings each such column to Coffer's
   * spelling.
   */
  public static Map<String, String> run(Session session, Release release) {
    Map<String, String> found = new HashMap<>();
    Schema actual = session.schema();
    for (Hint hint : release.hints.of(Hint.Kind.JAVA_TYPE)) {
      Builtin type = new JavaType(hint.value).storage;
      TableDef table = actual.table(hint.table);
      ColumnDef column = actual.column(hint.table, hint.column);
      if (type != null
          && table != null
          && column != null
          && hasOtherSpelling(session, table, column, type)) {
        found.put(Names.fold(Names.qualify(hint.table, hint.column)), Spellings.normalized(type));
      }
    }
    return found;
  }

  private static boolean hasOtherSpelling(
      Session session, TableDef table, ColumnDef column, Builtin type) {
    String differs = Spellings.differs(type, "v");
    // A column of numbers has turned each spelling of one into the number.
    if (differs.isEmpty()
        || (type.isNumber()
            && column.affinity() != Affinity.TEXT
            && column.affinity() != Affinity.BLOB)) {
      return false;
    }
    String rows =
        "SELECT * FROM (SELECT "
            + quote(column.name)
            + " AS v FROM "
            + quote(table.name)
            + " ORDER BY "
            + (table.withoutRowid ? quote(table.key().get(0)) : table.rowidName());
    String limit = " LIMIT " + ROWS_AT_EACH_END + ")";
    return session.number(
            "SELECT 1 FROM ("
                + rows
                + limit
                + " UNION ALL "
                + rows
                + " DESC"
                + limit
                + ") WHERE "
                + differs
                + " LIMIT 1")
        > 0;
  }
}
