package dev.coffer;

import java.io.File;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A connection that has just been opened, as {@link StoreBuilder#onConnect} gets it. It serves only
 * until that hook returns.
 *
 * <pre>{@code
 * builder.onConnect(connection -> {
 *   connection.execute("PRAGMA cache_size = -8000");
 *   connection.attach(atlasFile, "atlas");
 *   connection.addTextFunction("shout", text -> text.toUpperCase(Locale.ROOT));
 * });
 * }</pre>
 *
 * <p>What a driver's SQLite cannot be given throws an {@link UnsupportedOperationException}.
 */
public interface NewConnection {
  /**
   * Returns whether the connection only reads. A pragma that changes the file belongs on the one
   * that does not.
   */
  boolean isReadOnly();

  /**
   * Runs a statement, such as a PRAGMA. An argument is null, a String, a byte array, a Boolean or a
   * number of a primitive type.
   */
  void execute(String sql, @Nullable Object... args);

  /**
   * Attaches a database that exists, so that raw SQL can name its tables. If the store has a key,
   * the file is a plain one or has the same key.
   */
  void attach(File file, String name);

  /**
   * Adds a function that takes this many arguments, or any number for -1. It needs a JDBC driver.
   */
  void addFunction(String name, int argumentCount, SqlFunction function);

  /**
   * Adds a function from one text to another, for which NULL gives NULL. It needs a JDBC driver, or
   * Android's from API 30.
   */
  void addTextFunction(String name, Transform<String, @Nullable String> function);

  /** Adds an order for {@code COLLATE}. It needs a JDBC driver. */
  void addCollation(String name, Comparator<String> order);
}
