package dev.coffer.room;

import dev.coffer.internal.observe.TableListener;
import dev.coffer.room.internal.RoomConnections;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Tells observers which tables a commit has changed. Thread-safe. */
public class InvalidationTracker {
  private final RoomConnections connections;
  private final Map<Observer, TableListener> listeners = new WeakHashMap<>();

  InvalidationTracker(RoomConnections connections) {
    this.connections = connections;
  }

  /** Hears of changes to some tables or views. */
  public abstract static class Observer {
    private final List<String> names = new ArrayList<>();

    /** Takes the names of the tables or views. */
    protected Observer(String first, String... rest) {
      names.add(first);
      Collections.addAll(names, rest);
    }

    /** Takes the names of the tables or views. */
    public Observer(String[] tables) {
      Collections.addAll(names, tables);
    }

    /**
     * Runs on the query executor, with those of the observed tables that have changed. A view
     * stands for the tables that it reads.
     */
    public abstract void onInvalidated(Set<String> tables);
  }

  /** Registers an observer. Does nothing if it is registered already. */
  public void addObserver(Observer observer) {
    add(observer, observer);
  }

  /** Like {@link #addObserver}, but does not keep the observer alive. */
  public void addWeakObserver(Observer observer) {
    add(observer, null);
  }

  private synchronized void add(Observer observer, @Nullable Observer keptAlive) {
    if (!listeners.containsKey(observer)) {
      Listener listener =
          new Listener(observer, keptAlive, connections.tables.behind(observer.names));
      listeners.put(observer, listener);
      connections.catalog.watcher().watch(listener, listener.names.keySet());
    }
  }

  /** Unregisters an observer. */
  public synchronized void removeObserver(Observer observer) {
    TableListener listener = listeners.remove(observer);
    if (listener != null) {
      connections.catalog.watcher().forget(listener);
    }
  }

  /** Tells the observers of these tables that they have changed. */
  public void notifyObserversByTableNames(String... tables) {
    connections
        .catalog
        .watcher()
        .announce(connections.tables.behind(Arrays.asList(tables)).keySet());
  }

  /** Has nothing to do, since every commit tells the observers by itself. */
  public void refreshAsync() {}

  /** See {@link #refreshAsync}. */
  public void refreshVersionsAsync() {}

  /** See {@link #refreshAsync}. */
  public void refreshVersionsSync() {}

  private synchronized boolean isRegistered(Observer observer) {
    return listeners.containsKey(observer);
  }

  private final class Listener implements TableListener {
    /** Maps the case-folded name of each watched table to the names reported to the observer. */
    final Map<String, Set<String>> names;

    private final WeakReference<Observer> weak;
    private final @Nullable Observer keptAlive;

    Listener(Observer observer, @Nullable Observer keptAlive, Map<String, Set<String>> names) {
      this.weak = new WeakReference<>(observer);
      this.keptAlive = keptAlive;
      this.names = names;
    }

    @Override
    public void touched(Set<String> tables, boolean schemaChanged) {
      Observer observer = keptAlive == null ? weak.get() : keptAlive;
      if (observer == null) {
        connections.catalog.watcher().forget(this);
        return;
      }
      Set<String> changed = new HashSet<>();
      for (Map.Entry<String, Set<String>> table : names.entrySet()) {
        if (tables.contains(table.getKey())) {
          changed.addAll(table.getValue());
        }
      }
      connections
          .catalog
          .dispatcher()
          .reads
          .execute(
              () -> {
                if (isRegistered(observer)) {
                  observer.onInvalidated(changed);
                }
              });
    }
  }
}
