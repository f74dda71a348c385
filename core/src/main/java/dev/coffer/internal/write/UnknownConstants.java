package dev.coffer.internal.write;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Session;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a write from replacing an enum name that only another release knows with the fallback
 * constant that it was read as.
 */
final class UnknownConstants {
  private UnknownConstants() {}

  /**
   * Where a row to be written has the fallback, puts in the unknown name that the stored row has,
   * if it has one.
   */
  static <T> void keep(Session session, BoundTable<T, ?> table, @Nullable Object[] row) {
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
