package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.StorageException;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import dev.coffer.spi.SqlErrors;
import java.util.Arrays;

/**
 * Tells a read that the disk has refused from damage to the file. Since 3.34, SQLite reports both
 * as damage.
 */
final class ReadErrors {
  private ReadErrors() {}

  /** Returns what to throw. The first damage that a connection meets costs a check of the file. */
  static CofferException explain(Session session, CorruptException failure) {
    if (session.isDamaged || session.driver.isShared()) {
      return failure;
    }
    // The questions below may meet it too.
    session.isDamaged = true;
    try {
      if (!mayConfuse(session) || !(passesCheck(session.connection) || passesAfresh(session))) {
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

  /**
   * Only as it opens a file does SQLite call a failed read by its name. And a library that encrypts
   * may remember the failure until the transaction ends.
   */
  private static boolean passesAfresh(Session session) {
    if (session.driver.file() == null) {
      return false;
    }
    try (SqlConnection fresh = session.driver.connect(Driver.Access.READ, false)) {
      ask(fresh, "PRAGMA schema_version");
      return session.driver.isEncrypted() && !hasAttached(session.connection) && passesCheck(fresh);
    }
  }

  private static boolean hasAttached(SqlConnection connection) {
    try (SqlCursor databases = connection.query("PRAGMA database_list", Session.NO_ARGS)) {
      while (databases.next()) {
        if (!Arrays.asList("main", "temp").contains(databases.get(1))) {
          return true;
        }
      }
      return false;
    }
  }

  private static String ask(SqlConnection connection, String sql) {
    try (SqlCursor cursor = connection.query(sql, Session.NO_ARGS)) {
      return cursor.next() ? String.valueOf(cursor.get(0)) : "";
    }
  }
}
