package dev.coffer.spi;

import dev.coffer.SqlFunction;
import dev.coffer.Transform;
import java.io.Closeable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One SQLite connection. It should cache its prepared statements.
 *
 * <p>One thread uses it at a time, and it changes threads only outside transactions and cursors.
 * Values, going in and coming out, are null, Long, Double, String or byte[]; an argument array is
 * not kept. Every failure is thrown through {@link SqlErrors}.
 */
public interface SqlConnection extends Closeable {
  /**
   * Starts a transaction, which takes the write lock at once if {@code write} is set. Never nested.
   */
  void begin(boolean write);

  /** Commits. If that fails, {@link #rollback} follows. */
  void commit();

  /** Rolls the transaction back. */
  void rollback();

  /**
   * Runs a statement that gives no rows. For an INSERT, UPDATE or DELETE, returns the rows changed.
   */
  int execute(String sql, @Nullable Object[] args);

  /** Runs an INSERT of one row. Returns its rowid, or -1 if it inserted nothing. */
  long insert(String sql, @Nullable Object[] args);

  /** Runs a statement that may give rows, once. Other queries may run while the cursor is open. */
  SqlCursor query(String sql, @Nullable Object[] args);

  /**
   * Prepares a statement without running it, and returns the names of its result's columns. A
   * driver that cannot do so throws.
   */
  default String[] columnNames(String sql) {
    throw new UnsupportedOperationException(
        getClass().getName() + " cannot describe a statement without running it.");
  }

  /**
   * See {@link dev.coffer.NewConnection#addFunction}. The function gives only the values that can
   * be bound.
   */
  default void addFunction(String name, int argumentCount, SqlFunction function) {
    throw new UnsupportedOperationException(
        "Cannot add the function "
            + name
            + ": this driver's SQLite takes none of that kind from Java. Compute the value before it is stored or bound.");
  }

  /** See {@link dev.coffer.NewConnection#addTextFunction}. */
  default void addTextFunction(String name, Transform<String, @Nullable String> function) {
    throw new UnsupportedOperationException(
        "Cannot add the function "
            + name
            + ": this driver's SQLite takes none from Java, as Android's own does from API 30. Compute the value before it is stored or bound.");
  }

  /** See {@link dev.coffer.NewConnection#addCollation}. */
  default void addCollation(String name, Comparator<String> order) {
    throw new UnsupportedOperationException(
        "Cannot add the collation "
            + name
            + ": this driver's SQLite takes none from Java. Store a sort key in a column of its own.");
  }

  @Override
  void close();
}
