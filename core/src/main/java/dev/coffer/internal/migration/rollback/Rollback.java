package dev.coffer.internal.migration.rollback;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What a file remembers of one downgrade, from a release to the one before, until the return. A
 * file that goes down several releases has one for each.
 */
final class Rollback {
  static final String TABLE = Names.RESERVED_PREFIX + "rollback";

  /** The parts of the record, each a list of texts. docs/file-format.md describes them. */
  enum Part {
    OLDER,
    RELEASE,
    HAND_WRITTEN,
    HISTORY,
    ALIAS,
    RENAME,
    SCHEMA,
    ADDED,
    REPLACED,
    JOURNAL
  }

  final String scope;

  /** The version that the file has left. */
  final int newer;

  private final Map<Part, List<String>> parts = new EnumMap<>(Part.class);

  Rollback(String scope, int newer) {
    this.scope = scope;
    this.newer = newer;
    for (Part part : Part.values()) {
      parts.put(part, new ArrayList<String>());
    }
  }

  /** Returns a scope's records, the latest downgrade's first. */
  static List<Rollback> readAll(Session session, String scope) {
    List<Rollback> all = new ArrayList<>();
    if (!session.hasTable(TABLE)) {
      return all;
    }
    String select =
        "SELECT version, part, value FROM "
            + TABLE
            + " WHERE scope = ? ORDER BY version DESC, rowid";
    for (Object[] row : session.list(select, scope)) {
      int version = (int) Stored.asLong(row[0]);
      if (all.isEmpty() || all.get(0).newer != version) {
        all.add(0, new Rollback(scope, version));
      }
      for (Part part : Part.values()) {
        if (part.name().equals(row[1])) {
          all.get(0).get(part).add((String) row[2]);
        }
      }
    }
    return all;
  }

  void write(Session session) {
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + TABLE
            + " (scope TEXT NOT NULL, version INTEGER NOT NULL, part TEXT NOT NULL, value TEXT NOT NULL)");
    deleteRows(session);
    for (Part part : Part.values()) {
      for (String value : get(part)) {
        String insert = "INSERT INTO " + TABLE + " VALUES (?, ?, ?, ?)";
        session.execute(insert, scope, (long) newer, part.name(), value);
      }
    }
  }

  /** Deletes the record and its journals. */
  void delete(Runner runner) {
    runner.freePages.dropTables(get(Part.JOURNAL).toArray(new String[0]));
    Session session = runner.session;
    deleteRows(session);
    if (session.number("SELECT count(*) FROM " + TABLE) == 0) {
      runner.freePages.drop("DROP TABLE " + TABLE);
    }
  }

  private void deleteRows(Session session) {
    session.executeOwn(
        "DELETE FROM " + TABLE + " WHERE scope = ? AND version = ?", scope, (long) newer);
  }

  List<String> get(Part part) {
    return requireNonNull(parts.get(part));
  }

  /** Returns the version at which the downgrade has ended. */
  int older() {
    return Integer.parseInt(get(Part.OLDER).get(0));
  }

  /** Returns the release that the file has left. */
  Release release() {
    Release release = SchemaFile.readOwn(get(Part.RELEASE).get(0));
    release.handWritten = !get(Part.HAND_WRITTEN).isEmpty();
    return release;
  }

  /** Returns what the newer build knew. */
  History history() {
    return get(Part.HISTORY).isEmpty() ? History.of(release()) : History.parse(get(Part.HISTORY));
  }

  /** Returns the renaming from the older build's names to those that the file had. */
  Renaming back() {
    Renaming back = new Renaming();
    for (String rename : get(Part.RENAME)) {
      List<String> names = SchemaFile.fields(rename);
      back.put(names.get(0), names.get(1), names.get(2));
    }
    return back;
  }

  /** Names the journal of what the downgrade changed in a table, by the table's newer name. */
  String originalsOf(String table) {
    return SetAsideNotice.UNTIL_RETURN + newer + "_" + table;
  }

  /** Names the journal of what has been written to a table since, by the table's older name. */
  String writesTo(String table) {
    return Names.RESERVED_PREFIX + "written_" + newer + "_" + table;
  }

  /** Opens one of this record's journals, which it then deletes with itself. */
  Journal journal(Session session, String name, TableDef table, List<String> columns) {
    if (!get(Part.JOURNAL).contains(name)) {
      get(Part.JOURNAL).add(name);
    }
    return Journal.open(session, name, table, columns);
  }
}
