package dev.coffer.internal.write;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The SQL that writes the rows of a table, built once. The insert and the update take a whole row
 * as their arguments, and the delete takes the key.
 */
public final class RowStatements {
  /** An INSERT from INTO up to its rows. */
  final String into;

  final String marks;
  final String insert;
  final String update;
  public final String delete;

  /** What makes an INSERT update the row that has its key. */
  final String onConflict;

  /** Counts rows by a generated key, up to the operator. */
  final String countByKey;

  /** Counts the rows between two generated keys. */
  final String countBetween;

  public static RowStatements of(BoundTable<?, ?> table) {
    return table.part(RowStatements.class, RowStatements::new);
  }

  /**
   * Like {@link #update}, without the columns in which the stored row has the value of {@code row}.
   */
  static <T> String updateOfChanges(
      Session session, BoundTable<T, ?> table, @Nullable Object[] row) {
    String select =
        "SELECT "
            + table.list(table.quoted, table.columns)
            + " FROM "
            + table.quoted
            + table.whereKey(false);
    List<String> assignments = new ArrayList<>();
    for (@Nullable Object[] stored : session.list(select, table.keyOf(row))) {
      for (Column<T, ?> column : table.columns) {
        if (!Objects.deepEquals(stored[column.index], row[column.index])) {
          assignments.add(assignment(table, column));
        }
      }
    }
    Column<T, ?> key = table.key.get(0);
    // The last parameter must occur, for the statement to take a whole row.
    return String.format(
        "UPDATE %s SET %s%s AND (1 OR ?%s)",
        table.quoted,
        assignments.isEmpty() ? assignment(table, key) : Names.join(", ", assignments),
        table.whereKey(true),
        row.length);
  }

  private static <T> String assignment(BoundTable<T, ?> table, Column<T, ?> column) {
    String value = "?" + (column.index + 1);
    return column.quoted
        + " = "
        + (column == table.createdAt ? "coalesce(" + value + ", " + column.quoted + ")" : value);
  }

  private <T> RowStatements(BoundTable<T, ?> table) {
    List<String> names = new ArrayList<>();
    List<String> assignments = new ArrayList<>();
    List<String> takeOvers = new ArrayList<>();
    List<String> key = new ArrayList<>();
    for (Column<T, ?> column : table.key) {
      key.add(column.quoted);
    }
    for (Column<T, ?> column : table.columns) {
      names.add(column.quoted);
      if (!table.key.contains(column) || table.key.size() == table.columns.size()) {
        assignments.add(assignment(table, column));
        takeOvers.add(column.quoted + " = excluded." + column.quoted);
      }
    }
    into = " INTO " + table.quoted + " (" + Names.join(", ", names) + ") VALUES ";
    marks = "(" + SqlText.marks(names.size()) + ")";
    insert = "INSERT" + into + marks;
    update =
        "UPDATE " + table.quoted + " SET " + Names.join(", ", assignments) + table.whereKey(true);
    onConflict =
        " ON CONFLICT (" + Names.join(", ", key) + ") DO UPDATE SET " + Names.join(", ", takeOvers);
    countByKey = "SELECT count(*) FROM " + table.quoted + " WHERE " + Names.join(", ", key);
    countBetween = countByKey + " BETWEEN ? AND ?";
    delete = "DELETE FROM " + table.quoted + table.whereKey(false);
  }
}
