package dev.coffer.benchmarks.work;

import dev.coffer.benchmarks.model.Item;
import java.io.File;
import java.util.List;

/**
 * Opens a database in a process that has not used the library yet, and makes 100 calls of four
 * kinds.
 */
public final class FirstCalls {
  private static final int ROWS = 1000;

  private FirstCalls() {}

  /** The first run only makes the file, and is not timed. */
  public static void run(Options options, String platform, String name, Contender.Opener opener)
      throws Exception {
    File template = new File(options.folder(), platform + "-first-" + name);
    if (!template.exists()) {
      Trial.template(Work.READ, opener, template, ROWS);
      return;
    }
    File file = Trial.freshCopy(template);
    long start = System.nanoTime();
    try (Contender<?> contender = opener.open(file)) {
      int read = call(contender);
      options.record(platform, "the first 100 calls", name, (System.nanoTime() - start) / 1e6);
      if (read != 25 * 21 || contender.readAll().size() != ROWS + 25) {
        throw new IllegalStateException(name + " gave a wrong result for its first calls");
      }
    }
  }

  private static <I> int call(Contender<I> contender) throws Exception {
    int read = 0;
    for (int i = 1; i <= 25; i++) {
      contender.insert(contender.own(Item.of(0, i)));
      I found = contender.find(7L * i);
      contender.updateAll(List.of(found));
      read +=
          contender.screen(50L + 30L * i).size() + (contender.common(found).id == 7L * i ? 1 : 0);
    }
    return read;
  }
}
