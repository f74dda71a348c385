package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.run.ClearCopies;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.ReportUnread;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans a file's way from release to release, and hands each part of the plan to the file as soon
 * as the next depends on its result. At each release it does what that release would have done,
 * which is why skipping releases gives what taking each one gives.
 */
public final class ReleaseWalk {
  public final Planner planner;
  public final ChangeQueue queue;
  public final Destination file;

  /**
   * The file must have the planner's schema. A rollback's walk sets {@code sparesCopies}: see
   * {@link ChangeQueue}.
   */
  public ReleaseWalk(Destination file, Planner planner, boolean sparesCopies) {
    this.file = file;
    this.planner = planner;
    this.queue = new ChangeQueue(file, planner.schema(), sparesCopies);
  }

  /** Starts on a release, and returns the renaming that gives the file its names. */
  public Renaming begin(Release release, @Nullable Succession succession) {
    SchemaChange change = planner.begin(release, succession);
    queue.add(change);
    return change.renaming;
  }

  /** Gives the file the columns of both versions, and merges what was renamed late. */
  public void widen() {
    queue.add(planner.widen());
    if (!planner.lateRenames.isEmpty()) {
      file.write(queue.catchUp(), LateRename.plan(planner));
      planner.lateRenames.clear();
    }
  }

  /** Gives the file's tables other rules, at once and apart from any release. */
  public void redefine(List<TableDef> tables) {
    Schema actual = planner.schema();
    queue.add(
        new SchemaChange(
            actual, new Renaming(), new Schema(tables, actual.indexes, actual.objects)));
    planner.resume(queue.catchUp());
  }

  /** Makes the file ready for steps that the build of {@code known} has written. */
  public StepStage stage(History known) {
    Schema narrow = planner.schema();
    widen();
    return new StepStage(this, narrow, known);
  }

  /** Parks, instead of dropping, whatever one of the {@code lost} steps should have read. */
  public void keepUnread(List<Step> lost) {
    for (Hint drop : new ArrayList<>(planner.drops)) {
      boolean whole = drop.column.isEmpty();
      if (Step.anyMayUse(lost, whole ? drop.table : drop.column)
          && planner.schema().has(drop.table, drop.column)) {
        planner.drops.remove(drop);
        SchemaChange change = planner.park(drop.table, drop.column, planner.declaration().version);
        queue.add(change);
        String parked =
            whole
                ? change.renaming.table(drop.table)
                : change.renaming.column(drop.table, drop.column);
        file.write(
            queue.catchUp(),
            Collections.singletonList(new ReportUnread(drop.table, drop.column, parked)));
      }
    }
  }

  /** Goes to all that the release declares, and drops what it drops. */
  public void finish() {
    if (!planner.lateRenames.isEmpty()) {
      widen();
    }
    dropCopies();
    queue.add(planner.finish());
  }

  /** Has what is dropped leave Coffer's own copies too, under any name that it has had. */
  public void dropCopies() {
    List<Operation> plan = new ArrayList<>();
    for (Hint drop : new ArrayList<>(planner.drops)) {
      boolean whole = drop.column.isEmpty();
      List<String> tables = namesOf("", drop.table);
      List<String> columns = whole ? Collections.emptyList() : namesOf(drop.table, drop.column);
      plan.add(new ClearCopies(tables, columns));
      for (String name : whole ? tables : columns) {
        dropLeftovers(whole ? "" : drop.table, name);
      }
    }
    file.runner.run(plan, false);
  }

  /**
   * Returns the name of a column, or with "" of a table, and then its other names, newest first.
   */
  private List<String> namesOf(String table, String name) {
    List<String> names = new ArrayList<>(Collections.singleton(name));
    for (Alias alias : planner.record().aliasesIn(table)) {
      if (Names.same(alias.current, name)) {
        names.add(1, alias.name);
      }
    }
    return names;
  }

  /** A late rename leaves values under a parked name, to which no alias leads. */
  private void dropLeftovers(String table, String name) {
    String parked = NameClaims.PARKED + name;
    boolean whole = table.isEmpty();
    if (namesOf(table, parked).size() == 1) {
      planner.drops.add(
          whole
              ? new Hint(Hint.Kind.DROP_TABLE, parked, "", "")
              : new Hint(Hint.Kind.DROP_COLUMN, table, parked, ""));
    }
  }
}
