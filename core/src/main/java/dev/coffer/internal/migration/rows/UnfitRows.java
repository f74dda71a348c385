package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Deals with rows that break a rule. An upgrade refuses the file, or if asked to, moves them to a
 * side table. A downgrade takes them out of the older build's sight.
 */
public final class UnfitRows {
  public static final String SIDE_TABLE = Names.RESERVED_PREFIX + "unfit_";

  /** Starts the name of a side table for rows whose parent an older build has deleted. */
  public static final String ORPHANS = Names.RESERVED_PREFIX + "orphan_";

  /** The same for rows that a step has not read, which therefore keep their dropped values. */
  public static final String UNREAD = Names.RESERVED_PREFIX + "unread_";

  private static final String PICKED = Names.RESERVED_PREFIX + "picked";

  public final List<SetAsideNotice> notices = new ArrayList<>();
  private final Session session;
  private boolean setsAside;
  private @Nullable Originals originals;

  public UnfitRows(Session session, boolean setsAside) {
    this.session = session;
    this.setsAside = setsAside;
  }

  /**
   * Returns the table whose rows a side table holds, or null if the name is that of none. The
   * number that tells two side tables apart may also end the name of one of {@code tables}.
   */
  public static @Nullable String tableOf(String side, List<String> tables) {
    for (String prefix :
        new String[] {SIDE_TABLE, ORPHANS, UNREAD, Names.RESERVED_PREFIX + "copy_"}) {
      if (side.startsWith(prefix)) {
        String stem = side.substring(prefix.length());
        return Names.contains(tables, stem) ? stem : stem.replaceFirst("_[0-9]+$", "");
      }
    }
    return null;
  }

  public boolean setsAside() {
    return setsAside;
  }

  /** From now on sets rows aside, and does not refuse the file for them. */
  public void neverRefuse() {
    setsAside = true;
  }

  /** Returns where a downgrade saves rows, or null during an upgrade. */
  public @Nullable Originals originals() {
    return originals;
  }

  public void saveIn(@Nullable Originals originals) {
    this.originals = originals;
  }

  /** Applies a key's ON DELETE SET NULL to the rows whose parent has been moved to a side table. */
  public void releaseChildren(TableDef table, Constraint key) {
    Reference parent = key.parent();
    for (SetAsideNotice moved : notices) {
      FileTable side = FileTable.named(session, moved.sideTable());
      if (parent.onDelete.equals(Reference.SET_NULL)
          && Names.same(moved.table(), parent.table)
          && side != null
          && side.columns().containsAll(parent.columns)) {
        session.execute(
            RowRule.onDelete(table, key, RowRule.hasParentIn(quote(side.name), table, key)));
      }
    }
  }

  /** Returns whether any rows were moved. */
  public boolean enforce(RowRule rule) {
    long count = rule.count(session);
    if (count > 0 && !setsAside && originals == null) {
      throw rule.refusal(session, count);
    }
    return count > 0 && move(rule, SIDE_TABLE, "1");
  }

  /**
   * Moves the rows that break a rule and meet a condition, and returns whether there were any.
   * {@code prefix} starts the name of their side table.
   */
  public boolean move(RowRule rule, String prefix, String condition) {
    String name = rule.table.name;
    String locator = RowRule.locator(rule.table);
    // The rows are picked once: a condition that reads its own table may meet others after the
    // first have gone.
    session.execute(
        String.format(
            "CREATE TABLE %s AS SELECT %s AS coffer_row FROM %s WHERE (%s) AND (%s)",
            PICKED, locator, quote(name), condition, rule.broken));
    long count = session.number("SELECT count(*) FROM " + PICKED);
    if (count > 0) {
      String picked = locator + " IN (SELECT coffer_row FROM " + PICKED + ")";
      String rows = " FROM " + quote(name) + " WHERE " + picked;
      String side =
          originals == null
              ? copy(prefix + name, "SELECT " + rule.saved + rows)
              : originals.beforeRemoval(name, picked);
      Triggers.runWithout(session, name, () -> session.execute("DELETE" + rows));
      notices.add(new SetAsideNotice(rule.kind, name, rule.columns, count, side, ""));
    }
    session.execute("DROP TABLE " + PICKED);
    return count > 0;
  }

  /**
   * Copies what a query finds to a side table of {@code table}, and returns whether it found any.
   */
  public boolean keep(
      MigrationException.Kind kind, String table, List<String> columns, String select) {
    return keep(SIDE_TABLE, kind, table, columns, select);
  }

  /** Copies rows that a step has not read. */
  public void keepUnread(String table, String select) {
    keep(UNREAD, MigrationException.Kind.STEP, table, Collections.emptyList(), select);
  }

  private boolean keep(
      String prefix,
      MigrationException.Kind kind,
      String table,
      List<String> columns,
      String select) {
    long count = session.number("SELECT count(*) FROM (" + select + ")");
    if (count > 0) {
      String side = copy(prefix + table, select);
      notices.add(new SetAsideNotice(kind, table, columns, count, side, ""));
    }
    return count > 0;
  }

  private String copy(String stem, String select) {
    String name = stem;
    for (int i = 2; session.hasTable(name); i++) {
      name = stem + "_" + i;
    }
    session.execute("CREATE TABLE " + quote(name) + " AS " + select);
    return name;
  }
}
