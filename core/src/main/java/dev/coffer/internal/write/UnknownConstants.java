package dev.coffer.internal.write;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.value.EnumFallback;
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
      EnumFallback rule = requireNonNull(column.type.fallback());
      if (rule.fallback.equals(row[column.index])) {
        for (Object[] stored :
            session.list(
                "SELECT " + column.quoted + " FROM " + table.quoted + table.whereKey(false),
                table.keyOf(row))) {
          if (rule.isUnknown(stored[0])) {
            row[column.index] = stored[0];
          }
        }
      }
    }
  }
}
