package android.util;

import java.util.LinkedHashMap;
import java.util.Map;

/** Stands in for Android's class, which calls a method that only Android's LinkedHashMap has. */
public class LruCache<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;

  public LruCache(int capacity) {
    this.capacity = capacity;
  }

  public final V get(K key) {
    return entries.get(key);
  }

  public final V put(K key, V value) {
    V earlier = remove(key);
    entries.put(key, value);
    trimToSize(capacity);
    return earlier;
  }

  public final V remove(K key) {
    V removed = entries.remove(key);
    if (removed != null) {
      entryRemoved(false, key, removed, null);
    }
    return removed;
  }

  public final void evictAll() {
    trimToSize(0);
  }

  private void trimToSize(int size) {
    while (entries.size() > size) {
      remove(entries.keySet().iterator().next());
    }
  }

  protected void entryRemoved(boolean evicted, K key, V oldValue, V newValue) {}
}
