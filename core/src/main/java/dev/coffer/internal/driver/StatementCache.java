package dev.coffer.internal.driver;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The prepared statements of a connection that are not in use. The one unused for longest goes
 * first.
 */
public final class StatementCache<S> {
  private static final int CAPACITY = 100;
  private static final int LONGEST_VALUE_TO_KEEP = 100;

  private final Map<String, S> idle = new LinkedHashMap<>();

  /**
   * Returns whether a statement's values must be cleared before it is cached, so that a large one
   * does not stay in memory. Small ones stay bound, because SQLite prepares a statement again after
   * a value that its plan depends on is cleared.
   */
  public static boolean mustUnbind(@Nullable Object[] args) {
    for (Object arg : args) {
      int length =
          arg instanceof String
              ? ((String) arg).length()
              : arg instanceof byte[] ? ((byte[]) arg).length : 0;
      if (length > LONGEST_VALUE_TO_KEEP) {
        return true;
      }
    }
    return false;
  }

  public @Nullable S take(String sql) {
    return idle.remove(sql);
  }

  /**
   * Returns the statement that the caller must close, if there is one: this one, or the one that
   * makes room for it.
   */
  public @Nullable S giveBack(String sql, S statement) {
    if (!Keywords.isReusable(sql) || idle.containsKey(sql)) {
      return statement;
    }
    idle.put(sql, statement);
    if (idle.size() <= CAPACITY) {
      return null;
    }
    Iterator<S> all = idle.values().iterator();
    S eldest = all.next();
    all.remove();
    return eldest;
  }

  public List<S> takeAll() {
    List<S> all = new ArrayList<>(idle.values());
    idle.clear();
    return all;
  }
}
