package dev.coffer.spi;

import java.io.Closeable;
import org.jspecify.annotations.Nullable;

/** The rows of a query, read forwards. Columns can be asked about only while it stands on a row. */
public interface SqlCursor extends Closeable {
  /** Moves to the next row, or returns false, after which it is not called again. */
  boolean next();

  /** Returns the number of columns. */
  int columnCount();

  /** Returns the name of a column, counted from 0. */
  String columnName(int index);

  /** Returns a value as it is stored: null, a Long, a Double, a String or a byte array. */
  @Nullable Object get(int index);

  /** Releases the cursor. It is called exactly once. */
  @Override
  void close();
}
