package dev.coffer.internal.migration.plan;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.rows.ValueConversion;
import dev.coffer.internal.migration.run.CopiedValues;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.StepRun;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The file as steps see it: under their names, and with the columns of two versions. */
public final class StepStage {
  /** From the names of the release to those that the steps use. */
  public final Renaming names;

  /** The file's schema under those names. */
  public final Schema actual;

  private final ReleaseWalk walk;
  private final Planner planner;
  private final Release release;
  private final Schema narrow;
  private final Renaming back;

  /** Every release that the steps' build knew. */
  private final History known;

  /** {@code narrow} is the schema before it was widened. */
  StepStage(ReleaseWalk walk, Schema narrow, History known) {
    this.walk = walk;
    this.planner = walk.planner;
    this.release = planner.declaration();
    this.narrow = narrow;
    this.known = known;
    this.names = TodaysNames.of(planner, known.from(release.version + 1));
    this.back = names.undone(planner.schema());
    walk.queue.add(SchemaChange.renaming(planner.schema(), names));
    this.actual = walk.queue.catchUp();
  }

  /**
   * Runs steps of the running build. One to a version up to {@code lateUpTo} is late: the file had
   * reached that version without it, and may have dropped what it uses.
   */
  public void run(List<Step> steps, int lateUpTo) {
    List<StepRun.Call> calls = new ArrayList<>();
    for (Step step : steps) {
      List<String> dropped = new ArrayList<>();
      if (step.to <= lateUpTo) {
        dropped = written(Hint.Kind.DROP_COLUMN, Hint.Kind.DROP_TABLE);
      }
      int position = known.current.steps.indexOf(step);
      calls.add(new StepRun.Call(step.name, position, Collections.emptyList(), dropped));
    }
    run(calls, laterParts(steps), copies(), true);
  }

  /** Runs the {@code down} statements of steps, the last step's first. */
  public void undo(List<Step> steps) {
    List<StepRun.Call> calls = new ArrayList<>();
    for (Step step : steps) {
      calls.add(0, new StepRun.Call(step.undoName(), -1, step.down, Collections.emptyList()));
    }
    // The children of a row that a way down deletes stay, since the row is back on return.
    run(calls, Collections.emptyList(), new ArrayList<Operation>(), false);
  }

  private void run(
      List<StepRun.Call> calls,
      List<TableDef> later,
      List<Operation> plan,
      boolean followsDeletes) {
    List<TableDef> children = links(narrow, followsDeletes);
    children.addAll(links(release.schema, followsDeletes));
    plan.add(0, new StepRun(calls, children, formerNames(), later));
    walk.file.write(actual, plan);
    Schema found = walk.queue.reread();
    nameEarlyColumns(found);
    SchemaChange home = SchemaChange.renaming(found, back);
    walk.queue.add(home);
    planner.resume(home.to);
    for (TableDef table : home.to.tables) {
      for (ColumnDef column : table.columns) {
        if (mayHaveWritten(table.name, column.name)) {
          planner.markUnchecked(table.name, column.name);
        }
      }
    }
  }

  /** Gives a column that a step has got early the name under which its release will look for it. */
  private void nameEarlyColumns(Schema found) {
    for (TableDef table : found.tables) {
      TableDef before = actual.table(table.name);
      List<String> early = Named.names(table.columns);
      early.removeAll(Named.names((before == null ? table : before).columns));
      List<Release> later =
          early.isEmpty() ? Collections.emptyList() : known.from(release.version + 1);
      for (Release each : later) {
        Renaming todays = new Succession(each, known.current).renaming;
        for (TableDef declared : each.schema.tables) {
          for (String column : Named.names(declared.columns)) {
            String name = todays.column(declared.name, column);
            if (Names.same(todays.table(declared.name), table.name)
                && early.remove(name)
                && !back.apply(found).hasColumn(back.table(table.name), column)) {
              back.put(table.name, name, column);
            }
          }
        }
      }
    }
  }

  /** Returns whether the steps may have written a column, which goes by the release's names. */
  public boolean mayHaveWritten(String table, String column) {
    return walk.file.runner.stepsMayHaveWritten(names.table(table), names.column(table, column));
  }

  /** Returns the names in hints of some kinds, in both spellings. */
  private List<String> written(Hint.Kind... kinds) {
    Set<String> found = new LinkedHashSet<>();
    for (Release each : known.all()) {
      for (Hint hint : each.hints.of(kinds)) {
        String part = hint.column.isEmpty() ? hint.table : hint.column;
        String name = hint.value.isEmpty() ? part : hint.value;
        Collections.addAll(found, name, Names.columnOfPath(name));
      }
    }
    return new ArrayList<>(found);
  }

