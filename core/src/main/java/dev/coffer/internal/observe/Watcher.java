package dev.coffer.internal.observe;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.CofferException;
import dev.coffer.Subscription;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.WriteListener;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which observed tables a commit has touched. Temporary triggers mark them in a temporary
 * table, so cascades and raw SQL count, and a rollback takes its marks along. The writer sets the
 * triggers up and takes them down itself, so that subscribing never waits for it.
 */
public final class Watcher implements WriteListener {
  private static final String MARKS = Names.RESERVED_PREFIX + "touched";
  private static final String TRIGGER = Names.RESERVED_PREFIX + "watch_";
  private static final String[] EVENTS = {"INSERT", "UPDATE", "DELETE"};

  final Engine engine;
  final Dispatcher dispatcher;
  private final Map<TableListener, Set<String>> listeners = new LinkedHashMap<>();
  private Set<String> wanted = new HashSet<>();

  /** The tables that have triggers. Only the writer uses this. */
  private Set<String> watched = new HashSet<>();

  private List<String> triggers = new ArrayList<>();

  private volatile boolean stale;
  private volatile boolean closed;

  public Watcher(Engine engine, Dispatcher dispatcher) {
    this.engine = engine;
    this.dispatcher = dispatcher;
  }

  /** Returns the folded names of the tables that a query reads. */
  Set<String> tablesOf(String sql) {
    return ReadTables.of(sql, engine.read(Session::schema));
  }

  /**
   * Tells a listener of each later commit that touches any of these tables, whose names are folded.
   */
  public synchronized void watch(TableListener listener, Set<String> tables) {
    if (!closed) {
      listeners.put(listener, tables);
      Set<String> more = new HashSet<>(wanted);
      more.addAll(tables);
      wanted = more;
      engine.listen(this);
    }
  }

  public synchronized void forget(TableListener listener) {
    listeners.remove(listener);
    wanted = new HashSet<>();
    for (Set<String> tables : listeners.values()) {
      wanted.addAll(tables);
    }
  }

  private synchronized Set<String> wanted() {
    return wanted;
  }

  /**
   * Runs {@code action} at the next commit that touches what a query reads, unless the subscription
   * is closed before.
   */
  public Subscription once(String sql, Runnable action) {
    return once(tablesOf(sql), action);
  }

  /** Like {@link #once(String, Runnable)}, for tables with these folded names. */
  public Subscription once(Set<String> tables, Runnable action) {
    TableListener listener =
        new TableListener() {
          @Override
          public void touched(Set<String> touched, boolean schemaChanged) {
            forget(this);
            dispatcher.reads.execute(action);
          }
        };
    watch(listener, tables);
    return () -> forget(listener);
  }

  boolean isClosed() {
    return closed;
  }

  /** Ends every subscription. */
  public synchronized void close() {
    closed = true;
    listeners.clear();
    wanted = new HashSet<>();
  }

  @Override
  public void beforeWrite(Session session) {
    Set<String> tables = wanted();
    // The owner of a shared database may have rolled the triggers back.
    if (stale
        || !tables.equals(watched)
        || (engine.driver.isShared() && !triggers.equals(triggersOf(session)))) {
      triggers =
          session.atomically(
              inner -> {
                install(session, tables);
                return triggersOf(session);
              });
      watched = tables;
      stale = false;
    }
    synchronized (this) {
      if (wanted.isEmpty() && watched.isEmpty()) {
        engine.listen(null);
      }
    }
  }

  private static List<String> triggersOf(Session session) {
    return session.strings(
        "SELECT name FROM sqlite_temp_master WHERE type = 'trigger' AND name GLOB ?",
        TRIGGER + "*");
  }

  private static void install(Session session, Set<String> tables) {
    session.execute(
        "CREATE TEMP TABLE IF NOT EXISTS "
            + MARKS
            + " (name TEXT PRIMARY KEY, touched INTEGER NOT NULL)");
    session.execute("DELETE FROM " + MARKS);
    for (String trigger : triggersOf(session)) {
      session.execute("DROP TRIGGER temp." + quote(trigger));
    }
    for (String table : tables) {
      session.execute("INSERT INTO " + MARKS + " VALUES (?, 0)", table);
      for (String event : session.hasTable(table) ? EVENTS : new String[0]) {
        session.execute(
            "CREATE TEMP TRIGGER "
                + quote(TRIGGER + event + "_" + table)
                + " AFTER "
                + event
                + " ON main."
                + quote(table)
                + " BEGIN UPDATE "
                + MARKS
                + " SET touched = 1 WHERE name = "
                + Names.literal(table)
                + " AND NOT touched; END");
      }
    }
  }

  @Override
  public void afterWrite(Session session, boolean succeeded) {
    Set<String> touched = new HashSet<>();
    if (succeeded) {
      // What came to be observed during this write had no triggers to tell.
      touched.addAll(wanted());
      touched.removeAll(watched);
    }
    try {
      takeMarks(session, touched);
    } catch (CofferException e) {
      // The write itself is done. Everyone queries again, and the next write sets the triggers up
      // anew, or reports why it cannot.
      stale = true;
    }
    tell(stale && succeeded ? wanted() : touched, stale && succeeded, stale);
  }

  /** Adds the tables that triggers have marked, and clears their marks. */
  private void takeMarks(Session session, Set<String> touched) {
    String clear = "UPDATE " + MARKS + " SET touched = 0 WHERE touched";
    if (watched.size() > 2) {
      if (touched.addAll(session.strings("SELECT name FROM " + MARKS + " WHERE touched"))) {
        session.execute(clear);
      }
      return;
    }
    // On Android a query costs more than two updates, whose counts tell as much.
    for (String table : watched) {
      if (session.execute(clear + " AND name = ?", table) > 0) {
        touched.add(table);
      }
    }
  }

  /** Tells the listeners of tables that have changed in a way that no trigger here has seen. */
  public void announce(Set<String> tables) {
    tell(tables, false, false);
  }

  private void tell(Set<String> tables, boolean everyone, boolean schemaChanged) {
    for (TableListener listener : listenersOf(everyone ? null : tables)) {
      listener.touched(tables, schemaChanged);
    }
  }

  @Override
  public void schemaChanged() {
    stale = true;
  }

  /** With null, returns them all. */
  private synchronized List<TableListener> listenersOf(@Nullable Set<String> tables) {
    List<TableListener> found = new ArrayList<>();
    for (Map.Entry<TableListener, Set<String>> each : listeners.entrySet()) {
      if (tables == null || !Collections.disjoint(each.getValue(), tables)) {
        found.add(each.getKey());
      }
    }
    return found;
  }
}
