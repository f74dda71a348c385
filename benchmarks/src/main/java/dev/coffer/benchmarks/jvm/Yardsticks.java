package dev.coffer.benchmarks.jvm;

import dev.coffer.DatabaseFiles;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.Work;
import io.objectbox.Box;
import io.objectbox.BoxStore;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Times three works on what no ORM over SQLite competes with: ObjectBox, and SQLite's C interface.
 */
public final class Yardsticks {
  public static final String OBJECT_BOX = "ObjectBox";
  public static final String C = "C";

  private static final List<Work> WORKS = List.of(Work.INSERT, Work.READ, Work.FIND);

  private Yardsticks() {}

  /** The argument is the program that {@code src/main/c/limit.c} gives, or empty. */
  public static void main(String[] args) throws Exception {
    Options options = Options.inherited();
    for (int round = -options.warmUps(); round < options.rounds(); round++) {
      List<Double> ofBox = objectBox(options);
      List<Double> ofC = args[0].isEmpty() ? List.of() : inC(options, args[0]);
      for (int i = 0; round >= 0 && i < WORKS.size(); i++) {
        options.record(JvmBench.PLATFORM, WORKS.get(i).label, OBJECT_BOX, ofBox.get(i));
        if (!ofC.isEmpty()) {
          options.record(JvmBench.PLATFORM, WORKS.get(i).label, C, ofC.get(i));
        }
      }
    }
  }

  private static List<Double> objectBox(Options options) {
    File folder = new File(options.folder(), "objectbox");
    BoxStore.deleteAllFiles(folder);
    int rows = options.scale();
    List<BoxedItem> items =
        IntStream.rangeClosed(1, rows).mapToObj(i -> BoxedItem.of(Item.of(0, i))).toList();
    try (BoxStore store = MyObjectBox.builder().directory(folder).build()) {
      Box<BoxedItem> box = store.boxFor(BoxedItem.class);
      return List.of(
          millis(
              rows,
              () -> {
                box.put(items);
                return items.get(rows - 1).id;
              }),
          millis(rows, () -> box.getAll().size()),
          millis(
              rows / 10,
              () ->
                  IntStream.rangeClosed(1, rows / 10)
                      .filter(i -> box.get(1 + i * 7919L % rows).name != null)
                      .count()));
    }
  }

  private static double millis(long expected, java.util.function.LongSupplier work) {
    System.gc();
    long start = System.nanoTime();
    if (work.getAsLong() != expected) {
      throw new IllegalStateException("ObjectBox gave a wrong result");
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static List<Double> inC(Options options, String program)
      throws IOException, InterruptedException {
    File file = new File(options.folder(), "limit.db");
    DatabaseFiles.delete(file);
    Process process =
        new ProcessBuilder(program, file.getPath(), String.valueOf(options.scale()))
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException("The C program failed: " + output);
    }
    return output.lines().map(Double::valueOf).toList();
  }
}
