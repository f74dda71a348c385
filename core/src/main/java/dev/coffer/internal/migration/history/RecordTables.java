package dev.coffer.internal.migration.history;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the tables that hold a file's records. docs/file-format.md describes them. */
public final class RecordTables {
  /** Ends the message of every refusal. */
  public static final String UNCHANGED = " The database is unchanged.";

  private static final long FORMAT = 1;
  private static final String META = Names.RESERVED_PREFIX + "meta";
  private static final String ALIASES = Names.RESERVED_PREFIX + "alias";
  private static final String HAND_WRITTEN = "-- Hand-written\n";

  /** Follows the fingerprint, before a version, until the listeners have heard of a migration. */
  private static final String UNTOLD = " from ";

  /** Ends each fingerprint since 0.2.0, so that a file from 0.1.0 gets one migration. */
  private static final String SINCE_0_2 = "+";

  private RecordTables() {}

  /** Whether a file needs any work before a build can use it. */
  public enum State {
    CURRENT,
    /**
     * The file is current, but the process ended before the listeners had returned from the calls
     * about its migration.
     */
    UNTOLD,
    OUTDATED
  }

  /** Compares fingerprints, without reading any table's structure. */
  public static State state(Session session, String scope, int version, String fingerprint) {
    if (!exists(session)) {
      return State.OUTDATED;
    }
    for (Object[] row :
        session.list(
            "SELECT scope, fingerprint FROM " + META + " WHERE version = ?", (long) version)) {
      String found = (String) row[1];
      if (Scopes.isOfFamily((String) row[0], scope)
          && (found + UNTOLD).startsWith(fingerprint + SINCE_0_2 + UNTOLD)
          && (!row[0].equals("") || userVersion(session) == version)) {
        return found.contains(UNTOLD) ? State.UNTOLD : State.CURRENT;
      }
    }
    return State.OUTDATED;
  }

  /** Makes the next opening look at the file's real schema. */
  public static void forgetFingerprints(Session session) {
    if (exists(session)) {
      session.execute("UPDATE " + META + " SET fingerprint = ''");
    }
  }

  /** Returns what tells each scope's schema from another. */
  public static List<String> fingerprints(Session session) {
    return exists(session)
        ? session.strings(
            String.format(
                "SELECT scope || ' ' || version || ' ' || fingerprint || ' ' || %s FROM %s ORDER BY scope",
                userVersion(session), META))
        : Collections.<String>emptyList();
  }

  public static boolean exists(Session session) {
    if (!session.hasTable(META)) {
      return false;
    }
    long format = session.number("SELECT max(format) FROM " + META);
    if (format > FORMAT) {
      throw new MigrationException(
          String.format(
              "This file has Coffer's format %s, and this release reads up to format %s.",
              format, FORMAT),
          "Update Coffer.",
          MigrationException.Kind.OTHER);
    }
    return format > 0;
  }

  public static int userVersion(Session session) {
    return (int) session.number("PRAGMA user_version");
  }

  /** Returns the record of each scope that has one. */
  public static List<FileRecord> readAll(Session session) {
    List<FileRecord> records = new ArrayList<>();
    for (String scope :
        exists(session)
            ? session.strings("SELECT scope FROM " + META + " ORDER BY scope")
            : Collections.<String>emptyList()) {
      records.add(read(session, scope));
    }
    return records;
  }

  public static FileRecord read(Session session, String scope) {
    List<@Nullable Object[]> rows =
        exists(session)
            ? session.list(
                "SELECT version, highest_version, declared, kept, fingerprint FROM "
                    + META
                    + " WHERE scope = ?",
                scope)
            : Collections.<@Nullable Object[]>emptyList();
    if (rows.isEmpty()) {
      return new FileRecord(scope, scope.isEmpty() ? userVersion(session) : 0);
    }
    Object[] row = rows.get(0);
    // A dump or an export of the file has this table, and has lost the user_version.
    int version = scope.isEmpty() ? userVersion(session) : 0;
    FileRecord record = new FileRecord(scope, version == 0 ? (int) Stored.asLong(row[0]) : version);
    record.highest = Math.max(record.version, (int) Stored.asLong(row[1]));
    record.declared = Schema.parse((String) row[2]);
    record.handWritten = ((String) row[2]).startsWith(HAND_WRITTEN);
    record.kept = Schema.parse((String) row[3]);
    String[] fingerprint = ((String) row[4]).split(UNTOLD, -1);
    record.untoldFrom = fingerprint.length == 1 ? null : Integer.valueOf(fingerprint[1]);
    for (Object[] alias :
        session.list(
            "SELECT table_name, name, current_name, until_version FROM "
                + ALIASES
                + " WHERE scope = ? ORDER BY rowid",
            scope)) {
      record.aliases.add(
          new Alias(
              (String) alias[0],
              (String) alias[1],
              (String) alias[2],
              (int) Stored.asLong(alias[3])));
    }
    HistoryTable.read(session, record, fingerprint[0]);
    return record;
  }

  public static void write(Session session, FileRecord record, String buildFingerprint) {
    String fingerprint = buildFingerprint + SINCE_0_2;
    String scope = record.scope;
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + META
            + " (scope TEXT NOT NULL, format INTEGER NOT NULL, fingerprint TEXT NOT NULL, version INTEGER NOT NULL, highest_version INTEGER NOT NULL, declared TEXT NOT NULL, kept TEXT NOT NULL)");
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + ALIASES
            + " (scope TEXT NOT NULL, table_name TEXT NOT NULL, name TEXT NOT NULL, current_name TEXT NOT NULL, until_version INTEGER NOT NULL)");
    session.executeOwn("DELETE FROM " + META + " WHERE scope = ?", scope);
    session.executeOwn("DELETE FROM " + ALIASES + " WHERE scope = ?", scope);
    session.execute(
        "INSERT INTO " + META + " VALUES (?, ?, ?, ?, ?, ?, ?)",
        scope,
        FORMAT,
        record.untoldFrom == null ? fingerprint : fingerprint + UNTOLD + record.untoldFrom,
        (long) record.version,
        (long) record.highest,
        (record.handWritten ? HAND_WRITTEN : "") + record.declared.script(),
        record.kept.script());
    for (Alias alias : record.aliases) {
      session.execute(
          "INSERT INTO " + ALIASES + " VALUES (?, ?, ?, ?, ?)",
          scope,
          alias.table,
          alias.name,
          alias.current,
          (long) alias.until);
    }
    HistoryTable.write(session, record, fingerprint);
    if (scope.isEmpty()) {
      session.pragma("user_version = " + record.version);
    }
  }

  /** Notes that the listeners have heard of the migration that left {@code record}. */
  public static void markTold(Session session, FileRecord record, String buildFingerprint) {
    String fingerprint = buildFingerprint + SINCE_0_2;
    session.atomically(
        inner -> {
          // Another process may have migrated the file again meanwhile.
          if (session.execute(
                  "UPDATE " + META + " SET fingerprint = ? WHERE scope = ? AND fingerprint = ?",
                  fingerprint,
                  record.scope,
                  fingerprint + UNTOLD + record.untoldFrom)
              > 0) {
            HistoryTable.forgetNotices(session, record.scope);
          }
          return true;
        });
  }
}
