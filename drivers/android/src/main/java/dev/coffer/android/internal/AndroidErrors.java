package dev.coffer.android.internal;

import android.database.sqlite.SQLiteAccessPermException;
import android.database.sqlite.SQLiteCantOpenDatabaseException;
import android.database.sqlite.SQLiteConstraintException;
import android.database.sqlite.SQLiteDatabaseCorruptException;
import android.database.sqlite.SQLiteDatabaseLockedException;
import android.database.sqlite.SQLiteDiskIOException;
import android.database.sqlite.SQLiteException;
import android.database.sqlite.SQLiteFullException;
import android.database.sqlite.SQLiteReadOnlyDatabaseException;
import android.database.sqlite.SQLiteTableLockedException;
import dev.coffer.CofferException;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds SQLite's result code and message in Android's exceptions. */
public final class AndroidErrors {
  /**
   * Matches what Android appends to SQLite's message: the code, the SQL, and on some levels advice
   * framed by # signs.
   */
  private static final Pattern ADDITIONS =
      Pattern.compile("(?s)( \\((Sqlite )?code \\d+|, while compiling: |\n#####).*");

  private AndroidErrors() {}

  /** Returns the exception to throw, whose cause is {@code failure}. */
  public static CofferException translate(SQLiteException failure, @Nullable File file) {
    // If a failure occurs while Android sets the locale, Android wraps it in another exception.
    if (failure.getClass() == SQLiteException.class
        && failure.getCause() instanceof SQLiteException) {
      return translate((SQLiteException) failure.getCause(), file);
    }
    String message = ADDITIONS.matcher(String.valueOf(failure.getMessage())).replaceFirst("");
    // Robolectric's legacy mode, in which apps run their tests, puts SQLite's message last.
    if (message.startsWith("DB[") && message.endsWith("]")) {
      message = message.substring(message.lastIndexOf(" [") + 2, message.length() - 1);
    }
    if (message.matches("(?i)no such collation sequence: (LOCALIZED|PHONEBOOK)")) {
      message += ". Call withLocalizedCollations() on the AndroidDriver";
    }
    return SqlErrors.of(code(failure), message, file, failure);
  }

  /**
   * Returns whether SQLite could not read the file's first page. It goes by the message, because
   * Android and SQLCipher throw different classes for that.
   */
  public static boolean isNotADatabase(SQLiteException failure) {
    return String.valueOf(failure.getMessage()).startsWith("file is not a database");
  }

  private static int code(SQLiteException failure) {
    if (isNotADatabase(failure)) {
      return SqlErrors.NOT_A_DATABASE;
    }
    if (failure instanceof SQLiteConstraintException) {
      return SqlErrors.CONSTRAINT;
    }
    if (failure instanceof SQLiteDatabaseLockedException
        || failure instanceof SQLiteTableLockedException) {
      return SqlErrors.BUSY;
    }
    if (failure instanceof SQLiteDatabaseCorruptException) {
      return SqlErrors.CORRUPT;
    }
    if (failure instanceof SQLiteFullException) {
      return SqlErrors.FULL;
    }
    if (failure instanceof SQLiteReadOnlyDatabaseException
        || failure instanceof SQLiteAccessPermException) {
      return SqlErrors.READ_ONLY;
    }
    if (failure instanceof SQLiteCantOpenDatabaseException) {
      return SqlErrors.CANNOT_OPEN;
    }
    return failure instanceof SQLiteDiskIOException ? SqlErrors.IO_ERROR : SqlErrors.ERROR;
  }
}
