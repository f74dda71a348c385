package dev.coffer.internal.migration.check;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Deals with rows that break a rule: it refuses the migration, or if asked to, moves them to a side
 * table.
 */
public final class UnfitRows {
  public static final String SIDE_TABLE = Names.RESERVED_PREFIX + "unfit_";
  private static final String PICKED = Names.RESERVED_PREFIX + "picked";

  public final boolean setsAside;
  public final List<SetAsideNotice> notices = new ArrayList<>();
  private final Session session;

  public UnfitRows(Session session, boolean setsAside) {
    this.session = session;
    this.setsAside = setsAside;
  }

  /** Applies a key's ON DELETE SET NULL to the rows whose parent has been moved to a side table. */
  void releaseChildren(TableDef table, Constraint key) {
    Reference parent = key.parent();
    for (SetAsideNotice moved : notices) {
      FileTable side = FileTable.named(session, moved.sideTable());
      if (parent.onDelete.equals(Reference.SET_NULL)
          && Names.same(moved.table(), parent.table)
          && side != null
          && side.columns().containsAll(parent.columns)) {
        session.execute(RowRule.onDelete(table, key, RowRule.hasParentIn(side.name, table, key)));
      }
    }
  }

  /** Returns whether any rows were moved. */
  public boolean enforce(RowRule rule) {
    long count = rule.count(session);
    if (count == 0) {
      return false;
    }
    if (!setsAside) {
      throw rule.refusal(session, count);
    }
    move(rule, SIDE_TABLE, rule.broken);
    return true;
  }

  /**
   * Moves the rows that meet {@code condition} to a new table whose name starts with {@code
   * prefix}.
   */
  public void move(RowRule rule, String prefix, String condition) {
    String table = quote(rule.table.name);
    String stem = prefix + rule.table.name;
    String name = stem;
    for (int i = 2; session.hasTable(name); i++) {
      name = stem + "_" + i;
    }
    // The rows are picked once: a condition that reads its own table may meet others after the
    // first have gone.
    String locator = RowRule.locator(rule.table);
    session.execute(
        String.format(
            "CREATE TABLE %s AS SELECT %s AS coffer_row FROM %s WHERE %s",
            PICKED, locator, table, condition));
    String picked =
        " FROM " + table + " WHERE " + locator + " IN (SELECT coffer_row FROM " + PICKED + ")";
    session.execute("CREATE TABLE " + quote(name) + " AS SELECT " + rule.saved + picked);
    Triggers.runWithout(session, rule.table.name, () -> session.execute("DELETE" + picked));
    notices.add(
        new SetAsideNotice(
            rule.kind,
            rule.table.name,
            rule.columns,
            session.number("SELECT count(*) FROM " + PICKED),
            name,
            ""));
    session.execute("DROP TABLE " + PICKED);
  }
}
