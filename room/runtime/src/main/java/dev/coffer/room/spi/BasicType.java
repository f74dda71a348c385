package dev.coffer.room.spi;

import dev.coffer.internal.session.ConvertingCursor.Form;
import dev.coffer.room.internal.LenientValues;
import org.jspecify.annotations.Nullable;

/**
 * A type that needs no converter. Reading goes through one switch, which costs a row less than a
 * call to each column's own function.
 */
enum BasicType {
  LONG(Long.class, Form.INTEGER),
  INT(Integer.class, Form.INTEGER),
  SHORT(Short.class, Form.INTEGER),
  BYTE(Byte.class, Form.INTEGER),
  CHAR(Character.class, Form.INTEGER),
  BOOLEAN(Boolean.class, Form.INTEGER),
  DOUBLE(Double.class, Form.REAL),
  FLOAT(Float.class, Form.REAL),
  STRING(String.class, Form.TEXT),
  BLOB(byte[].class, Form.STORED);

  final Class<?> javaType;
  final Form form;

  BasicType(Class<?> javaType, Form form) {
    this.javaType = javaType;
    this.form = form;
  }

  /** Converts a stored value to this type. NULL gives 0 or false, or null for a text or a blob. */
  @Nullable Object decode(@Nullable Object stored) {
    switch (this) {
      case LONG:
        return stored instanceof Long ? stored : (Object) LenientValues.asLong(stored);
      case INT:
        return (int) LenientValues.asLong(stored);
      case SHORT:
        return (short) LenientValues.asLong(stored);
      case BYTE:
        return (byte) LenientValues.asLong(stored);
      case CHAR:
        return (char) LenientValues.asLong(stored);
      case BOOLEAN:
        return (int) LenientValues.asLong(stored) != 0;
      case DOUBLE:
        return stored instanceof Double ? stored : (Object) LenientValues.asDouble(stored);
      case FLOAT:
        return (float) LenientValues.asDouble(stored);
      case STRING:
        return stored instanceof String ? stored : LenientValues.asString(stored);
      default:
        return LenientValues.asBlob(stored);
    }
  }
}
