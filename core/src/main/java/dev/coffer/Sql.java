package dev.coffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raw SQL, one statement a call. Safe to share between threads.
 *
 * <p>Each {@code ?} takes one argument: null, or a value of any type that a column of this database
 * could hold. It is bound as that column would store it.
 */
public interface Sql {
  /** Runs a statement, and returns the number of rows that it inserted, updated or deleted. */
  int execute(String sql, @Nullable Object... args);

  /** Runs a query, and returns what {@code mapper} makes of each row. */
  <R extends @Nullable Object> List<R> query(
      String sql, RowMapper<R> mapper, @Nullable Object... args);

  /**
   * Runs a query, and builds an object of each row, whose columns match by their own or their
   * field's name. {@code mapping} is the {@code TABLE} constant of an entity, a view or a
   * {@code @QueryResult} class.
   */
  <R> List<R> query(String sql, Mapping<R, ?> mapping, @Nullable Object... args);
}
