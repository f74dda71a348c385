package dev.coffer.internal.session;

import dev.coffer.Receiver;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a line for each statement, if the store has a logger. */
public final class StatementLog {
  private final @Nullable Receiver<String> logger;
  private final boolean withValues;

  public StatementLog(@Nullable Receiver<String> logger, boolean withValues) {
    this.logger = logger;
    this.withValues = withValues;
  }

  long start() {
    return logger == null ? 0 : System.nanoTime();
  }

  void end(long start, String sql, @Nullable Object[] args) {
    if (logger == null) {
      return;
    }
    double millis = (System.nanoTime() - start) / 1e6;
    String shortened = Secrets.shorten(sql);
    String line =
        String.format(Locale.ROOT, "%.3f ms  %s", millis, shortened == null ? sql : shortened);
    if (withValues && shortened == null && args.length > 0) {
      List<String> values = new ArrayList<>();
      for (Object arg : args) {
        values.add(Stored.show(arg));
      }
      line += "  " + values;
    }
    logger.accept(line);
  }
}
