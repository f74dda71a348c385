package dev.coffer.sqlcipher;

import static java.util.Objects.requireNonNull;

import android.database.sqlite.SQLiteException;
import dev.coffer.android.internal.AndroidErrors;
import dev.coffer.encryption.internal.CipherLibrary;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import java.io.File;
import java.nio.charset.StandardCharsets;
import net.zetetic.database.sqlcipher.SQLiteConnection;
import net.zetetic.database.sqlcipher.SQLiteDatabase;
import net.zetetic.database.sqlcipher.SQLiteDatabaseHook;
import org.jspecify.annotations.Nullable;

/** Opens one database through SQLCipher for Android. */
final class SqlCipher implements CipherLibrary {
  private static final byte[] NO_KEY = {};

  static {
    try {
      SQLiteConnection.hasCodec();
    } catch (UnsatisfiedLinkError notLoadedByTheApp) {
      System.loadLibrary("sqlcipher");
    }
  }

  private final @Nullable File file;
  private final int flags;

  SqlCipher(@Nullable File file, Driver.Access access, boolean wal) {
    this.file = file;
    // The library refuses to open a read-only file for writing. This way reads work, and a write
    // names the cause.
    boolean reads =
        access == Driver.Access.READ || (file != null && file.exists() && !file.canWrite());
    // The library sets the journal mode as it opens a file, so it must be told the right one.
    this.flags =
        reads
            ? SQLiteDatabase.OPEN_READONLY
            : (access == Driver.Access.CREATE
                    ? SQLiteDatabase.CREATE_IF_NECESSARY
                    : SQLiteDatabase.OPEN_READWRITE)
                | (wal ? SQLiteDatabase.ENABLE_WRITE_AHEAD_LOGGING : 0);
  }

  SqlConnection openPlain() {
    try {
      return open(NO_KEY, flags);
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, file);
    }
  }

  @Override
  public String salt() {
    // Open without a key and set one by pragma. If it were opened with a key, the library would go
    // on to read the schema, which fails with the dummy key.
    try (SqlCipherConnection connection = open(NO_KEY, SQLiteDatabase.OPEN_READONLY)) {
      connection.text("PRAGMA key = \"" + ANY_KEY + "\"");
      return connection.text("PRAGMA cipher_salt");
    } catch (SQLiteException e) {
      throw AndroidErrors.translate(e, file);
    }
  }

  @Override
  public @Nullable SqlConnection open(String rawKey) {
    try {
      return open(rawKey.getBytes(StandardCharsets.US_ASCII), flags);
    } catch (SQLiteException e) {
      if (AndroidErrors.isNotADatabase(e)) {
        return null;
      }
      throw AndroidErrors.translate(e, file);
    }
  }

  @Override
  public @Nullable SqlConnection openUnwritten(String rawKey) {
    return open(rawKey);
  }

  @Override
  public String nameToAttach() {
    return requireNonNull(file).getPath();
  }

  private SqlCipherConnection open(byte[] key, int mode) {
    FirstConnection first = new FirstConnection();
    // The handler stands in for one that may delete a damaged file. The exception still follows.
    SQLiteDatabase database =
        SQLiteDatabase.openDatabase(
            file == null ? ":memory:" : file.getPath(),
            key,
            null,
            mode,
            (damaged, failure) -> {},
            first);
    return new SqlCipherConnection(database, requireNonNull(first.connection), file);
  }

  /**
   * Gets hold of the connection that the library opens at once. Coffer uses it directly, so the
   * library's pool never opens another.
   */
  private static final class FirstConnection implements SQLiteDatabaseHook {
    @Nullable SQLiteConnection connection;

    @Override
    public void preKey(SQLiteConnection opened) {}

    @Override
    public void postKey(SQLiteConnection opened) {
      connection = opened;
    }
  }
}
