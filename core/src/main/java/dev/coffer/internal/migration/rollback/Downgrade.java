package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.history.StepLog;
import dev.coffer.internal.migration.plan.NameClaims;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.StepStage;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.migration.rows.Originals;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file down by one release, and records in a {@link Rollback} all that this changes.
 *
 * <p>For example, version 2 has made a number a long and lifted a unique rule. The rows whose
 * numbers are too large for version 1, and the duplicates, move to a journal. Each other row stays
 * where it is, and nothing is copied.
 */
final class Downgrade implements Originals {
  final Rollback record;
  private final ReleaseWalk walk;
  private final Planner planner;
  private final Session session;
  private final UnfitRows unfit;

  /** The schema that the file had. */
  private final Schema before;

  /** By the older build's folded name, each table as it was. */
  private final Map<String, TableDef> tables = new HashMap<>();

  /** {@code left} is the release that the file is at, if it knows that. */
  Downgrade(ReleaseWalk walk, @Nullable Release left) {
    this.walk = walk;
    this.planner = walk.planner;
    this.session = walk.file.runner.session;
    this.unfit = walk.file.runner.unfit;
    if (left != null) {
      parkNamesUsedAgain(left);
    }
    this.before = walk.queue.catchUp();
    FileRecord file = planner.record();
    this.record = new Rollback(file.scope, file.version);
    Release release =
        new Release(file.version, file.declared, left == null ? file.columns : left.hints);
    record.get(Rollback.Part.RELEASE).add(SchemaFile.write(release));
    if (file.handWritten) {
      record.get(Rollback.Part.HAND_WRITTEN).add("");
    }
    for (Alias alias : file.aliases) {
      record.get(Rollback.Part.ALIAS).add(alias.text());
    }
  }

  /**
   * Goes to {@code release}, past the steps of {@code newer} that lead beyond it. With a {@code
   * judge} it is the goal, and the rows that it cannot hold go out of sight.
   */
  void run(
      Release release,
      @Nullable Succession succession,
      @Nullable History newer,
      ReadCheck.@Nullable Judge judge) {
    List<String> own = Named.names(planner.record().declared.tables);
    own.addAll(Named.names(planner.record().kept.tables));
    Renaming names = walk.begin(release, succession);
    names = names.then(parkNamesUsedAgain(release), before);
    for (TableDef table : before.tables) {
      tables.put(Names.fold(names.table(table.name)), table);
    }
    walk.queue.catchUp();
    unfit.saveIn(this);
    if (newer != null) {
      record.get(Rollback.Part.HISTORY).addAll(newer.texts());
      undoSteps(newer, release.version);
    }
    walk.finish();
    if (judge == null) {
      planner.resume(walk.queue.catchUp());
    } else {
      hideUnfitRows(release, judge);
    }
    unfit.saveIn(null);
    record.get(Rollback.Part.OLDER).add(String.valueOf(release.version));
    noteWayBack(names, own);
    record.write(session);
  }

  /**
   * Parks what a later release has declared under a name that this one drops. Earlier builds would
   * take it for the dropped one.
   */
  private Renaming parkNamesUsedAgain(Release release) {
    Schema start = planner.schema();
    Renaming all = new Renaming();
    for (Hint name : planner.namedAsDropped(release)) {
      if (planner.record().declaredByLater(name.table, name.column) > release.version) {
        SchemaChange change = planner.park(name.table, name.column, Alias.LATER);
        walk.queue.add(change);
        all = all.then(change.renaming, start);
      }
    }
    return all;
  }

  private void undoSteps(History newer, int version) {
    StepLog log = planner.record().steps;
    List<Step> undone = new ArrayList<>();
    for (Step step : newer.current.steps) {
      if (step.to > version && !step.down.isEmpty() && log.hasRun(step)) {
        undone.add(step);
        log.noteUndone(step);
      }
    }
    if (undone.isEmpty()) {
      return;
    }
    // The conversions must not wait for the steps' names, under which this would not know a table.
    walk.widen();
    planner.resume(walk.queue.catchUp());
    Schema wide = planner.schema();
    StepStage stage = walk.stage(newer);
    List<SchemaObject> triggers = new ArrayList<>();
    for (TableDef table : wide.tables) {
      TableDef seen = requireNonNull(stage.actual.table(stage.names.table(table.name)));
      triggers.addAll(watch(table.name, seen, stage.actual, undone));
    }
    for (SchemaObject trigger : triggers) {
      session.execute(trigger.sql());
    }
    stage.undo(undone);
    for (SchemaObject trigger : triggers) {
      session.execute("DROP TRIGGER IF EXISTS " + quote(trigger.name));
    }
  }

