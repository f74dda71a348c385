package dev.coffer.room.internal;

import dev.coffer.CofferException;
import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.engine.Engine;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Surrounds each call of the engine. It admits the main thread, turns a failure into Android's, and
 * restarts the time after which idle connections close. Thread-safe.
 */
final class EngineCalls {
  private final AppDriver driver;
  private final boolean allowMainThread;
  private final @Nullable AutoClose autoClose;

  EngineCalls(Engine engine, AppDriver driver, Options options) {
    this.driver = driver;
    this.allowMainThread = options.allowMainThread;
    this.autoClose =
        options.autoCloseMillis < 0 ? null : new AutoClose(engine, options.autoCloseMillis);
  }

  <R extends @Nullable Object> R run(Callable<R> work) {
    boolean exempted = !allowMainThread && driver.exemptMainThread();
    try {
      return Unchecked.call(work);
    } catch (CofferException e) {
      throw Failures.asAndroid(e);
    } finally {
      if (exempted) {
        driver.endExemption();
      }
      if (autoClose != null) {
        autoClose.noteUse();
      }
    }
  }
}
