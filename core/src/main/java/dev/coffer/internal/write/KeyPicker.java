package dev.coffer.internal.write;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.value.Stored;
import java.util.List;
import java.util.Set;

/**
 * Picks the keys of new rows as SQLite would: one more than the largest so far. Unlike SQLite, it
 * passes over 0, which stands for no key, and over the keys that other rows of the same call bring.
 */
final class KeyPicker {
  /** Beyond this SQLite may run out of keys, and then picks at random. */
  private static final long LAST_SAFE_KEY = Long.MAX_VALUE - Integer.MAX_VALUE;

  private final Set<Long> given;
  private final boolean hidden;
  private long largest;
  private boolean any;

  /** The table must have a generated or a hidden key, and a transaction must be open. */
  KeyPicker(Session session, BoundTable<?, ?> table, Set<Long> given) {
    this.given = given;
    this.hidden = table.generatedKey == null;
    String largestKey = "SELECT max(" + table.identity.get(0).quoted + ") FROM " + table.quoted;
    Object stored = session.list(largestKey).get(0)[0];
    if (stored != null) {
      note(Stored.asLong(stored));
    }
    if (session.hasTable("sqlite_sequence")) {
      for (Object[] used :
          session.list(
              "SELECT seq FROM sqlite_sequence WHERE name = ? COLLATE NOCASE", table.name)) {
        note(Stored.asLong(used[0]));
      }
    }
  }

  /**
   * Adds the keys that these entities bring to {@code keys}. Unless {@code all} is set, it leaves
   * out those before the first new entity, since their rows will be stored before any key is
   * picked.
   */
  static <T> void collectGiven(
      BoundTable<T, ?> table, List<T> entities, boolean all, Set<Long> keys) {
    boolean wanted = all;
    for (int i = 0; table.generatedKey != null && i < entities.size(); i++) {
      Object key = table.mapping.keyOf(requireNonNull(entities.get(i), "entity"));
      wanted |= key == null;
      if (key != null && wanted) {
        keys.add(((Number) key).longValue());
      }
    }
  }

  boolean canPick() {
    return largest < LAST_SAFE_KEY;
  }

  /**
   * Returns the key for the next new row. For a hidden key this only predicts what SQLite will
   * pick, so it may be 0.
   */
  long next() {
    long key = largest + 1;
    while ((key == 0 && !hidden) || (!given.isEmpty() && given.contains(key))) {
      key++;
    }
    return key;
  }

  /** Takes note of a key that a row has got. */
  void note(long key) {
    largest = any ? Math.max(largest, key) : key;
    any = true;
  }
}
