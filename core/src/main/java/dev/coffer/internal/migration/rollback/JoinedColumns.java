package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps together the columns that a way down joins into one. If the older build edits that one, the
 * row takes them all from the upgrade.
 *
 * <p>For example, "Mary Ann" and "Lee" were handed over as "Mary Ann Lee", which became "Mary Ann
 * Kim". A step that splits at the first space gives "Mary" in both runs. Taking only the cell that
 * differs would give "Mary Ann" and "Ann Kim".
 */
final class JoinedColumns {
  private JoinedColumns() {}

  /** Makes the two runs differ in each such cell. {@code results} are by table. */
  static void mark(Replay replay, List<Step> steps, Map<String, Upgraded> results) {
    for (SandboxTable table : replay.tables) {
      Upgraded result = results.get(table.renamed.name);
      if (result != null && table.used) {
        mark(replay, steps, table, result);
      }
    }
  }

  private static void mark(Replay replay, List<Step> steps, SandboxTable table, Upgraded result) {
    Renaming todays = new Succession(replay.release, replay.build.current).renaming;
    String name = table.renamed.name;
    Map<String, List<String>> sources = new HashMap<>();
    for (Step step : steps) {
      for (Statement statement : Statement.split(Names.join("\n;", step.down))) {
        if (statement.verb().is("UPDATE")
            && Names.same(String.valueOf(statement.target()), todays.table(name))) {
          sources.putAll(statement.assignments());
        }
      }
    }
    for (String joined : table.renamed.writableColumns()) {
      List<String> named = sources.get(Names.fold(todays.column(name, joined)));
      if (named == null || !replay.declared.hasColumn(name, joined)) {
        continue;
      }
      for (String part : result.columns(replay.session)) {
        ColumnDef column = replay.release.schema.column(name, part);
        if (column != null
            && Names.contains(named, todays.column(name, part))
            && (part.equals(joined) || !replay.declared.hasColumn(name, part))
            && !result.unstable.contains(part)) {
          // What the step leaves blank is the newer build's own.
          replay.session.execute(
              String.format(
                  "UPDATE %s SET %s = CAST('coffer_differs' AS BLOB) WHERE %s AND %s IN (%s)",
                  quote(result.before),
                  quote(part),
                  Upgraded.isGiven(quote(part), column),
                  Upgraded.ORIGIN,
                  table.editedRows(replay.source(table, true), joined)));
        }
      }
    }
  }
}
