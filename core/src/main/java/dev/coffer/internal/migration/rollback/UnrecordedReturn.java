package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The return of a file that was downgraded without a {@link Rollback}, as by Coffer 0.1.0 or 0.2.0.
 *
 * <p>The file still has the newer columns, so running the ways down once more on a copy shows what
 * the older build was handed. The rest is as in any return, except that each row which loses a
 * value is kept in a side table and reported.
 */
final class UnrecordedReturn extends Replay {
  private static final String HANDED = Names.RESERVED_PREFIX + "handed_";
  private static final String OVERWRITTEN = Names.RESERVED_PREFIX + "overwritten_";

  private final List<Step> undone;
  private final Hints drops;

  private UnrecordedReturn(ReleaseWalk walk, History build, List<Step> steps, List<Step> undone) {
    super(walk, Collections.emptyMap(), new Renaming(), walk.planner.declaration(), build, steps);
    this.undone = undone;
    this.drops = new Hints(walk.planner.drops);
  }

  /** The walk has begun a release that the file has had before. */
  static void run(ReleaseWalk walk, History build) {
    FileRecord record = walk.planner.record();
    int reached = Math.min(record.highest, walk.planner.declaration().version);
    List<Step> steps = new ArrayList<>();
    List<Step> undone = new ArrayList<>();
    // A shrinker can follow this flag, and not the size of a list.
    boolean found = false;
    for (Step step : build.current.steps) {
      boolean hasRun = record.steps.hasRun(step);
      if (step.isOwn
          && step.to > record.version
          && step.to <= reached
          && (hasRun || !step.down.isEmpty())) {
        found = true;
        steps.add(step);
        record.steps.noteRun(step);
        if (!hasRun) {
          undone.add(step);
        }
      }
    }
    walk.planner.resume(walk.queue.catchUp());
    if (found) {
      new UnrecordedReturn(walk, build, steps, undone).settle(walk, steps);
    }
    new OldSideData(walk).apply();
  }

  private void settle(ReleaseWalk walk, List<Step> steps) {
    List<Upgraded> results = run();
    for (SandboxTable table : tables) {
      sandbox.drop(HANDED + table.renamed.name);
    }
    sandbox.close();
    walk.widen();
    Schema actual = walk.queue.catchUp();
    walk.file.beforeWrites(actual);
    List<Step> due = new ArrayList<>();
    for (Step step : steps) {
      if (step.again || undone.contains(step)) {
        due.add(step);
      }
    }
    Renaming todays = new Succession(release, build.current).renaming;
    for (Upgraded result : results) {
      result.lacksMadeRows =
          Step.anyMayUse(due, todays.table(result.table)) || hasOlderParent(result.table);
    }
    Map<TableDef, Journal> overwritten = new LinkedHashMap<>();
    Settlement.Recorder recorder =
        new Settlement.Recorder() {
          @Override
          public Journal journalOf(TableDef table) {
            Journal journal =
                Journal.open(session, OVERWRITTEN + table.name, table, table.writableColumns());
            overwritten.put(table, journal);
            return journal;
          }

          @Override
          public void start() {}
        };
    Settlement.Basis basis = due.isEmpty() ? Settlement.Basis.INFERRED : Settlement.Basis.UNDONE;
    new Settlement(walk.file.runner, actual, release, declared, basis).run(results, recorder);
    for (Map.Entry<TableDef, Journal> each : overwritten.entrySet()) {
      report(walk.file.runner.unfit, each.getKey(), each.getValue(), due.size() == steps.size());
      sandbox.drop(each.getValue().name);
    }
    markUnchecked(walk.planner);
  }

  /** Such a table's missing rows may be those of a parent that the older build has inserted. */
  private boolean hasOlderParent(String name) {
    TableDef table = release.schema.table(name);
    if (table != null) {
      for (Constraint key : table.foreignKeys()) {
        if (declared.has(key.parent().table, "")) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * With {@code meantToRewrite}, the steps are there to rewrite the columns that both builds read.
   */
  private void report(UnfitRows unfit, TableDef table, Journal journal, boolean meantToRewrite) {
    List<String> losses = new ArrayList<>(Collections.singleton("0"));
    for (String name : table.writableColumns()) {
      if (!meantToRewrite || !declared.hasColumn(table.name, name)) {
        losses.add(
            String.format(
                "%1$s NOT NULL AND %1$s IS NOT %2$s",
                Names.qualify(journal.name, name), Names.qualify(table.name, name)));
      }
    }
    String lost =
        String.format(
            "%1$s NOT NULL AND (%2$s IS NULL OR %2$s IN (SELECT %2$s FROM %3$s, %4$s WHERE %2$s = %5$s AND (%6$s)))",
            Journal.THEN,
            Journal.NOW,
            quote(journal.name),
            quote(table.name),
            RowRule.locator(table),
            Names.join(" OR ", losses));
    unfit.keep(
        MigrationException.Kind.STEP, table.name, Collections.emptyList(), journal.select(lost));
  }

  @Override
  boolean isRecorded() {
    return false;
  }

  @Override
  String source(SandboxTable table, boolean written) {
    return written ? sandbox.waiting(table.actual) : HANDED + table.renamed.name;
  }

  /** The downgrade has made what was dropped anew, and only the ways down have filled it. */
  @Override
  void prepareSources() {
    List<TableDef> copies = new ArrayList<>();
    for (SandboxTable table : tables) {
      sandbox.drop(HANDED + table.renamed.name);
      TableDef copy = table.renamed;
      List<String> columns = copy.writableColumns();
      for (ColumnDef column : table.renamed.columns) {
        if (drops.drops(copy.name, column.name) && columns.remove(column.name)) {
          copy = copy.with(column.withNotNull(false));
        }
      }
      session.execute(Ddl.createTable(copy));
      if (!drops.drops(copy.name, "")) {
        table.fill(sandbox.waiting(table.actual), copy, columns, true, SandboxTable.Rows.ALL);
      }
      copies.add(copy);
    }
    if (!undone.isEmpty()) {
      ReleaseWalk walk = enter(copies);
      runOn(walk, stage -> stage.undo(undone));
      walk.queue.catchUp();
    }
    for (IndexDef index : sandbox.schema().indexes) {
      session.execute("DROP INDEX " + quote(index.name));
    }
    for (TableDef copy : copies) {
      sandbox.rename(copy.name, HANDED + copy.name);
      sandbox.keep(HANDED + copy.name);
    }
    sandbox.clear();
  }
}
