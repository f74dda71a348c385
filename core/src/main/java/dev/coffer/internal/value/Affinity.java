package dev.coffer.internal.value;

import java.math.BigDecimal;
import java.util.Locale;

/** The kind of value that a column converts to where it can. */
public enum Affinity {
  INTEGER,
  TEXT,
  BLOB,
  REAL,
  NUMERIC;

  /** Applies SQLite's rules to a declared type. */
  public static Affinity of(String declaredType) {
    String type = declaredType.toUpperCase(Locale.ROOT);
    if (type.contains("INT")) {
      return INTEGER;
    }
    if (type.contains("CHAR") || type.contains("CLOB") || type.contains("TEXT")) {
      return TEXT;
    }
    if (type.contains("BLOB") || type.isEmpty()) {
      return BLOB;
    }
    return type.contains("REAL") || type.contains("FLOA") || type.contains("DOUB") ? REAL : NUMERIC;
  }

  /** Returns whether both store every value alike. INTEGER and NUMERIC differ only in a CAST. */
  public boolean storesLike(Affinity other) {
    return this == other || (prefersIntegers() && other.prefersIntegers());
  }

  private boolean prefersIntegers() {
    return this == INTEGER || this == NUMERIC;
  }

  /** Returns what a column with this affinity makes of a value. */
  public Object apply(Object stored) {
    if (this == BLOB || stored instanceof byte[]) {
      return stored;
    }
    if (this == TEXT) {
      return stored.toString();
    }
    BigDecimal number =
        stored instanceof String ? Stored.parseNumber(((String) stored).trim()) : null;
    if (number != null) {
      boolean integer = this != REAL && Stored.isLong(number);
      return integer ? (Object) number.longValue() : (Object) number.doubleValue();
    }
    return this == REAL && stored instanceof Long ? (Object) ((Long) stored).doubleValue() : stored;
  }
}
