package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import dev.coffer.ConstraintException;
import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.spi.Driver;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Trials;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;

/** The cost fits the change. */
public class CostTest extends Releasing {
  private static final String PARENT = "@Table(%s) record P(@Id long %s) {}";

  /**
   * Opens a file, and returns the most bytes that it and its side files held before any statement.
   */
  private long peakDisk(Build build) {
    AtomicLong peak = new AtomicLong();
    build
        .builder(file())
        .logger(
            line ->
                peak.accumulateAndGet(
                    Stream.of(folder.getRoot().listFiles()).mapToLong(File::length).sum(),
                    Math::max))
        .open()
        .close();
    return peak.get();
  }

  private List<String> progress(Build build) {
    List<String> reports = new ArrayList<>();
    build
        .builder(file())
        .listener(
            new StoreListener<>() {
              @Override
              public void onProgress(String table, long done, long total) {
                reports.add(done + "/" + total);
              }
            })
        .open()
        .close();
    return reports;
  }

  @Test
  public void renamesNewColumnsAndLooserRulesWriteNoRows() {
    String before =
        "@Column(notNull = true, length = 9) @Index String title, byte[] photo, @References(P.class) long parent, @Default(\"1\") int gone";
    Build v1 =
        app.release(PARENT.formatted("\"p\"", "id"), t(before), db(1, List.of("T", "P")))
            .execute(file(), "INSERT INTO p VALUES (1)");
    v1.execute(file(), many(500, "t", "i, 'x' || i, zeroblob(20000), 1, 2"));
    String renamed = PARENT.formatted("value = \"q\", was = \"p\"", "id");
    Build v2 =
        app.release(
            renamed,
            t(
                before
                    .replace("String title", "String name")
                    .replace("length = 9", "length = 9, was = \"title\"")
                    .replace("byte[] photo", "@Column(was = \"photo\") byte[] image")),
            db(2, List.of("T", "P")));
    Build v3 =
        app.release(
            renamed,
            "enum S { A, B } @Table(\"t\") class T { long id; @Index String name; byte[] image; Long parent; boolean starred; S kind = S.B; @Default(\"5\") int gone; public String toString() { return name + starred + kind + gone; } }",
            db(3, List.of("T", "P")));
    Build v4 =
        app.release(
            renamed,
            t(
                "@Index String name, @Column(was = \"image\") byte[] picture, @Column(unique = true) UUID uid"),
            db(4, List.of("T", "P")));
    long size = file().length();
    for (Build build : List.of(v2, v3, v4)) {
      assertThat(build.warnings()).isEmpty();
      assertThat(peakDisk(build)).isLessThan(size + size / 10);
      assertThat(build.query(file(), "PRAGMA integrity_check")).containsExactly("ok");
    }
    assertThrows(
        ConstraintException.class,
        () -> v4.execute(file(), "UPDATE t SET uid = 'same' WHERE id < 3"));
    assertThat(v3.read(file()).get(499)).isEqualTo("x500falseB2");
    assertThat(v1.query(file(), "SELECT length(photo) FROM t WHERE title = 'x7'"))
        .containsExactly("20000");
  }

  @Test
  public void aRollbackThatChangesNoValueCopiesNoTableAndNeitherDoesItsReturn() {
    Build v1 = app.release(t("@Index String title, int size, byte[] photo"));
    Build v2 =
        app.release(
                t(
                    "@Index @Column(was = \"title\") String name, Long size, byte[] photo, boolean starred"))
            .execute(file(), many(500, "t", "i, 'x' || i, i, zeroblob(20000), 1"));
    long size = file().length();
    assertThat(peakDisk(v1)).isLessThan(size + size / 10);
    v1.execute(file(), "UPDATE t SET size = 0 WHERE id = 7");
    assertThat(peakDisk(v2)).isLessThan(size + size / 10);
    assertThat(v2.query(file(), "SELECT name || starred FROM t WHERE size = 0"))
        .containsExactly("x71");
  }

  @Test
  public void aTableThatSeveralSkippedReleasesRebuildIsRebuiltOnceWithProgress() {
    app.release(t("int a, int b, String c, String d"))
        .execute(file(), many(100, "t", "i, i, i, 'c' || i, 'd'"));
    app.release(t("double a, int b, String c, String d"));
    app.release(dropping("d", "double a, String b, String c"));
    Build v4 = app.release(t("double a, String b, @Column(unique = true) String c, String d"));
    assertThat(progress(v4))
        .isEqualTo(IntStream.rangeClosed(1, 20).mapToObj(i -> i * 5 + "/100").toList());
    assertThat(v4.read(file()).get(6)).isEqualTo("7, 7.0, 7, c7, null");
  }

