package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.rows.AffinityChange;
import dev.coffer.internal.migration.rows.RowBatches;
import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import java.util.ArrayList;
import java.util.List;

/** The statements that copy the rows of a table that is being rebuilt, a batch at a time. */
final class RowCopy {
  /** The name of the old table while the new one has its place. */
  static final String OLD = Names.RESERVED_PREFIX + "old";

  /**
   * Each row may touch another page of each index, and so add that page to the statement's journal.
   */
  private static final long MOST_ROWS_AT_ONCE = 4000;

  /** Batches are small enough for a listener to hear of progress about this many times. */
  private static final long FEWEST_REPORTS = 20;

  private final OldRows rows;
  private final TableDef old;

  /** The old rows go by their table's old name, which a fill may use. */
  private final String alias;

  private final List<String> statements = new ArrayList<>();

  /** {@code into} has the columns of the target, but perhaps not its rules and types. */
  RowCopy(OldRows rows, TableDef into) {
    this.rows = rows;
    this.old = rows.old;
    this.alias = rows.change.formerName;
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (ColumnDef column : rows.target.columns) {
      if (column.generated.isEmpty()) {
        names.add(quote(column.name));
        values.add(
            requireNonNull(into.column(column.name)).type.equals(column.type)
                ? value(column)
                : convertedWhereExact(column));
      }
    }
    ColumnDef rowid = into.rowidColumn();
    if (rowid == null && !old.withoutRowid && !into.withoutRowid) {
      names.add(into.rowidName());
      values.add(Names.qualify(alias, old.rowidName()));
    }
    // FAIL overrules any conflict rule of the table's own, which would skip or replace rows.
    String copy =
        String.format(
            "INSERT OR FAIL INTO %s (%s) SELECT %s FROM %s AS %s WHERE ",
            quote(into.name), Names.join(", ", names), Names.join(", ", values), OLD, quote(alias));
    if (rowid == null || !rows.changesAffinity(rowid)) {
      statements.add(copy + "1");
    } else {
      // Rows without a key go last, so that the keys they are given are free.
      statements.add(copy + "(" + value(rowid) + ") NOT NULL");
      statements.add(copy + "(" + value(rowid) + ") IS NULL");
    }
  }

  private String value(ColumnDef column) {
    String detail = SideColumns.includes(column.name) ? rows.detail(column, alias) : null;
    if (detail != null) {
      return detail;
    }
    String fill = rows.fill(column);
    if (rows.source(column) == null) {
      // A new rowid key takes the old rowid, unless an expression, which is in parentheses, fills
      // it.
      if (rows.target.isRowid(column.name) && !old.withoutRowid && !fill.startsWith("(")) {
        return Names.qualify(alias, old.rowidName());
      }
      return fill.isEmpty() ? "NULL" : fill;
    }
    String value = rows.value(column, alias);
    if (rows.changesAffinity(column)) {
      value = AffinityChange.value(value, column);
    }
    return rows.fillsNulls(column) ? "coalesce(" + value + ", " + fill + ")" : value;
  }

  /**
   * Returns the value for a column that is left without a type for now, because some of its values
   * do not convert exactly. SQLite converts nothing in such a column, so the others are cast here.
   */
  private String convertedWhereExact(ColumnDef column) {
    String value = rows.value(column, alias);
    String converted =
        column.affinity() == Affinity.NUMERIC
            ? value(column)
            : "CAST(" + value(column) + " AS " + column.affinity() + ")";
    return String.format(
        "CASE WHEN %s THEN %s ELSE %s END",
        AffinityChange.inexact(value, column), value, converted);
  }

  void run(Runner runner, int indexCount) {
    Session session = runner.session;
    String table = old.name;
    long total = session.number("SELECT count(*) FROM " + OLD);
    long size =
        Math.max(
            1,
            Math.min(
                MOST_ROWS_AT_ONCE / Math.max(1, indexCount),
                (total + FEWEST_REPORTS - 1) / FEWEST_REPORTS));
    long done = 0;
    for (String statement : statements) {
      runner.note(statement);
      for (RowBatches batch = new RowBatches(session, old, OLD, alias, size);
          done < total && batch.next(); ) {
        int copied = session.execute(statement + " AND " + batch.condition(), batch.arguments());
        done += copied;
        if (copied > 0) {
          runner.progress.copied(table, done, total);
        }
      }
    }
    if (done != total) {
      throw new MigrationException(
          "Rebuilding " + table + " copied " + done + " of its " + total + " rows.",
          "Check its defaults and fills.",
          MigrationException.Kind.OTHER);
    }
  }
}
