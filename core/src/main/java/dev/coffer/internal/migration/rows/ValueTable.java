package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scratch table of what Java code says about the values of a column, for SQL to look up. It holds
 * only the values that the code picked, so a column that needs nothing costs no write.
 */
public final class ValueTable {
  private static final int ROWS_AT_ONCE = 1000;

  private final String name;

  /** Looks at one value, which is not null. */
  public interface Judge {
    /**
     * Returns null to pass the value over. Otherwise it returns two things: the replacement, and
     * what to store in the side column for a time that loses detail, or null.
     */
    @Nullable Object @Nullable [] judge(Object stored);
  }

  private ValueTable(String name) {
    this.name = name;
  }

  /**
   * Shows {@code judge} an expression's value in each row that meets {@code filter}. Returns null
   * if it picked none. {@code number} tells the table from others that exist at the same time.
   */
  public static @Nullable ValueTable collect(
      Session session, int number, TableDef table, String expression, String filter, Judge judge) {
    String name = Names.RESERVED_PREFIX + "values_" + number;
    ValueTable result = null;
    for (RowBatches batch = new RowBatches(session, table, table.name, table.name, ROWS_AT_ONCE);
        batch.next(); ) {
      List<@Nullable Object[]> picked = new ArrayList<>();
      try (Rows rows =
          session.query(
              String.format(
                  "SELECT %s FROM %s WHERE %s AND (%s)",
                  expression, quote(table.name), batch.condition(), filter),
              batch.arguments())) {
        while (rows.next()) {
          Object stored = rows.get(0);
          @Nullable Object[] verdict = stored == null ? null : judge.judge(stored);
          if (verdict != null) {
            picked.add(new @Nullable Object[] {stored, verdict[0], verdict[1]});
          }
        }
      }
      for (Object[] row : picked) {
        if (result == null) {
          session.execute(
              "CREATE TABLE " + name + " (coffer_old PRIMARY KEY, coffer_new, coffer_detail)");
          result = new ValueTable(name);
        }
        session.execute("INSERT OR IGNORE INTO " + name + " VALUES (?, ?, ?)", row);
      }
    }
    return result;
  }

  /** Has the picked values looked up by their text from now on. */
  public void keyByText(Session session) {
    session.execute("UPDATE OR IGNORE " + name + " SET coffer_old = CAST(coffer_old AS TEXT)");
  }

  /** Returns SQL for the replacement of a value, or NULL if it was not picked. */
  public String replacement(String value) {
    return lookUp("coffer_new", value);
  }

  public String detail(String value) {
    return lookUp("coffer_detail", value);
  }

  /** The plus keeps the affinity of the value's column out of the comparison. */
  private String lookUp(String column, String value) {
    return "(SELECT " + column + " FROM " + name + " WHERE coffer_old = +(" + value + "))";
  }

  public String dropStatement() {
    return "DROP TABLE " + name;
  }
}
