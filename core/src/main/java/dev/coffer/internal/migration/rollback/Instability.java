package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds the values that an upgrade takes from the clock or at random, and that therefore differ
 * between the two runs of a {@link Replay} without telling of a write. Where that is in doubt, a
 * third run on the same rows as the first decides.
 */
final class Instability {
  static final String AGAIN = Names.RESERVED_PREFIX + "again_";

  private final Replay replay;
  private final Session session;
  private final Map<String, Upgraded> results;

  /** {@code results} are by table. */
  Instability(Replay replay, Map<String, Upgraded> results) {
    this.replay = replay;
    this.session = replay.session;
    this.results = results;
  }

  void run(Runnable thirdRun) {
    List<Runnable> doubts = new ArrayList<>();
    for (SandboxTable table : replay.tables) {
      Upgraded result = results.get(table.renamed.name);
      if (result == null) {
        continue;
      }
      session.execute(
          String.format(
              "CREATE INDEX %s ON %s (%s)",
              quote(result.after + "_" + Upgraded.ORIGIN), quote(result.after), Upgraded.ORIGIN));
      for (String name : result.columns(session)) {
        ColumnDef column = replay.release.schema.column(result.table, name);
        if (column != null && isInDoubt(table, result, column)) {
          doubts.add(() -> decide(table, result, column));
        }
      }
    }
    if (!doubts.isEmpty()) {
      thirdRun.run();
      for (Runnable doubt : doubts) {
        doubt.run();
      }
      for (Upgraded result : results.values()) {
        replay.sandbox.drop(AGAIN + result.table);
      }
    }
  }

  private boolean isInDoubt(SandboxTable table, Upgraded result, ColumnDef column) {
    if (!table.used && replay.declared.hasColumn(result.table, column.name)) {
      return false;
    }
    String unexplained =
        differing(result, column, result.after) + " AND " + unedited(table, column, "b.");
    return session.exists(unexplained) || !sharesValue(result, column, result.after);
  }

  /** Makes the runs agree on each cell that is unstable and that the older build has left alone. */
  private void decide(SandboxTable table, Upgraded result, ColumnDef column) {
    String again = AGAIN + result.table;
    if (!sharesValue(result, column, again)) {
      result.unstable.add(column.name);
    }
    if (!requireNonNull(replay.release.schema.table(result.table)).isInForeignKey(column.name)) {
      String rows =
          result.unstable.contains(column.name)
              ? "1"
              : "rowid IN (" + differing(result, column, again) + ")";
      session.execute(
          String.format(
              "UPDATE %1$s SET %2$s = (SELECT a.%2$s FROM %3$s AS a WHERE a.%4$s = %1$s.%4$s) WHERE %4$s NOT NULL AND %5$s AND %6$s",
              quote(result.before),
              quote(column.name),
              quote(result.after),
              Upgraded.ORIGIN,
              rows,
              unedited(table, column, "")));
    }
  }

  /** Returns a query of the first run's rows in which another run has another value. */
  private static String differing(Upgraded result, ColumnDef column, String other) {
    return String.format(
        "SELECT b.rowid FROM %1$s AS b JOIN %2$s AS o ON o.%3$s = b.%3$s WHERE o.%4$s NOT NULL AND b.%4$s NOT NULL AND b.%5$s IS NOT o.%5$s",
        quote(result.before), quote(other), Upgraded.ORIGIN, Upgraded.ID, quote(column.name));
  }

  private String unedited(SandboxTable table, ColumnDef column, String qualifier) {
    return replay.declared.hasColumn(table.renamed.name, column.name)
        ? qualifier
            + Upgraded.ORIGIN
            + " NOT IN ("
            + table.editedRows(replay.source(table, true), column.name)
            + ")"
        : "1";
  }

  /**
   * Returns whether a column of the first run is blank, or has a value that another run has too.
   */
  private boolean sharesValue(Upgraded result, ColumnDef column, String other) {
    String name = quote(column.name);
    String given =
        "SELECT 1 FROM " + quote(result.before) + " WHERE " + Upgraded.isGiven(name, column);
    String among = given + " AND " + name + " IN (SELECT " + name + " FROM " + quote(other);
    // The first rows nearly always show it, without an index of all the values.
    return !session.exists(given)
        || session.exists(among + " LIMIT 100)")
        || session.exists(among + ")");
  }
}
