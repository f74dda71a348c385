package dev.coffer.benchmarks.pairs;

import dev.coffer.DatabaseFiles;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.Work;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.List;
import java.util.function.Function;

/** Times two forms of a work in turns, and checks what each gives. */
public record Pairs(Options options, String platform, Function<File, Driver> drivers) {
  /** The name of the second form in the tables. */
  public static final String PLAIN = "plainest form";

  /** Does the work once, and returns a number that tells whether it was done right. */
  interface Form {
    long run() throws Exception;
  }

  /** Measures every pair. */
  public void measure() throws Exception {
    String only = System.getProperty("bench.pairs", ".*");
    if ("search".matches(only)) {
      new SearchPairs(this).measure();
    }
    if ("values".matches(only)) {
      new ValuePairs(this).measure();
    }
  }

  /** Returns a driver for a file that does not exist. */
  Driver fresh(String name) {
    DatabaseFiles.delete(file(name));
    return drivers.apply(file(name));
  }

  File file(String name) {
    return new File(options.folder(), "pair-" + name);
  }

  void compare(String label, long expected, Form full, Form plain) throws Exception {
    compare(label, expected, () -> {}, full, plain);
  }

  /** {@code before} runs ahead of each form, and is not timed. */
  void compare(String label, long expected, Runnable before, Form full, Form plain)
      throws Exception {
    for (int round = -2 * options.warmUps(); round < options.rounds(); round++) {
      for (Form form : List.of(full, plain)) {
        before.run();
        System.gc();
        long start = System.nanoTime();
        long result = form.run();
        long nanos = System.nanoTime() - start;
        if (result != expected) {
          throw new IllegalStateException(label + " gave " + result + " instead of " + expected);
        }
        if (round >= 0) {
          options.record(
              platform + ", in pairs",
              label,
              form.equals(full) ? Work.Names.COFFER : PLAIN,
              nanos / 1e6);
        }
      }
    }
  }
}
