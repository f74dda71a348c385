package dev.coffer.internal.migration.check;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.history.SetAsideNotice;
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
  private static final String ROW = Names.RESERVED_PREFIX + "row";

  public final boolean setsAside;
  public final List<SetAsideNotice> notices = new ArrayList<>();
  private final Session session;

  public UnfitRows(Session session, boolean setsAside) {
    this.session = session;
    this.setsAside = setsAside;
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
    return move(
        rule,
        SIDE_TABLE,
        rule.broken,
        RowRule.locator(rule.table) + " AS " + ROW + ", " + rule.saved);
  }

  /**
   * Moves the rows that meet {@code condition} to a new table whose name starts with {@code
   * prefix}.
   */
  public boolean move(RowRule rule, String prefix, String condition, String selected) {
    String table = quote(rule.table.name);
    String stem = prefix + rule.table.name;
    String name = stem;
    for (int i = 2; session.hasTable(name); i++) {
      name = stem + "_" + i;
    }
    session.execute(
        "CREATE TABLE "
            + quote(name)
            + " AS SELECT "
            + selected
            + " FROM "
            + table
            + " WHERE "
            + condition);
    long count = session.number("SELECT count(*) FROM " + quote(name));
    // A condition that reads its own table may be met by other rows once the first have gone.
    String moved =
        selected.contains(ROW)
            ? RowRule.locator(rule.table) + " IN (SELECT " + ROW + " FROM " + quote(name) + ")"
            : condition;
    Triggers.without(
        session,
        rule.table.name,
        () -> session.execute("DELETE FROM " + table + " WHERE " + moved));
    notices.add(new SetAsideNotice(rule.kind, rule.table.name, rule.columns, count, name, ""));
    return count > 0;
  }
}
