package dev.coffer;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One database for each user, each in a folder of its own. Thread-safe.
 *
 * <p>Only the stores most recently asked for keep their connections while they are idle. The others
 * stay usable, with their observers, and connect again when they are used.
 */
public final class UserStores<D extends Store> implements Closeable {
  private static final int CONNECTED = 4;

  private final UserFolders folders;
  private final Transform<File, D> opener;

  /** The most recently used comes last. */
  private final Map<String, D> stores = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * The users whose stores are being opened or deleted. That takes long, and so happens outside the
   * lock.
   */
  private final Map<String, Thread> busy = new HashMap<>();

  private boolean closed;

  private UserStores(UserFolders folders, Transform<File, D> opener) {
    this.folders = folders;
    this.opener = opener;
  }

  /**
   * Keeps a file {@code fileName} for each user under {@code folder}, and opens each with {@code
   * opener}. This touches no disk.
   */
  public static <D extends Store> UserStores<D> in(
      File folder, String fileName, Transform<File, D> opener) {
    return new UserStores<>(new UserFolders(folder, fileName), requireNonNull(opener, "opener"));
  }

  /**
   * Returns a user's store, which is created or migrated as it is first opened. Any text is a valid
   * id, and letter case counts.
   */
  public D of(String userId) {
    D store = claim(userId);
    try {
      checkOpen();
      if (store == null || store.isClosed()) {
        folders.remember(userId);
        store = opener.apply(folders.fileOf(userId));
      }
    } finally {
      release(userId, store);
    }
    for (D older : leastRecentlyUsed()) {
      older.closeIdleConnections();
    }
    return store;
  }

  private synchronized void checkOpen() {
    if (closed) {
      throw new IllegalStateException("These stores are closed.");
    }
  }

  /**
   * Waits until no other thread opens or deletes a user's store, and returns that store if there is
   * one.
   */
  private synchronized @Nullable D claim(String userId) {
    requireNonNull(userId, "userId");
    while (busy.containsKey(userId) && !Thread.currentThread().equals(busy.get(userId))) {
      await();
    }
    busy.put(userId, Thread.currentThread());
    return stores.get(userId);
  }

  private synchronized void release(String userId, @Nullable D store) {
    if (store == null) {
      stores.remove(userId);
    } else {
      stores.put(userId, store);
    }
    busy.remove(userId);
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // The callers have the loops.
  private synchronized void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CofferException(
          "Interrupted while waiting for a user's store. Nothing was changed.", e);
    }
  }

  private synchronized List<D> leastRecentlyUsed() {
    return new ArrayList<>(stores.values()).subList(0, Math.max(0, stores.size() - CONNECTED));
  }

  /** Returns the ids of the users who have a database, sorted. */
  public synchronized List<String> users() {
    Set<String> users = new TreeSet<>(folders.users());
    users.addAll(stores.keySet());
    return new ArrayList<>(users);
  }

  /** Closes a user's store and deletes its files. Returns whether there were any. */
  public boolean delete(String userId) {
    D store = claim(userId);
    try {
      if (store != null) {
        store.close();
        store = null;
      }
      return folders.delete(userId);
    } finally {
      release(userId, store);
    }
  }

  /** Closes every store, also if one of them fails to. */
  @Override
  public synchronized void close() {
    closed = true;
    while (Collections.frequency(busy.values(), Thread.currentThread()) < busy.size()) {
      await();
    }
    RuntimeException failure = null;
    for (D store : stores.values()) {
      try {
        store.close();
      } catch (RuntimeException e) {
        if (failure == null) {
          failure = e;
        } else {
          failure.addSuppressed(e);
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
    stores.clear();
  }
}
