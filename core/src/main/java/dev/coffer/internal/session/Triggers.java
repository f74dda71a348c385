package dev.coffer.internal.session;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/** Drops triggers for a while, so that they do not fire when Coffer itself moves rows. */
public final class Triggers {
  private final Session session;
  private final List<String> statements = new ArrayList<>();

  private Triggers(Session session, String condition, Object... args) {
    this.session = session;
    String select = "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND " + condition;
    for (Object[] trigger : session.list(select + " ORDER BY rowid", args)) {
      session.execute("DROP TRIGGER " + quote((String) trigger[0]));
      statements.add((String) trigger[1]);
    }
  }

  /** Drops the app's triggers. Coffer's own stay, and keep the full-text index right. */
  public static Triggers suspendOfApp(Session session) {
    return new Triggers(session, "name NOT GLOB ?", Names.RESERVED_PREFIX + "*");
  }

  /** Drops every trigger on a table. */
  public static Triggers suspendOn(Session session, String table) {
    return new Triggers(session, "tbl_name = ? COLLATE NOCASE", table);
  }

  /** Runs work without the app's triggers on a table. It must run in a transaction. */
  public static void runWithout(Session session, String table, Runnable work) {
    String condition = "tbl_name = ? COLLATE NOCASE AND name NOT GLOB ?";
    Triggers triggers = new Triggers(session, condition, table, Names.RESERVED_PREFIX + "*");
    work.run();
    triggers.restore();
  }

  /** Makes the triggers again. */
  public void restore() {
    for (String statement : statements) {
      session.execute(statement);
    }
  }
}
