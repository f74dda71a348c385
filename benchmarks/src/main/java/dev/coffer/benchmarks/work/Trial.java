package dev.coffer.benchmarks.work;

import static java.util.Objects.requireNonNull;

import dev.coffer.DatabaseFiles;
import dev.coffer.benchmarks.model.Family;
import dev.coffer.benchmarks.model.Item;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One timed piece of work by one contender, on a fresh copy of its file. Its result is checked
 * afterwards.
 */
public final class Trial<I> {
  private final Work work;
  private final Contender<I> contender;
  private final File file;
  private final int rows;
  private final List<I> input;
  private final Semaphore deliveries = new Semaphore(0);
  private List<I> output = new ArrayList<>();
  private Supplier<List<Family>> families = List::of;

  private Trial(Work work, Contender<I> contender, File file, int rows) {
    this.work = work;
    this.contender = contender;
    this.file = file;
    this.rows = rows;
    this.input = given().map(contender::own).collect(Collectors.toList());
  }

  /** Makes the file that a work starts from, with the contender's own tables. */
  public static File template(Work work, Contender.Opener opener, File file, int scale)
      throws Exception {
    opener.open(file).close();
    if (work == Work.FAMILIES) {
      BareFile.fillFamilies(file, work.rows(scale));
    } else if (!List.of(Work.INSERT, Work.INSERT_LARGE, Work.SINGLE).contains(work)) {
      BareFile.fillItems(
          file, work == Work.FIND ? scale : work == Work.SAVE ? scale / 2 : work.rows(scale));
    }
    return file;
  }

  public static Trial<?> prepare(Work work, Contender.Opener opener, File template, int scale)
      throws Exception {
    File file = freshCopy(template);
    Trial<?> trial = new Trial<>(work, opener.open(file), file, work.rows(scale));
    trial.subscribe();
    System.gc();
    return trial;
  }

  public static File freshCopy(File template) throws IOException {
    File file = new File(template + ".run");
    DatabaseFiles.delete(file);
    Files.copy(template.toPath(), file.toPath());
    // Or the first checkpoint would wait for the copy to reach the disk.
    try (FileChannel copy = FileChannel.open(file.toPath(), StandardOpenOption.WRITE)) {
      copy.force(true);
    }
    return file;
  }

  public static void delete(File template) {
    DatabaseFiles.delete(template);
    DatabaseFiles.delete(new File(template + ".run"));
  }

  private Stream<Item> given() {
    IntStream numbers = IntStream.rangeClosed(1, rows);
    return switch (work) {
      case INSERT, INSERT_LARGE, SINGLE -> numbers.mapToObj(i -> Item.of(0, i));
      case UPDATE -> numbers.mapToObj(i -> Item.of(i, i + 1));
      // A row that exists and a new one take turns.
      case SAVE ->
          numbers
              .map(i -> i % 2 == 1 ? (i + 1) / 2 : (rows + i) / 2)
              .mapToObj(i -> Item.of(i, i + 1));
      default -> Stream.empty();
    };
  }

  private void subscribe() throws InterruptedException {
    for (int i = 0; i < work.liveQueries(); i++) {
      contender.observeScreen(
          screenKey(i), items -> deliveries.release(items.size() == 20 ? 1 : 0));
    }
    awaitDeliveries();
  }

  private void awaitDeliveries() throws InterruptedException {
    if (!deliveries.tryAcquire(work.liveQueries(), 1, TimeUnit.MINUTES)) {
      throw new IllegalStateException(
          contender.getClass().getSimpleName() + " delivered too few results");
    }
  }

  /** Leaves at least 20 active items before it. */
  private long screenKey(int i) {
    return 50 + i * 7919L % (rows - 49);
  }

  private long keyToFind(int i) {
    return 1 + i * 7919L % (rows * 10L);
  }

  public void run() throws Exception {
    switch (work) {
      case INSERT, INSERT_LARGE -> contender.insertAll(input);
      case READ, READ_LARGE -> output = contender.readAll();
      case UPDATE -> contender.updateAll(input);
      case SAVE -> contender.saveAll(input);
      case SCREEN, SCREEN_DECLARED -> {
        for (int i = 0; i < rows / 2; i++) {
          output.addAll(
              work == Work.SCREEN
                  ? contender.screen(screenKey(i))
                  : contender.declaredScreen(screenKey(i)));
        }
      }
      case DELIVER, DELIVER_MANY -> {
        for (int i = 1; i <= rows / 50; i++) {
          contender.insert(contender.own(Item.of(0, rows + i)));
          awaitDeliveries();
        }
      }
      case FAMILIES -> families = contender.families();
      case QUERY, QUERY_LARGE ->
          output = ((CofferContender) contender).query().stream().map(contender::own).toList();
      case FIND -> {
        for (int i = 1; i <= rows; i++) {
          output.add(contender.find(keyToFind(i)));
        }
      }
      case SINGLE -> {
        for (I item : input) {
          contender.insert(item);
        }
      }
    }
  }

  public void check() throws Exception {
    List<Family> loaded = families.get();
    contender.close();
    int shift = work == Work.UPDATE || work == Work.SAVE ? 1 : 0;
    Stream<Item> all =
        switch (work) {
          case FIND ->
              IntStream.rangeClosed(1, rows)
                  .mapToObj(i -> Item.of(keyToFind(i), (int) keyToFind(i)));
          case SCREEN, SCREEN_DECLARED ->
              IntStream.range(0, rows / 2)
                  .flatMap(
                      i ->
                          IntStream.iterate((int) (screenKey(i) - 1) / 2 * 2, id -> id - 2)
                              .limit(20))
                  .mapToObj(id -> Item.of(id, id));
          default ->
              IntStream.rangeClosed(1, work.liveQueries() > 0 ? rows + rows / 50 : rows)
                  .mapToObj(i -> Item.of(i, i + shift));
        };
    boolean filtered = work == Work.QUERY || work == Work.QUERY_LARGE;
    long expected =
        all.filter(item -> !filtered || item.active || requireNonNull(item.city).contains("1"))
            .mapToLong(Item::digest)
            .sum();
    boolean right =
        work == Work.FAMILIES
            ? loaded.size() == rows / BareFile.CHILDREN && loaded.stream().allMatch(Trial::isWhole)
            : work.liveQueries() > 0
                ? BareFile.digest(file) == expected
                : input.isEmpty()
                    ? digest(output) == expected
                    : BareFile.digest(file) == expected
                        && (digest(input) == expected
                            || (work == Work.INSERT && !contender.returnsKeys()));
    if (!right) {
      throw new IllegalStateException(
          contender.getClass().getSimpleName() + " gave a wrong result for " + work);
    }
  }

  private long digest(List<I> items) {
    return items.stream().map(contender::common).mapToLong(Item::digest).sum();
  }

  private static boolean isWhole(Family family) {
    return family.children.size() == BareFile.CHILDREN
        && family.children.stream()
            .allMatch(
                child ->
                    child.owner == family.parent.id && ("child " + child.id).equals(child.name));
  }
}
