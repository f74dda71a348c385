package dev.coffer;

import org.jspecify.annotations.Nullable;

/** Turns the current row of a query into a value. */
@FunctionalInterface
public interface RowMapper<R extends @Nullable Object> {
  /** Reads {@code row}, which is valid only during this call. */
  R map(Row row);
}
