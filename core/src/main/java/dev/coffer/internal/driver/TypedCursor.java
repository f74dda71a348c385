package dev.coffer.internal.driver;

import dev.coffer.spi.SqlCursor;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that tells a value's type apart from the value, so that a number can be read without a
 * box. Each getter may be called only for a value of its own type.
 */
public interface TypedCursor extends SqlCursor {
  // SQLite and Android's Cursor number these four types alike. Any other number stands for NULL.
  int INTEGER = 1;
  int REAL = 2;
  int TEXT = 3;
  int BLOB = 4;

  int typeOf(int index);

  long getInteger(int index);

  double getReal(int index);

  String getText(int index);

  byte[] getBlob(int index);

  @Override
  default @Nullable Object get(int index) {
    switch (typeOf(index)) {
      case INTEGER:
        return getInteger(index);
      case REAL:
        return getReal(index);
      case TEXT:
        return getText(index);
      case BLOB:
        return getBlob(index);
      default:
        return null;
    }
  }
}
