package dev.coffer;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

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
  public synchronized D of(String userId) {
    if (closed) {
      throw new IllegalStateException("These stores are closed.");
    }
    D store = stores.get(requireNonNull(userId, "userId"));
    if (store == null || store.isClosed()) {
      folders.remember(userId);
      store = opener.apply(folders.fileOf(userId));
      stores.put(userId, store);
    }
    int older = stores.size() - CONNECTED;
    for (Iterator<D> each = stores.values().iterator(); older-- > 0; ) {
      each.next().closeIdleConnections();
    }
    return store;
  }

  /** Returns the ids of the users who have a database, sorted. */
  public synchronized List<String> users() {
    Set<String> users = new TreeSet<>(folders.users());
    users.addAll(stores.keySet());
    return new ArrayList<>(users);
  }

  /** Closes a user's store and deletes its files. Returns whether there were any. */
  public synchronized boolean delete(String userId) {
    D store = stores.get(requireNonNull(userId, "userId"));
    if (store != null) {
      store.close();
    }
    stores.remove(userId);
    return folders.delete(userId);
  }

  /** Closes every store, also if one of them fails to. */
  @Override
  public synchronized void close() {
    closed = true;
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
