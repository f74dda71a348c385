package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.ConstraintException;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The actions that turn one schema into another. */
final class Difference {
  private final Schema actual;
  private final Renaming renaming;
  private final Schema target;
  private final List<Action> tableActions = new ArrayList<>();

  /** The tables, by new name, that are renamed or rebuilt, and so lose their indexes. */
  private final List<String> remade = new ArrayList<>();

  /** Whether views and triggers must be out of the way. */
  private boolean disruptive;

  private Difference(Schema actual, Renaming renaming, Schema target) {
    this.actual = actual;
    this.renaming = renaming;
    this.target = target;
  }

  static List<Action> between(
      Schema actual, Renaming renaming, Schema target, Goal goal, Schema kept) {
    Difference difference = new Difference(actual, renaming, target);
    difference.renameTables();
    difference.changeTables(goal, kept);
    List<Action> actions = new ArrayList<>();
    for (Action action : difference.tableActions) {
      if (action instanceof Rebuild && !((Rebuild) action).preparation.statements.isEmpty()) {
        actions.add(((Rebuild) action).preparation);
      }
    }
    RoutineChanges routines =
        new RoutineChanges(actual, target, difference.disruptive, difference.remade);
    routines.remove(actions);
    difference.dropIndexes(actions);
    actions.addAll(difference.tableActions);
    difference.createIndexes(actions);
    routines.create(actions);
    return actions;
  }

  /** Goes through passing names, since two tables may swap theirs. */
  private void renameTables() {
    List<String> leaving = new ArrayList<>();
    List<String> arriving = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (TableDef table : actual.tables) {
      String name = renaming.table(table.name);
      if (!name.equals(table.name)) {
        String passing = Names.RESERVED_PREFIX + "moving_" + leaving.size();
        leaving.add("ALTER TABLE " + quote(table.name) + " RENAME TO " + passing);
        arriving.add("ALTER TABLE " + passing + " RENAME TO " + quote(name));
        words.add(table.name + " to " + name);
        remade.add(name);
      }
    }
    if (!words.isEmpty()) {
      leaving.addAll(arriving);
      tableActions.add(
          new Action("Rename table " + Names.join(", ", words), leaving.toArray(new String[0])));
      disruptive = true;
    }
  }

  private void changeTables(Goal goal, Schema kept) {
    List<TableDef> fresh = new ArrayList<>(target.tables);
    List<Action> changes = new ArrayList<>();
    List<Action> drops = new ArrayList<>();
    for (TableDef old : actual.tables) {
      String name = renaming.table(old.name);
      TableDef wanted = target.table(name);
      if (wanted == null) {
        drops.add(new Action("Drop table " + name, "DROP TABLE " + quote(name)));
        disruptive = true;
        continue;
      }
      fresh.remove(wanted);
      TableChange change = new TableChange(old, wanted, renaming, goal, kept);
      List<String> reasons = change.reasonsToRebuild();
      if (!reasons.isEmpty()) {
        remade.add(name);
      }
      for (Action action :
          reasons.isEmpty()
              ? change.appends()
              : Collections.<Action>singletonList(new Rebuild(change, reasons))) {
        changes.add(action);
        disruptive |= action.statements.size() > 1;
      }
    }
    for (TableDef table : fresh) {
      tableActions.add(new Action("Create table " + table.name, Ddl.createTable(table)));
    }
    tableActions.addAll(changes);
    tableActions.addAll(drops);
  }

  private boolean survives(IndexDef index) {
    IndexDef found = Named.find(actual.indexes, index.name);
    IndexDef wanted = Named.find(target.indexes, index.name);
    return found != null
        && wanted != null
        && found.meansSame(wanted)
        && !Names.contains(remade, wanted.table);
  }

  private void dropIndexes(List<Action> actions) {
    for (IndexDef index : actual.indexes) {
      if (!survives(index)) {
        actions.add(new Action("Drop index " + index.name, "DROP INDEX " + quote(index.name)));
      }
    }
  }

  private void createIndexes(List<Action> actions) {
    for (IndexDef index : target.indexes) {
      if (survives(index)) {
        continue;
      }
      actions.add(
          new Action("Create index " + index.name, Ddl.createIndex(index)) {
            @Override
            void run(Session session, Progress progress) {
              try {
                super.run(session, progress);
              } catch (ConstraintException e) {
                new Offenders(session, requireNonNull(target.table(index.table)))
                    .refuseDuplicates(index.table, index.terms, index.where);
                throw e;
              }
            }
          });
    }
  }
}