  private List<String> formerNames() {
    Set<String> former = new LinkedHashSet<>();
    for (Release each : known.all()) {
      for (TableDef table : each.schema.tables) {
        former.addAll(Named.names(table.columns));
      }
    }
    for (TableDef table : actual.tables) {
      former.removeAll(Named.names(table.columns));
    }
    former.addAll(written(Hint.Kind.COLUMN_WAS, Hint.Kind.DROP_COLUMN));
    for (Alias alias : planner.record().aliases) {
      former.add(alias.name);
    }
    return new ArrayList<>(former);
  }

  /** Returns those of today's tables of which the steps may use a part that the file lacks. */
  private List<TableDef> laterParts(List<Step> steps) {
    List<TableDef> tables = new ArrayList<>();
    for (TableDef table : known.current.schema.tables) {
      if (Step.anyMayUse(steps, table.name)
          && !actual.hasColumns(table.name, Named.names(table.columns))) {
        List<ColumnDef> columns = new ArrayList<>();
        for (ColumnDef column : table.columns) {
          String initial = known.current.hints.value(Hint.Kind.INITIAL, table.name, column.name);
          // A step that uses a name which the file had until now may mean the column that had it.
          if (actual.hasColumn(table.name, column.name)
              || !planner.schema().hasColumn(back.table(table.name), column.name)) {
            columns.add(
                (column.hasDefault() ? column : column.withDefault(initial)).withNotNull(false));
          }
        }
        tables.add(table.with(columns, table.constraints(Constraint.Kind.PRIMARY_KEY)));
      }
    }
    return tables;
  }

  /** Returns each table's foreign keys, with the actions that are to follow the steps. */
  private List<TableDef> links(Schema schema, boolean followsDeletes) {
    List<TableDef> tables = new ArrayList<>();
    for (TableDef table : schema.tables) {
      // The release has the last word on the keys of a table that it declares.
      TableDef declared = release.schema.table(table.name);
      boolean follows = followsDeletes && (declared == null || schema.equals(release.schema));
      List<Constraint> keys = new ArrayList<>();
      for (Constraint key : table.foreignKeys()) {
        String onDelete = key.parent().onDelete;
        boolean acts = onDelete.equals(Reference.CASCADE) || onDelete.equals(Reference.SET_NULL);
        keys.add(
            key.withActions(
                follows && acts ? onDelete : Reference.NO_ACTION,
                changesType(key.parent()) ? Reference.CASCADE : Reference.NO_ACTION));
      }
      if (!keys.isEmpty()) {
        tables.add(names.apply(table.with(Collections.emptyList(), keys)));
      }
    }
    return tables;
  }

  private boolean changesType(Reference key) {
    for (String column : key.columns) {
      ColumnDef old = narrow.column(key.table, column);
      ColumnDef wanted = release.schema.column(key.table, column);
      Builtin oldType = JavaType.of(planner.record().columns, key.table, column).storage;
      Builtin type = JavaType.of(release.hints, key.table, column).storage;
      if (old != null
          && wanted != null
          && (!old.affinity().storesLike(wanted.affinity())
              || (oldType == Builtin.STRING && type == Builtin.UUID))) {
        return true;
      }
    }
    return false;
  }

  /** Pairs each column that is about to be converted with each that has its new type already. */
  private List<Operation> copies() {
    Hints before = planner.record().columns;
    List<Hint> types = release.hints.of(Hint.Kind.JAVA_TYPE);
    List<Operation> plan = new ArrayList<>();
    for (Hint source : types) {
      ValueConversion conversion =
          ValueConversion.ofCopies(
              JavaType.of(before, source.table, source.column), new JavaType(source.value));
      if (conversion == null || !narrow.hasColumn(source.table, source.column)) {
        continue;
      }
      for (Hint target : types) {
        String old = before.value(Hint.Kind.JAVA_TYPE, target.table, target.column);
        if (target.value.equals(source.value) && (old.isEmpty() || old.equals(target.value))) {
          plan.add(
              new CopiedValues(
                  names.table(source.table),
                  names.column(source.table, source.column),
                  conversion,
                  names.table(target.table),
                  names.column(target.table, target.column)));
        }
      }
    }
    return plan;
  }
}
