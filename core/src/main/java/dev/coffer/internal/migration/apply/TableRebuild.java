package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.ConstraintException;
import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a table anew with its indexes and copies its rows, which is the only way in which SQLite
 * changes a column's type or a key, or tries rows against a new check.
 */
final class TableRebuild extends Action {
  /** SQLite sorts the entries of a new index in temporary storage, which on Android is memory. */
  private static final long MOST_BYTES_TO_SORT = 16 << 20;

  /**
   * What must run before any table is touched: a fill that has a subquery is worked out while the
   * old tables are whole.
   */
  final Action preparation;

  private final TableChange change;
  private final String name;
  private final List<IndexDef> indexes;
  private final Map<String, String> preparedFills = new HashMap<>();
  private final List<String> cleanUp = new ArrayList<>();

  TableRebuild(TableChange change, List<String> reasons, List<IndexDef> indexes) {
    super("Rebuild table " + change.target.name + ": " + Names.join(", ", reasons));
    this.change = change;
    this.name = change.target.name;
    this.indexes = indexes;
    this.preparation = new Action("Work out the fills of " + name);
    this.dropsData = change.surviving().size() < change.old.columns.size();
    this.needsForeignKeysOff = true;
    prepareFills();
    statements.add(stepAside());
    statements.add(Ddl.createTable(change.target));
    statements.addAll(new RowCopy(change, change.target, preparedFills).statements);
    statements.addAll(carryCounter(change.target));
    statements.add("DROP TABLE " + RowCopy.OLD);
    statements.addAll(cleanUp);
    for (IndexDef index : indexes) {
      statements.add(Ddl.createIndex(index));
    }
  }

  /**
   * Returns the statement that renames the old table. The new one is created under the final name,
   * because renaming it into place would make SQLite rewrite references.
   */
  private String stepAside() {
    return "ALTER TABLE " + quote(name) + " RENAME TO " + RowCopy.OLD;
  }

  private void prepareFills() {
    TableDef old = change.old;
    for (ColumnDef column :
        old.withoutRowid ? Collections.<ColumnDef>emptyList() : change.target.columns) {
      String fill = change.values(column).fill;
      if (change.values(column).fillReadsRow && Names.fold(fill).contains("select")) {
        String table = quote(Names.RESERVED_PREFIX + "fill_" + cleanUp.size() + "_" + name);
        preparation.statements.add(
            "CREATE TABLE " + table + " (coffer_row INTEGER PRIMARY KEY, coffer_value)");
        preparation.statements.add(
            String.format(
                "INSERT INTO %s SELECT %s, %s FROM %s",
                table, old.rowidName(), fill, quote(old.name)));
        preparedFills.put(
            column.name,
            String.format(
                "(SELECT coffer_value FROM %s WHERE coffer_row = %s.%s)",
                table, quote(old.name), old.rowidName()));
        cleanUp.add("DROP TABLE " + table);
      }
    }
  }

  /** Returns the statements that give the new table the AUTOINCREMENT counter of the old one. */
  private List<String> carryCounter(TableDef target) {
    String table = Names.literal(name);
    return !change.old.autoIncrement || !target.autoIncrement
        ? Collections.<String>emptyList()
        : Arrays.asList(
            String.format(
                "INSERT INTO sqlite_sequence SELECT %1$s, max(seq) FROM sqlite_sequence WHERE name IN (%1$s, '%2$s') GROUP BY ''",
                table, RowCopy.OLD),
            String.format(
                "DELETE FROM sqlite_sequence WHERE name = %1$s AND rowid < (SELECT max(rowid) FROM sqlite_sequence WHERE name = %1$s)",
                table));
  }

  @Override
  void run(ActionContext context) {
    Session session = context.session;
    TableDef target = withExactConversions(context);
    for (String index :
        session.strings(
            "SELECT name FROM sqlite_master WHERE type = 'index' AND sql NOT NULL AND tbl_name = ? COLLATE NOCASE",
            name)) {
      context.execute("DROP INDEX " + quote(index));
    }
    session.execute(stepAside());
    List<IndexDef> later = new ArrayList<>(indexes);
    try {
      session.execute(Ddl.createTable(target));
      for (IndexDef index : indexes) {
        if (bytesToSort(session, index) > MOST_BYTES_TO_SORT) {
          session.execute(Ddl.createIndex(index));
          later.remove(index);
        }
      }
      new RowCopy(change, target, preparedFills)
          .run(context, indexes.size() - later.size() + target.constraints.size());
      for (String statement : carryCounter(target)) {
        session.execute(statement);
      }
      context.execute("DROP TABLE " + RowCopy.OLD);
    } catch (ConstraintException unfitRows) {
      target = rebuildAroundUnfitRows(context, target, unfitRows);
      later = indexes;
    }
    for (String statement : cleanUp) {
      context.execute(statement);
    }
    for (IndexDef index : later) {
      context.createIndex(target, index);
    }
  }