  @Test
  public void queriesAndOpeningsThatArriveDuringAMigrationWaitBeyondTheirTimeout()
      throws InterruptedException {
    app.release(t("int n")).add(file(), 1);
    Build v2 = app.release(t("double n"));
    CountDownLatch migrating = new CountDownLatch(1);
    List<Future<Long>> waiting = new ArrayList<>();
    StoreListener<Store> slow =
        new StoreListener<>() {
          @Override
          public void onProgress(String table, long done, long total) {
            migrating.countDown();
            java.util.concurrent.locks.LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(600));
          }
        };
    // A driver that takes this thread for the main one puts the opening off until the first query.
    Thread main = Thread.currentThread();
    Driver real = BACK_END.file(file());
    Driver lazy =
        (Driver)
            java.lang.reflect.Proxy.newProxyInstance(
                Driver.class.getClassLoader(),
                new Class<?>[] {Driver.class},
                (proxy, method, args) ->
                    method.getName().equals("isMainThread")
                        ? (Object) (Thread.currentThread() == main)
                        : method.invoke(real, args));
    Store store =
        closeLater(
            v2.plainBuilder(lazy).listener(slow).busyTimeout(50, TimeUnit.MILLISECONDS).open());
    waiting.add(elsewhere(() -> store.dao(v2.type("T")).count()));
    migrating.await();
    waiting.add(elsewhere(() -> store.dao(v2.type("T")).count()));
    waiting.add(
        elsewhere(
            () ->
                closeLater(v2.builder(file()).busyTimeout(300, TimeUnit.MILLISECONDS).open())
                    .dao(v2.type("T"))
                    .count()));
    waiting.forEach(count -> assertThat(await(count)).isEqualTo(1));
  }

  /** Returns the megabytes that this process has in memory. */
  private static long resident() {
    try (Stream<String> status = Files.lines(Path.of("/proc/self/status"))) {
      return status
          .filter(line -> line.startsWith("RssAnon"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
          .sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  public void aLargeTableIsRebuiltAndLosesAColumnInBoundedMemory() {
    // Android's SQLite is the one that keeps journals and sorts in memory.
    assumeTrue(BACK_END == BackEnd.ANDROID_35 && new File("/proc/self/status").exists());
    int batches = Trials.count(10, 60);
    Build v1 = app.release(t("@Index String title, String note"));
    IntStream.range(0, batches)
        .forEach(
            i -> v1.execute(file(), many(10_000, "t (title, note)", "hex(randomblob(400)), 'n'")));
    Build v2 = app.release(dropping("note", "@Index @Column(length = 900) String title"));
    AtomicLong peak = new AtomicLong();

    long before = resident();
    Future<Boolean> migration =
        elsewhere(
            () -> v2.query(file(), "SELECT count(*) FROM t").equals(List.of(batches + "0000")));
    await(() -> peak.accumulateAndGet(resident(), Math::max) > 0 && migration.isDone());
    assertThat(await(migration)).isTrue();

    System.out.println(
        "Rebuilding "
            + (file().length() >> 20)
            + " MB took "
            + (peak.get() - before)
            + " MB of memory.");
    assertThat(peak.get() - before).isLessThan(60);
  }

  @Test
  public void aStepThatChangesEachRowByItselfRunsOnTheWrittenRowsAloneOnReturn() {
    Build v1 = app.release(t("String title, byte[] photo"));
    Build v2 =
        app.release(
                t("String title, byte[] photo, String upper"),
                db(2, step("shout", "to = 2", "UPDATE t SET upper = upper(title)")))
            .execute(file(), many(500, "t", "i, 'x' || i, zeroblob(20000), 'own'"));
    long size = file().length();
    v1.execute(file(), "UPDATE t SET title = 'y' WHERE id = 7").add(file(), "z", null);

    assertThat(peakDisk(v2)).isLessThan(size + size / 10);
    assertThat(v2.query(file(), "SELECT id || upper FROM t WHERE upper <> 'own'"))
        .containsExactly("7Y", "501Z");
  }
}
