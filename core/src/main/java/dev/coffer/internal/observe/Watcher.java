package dev.coffer.internal.observe;

import dev.coffer.CofferException;
import dev.coffer.Subscription;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.WriteListener;
import dev.coffer.internal.session.Session;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells listeners when a commit has touched the tables that they observe. The triggers of {@link
 * ChangeMarks} record which tables those are. They are added and removed at the start of the next
 * write, so that subscribing never waits for the write lock.
 */
public final class Watcher implements WriteListener {
  final Engine engine;
  final Dispatcher dispatcher;
  private final Map<TableListener, Set<String>> listeners = new LinkedHashMap<>();

  /** The names of the {@link ChangeMarks} that the listeners need. Most are names of tables. */
  private Set<String> wanted = new HashSet<>();

  /** The marks that have triggers now. Only the writer uses this. */
  private Set<String> watched = new HashSet<>();

  private List<String> triggers = new ArrayList<>();

  /** What waits for the end of the open transaction. Only the writer uses this. */
  private final ArrayDeque<Runnable> waiting = new ArrayDeque<>();

  /**
   * Whether the triggers must be set up again, because the schema has changed or their marks could
   * not be read.
   */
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
            Dispatcher.executeSurely(dispatcher.reads, action);
          }
        };
    watch(listener, tables);
    return () -> forget(listener);
  }

  /** Runs an action when this thread's transaction ends, whether or not it commits. */
  synchronized void afterTransaction(Runnable action) {
    waiting.add(action);
    engine.listen(this);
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
        || (engine.driver.isShared() && !triggers.equals(ChangeMarks.triggersOf(session)))) {
      triggers =
          session.atomically(
              inner -> {
                ChangeMarks.install(session, tables);
                return ChangeMarks.triggersOf(session);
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

  @Override
  public void afterWrite(Session session, boolean succeeded) {
    // A change of the schema whose commit the disk has failed may have taken effect all the same.
    boolean mayHaveChanged = succeeded || stale;
    Set<String> touched = new HashSet<>();
    if (succeeded) {
      // A table that got its first listener during this write had no triggers yet, so assume that
      // it has changed.
      touched.addAll(wanted());
      touched.removeAll(watched);
    }
    try {
      ChangeMarks.take(session, watched, touched);
    } catch (CofferException e) {
      // The write itself is done. Everyone queries again, and the next write sets the triggers up
      // anew, or reports why it cannot.
      stale = true;
    }
    boolean everyone = stale && mayHaveChanged;
    tell(everyone ? wanted() : touched, everyone, stale);
    while (!waiting.isEmpty()) {
      waiting.remove().run();
    }
  }

  /** Tells the listeners of tables that have changed in a way that no trigger here has seen. */
  public void announce(Set<String> tables) {
    tell(tables, false, false);
  }

  private void tell(Set<String> tables, boolean everyone, boolean schemaChanged) {
    List<TableListener> told = listenersOf(everyone ? null : tables);
    if (told.size() > 1) {
      shareRuns(told);
    }
    for (TableListener listener : told) {
      listener.touched(tables, schemaChanged);
    }
  }

  /**
   * Gives the observers of equal queries one {@link SharedRun}, so that SQLite runs each query only
   * once for this commit.
   */
  private static void shareRuns(List<TableListener> listeners) {
    Map<Object, Observer<?>> firsts = new HashMap<>();
    Map<Object, SharedRun> runs = new HashMap<>();
    for (TableListener listener : listeners) {
      Object identity = listener instanceof Observer ? ((Observer<?>) listener).identity : null;
      Observer<?> earlier = identity == null ? null : firsts.put(identity, (Observer<?>) listener);
      if (earlier != null) {
        SharedRun run = runs.get(identity);
        if (run == null) {
          run = new SharedRun();
          runs.put(identity, run);
          earlier.share(run);
        }
        ((Observer<?>) listener).share(run);
      }
    }
  }

  @Override
  public void schemaChanged() {
    stale = true;
  }

  /**
   * Returns the listeners that observe any of these tables, or all listeners if {@code tables} is
   * null.
   */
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
