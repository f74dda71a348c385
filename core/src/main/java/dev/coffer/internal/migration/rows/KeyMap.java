package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A scratch table of new values for a key, which rows and their children can then be given. */
public final class KeyMap {
  private static final String TABLE = Names.RESERVED_PREFIX + "keys";

  private final Session session;
  private final boolean empty;

  /** Each column that has its new values, as its table and its name. */
  private final Set<List<String>> done = new HashSet<>();

  /** {@code pairs} is a query of each old value and its new one. */
  public KeyMap(Session session, String pairs) {
    this.session = session;
    session.execute("CREATE TABLE " + TABLE + " (coffer_old PRIMARY KEY, coffer_new)");
    session.execute("INSERT OR IGNORE INTO " + TABLE + " " + pairs);
    session.execute("DELETE FROM " + TABLE + " WHERE coffer_old = coffer_new");
    this.empty = session.number("SELECT count(*) FROM " + TABLE) == 0;
  }

  /**
   * Returns a map of the rowids that a query finds to ones that {@code table} has never had, and
   * that are above {@code least} too.
   */
  public static KeyMap fresh(Session session, String rowids, TableDef table, long least) {
    long last = session.number("SELECT max(" + table.rowidName() + ") FROM " + quote(table.name));
    if (table.autoIncrement) {

      last = Math.max(last, Upkeep.counter(session, table.name));
    }
    KeyMap map = new KeyMap(session, "SELECT *, NULL FROM (" + rowids + ")");
    session.execute("UPDATE " + TABLE + " SET coffer_new = rowid + ?", Math.max(last, least));
    return map;
  }

  /** Gives one column its new values. */
  public void apply(String table, String column) {
    if (!empty && done.add(Arrays.asList(Names.fold(table), Names.fold(column)))) {
      session.execute(
          String.format(
              "UPDATE OR IGNORE %1$s SET %2$s = (SELECT coffer_new FROM %3$s WHERE coffer_old = +%1$s.%2$s) WHERE %2$s IN (SELECT coffer_old FROM %3$s)",
              quote(table), quote(column), TABLE));
    }
  }

  /**
   * Gives the new values to each column of {@code tables} that refers to this one, directly or not.
   * The rows of each are in the table that has {@code prefix} before its name.
   */
  public void follow(List<TableDef> tables, String prefix, String parent, String column) {
    for (TableDef child : tables) {
      for (Constraint key : child.foreignKeys()) {
        int index = key.parent().columns.indexOf(column);
        if (index >= 0 && Names.same(key.parent().table, parent)) {
          int before = done.size();
          apply(prefix + child.name, key.columns().get(index));
          if (done.size() > before) {
            follow(tables, prefix, child.name, key.columns().get(index));
          }
        }
      }
    }
  }

  public void drop() {
    session.execute("DROP TABLE " + TABLE);
  }
}
