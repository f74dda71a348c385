package dev.coffer.internal.migration.rollback;

import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.Receiver;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.StepStage;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.migration.run.Progress;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what the older build's writes mean to the newer one. It upgrades two copies as a first
 * upgrade would, one with those writes and one without, and keeps the rows that can differ.
 *
 * <p>For example, version 2 turns dollars into cents, and after a rollback version 1 has changed 59
 * dollars to 7. The copies give 5900 and 700 cents, so the row takes 700. In a row whose dollars
 * are as they were both give 5900, and so it keeps its 5999.
 */
class Replay {

  final Session session;
  final Release release;
  final History build;
  final List<SandboxTable> tables = new ArrayList<>();
  final Sandbox sandbox;
  private final Planner planner;
  private final Runner runner;
  private final Renaming names;
  private final List<Step> steps;
  private final RepeatGate gate;

  /** The file's schema and what the older build declared, under the names of the release. */
  private final Schema renamed;

  final Schema declared;

  private final Hints unchecked = new Hints();

  private final Map<String, Upgraded> results = new LinkedHashMap<>();
  private final SideEffects sideEffects = new SideEffects(this, results);

  /**
   * The file is at the older release, and {@code names} leads from there to {@code release}. {@code
   * steps} are those of {@code build} to run on the way.
   */
  Replay(
      ReleaseWalk walk,
      Map<TableDef, Journal> writes,
      Renaming names,
      Release release,
      History build,
      List<Step> steps) {
    this.planner = walk.planner;
    this.runner = walk.file.runner;
    this.session = runner.session;
    this.names = names;
    this.release = release;
    this.build = build;
    this.steps = steps;
    Schema actual = planner.schema();
    this.renamed = names.apply(actual);
    this.declared = names.apply(planner.record().declared);
    this.gate = new RepeatGate(renamed, build);
    List<Schema> earlier = Arrays.asList(declared, names.apply(everDeclared()));
    List<TableDef> waiting = new ArrayList<>();
    for (int i = 0; i < actual.tables.size(); i++) {
      TableDef table = actual.tables.get(i);
      TableDef newer = renamed.tables.get(i);
      TableDef start = asFirstUpgradeFinds(newer, earlier);
      Journal journal = start == null ? null : writes.get(table);
      if (journal != null || !steps.isEmpty() || !newer.name.equals(table.name)) {
        waiting.add(table);
        tables.add(new SandboxTable(session, table, newer, start, journal));
      }
    }

    UnfitRows unfit = new UnfitRows(session, false);
    Progress silent = (table, done, total) -> {};
    this.sandbox =
        new Sandbox(
            new Runner(
                session,
                unfit,
                runner.freePages,
                silent,
                build.current.steps,
                runsSteps() ? gate : null),
            waiting);
  }

  /** Returns the schema of a file that has had each release up to the older one. */
  private Schema everDeclared() {
    List<Release> past = build.all();
    Planner walk = Planner.of(past.get(0));
    for (int i = 1; i < past.size() && past.get(i).version <= planner.record().version; i++) {
      walk.begin(past.get(i), new Succession(past.get(i - 1), past.get(i)));
      walk.finish();
    }
    return walk.record().version == planner.record().version ? walk.schema() : Schema.empty();
  }

  /** What the newer build brings is left out, so that a step finds it blank each time. */
  private @Nullable TableDef asFirstUpgradeFinds(TableDef table, List<Schema> earlier) {
    List<String> brought = new ArrayList<>();
    for (String column : Named.names(table.columns)) {
      if (isBrought(table.name, column, earlier)) {
        brought.add(column);
      }
    }
    return isBrought(table.name, "", earlier) ? null : table.withoutColumns(brought);
  }

  private boolean isBrought(String table, String column, List<Schema> earlier) {
    boolean brought = release.schema.has(table, column);
    for (Schema schema : earlier) {
      brought &= !schema.has(table, column);
    }
    return brought;
  }

  /** Has the tables with these names copied whole from now on. Returns whether any was not yet. */
  private boolean noteUse(Renaming todays, Set<String> neededWhole) {
    boolean found = false;
    for (SandboxTable table : tables) {
      String name = Names.fold(todays.table(table.renamed.name));
      table.used = gate.used.contains(name);
      if (!table.whole && neededWhole.contains(name)) {
        table.whole = true;
        found = true;
      }
    }
    return found;
  }

  /** Thrown where the runs have to be made again, since one has shown what they need. */
  private static final class StartOver extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Runs the upgrades. The sandbox stays open. */
  final List<Upgraded> run() {
    // A step may fail on a row that no first upgrade meets, such as one with a stand-in for a
    // dropped column. It then gets the inserted rows and the unwritten tables, then the inserted
    // rows alone, and failing that none.
    if (!attempt(this::upgradeAll) && runsSteps()) {
      boolean insertedAreDone = attempt(() -> upgradeApart(steps, true));
      if (!insertedAreDone && !attempt(() -> upgradeApart(steps, false))) {
        upgradeApart(Collections.emptyList(), false);
      }
      int partlySeen = 0;
      for (SandboxTable table : tables) {
        partlySeen += table.used && table.writes != null ? 1 : 0;
      }
      keepUnread(
          steps,
          insertedAreDone && partlySeen < 2 ? SandboxTable.Rows.CHANGED : SandboxTable.Rows.ALL);
    }
    return new ArrayList<>(results.values());
  }