  /** Estimates the size of an index from the first rows. */
  private long bytesToSort(Session session, IndexDef index) {
    String entry = "32";
    for (ColumnDef column : change.target.columns) {
      ColumnDef source = change.source(column.name);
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
  private TableDef withExactConversions(ActionContext context) {
    TableDef target = change.target;
    for (ColumnDef column : change.target.columns) {
      if (change.changesAffinity(column)) {
        String value =
            change.converted.value(change.old, requireNonNull(change.source(column.name)), name);
        if (!context.impose(
            RowRule.converts(
                change.old.withName(name),
                column,
                AffinityChange.inexact(value, column),
                change.surviving()))) {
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
  private TableDef rebuildAroundUnfitRows(
      ActionContext context, TableDef wanted, ConstraintException failure) {
    Session session = context.session;
    List<ColumnDef> columns = new ArrayList<>();
    for (ColumnDef column : wanted.columns) {
      columns.add(column.withNotNull(false));
    }
    TableDef loose = TableDef.of(name, columns, new ArrayList<Constraint>());
    long counter =
        change.old.autoIncrement
            ? session.number("SELECT seq FROM sqlite_sequence WHERE name = ?", RowCopy.OLD)
            : 0;
    context.execute("DROP TABLE " + quote(name));
    session.execute(Ddl.createTable(loose));
    new RowCopy(change, loose, preparedFills).run(context, 0);
    context.execute("DROP TABLE " + RowCopy.OLD);
    TableDef target = imposeRules(context, wanted);
    SchemaChange nothing = new SchemaChange(Schema.empty(), new Renaming(), Schema.empty());
    session.execute(stepAside());
    session.execute(Ddl.createTable(target));
    try {
      new RowCopy(
              new TableChange(
                  context.session, loose, target, nothing, new ConvertedValues(nothing)),
              target,
              new HashMap<String, String>())
          .run(context, target.constraints.size());
    } catch (ConstraintException unexplained) {
      unexplained.addSuppressed(failure);
      throw unexplained;
    }
    context.execute("DROP TABLE " + RowCopy.OLD);
    if (target.autoIncrement) {
      counter =
          Math.max(counter, session.number("SELECT seq FROM sqlite_sequence WHERE name = ?", name));
      session.execute("DELETE FROM sqlite_sequence WHERE name = ?", name);
      session.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", name, counter);
    }
    return target;
  }

  /** Returns the table with the rules that its rows meet afterwards. */
  private static TableDef imposeRules(ActionContext context, TableDef wanted) {
    // The rows are told apart by their rowids, and shown by the key.
    TableDef asked = TableDef.of(wanted.name, wanted.columns, wanted.constraints);
    TableDef result = wanted;
    for (ColumnDef column : wanted.columns) {
      boolean inKeyWithoutRowid = wanted.withoutRowid && Names.contains(wanted.key(), column.name);
      if ((column.notNull || inKeyWithoutRowid)
          && !wanted.isRowid(column.name)
          && !context.impose(RowRule.notNull(asked, column.name))) {
        result = result.with(column.withNotNull(false));
        result =
            inKeyWithoutRowid
                ? result.without(wanted.constraints(Constraint.Kind.PRIMARY_KEY).get(0))
                : result;
      }
    }
    // Checks come first. Otherwise a good row could be set aside as the duplicate of one that
    // then fails a check.
    for (Constraint.Kind kind :
        Arrays.asList(Constraint.Kind.CHECK, Constraint.Kind.PRIMARY_KEY, Constraint.Kind.UNIQUE)) {
      for (Constraint rule : wanted.constraints(kind)) {
        if (!context.impose(
            kind == Constraint.Kind.CHECK
                ? RowRule.check(asked, rule)
                : RowRule.unique(asked, rule.terms, ""))) {
          result = result.without(rule);
        }
      }
    }
    return result;
  }
}
