package dev.coffer.internal.query;

import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the fallback constant of an enum stand for unknown names in queries and in writes, as it
 * does in reads.
 */
final class EnumFallback {
  private EnumFallback() {}

  /**
   * Writes a value with any unknown name replaced by the fallback's. {@code names} has that one
   * first.
   */
  static void render(SqlText sql, Runnable value, List<String> names) {
    List<String> literals = new ArrayList<>();
    for (String name : names) {
      literals.add(Names.literal(name));
    }
    sql.append("CASE WHEN ");
    value.run();
    sql.append(" NOT IN (" + Names.join(", ", literals) + ") THEN " + literals.get(0) + " ELSE ");
    value.run();
    sql.append(" END");
  }

  /**
   * Where a row to be written has the fallback, puts in the unknown name that the stored row has,
   * if it has one.
   */
  static <T> void keepUnknownNames(
      Session session, BoundTable<T, ?> table, @Nullable Object[] row) {
    for (Column<T, ?> column : table.withFallback) {
      List<String> names = column.type.namesWithFallback();
      if (names.get(0).equals(row[column.index])) {
        for (Object[] stored :
            session.list(
                "SELECT " + column.quoted + " FROM " + table.quoted + table.whereKey(false),
                table.keyOf(row))) {
          if (stored[0] instanceof String && !names.contains(stored[0])) {
            row[column.index] = stored[0];
          }
        }
      }
    }
  }
}
