package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.ConstraintException;
import dev.coffer.internal.migration.rows.AffinityChange;
import dev.coffer.internal.migration.rows.Originals;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Makes a table anew with its indexes and triggers and copies its rows, which is the only way in
 * which SQLite changes a column's type or a key.
 */
final class TableRebuild {
  /** SQLite sorts the entries of a new index in temporary storage, which on Android is memory. */
  private static final long MOST_BYTES_TO_SORT = 16 << 20;

  private final Runner runner;
  private final Session session;
  private final OldRows rows;
  private final String name;
  private final List<IndexDef> indexes;

  TableRebuild(Runner runner, OldRows rows) {
    this.runner = runner;
    this.session = runner.session;
    this.rows = rows;
    this.name = rows.target.name;
    this.indexes = rows.change.indexes;
  }

  void run() {
    // Before as well, or new rows would settle on pages that still hold the values.
    wipeIfDropping();
    if (changesValues()) {
      saveOriginals(name);
    }
    TableDef target = withExactConversions();
    Triggers triggers = Triggers.suspendOn(session, name);
    List<String> unknownIndexes = dropIndexes();
    long counter = rows.old.autoIncrement ? Upkeep.counter(session, name) : 0;
    List<IndexDef> later = new ArrayList<>(indexes);
    try {
      copyInto(target, later);
    } catch (ConstraintException unfitRows) {
      target = rebuildAroundUnfitRows(target, unfitRows);
      later = indexes;
    }
    if (target.autoIncrement && counter > Upkeep.counter(session, name)) {
      Upkeep.setCounter(session, name, counter);
    }
    for (IndexDef index : later) {
      new CreateIndex(index).run(runner);
    }
    for (String statement : unknownIndexes) {
      runner.execute(statement);
    }
    triggers.restore();
    wipeIfDropping();
  }

  private void wipeIfDropping() {
    if (!rows.change.dropped.isEmpty()) {
      runner.freePages.wipe();
    }
  }

  /** Returns whether the copy may change a value, or what tells the rows apart. */
  private boolean changesValues() {
    for (ColumnDef column : rows.target.columns) {
      if (rows.changesAffinity(column) || rows.fillsNulls(column)) {
        return true;
      }
    }
    return rows.converts()
        || !rows.change.dropped.isEmpty()
        || !rows.old.key().equals(rows.target.key())
        || rows.old.withoutRowid != rows.target.withoutRowid;
  }

  private void saveOriginals(String holder) {
    Originals originals = runner.unfit.originals();
    if (originals != null) {
      originals.beforeRebuild(name, holder);
    }
  }

  /** Returns the statements of those indexes that the plan does not know of. */
  private List<String> dropIndexes() {
    List<String> unknown = new ArrayList<>();
    for (Object[] index :
        session.list(
            "SELECT name, sql FROM sqlite_master WHERE type = 'index' AND sql NOT NULL AND tbl_name = ? COLLATE NOCASE",
            name)) {
      runner.execute("DROP INDEX " + quote((String) index[0]));
      if (!Named.isAmong(indexes, (String) index[0])) {
        unknown.add((String) index[1]);
      }
    }
    return unknown;
  }

  /**
   * Renames the old table, and creates the new one under the final name. Renaming it into place
   * would make SQLite rewrite references.
   */
  private void makeWayFor(TableDef table) {
    runner.execute("ALTER TABLE " + quote(name) + " RENAME TO " + RowCopy.OLD);
    runner.execute(Ddl.createTable(table));
  }

  /** Takes from {@code later} the indexes that are made before the rows come. */
  private void copyInto(TableDef target, List<IndexDef> later) {
    makeWayFor(target);
    for (IndexDef index : indexes) {
      if (bytesToSort(index) > MOST_BYTES_TO_SORT) {
        runner.execute(Ddl.createIndex(index));
        later.remove(index);
      }
    }
    new RowCopy(rows, target)
        .run(runner, indexes.size() - later.size() + target.constraints.size());
    runner.execute("DROP TABLE " + RowCopy.OLD);
  }

