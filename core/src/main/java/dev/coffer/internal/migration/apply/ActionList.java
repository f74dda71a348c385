package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Works out the actions that make a {@link SchemaChange} real, in the order in which they can run.
 */
final class ActionList {
  private final SchemaChange change;
  private final Schema actual;
  private final Schema target;
  private final List<Action> preparations = new ArrayList<>();
  private final List<Action> tableActions = new ArrayList<>();

  /** The tables, by new name, that are rebuilt, and so get all their indexes anew. */
  private final List<String> rebuilt = new ArrayList<>();

  /** The tables, by new name, whose rows change unseen by their triggers. */
  private final List<String> rewritten = new ArrayList<>();

  /** Whether views and triggers must be out of the way. */
  private boolean disruptive;

  private ActionList(SchemaChange change) {
    this.change = change;
    this.actual = change.from;
    this.target = change.to;
  }

  static List<Action> of(Session session, SchemaChange change, ConvertedValues converted) {
    ActionList list = new ActionList(change);
    List<Action> drops = list.renameTables();
    list.changeTables(session, converted);
    list.tableActions.addAll(drops);
    List<Action> actions = list.preparations;
    ObjectChanges objects =
        new ObjectChanges(change.from, change.to, list.disruptive, list.rewritten);
    objects.remove(actions);
    list.dropIndexes(actions);
    actions.addAll(list.tableActions);
    list.createIndexes(actions);
    objects.create(actions);
    return actions;
  }

  /**
   * Renames tables by way of temporary names, since two may swap theirs. Returns the actions that
   * drop tables.
   */
  private List<Action> renameTables() {
    List<String> leaving = new ArrayList<>();
    List<String> arriving = new ArrayList<>();
    List<String> words = new ArrayList<>();
    List<Action> drops = new ArrayList<>();
    for (TableDef table : actual.tables) {
      String name = change.renaming.table(table.name);
      if (target.table(name) == null && !FullTextIndex.isSharedTable(name)) {
        // Tables are dropped last, so this one is renamed first if another needs its name.
        name = target.table(table.name) == null ? table.name : name;
        drops.add(new Action("Drop table " + table.name, "DROP TABLE " + quote(name)));
        drops.get(drops.size() - 1).dropsData = true;
      }
      if (!name.equals(table.name)) {
        String passing = Names.RESERVED_PREFIX + "moving_" + leaving.size();
        leaving.add("ALTER TABLE " + quote(table.name) + " RENAME TO " + passing);
        arriving.add("ALTER TABLE " + passing + " RENAME TO " + quote(name));
        words.add(table.name + " to " + name);
        rewritten.add(name);
      }
    }
    if (!words.isEmpty()) {
      leaving.addAll(arriving);
      Action rename =
          new Action("Rename table " + Names.join(", ", words), leaving.toArray(new String[0]));
      rename.needsForeignKeysOff = true;
      tableActions.add(rename);
    }
    disruptive = !words.isEmpty() || !drops.isEmpty();
    return drops;
  }

  private void changeTables(Session session, ConvertedValues converted) {
    List<TableDef> fresh = new ArrayList<>(target.tables);
    List<Action> changes = new ArrayList<>();
    for (TableDef old : actual.tables) {
      TableDef wanted = target.table(change.renaming.table(old.name));
      if (wanted != null) {
        fresh.remove(wanted);
        changeTable(new TableChange(session, old, wanted, change, converted), changes);
      }
    }
    for (TableDef table : fresh) {
      tableActions.add(new Action("Create table " + table.name, Ddl.createTable(table)));
      if (actual.table(table.name) != null) {
        rewritten.add(table.name);
      }
    }
    tableActions.addAll(changes);
  }

  private void changeTable(TableChange table, List<Action> actions) {
    String name = table.target.name;
    List<String> reasons = table.reasonsToRebuild();
    if (!reasons.isEmpty()) {
      TableRebuild rebuild = new TableRebuild(table, reasons, target.indexesOn(name));
      if (!rebuild.preparation.statements.isEmpty()) {
        preparations.add(rebuild.preparation);
      }
      actions.add(rebuild);
      rebuilt.add(name);
      rewritten.add(name);
      disruptive = true;
      return;
    }
    List<IndexDef> staying = new ArrayList<>();
    for (IndexDef index : target.indexesOn(name)) {
      if (survives(index)) {
        staying.add(index);
      }
    }
    TableEdit edit = TableEdit.of(table, staying);
    boolean writesRows = edit != null && edit.writesRows();
    if (edit != null) {
      actions.add(edit);
    }
    for (Action append : table.appends()) {
      actions.add(append);
      writesRows |= append.statements.size() > 1;
    }
    disruptive |= edit != null || writesRows;
    if (writesRows || renamesSearchedColumn(table)) {
      rewritten.add(name);
    }
  }

  /** The name of a column in a full-text index may pass to another column. */
  private boolean renamesSearchedColumn(TableChange table) {
    for (SchemaObject index :
        target.partOf(table.target.name).objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      for (String column : index.virtualColumns()) {
        ColumnDef source = table.source(column);
        if (source == null || !Names.same(source.name, column)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean survives(IndexDef index) {
    IndexDef found = Named.find(actual.indexes, index.name);
    IndexDef wanted = Named.find(target.indexes, index.name);
    return found != null
        && wanted != null
        && change.renaming.apply(found).meansSame(wanted)
        && !Names.contains(rebuilt, wanted.table);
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
      if (!survives(index) && !Names.contains(rebuilt, index.table)) {
        actions.add(
            new Action("Create index " + index.name, Ddl.createIndex(index)) {
              @Override
              void run(ActionContext context) {
                context.createIndex(requireNonNull(target.table(index.table)), index);
              }
            });
      }
    }
  }
}