  /** Returns false if a step has failed. */
  private boolean attempt(Runnable work) {
    while (true) {
      try {
        work.run();
        return true;
      } catch (StartOver e) {
        forgetResults();
      } catch (MigrationException e) {
        throwUnlessOfStep(e);
        forgetResults();
        return false;
      }
    }
  }

  private void throwUnlessOfStep(MigrationException failure) {
    if (failure.kind() != MigrationException.Kind.STEP || session.transaction.isLost()) {
      throw failure;
    }
  }

  private void forgetResults() {
    sandbox.clear();
    for (Upgraded result : results.values()) {
      sandbox.drop(result.before);
      sandbox.drop(result.after);
    }
    results.clear();
  }

  /** Keeps and reports the written rows of the tables that some steps use and have not seen. */
  final void keepUnread(List<Step> unrun, SandboxTable.Rows rows) {
    for (SandboxTable table : tables) {
      if (Step.anyMayUse(unrun, table.renamed.name) && declared.has(table.renamed.name, "")) {
        String select = table.selectWritten(sandbox.waiting(table.actual), rows, isRecorded());
        runner.unfit.keepUnread(table.renamed.name, select);
      }
    }
  }

  /**
   * Returns the journals whose writes this upgrades. The others are of tables that the newer build
   * brings.
   */
  final List<Journal> journals() {
    List<Journal> journals = new ArrayList<>();
    for (SandboxTable table : tables) {
      if (table.writes != null) {
        journals.add(table.writes);
      }
    }
    return journals;
  }

  /** Makes the tables that {@link #source} names, if they are not the real ones. */
  void prepareSources() {}

  /**
   * Has the file's planner check the columns whose values the newer classes may be unable to read.
   */
  final void markUnchecked(Planner real) {
    for (Hint mark : unchecked) {
      if (results.containsKey(mark.table)) {
        real.markUnchecked(mark.table, mark.column);
      }
    }
  }

  private void upgradeAll() {
    prepareSources();
    // The clock moves on, so a third run differs from the first whenever the second does.
    upgrade(Upgraded.BEFORE, steps, SandboxTable.Rows.ALL);
    if (runsSteps() && spareVanished()) {
      throw new StartOver();
    }
    upgrade(Upgraded.AFTER, steps, SandboxTable.Rows.ALL);
    if (runsSteps() && sideEffects.findChildrenOfVanished()) {
      throw new StartOver();
    }
    new Instability(this, results)
        .run(() -> upgrade(Instability.AGAIN, steps, SandboxTable.Rows.ALL));
    if (runsSteps()) {
      findPlainReferences();
      JoinedColumns.mark(this, steps, results);
    }
  }

  /** A shrinker sees that this never holds in a program without steps. */
  private boolean runsSteps() {
    for (Step step : steps) {
      if (step.isOwn) {
        return true;
      }
    }
    return false;
  }

  private boolean spareVanished() {
    boolean spares = false;
    for (SandboxTable table : tables) {
      Upgraded result = results.get(table.renamed.name);
      spares |=
          result != null
              && table.spareVanished(
                  result.before, source(table, true), sideEffects.hasVanishedParent(table));
    }
    return spares;
  }

  private void findPlainReferences() {
    PlainReferences references = new PlainReferences(this, results.values());
    if (!references.arePossible()) {
      return;
    }
    try {
      upgrade(PlainReferences.PROBE, steps, SandboxTable.Rows.ALL, references::raiseKeys);
      references.note();
    } catch (MigrationException e) {
      // A step that cannot do with the raised keys shows no references.
      throwUnlessOfStep(e);
      sandbox.clear();
    }
    for (Upgraded result : results.values()) {
      sandbox.drop(PlainReferences.PROBE + result.table);
    }
  }

  private void upgradeApart(List<Step> forInserted, boolean withUnwrittenTables) {
    if (!isRecorded()) {
      return;
    }
    for (String side : Arrays.asList(Upgraded.BEFORE, Upgraded.AFTER)) {
      upgrade(
          side,
          forInserted,
          withUnwrittenTables
              ? SandboxTable.Rows.INSERTED_AND_UNWRITTEN_TABLES
              : SandboxTable.Rows.INSERTED);
      upgrade(side, Collections.emptyList(), SandboxTable.Rows.CHANGED);
    }
  }

  /** Whether journals tell what the older build wrote. */
  boolean isRecorded() {
    return true;
  }

  /** Returns the table that holds a table's rows, but for those that its journal has. */
  String source(SandboxTable table, boolean written) {
    return sandbox.waiting(table.actual);
  }

  /**
   * Upgrades a copy, and collects its rows in the scratch tables whose names start with {@code
   * side}.
   */
  private void upgrade(String side, List<Step> due, SandboxTable.Rows rows) {
    upgrade(side, due, rows, stage -> {});
  }

