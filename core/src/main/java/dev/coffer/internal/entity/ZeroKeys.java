package dev.coffer.internal.entity;

import dev.coffer.spi.TableMapping;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the objects that were read from a row whose generated key is 0. In any other object a 0
 * asks for a new key, and the field alone cannot tell the two apart. It keeps no object alive.
 */
public final class ZeroKeys {
  private static final Set<Entry> READ =
      Collections.newSetFromMap(new ConcurrentHashMap<Entry, Boolean>());
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  private ZeroKeys() {}

  /** Takes note of an entity that stands for a stored row, if its key is 0. */
  public static <T> void noteStored(TableMapping<T, ?> mapping, T entity) {
    if (mapping.keyKind() == TableMapping.KeyKind.GENERATED && mapping.keyOf(entity) == null) {
      for (Object gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
        READ.remove(gone);
      }
      READ.add(new Entry(entity, COLLECTED));
    }
  }

  public static boolean has(Object entity) {
    return !READ.isEmpty() && READ.contains(new Entry(entity, null));
  }

  public static void forget(Object entity) {
    if (!READ.isEmpty()) {
      READ.remove(new Entry(entity, null));
    }
  }

  /** Goes by identity, since a new object may equal one that was read. */
  private static final class Entry extends WeakReference<Object> {
    private final int hash;

    Entry(Object entity, @Nullable ReferenceQueue<Object> queue) {
      super(entity, queue);
      this.hash = System.identityHashCode(entity);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object entity = get();
      return this == other
          || (entity != null && other instanceof Entry && entity == ((Entry) other).get());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
