package dev.coffer.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Coffer's own tables, in which a file says what it was last brought to. docs/file-format.md
 * describes them.
 */
public final class Meta {
  private static final long FORMAT = 1;
  private static final String TABLE = Names.RESERVED_PREFIX + "meta";
  private static final String ALIASES = Names.RESERVED_PREFIX + "alias";

  private static final String HAND_WRITTEN = "-- Hand-written\n";

  public final int version;

  /** The highest version that the file has had. Its steps have run. */
  final int highest;

  /** What the last build to migrate the file declared. */
  public final Schema declared;

  /** The bare columns that some build declared and the last one did not. */
  public final Schema kept;

  final List<Alias> aliases;

  /** Whether {@link #declared} came from plain SQL. */
  boolean handWritten;

  Meta(int version, int highest, Schema declared, Schema kept, List<Alias> aliases) {
    this.version = version;
    this.highest = highest;
    this.declared = declared;
    this.kept = kept;
    this.aliases = aliases;
  }

  /** Returns the record of a file that Coffer has never migrated. */
  public static Meta foreign(int version, Schema declared) {
    return new Meta(version, version, declared, Schema.empty(), new ArrayList<Alias>());
  }

  /** Returns whether the file has exactly this schema, without reading any table's structure. */
  public static boolean isCurrent(Session session, String scope, int version, String fingerprint) {
    return exists(session)
        && session
            .strings(
                "SELECT fingerprint FROM " + TABLE + " WHERE scope = ? AND version = ?",
                scope,
                (long) version)
            .contains(fingerprint)
        && (!scope.isEmpty() || version(session) == version);
  }

  /** Makes the next opening look at the file's real schema. */
  public static void forgetFingerprints(Session session) {
    if (exists(session)) {
      session.execute("UPDATE " + TABLE + " SET fingerprint = ''");
    }
  }

  public static boolean exists(Session session) {
    if (!session.hasTable(TABLE)) {
      return false;
    }
    long format = session.number("SELECT max(format) FROM " + TABLE);
    if (format > FORMAT) {
      throw new MigrationException(
          "This file has Coffer's format "
              + format
              + ", and this release reads up to format "
              + FORMAT
              + ". Update Coffer."
              + Plan.UNCHANGED);
    }
    return format > 0;
  }

  public static int version(Session session) {
    return (int) session.number("PRAGMA user_version");
  }

  public static Meta read(Session session, String scope) {
    List<@Nullable Object[]> rows =
        exists(session)
            ? session.list(
                "SELECT highest_version, declared, kept, version FROM "
                    + TABLE
                    + " WHERE scope = ?",
                scope)
            : Collections.<@Nullable Object[]>emptyList();
    int version =
        scope.isEmpty()
            ? version(session)
            : rows.isEmpty() ? 0 : (int) Stored.asLong(requireNonNull(rows.get(0)[3]));
    if (rows.isEmpty()) {
      return foreign(version, Schema.empty());
    }
    Object[] row = rows.get(0);
    List<Alias> aliases = new ArrayList<>();
    for (Object[] alias :
        session.list(
            "SELECT table_name, name, current_name, until_version FROM "
                + ALIASES
                + " WHERE scope = ? ORDER BY rowid",
            scope)) {
      aliases.add(
          new Alias(
              (String) alias[0],
              (String) alias[1],
              (String) alias[2],
              (int) Stored.asLong(alias[3])));
    }
    Meta meta =
        new Meta(
            version,
            Math.max(version, (int) Stored.asLong(row[0])),
            Schema.parse((String) row[1]),
            Schema.parse((String) row[2]),
            aliases);
    meta.handWritten = ((String) row[1]).startsWith(HAND_WRITTEN);
    return meta;
  }

  void write(Session session, Goal goal, String fingerprint) {
    String scope = goal.scope;
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + TABLE
            + " (scope TEXT NOT NULL, format INTEGER NOT NULL, fingerprint TEXT NOT NULL, version INTEGER NOT NULL, highest_version INTEGER NOT NULL, declared TEXT NOT NULL, kept TEXT NOT NULL)");
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + ALIASES
            + " (scope TEXT NOT NULL, table_name TEXT NOT NULL, name TEXT NOT NULL, current_name TEXT NOT NULL, until_version INTEGER NOT NULL)");
    session.execute("DELETE FROM " + TABLE + " WHERE scope = ?", scope);
    session.execute("DELETE FROM " + ALIASES + " WHERE scope = ?", scope);
    session.execute(
        "INSERT INTO " + TABLE + " VALUES (?, ?, ?, ?, ?, ?, ?)",
        scope,
        FORMAT,
        fingerprint,
        (long) version,
        (long) highest,
        (goal.handWritten ? HAND_WRITTEN : "") + declared.script(),
        kept.script());
    for (Alias alias : aliases) {
      session.execute(
          "INSERT INTO " + ALIASES + " VALUES (?, ?, ?, ?, ?)",
          scope,
          alias.table,
          alias.name,
          alias.current,
          (long) alias.until);
    }
    if (scope.isEmpty()) {
      session.pragma("user_version = " + version);
    }
  }
}