  private static boolean hasWrites(String side) {
    return side.equals(Upgraded.AFTER) || side.equals(PlainReferences.PROBE);
  }

  private void upgrade(
      String side, List<Step> due, SandboxTable.Rows rows, Receiver<StepStage> beforeSteps) {
    boolean written = hasWrites(side);
    List<TableDef> copies = new ArrayList<>();
    for (SandboxTable table : tables) {
      TableDef start = table.start;
      if (start != null) {
        session.execute(Ddl.createTable(start));
        table.fill(
            source(table, written), start, start.writableColumns(), written, table.share(rows));
        table.protectSpared(start, written);
        copies.add(start);
      }
    }
    ReleaseWalk walk = enter(copies);
    if (runsSteps() && !due.isEmpty()) {
      runOn(
          walk,
          stage -> {
            beforeSteps.accept(stage);
            stage.run(due, 0);
          });
    }
    if (isRecorded()) {
      walk.queue.add(walk.planner.finish());
    }
    walk.queue.catchUp();
    for (Hint mark : walk.planner.record().columns.of(Hint.Kind.UNCHECKED)) {
      unchecked.add(mark);
    }
    for (SandboxTable table : tables) {
      if (table.writes != null || table.whole) {
        collect(table, side, table.share(rows));
      }
    }
    sandbox.clear();
  }

  /** Gives the copies their indexes and views, and returns a walk that is about to upgrade them. */
  final ReleaseWalk enter(List<TableDef> copies) {
    Schema wanted = Schema.empty();
    for (TableDef copy : copies) {
      for (IndexDef index : renamed.indexesOn(copy.name)) {
        if (!steps.isEmpty() && isUseful(index, copy)) {
          String name = Names.RESERVED_PREFIX + "copy_" + index.name;
          IndexDef same = new IndexDef(name, index.table, index.unique, index.terms, index.where);
          session.execute(Ddl.createIndex(same));
          wanted.indexes.add(same);
        }
      }
    }
    if (!steps.isEmpty()) {
      for (SchemaObject view : renamed.viewsInOrder()) {
        if (!renamed.has(view.name, "") && !release.schema.has(view.name, "")) {
          session.execute(view.sql());
        }
      }
    }
    for (TableDef table : release.schema.tables) {
      TableDef copy = Named.find(copies, table.name);
      if (copy != null || !steps.isEmpty()) {
        wanted.tables.add(withoutNewRules(table, copy));
      }
    }
    Planner copy = new Planner(planner.schema(), planner.record().copy());
    copy.rename(names);
    copy.resume(sandbox.schema());
    Release loose = new Release(release.version, wanted, release.hints);
    loose.steps.addAll(steps);
    copy.enter(loose);
    // What is dropped is merely not collected, which saves a rebuild.
    copy.drops.clear();
    return new ReleaseWalk(sandbox, copy, true);
  }

  /** A step has the use of the indexes that both versions share. */
  private boolean isUseful(IndexDef index, TableDef copy) {
    List<String> absent = Named.names(requireNonNull(renamed.table(copy.name)).columns);
    absent.removeAll(Named.names(copy.columns));
    return !index.mentions(absent)
        && (!index.unique
            || index.isAmong(release.schema.indexes)
            || release.schema.isUnique(index.table, index.columns()));
  }

  /** The rows meet the newer rules only as they join the real table. */
  private static TableDef withoutNewRules(TableDef table, @Nullable TableDef copy) {
    TableDef result = table;
    for (Constraint rule : table.constraints) {
      if ((rule.kind == Constraint.Kind.UNIQUE || rule.kind == Constraint.Kind.CHECK)
          && (copy == null || !rule.isAmong(copy.constraints))) {
        result = result.without(rule);
      }
    }
    return result;
  }

  /** Runs steps or their ways down, and starts over if they have needed more rows than they got. */
  final void runOn(ReleaseWalk walk, Receiver<StepStage> work) {
    StepStage stage = walk.stage(build);
    try {
      work.accept(stage);
    } catch (MigrationException e) {
      if (!noteUse(stage.names, gate.used)) {
        throw e;
      }
      throw new StartOver();
    }
    if (noteUse(stage.names, isRecorded() ? gate.usedWhole : gate.used)) {
      throw new StartOver();
    }
  }

  private void collect(SandboxTable table, String side, SandboxTable.Rows rows) {
    String name = table.renamed.name;
    if (!session.hasTable(name)) {
      return;
    }
    TableDef upgraded = session.outline(name);
    Upgraded result = results.get(name);
    if (result == null) {
      result =
          new Upgraded(
              name,
              table.keepsLocators(upgraded),
              !isRecorded()
                  || table.losesParents
                  || (runsSteps() && sideEffects.isFedByOther(table)));
      results.put(name, result);
    }
    boolean written = hasWrites(side);
    sandbox.keep(side + name);
    table.collect(side + name, source(table, written), written, rows, result.takesUnwritten);
    for (ColumnDef column : upgraded.columns) {
      if (written && column.type.isEmpty()) {
        result.unconverted.add(column.name);
      }
    }
  }
}
