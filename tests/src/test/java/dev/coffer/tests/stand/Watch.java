package dev.coffer.tests.stand;

import dev.coffer.internal.driver.TypedCursor;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Stands between Coffer and a real driver, to count what is open and to let a test step in before a
 * statement.
 */
public final class Watch {
  private final AtomicInteger connections = new AtomicInteger();
  private final AtomicInteger cursors = new AtomicInteger();
  private volatile Consumer<String> before = sql -> {};

  public int connections() {
    return connections.get();
  }

  public int cursors() {
    return cursors.get();
  }

  public void beforeEachStatement(Consumer<String> action) {
    before = action;
  }

  public Driver over(Driver driver) {
    return around(
        Driver.class,
        driver,
        (method, args) -> {},
        result ->
            result instanceof SqlConnection connection
                ? over(connection)
                : result instanceof Driver other ? over(other) : result);
  }

  private SqlConnection over(SqlConnection connection) {
    connections.incrementAndGet();
    return around(
        SqlConnection.class,
        connection,
        (method, args) -> {
          if (method.equals("close")) {
            connections.decrementAndGet();
          } else if (method.equals("commit")) {
            before.accept("COMMIT");
          } else if (args != null && args[0] instanceof String sql) {
            before.accept(sql);
          }
        },
        result -> result instanceof SqlCursor cursor ? over(cursor) : result);
  }

  /** A typed cursor stays one, or the suite would never take the way on which apps read. */
  private SqlCursor over(SqlCursor cursor) {
    cursors.incrementAndGet();
    BiConsumer<String, Object[]> counting =
        (method, args) -> cursors.addAndGet(method.equals("close") ? -1 : 0);
    return cursor instanceof TypedCursor typed
        ? around(TypedCursor.class, typed, counting, result -> result)
        : around(SqlCursor.class, cursor, counting, result -> result);
  }

  /**
   * Returns a stand-in that tells {@code before} of each call, and passes each result through
   * {@code after}.
   */
  public static <T> T around(
      Class<T> type, T real, BiConsumer<String, Object[]> before, UnaryOperator<Object> after) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> {
              before.accept(method.getName(), args);
              try {
                return after.apply(method.invoke(real, args));
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
