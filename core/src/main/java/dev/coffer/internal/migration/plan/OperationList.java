package dev.coffer.internal.migration.plan;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.run.CreateIndex;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Statements;
import dev.coffer.internal.migration.run.TableChange;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Turns a {@link SchemaChange} into a plan: its operations, in the order in which they can run. */
final class OperationList {
  private final SchemaChange change;
  private final Schema actual;
  private final Schema target;
  private final boolean sparesCopies;
  private final List<Operation> preparations = new ArrayList<>();
  private final List<Operation> onTables = new ArrayList<>();
  private final List<Operation> drops = new ArrayList<>();

  /** The tables, by new name, that are rebuilt, and so get all their indexes anew. */
  private final List<String> rebuilt = new ArrayList<>();

  /** The tables, by new name, whose rows change unseen by their triggers. */
  private final List<String> rewritten = new ArrayList<>();

  /** Whether views and triggers must be out of the way. */
  private boolean disruptive;

  private OperationList(SchemaChange change, boolean sparesCopies) {
    this.change = change;
    this.actual = change.from;
    this.target = change.to;
    this.sparesCopies = sparesCopies;
  }

  static List<Operation> of(SchemaChange change, boolean sparesCopies) {
    return new OperationList(change, sparesCopies).plan();
  }

  private List<Operation> plan() {
    renameAndDropTables();
    changeTables();
    List<Operation> plan = preparations;
    ObjectChanges objects = new ObjectChanges(actual, target, disruptive, rewritten);
    objects.remove(plan);
    for (IndexDef index : actual.indexes) {
      if (!survives(index)) {
        plan.add(
            new Statements(
                "Drop index " + index.name, "DROP INDEX IF EXISTS " + quote(index.name)));
      }
    }
    plan.addAll(onTables);
    plan.addAll(drops);
    for (IndexDef index : target.indexes) {
      if (!survives(index) && !Names.contains(rebuilt, index.table)) {
        plan.add(new CreateIndex(index));
      }
    }
    objects.create(plan);
    return plan;
  }

  /** Tables are renamed by way of temporary names, since two may swap theirs. */
  private void renameAndDropTables() {
    List<String> leaving = new ArrayList<>();
    List<String> arriving = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (TableDef table : actual.tables) {
      String name = change.renaming.table(table.name);
      if (target.table(name) == null) {
        // Tables are dropped last, so this one is renamed first if another needs its name.
        name = target.table(table.name) == null ? table.name : name;
        List<String> drop = Collections.singletonList("DROP TABLE IF EXISTS " + quote(name));
        drops.add(new Statements("Drop table " + table.name, Statements.Care.WIPING, drop));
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
      String description = "Rename table " + Names.join(", ", words);
      onTables.add(new Statements(description, Statements.Care.FOREIGN_KEYS_OFF, leaving));
    }
    disruptive = !words.isEmpty() || !drops.isEmpty();
  }

  private void changeTables() {
    List<TableDef> fresh = new ArrayList<>(target.tables);
    List<TableComparison> staying = new ArrayList<>();
    for (TableDef old : actual.tables) {
      TableDef wanted = target.table(change.renaming.table(old.name));
      if (wanted != null) {
        fresh.remove(wanted);
        staying.add(new TableComparison(old, wanted, change, sparesCopies));
      }
    }
    for (TableDef table : fresh) {
      // With IF NOT EXISTS, SQLite would pass over a view of that name without a word.
      String verb = Named.isAmong(actual.objects, table.name) ? "TABLE" : "TABLE IF NOT EXISTS";
      String create = Ddl.createTable(table).replaceFirst("TABLE", verb);
      onTables.add(new Statements("Create table " + table.name, create));
      if (actual.table(table.name) != null) {
        rewritten.add(table.name);
      }
    }
    for (TableComparison table : staying) {
      changeTable(table);
    }
  }

  private void changeTable(TableComparison table) {
    String name = table.target.name;
    if (!table.reasonsToRebuild().isEmpty()) {
      onTables.add(table.rebuild(target.indexesOn(name), preparations, drops));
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
    TableChange edit = table.edit(staying);
    if (edit != null) {
      onTables.add(edit);
      disruptive |= edit.way != TableChange.Way.CONVERT;
    }
    onTables.addAll(table.appends(staying));
    disruptive |= table.writesRows();
    if (table.writesRows() || changesSearchedColumn(table)) {
      rewritten.add(name);
    }
  }

  /** The name of a column in a full-text index may pass to another column. */
  private boolean changesSearchedColumn(TableComparison table) {
    for (SchemaObject index :
        target.partOf(table.target.name).objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      for (String column : index.virtualColumns()) {
        if (!table.keeps(column)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean survives(IndexDef index) {
    IndexDef found = Named.find(actual.indexes, index.name);
    IndexDef wanted = Named.find(target.indexes, index.name);
    return found != null && wanted != null && change.renaming.apply(found).meansSame(wanted);
  }
}
