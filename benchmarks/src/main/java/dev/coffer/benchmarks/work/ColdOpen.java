package dev.coffer.benchmarks.work;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens 50 unchanged tables and reads a row, in a process that has used SQLite but not the library.
 */
@FunctionalInterface
public interface ColdOpen {
  String LABEL = "cold open of 50 tables";

  /**
   * With {@code create} set, makes the tables and reads nothing. Else returns the name in the row
   * with key 1. Adds what to close.
   */
  @Nullable String open(File file, boolean create, List<AutoCloseable> opened) throws Exception;

  /** The first process makes the file, and each later one measures. */
  default void run(Options options, String platform, String contender) throws Exception {
    File file = new File(options.folder(), platform + "-cold-" + contender);
    boolean create = !file.exists();
    List<AutoCloseable> opened = new ArrayList<>();
    long start = System.nanoTime();
    String name = open(file, create, opened);
    long nanos = System.nanoTime() - start;
    for (AutoCloseable each : opened) {
      each.close();
    }
    if (create) {
      BareFile.execute(file, "INSERT INTO t0 (id, name, stamp) VALUES (1, 'first', 0)");
    } else if ("first".equals(name)) {
      options.record(platform, LABEL, contender, nanos / 1e6);
    } else {
      throw new IllegalStateException(contender + " read a wrong row.");
    }
  }
}
