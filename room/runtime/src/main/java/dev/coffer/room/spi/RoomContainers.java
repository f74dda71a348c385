package dev.coffer.room.spi;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;

/** Moves a result into the kind of container that a method returns. */
public final class RoomContainers {
  /** The method by which a container takes a key and its value. */
  public interface Put<C, K, V> {
    /** Calls the method. */
    void put(C container, K key, V value);
  }

  private RoomContainers() {}

  /** Returns the values as an array of objects or of primitives. */
  public static <A> A array(Class<A> type, List<?> values) {
    Object array = Array.newInstance(requireNonNull(type.getComponentType()), values.size());
    for (int i = 0; i < values.size(); i++) {
      Array.set(array, i, values.get(i));
    }
    return type.cast(array);
  }

  /** Puts each entry in a container, and returns that. */
  public static <C, K, V> C fill(C container, Map<K, V> entries, Put<C, K, V> put) {
    for (Map.Entry<K, V> entry : entries.entrySet()) {
      put.put(container, entry.getKey(), entry.getValue());
    }
    return container;
  }
}
