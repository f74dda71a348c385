package dev.coffer.room.spi;

import dev.coffer.internal.call.Unchecked;
import dev.coffer.room.internal.Options;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** Finds the object on which a {@code @TypeConverter} that is not static is called. */
public final class ConverterInstances {
  private static final ConcurrentMap<Class<?>, Object> MADE = new ConcurrentHashMap<>();

  /**
   * The provided converters of the database whose DAO call is running on this thread. A column type
   * cannot hold them, because it is a constant that all database instances share.
   */
  private static final ThreadLocal<List<Object>> PROVIDED = new ThreadLocal<>();

  private ConverterInstances() {}

  /** Returns the one instance of a class that has a constructor without parameters. */
  public static <C> C shared(Class<C> type, Callable<C> constructor) {
    if (!MADE.containsKey(type)) {
      MADE.putIfAbsent(type, Unchecked.call(constructor));
    }
    return type.cast(MADE.get(type));
  }

  /**
   * Returns the instance of a {@code @ProvidedTypeConverter} class that belongs to the database
   * whose DAO call is running on this thread.
   */
  public static <C> C provided(Class<C> type) {
    List<Object> instances = PROVIDED.get();
    if (instances == null) {
      throw new IllegalStateException(
          type.getName()
              + " is a @ProvidedTypeConverter, which only the methods of a Room DAO can reach. Use one of those for this column.");
    }
    return Options.required(type, instances, "addTypeConverter");
  }

  static <R extends @Nullable Object> R using(Options options, Callable<R> work) {
    List<Object> instances = options.converters;
    if (instances.isEmpty()) {
      return Unchecked.call(work);
    }
    List<Object> outer = PROVIDED.get();
    PROVIDED.set(instances);
    try {
      return Unchecked.call(work);
    } finally {
      PROVIDED.set(outer);
    }
  }
}
