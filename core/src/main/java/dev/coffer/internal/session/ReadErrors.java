package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.StorageException;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import dev.coffer.spi.SqlErrors;
import java.io.File;

/**
 * Tells a read that the disk has refused from damage to the file. Since 3.34, SQLite reports both
 * as damage.
 */
final class ReadErrors {
  private ReadErrors() {}

  /** Returns what to throw. The first damage that a connection meets costs a check of the file. */
  static CofferException explain(Session session, CorruptException failure) {
    // A library that encrypts gives the same error for a wrong key, which no check would show.
    if (session.isDamaged || session.driver.isShared() || session.driver.isEncrypted()) {
      session.isDamaged |= session.driver.isEncrypted();
      return failure;
    }
    // The questions below may meet it too.
    session.isDamaged = true;
    try {
      if (!mayConfuse(session)) {
        return failure;
      }
      if (!passesCheck(session.connection)) {
        openAfresh(session);
        return failure;
      }
    } catch (StorageException byItsName) {
      failure.addSuppressed(byItsName);
    } catch (CofferException e) {
      failure.addSuppressed(e);
      return failure;
    }
    session.isDamaged = false;
    CofferException result =
        SqlErrors.of(
            SqlErrors.IO_ERROR, "a read failed", session.driver.file(), failure.getCause());
    // SQLite would refuse each later write of this transaction as damage.
    session.transaction.forbidCommit(result);
    return result;
  }

  private static boolean mayConfuse(Session session) {
    try {
      return session.isAtLeast(34);
    } catch (CorruptException evenThat) {
      return true;
    }
  }

  private static boolean passesCheck(SqlConnection connection) {
    try {
      return ask(connection, "PRAGMA integrity_check(1)").equals("ok");
    } catch (CorruptException again) {
      return false;
    }
  }

  /** Only as it opens a file does SQLite call a failed read by its name. */
  private static void openAfresh(Session session) {
    File file = session.driver.file();
    if (file != null && file.exists()) {
      try (SqlConnection fresh = session.driver.connect(Driver.Access.READ, false)) {
        ask(fresh, "PRAGMA schema_version");
      }
    }
  }

  private static String ask(SqlConnection connection, String sql) {
    try (SqlCursor cursor = connection.query(sql, Session.NO_ARGS)) {
      return cursor.next() ? String.valueOf(cursor.get(0)) : "";
    }
  }
}
