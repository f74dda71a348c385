package dev.coffer.internal.write;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.List;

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
      String value = "?" + (column.index + 1);
      if (column == table.createdAt) {
        value = "coalesce(" + value + ", " + column.quoted + ")";
      }
      if (!table.key.contains(column) || table.key.size() == table.columns.size()) {
        assignments.add(column.quoted + " = " + value);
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
