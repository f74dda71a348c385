package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.plan.NameClaims;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts a file back as it was before a downgrade: its names, its schema and every value. */
final class Restoration {
  private final ReleaseWalk walk;
  private final Planner planner;
  private final Runner runner;
  private final Session session;
  private final Rollback rollback;

  Restoration(ReleaseWalk walk, Rollback rollback) {
    this.walk = walk;
    this.planner = walk.planner;
    this.runner = walk.file.runner;
    this.session = runner.session;
    this.rollback = rollback;
  }

  /**
   * Takes back the {@code writes} of the older build, and then the downgrade from {@code newer}.
   */
  void run(Map<TableDef, Journal> writes, List<Journal> replayed, Release newer) {
    for (Map.Entry<TableDef, Journal> each : writes.entrySet()) {
      if (!replayed.contains(each.getValue())) {
        forgetOwnWrites(each.getKey(), each.getValue());
      }
      each.getValue().takeBack(false);
      each.getValue().putBack(runner.unfit);
    }
    restoreNames();
    // The rows that are still to be put back are away while the schema changes, so that none is
    // converted or fails a rule.
    Schema actual = walk.queue.catchUp();
    for (Map.Entry<TableDef, Journal> each : originals(actual).entrySet()) {
      each.getValue().takeBack(rollback.get(Rollback.Part.REPLACED).contains(each.getKey().name));
    }
    Schema saved = Schema.parse(rollback.get(Rollback.Part.SCHEMA));
    planner.enter(newer);
    for (Hint drop : new ArrayList<>(planner.drops)) {
      if (saved.has(drop.table, drop.column)) {
        planner.drops.remove(drop);
      }
    }
    walk.dropCopies();
    Schema planned = planner.finish().to;
    walk.queue.add(new SchemaChange(actual, new Renaming(), merge(actual, saved, planned)));
    planner.resume(walk.queue.catchUp());
    for (Journal journal : originals(planner.schema()).values()) {
      journal.putBack(runner.unfit);
    }
    planner.record().forgetMarks();
  }

  /**
   * No older build knows a table that the newer one has brought, so what changed there is the work
   * of foreign keys. That is taken back, and the rows follow their parents afterwards. Any other
   * write stays.
   */
  private void forgetOwnWrites(TableDef table, Journal journal) {
    List<String> followed = new ArrayList<>(Collections.singleton("0"));
    for (Constraint key : table.foreignKeys()) {
      String column = key.columns().get(0);
      followed.add(
          key.parent().onDelete.equals(Reference.CASCADE)
              ? Journal.NOW + " IS NULL"
              : String.format(
                  "%s NOT NULL AND %s IN (SELECT %s FROM %s WHERE %s IS NULL)",
                  quote(column),
                  Journal.NOW,
                  RowRule.locator(table),
                  quote(table.name),
                  quote(column)));
    }
    session.executeOwn(
        String.format(
            "DELETE FROM %s WHERE NOT ifnull(%s, 0)",
            quote(journal.name), Names.join(" OR ", followed)));
  }

  private void restoreNames() {
    Schema older = planner.schema();
    // A view of the older build may have the name that a table gets back.
    List<SchemaObject> others = new ArrayList<>(older.objects);
    for (SchemaObject view : older.objects(SchemaObject.Kind.VIEW)) {
      if (rollback.get(Rollback.Part.ADDED).contains(view.name)) {
        others.removeAll(older.partOf(view.name).objects);
      }
    }
    planner.resume(new Schema(older.tables, older.indexes, others));
    walk.queue.add(new SchemaChange(older, new Renaming(), planner.schema()));
    Renaming back = rollback.back();
    walk.queue.add(planner.rename(back));
    List<Alias> aliases = planner.record().aliases;
    aliases.clear();
    for (String alias : rollback.get(Rollback.Part.ALIAS)) {
      aliases.add(Alias.parse(alias));
    }
    // What the downgrade has made may be parked now, and must be found by the next one.
    for (String rename : rollback.get(Rollback.Part.RENAME)) {
      List<String> names = SchemaFile.fields(rename);
      boolean whole = names.get(1).isEmpty();
      if (names.get(2).startsWith(NameClaims.PARKED) && older.has(names.get(0), names.get(1))) {
        String table = whole ? "" : back.table(names.get(0));
        aliases.add(new Alias(table, names.get(whole ? 0 : 1), names.get(2), rollback.newer));
      }
    }
  }

  private Map<TableDef, Journal> originals(Schema schema) {
    Map<TableDef, Journal> journals = new LinkedHashMap<>();
    for (TableDef table : schema.tables) {
      String name = rollback.originalsOf(table.name);
      if (rollback.get(Rollback.Part.JOURNAL).contains(name)) {
        journals.put(table, new Journal(session, name, table));
      }
    }
    return journals;
  }

  /**
   * Returns the {@code saved} schema with what has come since. That stays as far as an ordinary
   * upgrade would keep it, which gives the {@code planned} schema.
   */
  private Schema merge(Schema actual, Schema saved, Schema planned) {
    List<String> added = rollback.get(Rollback.Part.ADDED);
    Schema result = Schema.empty();
    for (TableDef table : planned.tables) {
      TableDef old = saved.table(table.name);
      TableDef found = actual.table(table.name);
      if (old != null && found != null) {
        List<ColumnDef> columns = new ArrayList<>(old.columns);
        for (ColumnDef column : table.columns) {
          if (old.column(column.name) == null && found.column(column.name) != null) {
            columns.add(column);
          }
        }
        result.tables.add(old.with(columns, old.constraints));
      } else if (found != null) {
        result.tables.add(added.contains(table.name) ? table : found);
      }
    }
    for (TableDef table : saved.tables) {
      if (!result.has(table.name, "")) {
        result.tables.add(table);
      }
    }
    result.indexes.addAll(saved.indexes);
    for (IndexDef index : actual.indexes) {
      if (!added.contains(index.name)
          && !Named.isAmong(saved.indexes, index.name)
          && Named.isAmong(planned.indexes, index.name)) {
        result.indexes.add(index);
      }
    }
    result.objects.addAll(saved.objects);
    for (SchemaObject object : actual.objects) {
      if (object.namesakeIn(saved.objects) == null
          && (object.holdsData() || !added.contains(object.name))
          && object.namesakeIn(planned.objects) != null) {
        result.objects.add(object);
      }
    }
    return result;
  }
}
