package dev.coffer.tests.stand;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import android.os.Looper;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.After;
import org.junit.Rule;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.robolectric.Shadows;

/**
 * The base of the suite's classes. Each test has a folder of its own, and ends by checking that
 * nothing stays open.
 */
@RunWith(EveryBackEnd.class)
public abstract class Behaviour {
  protected static final BackEnd BACK_END = BackEnd.CURRENT;
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** The statements of the stores that {@link #open} made, without their times. */
  protected final List<String> statements = Collections.synchronizedList(new ArrayList<>());

  protected final Watch watch = new Watch();
  private final List<Store> stores = new ArrayList<>();

  protected File file() {
    return file("test.db");
  }

  protected File file(String name) {
    return new File(folder.getRoot(), name);
  }

  protected Driver driver() {
    return driver(file());
  }

  protected Driver driver(File file) {
    return watch.over(BACK_END.file(file));
  }

  /** Robolectric runs tests on the main thread, so blocking there is allowed. */
  protected <S extends Store> S open(StoreBuilder<S> builder) {
    return closeLater(
        builder
            .allowMainThreadQueries()
            .logger(line -> statements.add(line.substring(line.indexOf("  ") + 2)))
            .open());
  }

  protected <S extends Store> S open(Function<Driver, StoreBuilder<S>> builder) {
    return open(builder.apply(driver()));
  }

  protected <S extends Store> S closeLater(S store) {
    synchronized (stores) {
      stores.add(store);
    }
    return store;
  }

  @After
  public final void closeStores() {
    stores.forEach(Store::close);
    assertWithMessage("open cursors").that(watch.cursors()).isEqualTo(0);
    assertWithMessage("open connections").that(watch.connections()).isEqualTo(0);
  }

  /** Returns each row of a query as its values joined by bars, with text in quotes. */
  protected static List<String> rows(Store store, String sql, Object... args) {
    return store
        .sql()
        .query(
            sql,
            row ->
                IntStream.range(0, row.columnCount())
                    .mapToObj(i -> show(row.get(i)))
                    .collect(joining("|")),
            args);
  }

  public static String show(Object cell) {
    return cell instanceof byte[] bytes
        ? "x" + HexFormat.of().formatHex(bytes)
        : cell instanceof String ? "'" + cell + "'" : String.valueOf(cell);
  }

  protected static String refusal(Class<? extends Throwable> type, ThrowingRunnable work) {
    return assertThrows(type, work).getMessage();
  }

  protected List<String> statementsStartingWith(String start) {
    return List.copyOf(statements).stream().filter(sql -> sql.startsWith(start)).toList();
  }

  /** Starts work on a thread of its own. */
  protected static <R> Future<R> elsewhere(Callable<R> work) {
    FutureTask<R> task = new FutureTask<>(work);
    new Thread(task, "other").start();
    return task;
  }

  public static <R> R await(Future<R> future) {
    try {
      return future.get(60, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw new AssertionError(e.getCause());
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  /** Waits for a condition, and meanwhile lets Android's main thread do its work. */
  protected static void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      assertWithMessage("time left to wait").that(deadline - System.nanoTime()).isGreaterThan(0);
      if (BACK_END.isAndroid() && Looper.myLooper() == Looper.getMainLooper()) {
        Shadows.shadowOf(Looper.getMainLooper()).idle();
      }
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Returns a public data file, or skips the test where there is none. */
  protected static File data(String path) {
    File file = new File(System.getProperty("coffer.data", "../../shared/data"), path);
    if (!file.exists()) {
      System.err.println("Skipped, for want of the test data " + file);
    }
    assumeTrue(file.exists());
    return file;
  }
}
