package dev.coffer.annotation;

/** Which SQLite an Android app runs on. */
public enum Sqlite {
  /** Android's own, whose version follows the API level. */
  PLATFORM,
  /** The one of {@code androidx.sqlite:sqlite-bundled}. */
  BUNDLED,
  /** The one of SQLCipher for Android, which lacks the mathematical functions. */
  SQLCIPHER
}
