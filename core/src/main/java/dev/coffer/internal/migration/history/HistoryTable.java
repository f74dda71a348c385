package dev.coffer.internal.migration.history;

import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.FileLayout;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;

/**
 * The part of a file's record that Coffer 0.1.0 knows nothing of.
 *
 * <p>That release leaves this table as it is when it migrates a file. So the table names the
 * fingerprint that it goes with, and what it says of releases and columns counts only while that
 * stands.
 */
public final class HistoryTable {
  private static final String TABLE = Names.RESERVED_PREFIX + "history";
  private static final String BUILD = "build";
  private static final String RELEASE = "release";
  private static final String COLUMNS = "columns";
  private static final String STEP = "step";

  private static final String SET_ASIDE = "set aside";

  private HistoryTable() {}

  static void read(Session session, FileRecord record, String fingerprint) {
    if (!session.hasTable(TABLE)) {
      return;
    }
    boolean upToDate = false;
    for (Object[] row :
        session.list(
            "SELECT kind, version, name, value FROM " + TABLE + " WHERE scope = ? ORDER BY rowid",
            record.scope)) {
      String kind = (String) row[0];
      int version = (int) Stored.asLong(row[1]);
      String value = (String) row[3];
      if (kind.equals(BUILD)) {
        upToDate = fingerprint.isEmpty() || fingerprint.equals(value);
        record.steps.completeUpTo = version;
        record.owner = (String) row[2];
      } else if (kind.equals(RELEASE) && upToDate) {
        record.history.add(value);
      } else if (kind.equals(COLUMNS) && upToDate) {
        record.columns = SchemaFile.hintsOf(value);
      } else if (kind.startsWith(STEP)) {
        // Coffer 0.2.0 has a second kind of step, with more words.
        Step step = new Step(version, (String) row[2]);
        step.digest = value.substring(0, value.indexOf(' '));
        step.words = SchemaFile.fields(value.substring(step.digest.length()));
        record.steps.done.add(step);

      } else if (kind.equals(SET_ASIDE)) {
        record.untoldSetAside.add(SetAsideNotice.parse(value));
      }
    }
  }

  /**
   * Returns what all the file's records say about their columns. Those of a scope have the last
   * word.
   */
  public static Hints columnHints(Session session, String scope) {
    if (!session.hasTable(TABLE)) {
      return new Hints();
    }
    return SchemaFile.hintsOf(
        Names.join(
            "",
            session.strings(
                "SELECT value FROM " + TABLE + " WHERE kind = ? ORDER BY scope = ?, rowid",
                COLUMNS,
                scope)));
  }

  static void write(Session session, FileRecord record, String fingerprint) {
    session.execute(
        "CREATE TABLE IF NOT EXISTS "
            + TABLE
            + " (scope TEXT NOT NULL, kind TEXT NOT NULL, version INTEGER NOT NULL, name TEXT NOT NULL, value TEXT NOT NULL)");
    session.executeOwn("DELETE FROM " + TABLE + " WHERE scope = ?", record.scope);
    String insert = "INSERT INTO " + TABLE + " VALUES (?, ?, ?, ?, ?)";
    session.execute(
        insert, record.scope, BUILD, (long) record.steps.completeUpTo, record.owner, fingerprint);
    for (String text : record.history) {
      session.execute(insert, record.scope, RELEASE, 0L, "", text);
    }
    session.execute(
        insert,
        record.scope,
        COLUMNS,
        0L,
        "",
        SchemaFile.write(new Release(0, Schema.empty(), record.columns)));
    for (Step step : record.steps.done) {
      session.execute(
          insert,
          record.scope,
          STEP,
          (long) step.to,
          step.name,
          step.digest + " " + step.wordsAsText());
    }
    for (SetAsideNotice notice : record.untoldSetAside) {
      session.execute(insert, record.scope, SET_ASIDE, 0L, "", notice.text());
    }
    session.executeOwn("DELETE FROM " + TABLE + " WHERE kind = ?", FileLayout.KIND);
    session.execute(insert, record.scope, FileLayout.KIND, (long) record.version, "", "");
    FileLayout.refresh(session);
  }

  static void forgetNotices(Session session, String scope) {
    session.executeOwn("DELETE FROM " + TABLE + " WHERE scope = ? AND kind = ?", scope, SET_ASIDE);
  }
}