  /** Estimates the size of an index from the first rows. */
  private long bytesToSort(IndexDef index) {
    String entry = "32";
    for (ColumnDef column : rows.target.columns) {
      ColumnDef source = rows.source(column);
      if (source != null && index.mentions(Collections.singleton(column.name))) {
        entry += " + coalesce(length(CAST(" + quote(source.name) + " AS BLOB)), 0)";
      }
    }
    return session.number(
        String.format(
            "SELECT CAST(avg(size) * (SELECT count(*) FROM %1$s) AS INTEGER) FROM (SELECT %2$s AS size FROM %1$s LIMIT 1000)",
            RowCopy.OLD, entry));
  }

  /**
   * Refuses or sets aside the rows whose values would not convert exactly, and returns the table to
   * create. If a later release may still mend such rows, they stay, and their column has no type.
   */
  private TableDef withExactConversions() {
    TableDef target = rows.target;
    for (ColumnDef column : rows.target.columns) {
      if (rows.changesAffinity(column)) {
        String inexact = AffinityChange.inexact(rows.value(column, name), column);
        if (!runner.impose(RowRule.converts(rows.old, column, inexact, rows.surviving()))) {
          target =
              new TableDef(
                  name,
                  target.with(column.withType("")).columns,
                  target.constraints,
                  target.autoIncrement && !target.isRowid(column.name),
                  target.withoutRowid,
                  false);
        }
      }
    }
    return target;
  }

  /**
   * SQLite tells of one broken rule and no row. So the rows go into a table without rules, where
   * each rule is tried, and from there into the real one. Returns the table that was made.
   */
  private TableDef rebuildAroundUnfitRows(TableDef wanted, ConstraintException failure) {
    saveOriginals(RowCopy.OLD);
    List<ColumnDef> columns = new ArrayList<>();
    List<ColumnSource> sources = new ArrayList<>();
    for (ColumnDef column : wanted.columns) {
      columns.add(column.withNotNull(false));
      sources.add(new ColumnSource(column.name, "", null));
    }
    TableDef loose = TableDef.of(name, columns, new ArrayList<Constraint>());
    runner.execute("DROP TABLE " + quote(name));
    runner.execute(Ddl.createTable(loose));
    new RowCopy(rows, loose).run(runner, 0);
    runner.execute("DROP TABLE " + RowCopy.OLD);

    TableDef target = imposeRules(wanted);
    TableChange tighten =
        new TableChange(
            "", TableChange.Way.REBUILD, name, target, sources, new ArrayList<String>(), indexes);
    OldRows fitting = new OldRows(session, tighten);
    makeWayFor(target);
    try {
      new RowCopy(fitting, target).run(runner, target.constraints.size());
    } catch (ConstraintException unexplained) {
      unexplained.addSuppressed(failure);
      throw unexplained;
    }
    runner.execute("DROP TABLE " + RowCopy.OLD);
    return target;
  }

  /** Returns the table with the rules that its rows meet afterwards. */
  private TableDef imposeRules(TableDef wanted) {
    // The rows are told apart by their rowids, and shown by the key.
    TableDef asked = TableDef.of(wanted.name, wanted.columns, wanted.constraints);
    TableDef result = wanted;
    for (ColumnDef column : wanted.columns) {
      boolean inKeyWithoutRowid = wanted.withoutRowid && Names.contains(wanted.key(), column.name);
      if ((column.notNull || inKeyWithoutRowid)
          && !wanted.isRowid(column.name)
          && !runner.impose(RowRule.notNull(asked, column.name))) {
        result = result.with(column.withNotNull(false));
        if (inKeyWithoutRowid) {
          result = result.without(wanted.constraints(Constraint.Kind.PRIMARY_KEY).get(0));
        }
      }
    }
    // Checks come first. Otherwise a good row could be set aside as the duplicate of one that
    // then fails a check.
    for (Constraint check : wanted.constraints(Constraint.Kind.CHECK)) {
      if (!runner.impose(RowRule.check(asked, check))) {
        result = result.without(check);
      }
    }
    List<Constraint> keys = wanted.constraints(Constraint.Kind.PRIMARY_KEY);
    keys.addAll(wanted.constraints(Constraint.Kind.UNIQUE));
    for (Constraint key : keys) {
      if (!runner.impose(RowRule.unique(asked, key.terms, ""))) {
        result = result.without(key);
      }
    }
    return result;
  }
}