  /**
   * Returns the triggers that save what the ways down change in a table, which they see as {@code
   * seen}.
   */
  private List<SchemaObject> watch(String table, TableDef seen, Schema schema, List<Step> undone) {
    Journal journal = journal(table, seen);
    for (Step step : undone) {
      for (Statement statement : Statement.split(Names.join("\n;", step.down))) {
        // No trigger hears of these.
        if (statement.verb().isAny("DROP", "ALTER")
            && Tokenizer.at(statement.tokens, 1).is("TABLE")
            && statement.mentions(seen.name)) {
          beforeRebuild(table, seen.name);
          return Collections.emptyList();
        }
      }
    }
    return journal == null ? Collections.emptyList() : journal.triggers(schema);
  }

  /**
   * Returns the journal for a table whose rows are in {@code holder}. It is null if the downgrade
   * has made that table, or has saved all of it.
   */
  private @Nullable Journal journal(String table, TableDef holder) {
    TableDef original = tables.get(Names.fold(table));
    if (original == null || record.get(Rollback.Part.REPLACED).contains(original.name)) {
      return null;
    }
    String name = record.originalsOf(original.name);
    return record.journal(session, name, holder, original.writableColumns());
  }

  @Override
  public void beforeUpdate(String table, String column, String condition) {
    TableDef found = session.outline(table);
    Journal journal = journal(table, found);
    if (journal != null && journal.saved(column) != null) {
      journal.save(condition);
    }
  }

  @Override
  public void beforeRebuild(String table, String rows) {
    Journal journal = journal(table, session.outline(rows));
    if (journal != null) {
      journal.save("1");
      record.get(Rollback.Part.REPLACED).add(requireNonNull(tables.get(Names.fold(table))).name);
    }
  }

  @Override
  public String beforeRemoval(String table, String condition) {
    TableDef original = tables.get(Names.fold(table));
    if (original == null) {
      // A way down has made these rows, from others that the file still has.
      return table;
    }
    TableDef found = session.outline(table);
    Journal journal = journal(table, found);
    if (journal != null) {
      journal.save(condition);
    }
    new Journal(session, record.originalsOf(original.name), found).noteDeleted(condition);
    return record.originalsOf(original.name);
  }

  /** Enforces the release's rules and types. The children of a row go with it, or do without it. */
  private void hideUnfitRows(Release release, ReadCheck.Judge judge) {
    int next = unfit.notices.size();
    Schema result = walk.queue.finish();
    planner.resume(result);
    new ReadCheck(session, unfit, release, judge).run(result, planner.record().columns);
    for (; next < unfit.notices.size(); next++) {
      for (TableDef declared : release.schema.tables) {
        for (Constraint key : declared.foreignKeys()) {
          if (Names.same(key.parent().table, unfit.notices.get(next).table())) {
            hideChildren(requireNonNull(result.table(declared.name)), key);
          }
        }
      }
    }
  }

  private void hideChildren(TableDef table, Constraint key) {
    RowRule rule = RowRule.hasParent(table, key);
    if (key.parent().onDelete.equals(Reference.SET_NULL)) {
      beforeUpdate(table.name, key.columns().get(0), rule.broken);
      Triggers.runWithout(
          session, table.name, () -> session.execute(RowRule.onDelete(table, key, "1")));
    } else {
      unfit.enforce(rule);
    }
  }

  /** Records how to get the names and the schema back. {@code own} are the database's tables. */
  private void noteWayBack(Renaming names, List<String> own) {
    Schema after = planner.schema();
    Renaming back = names.undone(before);
    for (TableDef table : after.tables) {
      TableDef original = tables.get(Names.fold(table.name));
      noteName(back, table.name, "", original == null, before.tables);
      if (original != null) {
        TableDef renamed = names.apply(original);
        for (ColumnDef column : table.columns) {
          noteName(
              back, table.name, column.name, renamed.column(column.name) == null, original.columns);
        }
      }
    }
    Schema handed = back.apply(after);
    Schema lost = Schema.empty();
    for (TableDef table : before.tables) {
      TableDef now = handed.table(table.name);
      if (Names.contains(own, table.name)
          || now == null
          || !Ddl.createTable(now).equals(Ddl.createTable(table))) {
        lost.tables.add(table);
      }
    }
    lost.indexes.addAll(before.indexesBeyond(handed));
    lost.objects.addAll(before.objectsBeyond(handed));
    record.get(Rollback.Part.SCHEMA).addAll(lost.statements());
    List<String> added = record.get(Rollback.Part.ADDED);
    added.addAll(Named.names(handed.tables));
    added.removeAll(Named.names(before.tables));
    added.addAll(Named.names(handed.indexesBeyond(before)));
    added.addAll(Named.names(handed.objectsBeyond(before)));
  }

  /** What is new gives way on return if its name was taken among {@code formerly}. */
  private void noteName(
      Renaming back, String table, String column, boolean isNew, List<? extends Named> formerly) {
    String name = column.isEmpty() ? table : column;
    if (isNew && Named.isAmong(formerly, name)) {
      back.put(table, column, NameClaims.parkingName(name, Named.names(formerly)));
    }
    String former = column.isEmpty() ? back.table(table) : back.column(table, column);
    if (!former.equals(name)) {
      record.get(Rollback.Part.RENAME).add(Names.quoteAll(Arrays.asList(table, column, former)));
    }
  }
}
