package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeTrue;

import android.os.StrictMode;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import dev.coffer.tests.stand.Watch;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.Test;

public class LeakTest extends Behaviour {
  /** What could grow: heap in bytes, threads, and file descriptors where the system lists them. */
  private record Level(long heap, long threads, int files) {}

  private Level level() {
    await(() -> threads() == 0);
    System.gc();
    String[] descriptors = new File("/proc/self/fd").list();
    return new Level(
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
        threads(),
        descriptors == null ? 0 : descriptors.length);
  }

  private static long threads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("coffer"))
        .count();
  }

  private void assertFlat(Level before) {
    Level after = level();
    System.out.println("Before: " + before + ", after: " + after);
    assertThat(after.heap - before.heap).isLessThan(8 << 20);

    assertThat(after.files - before.files).isAtMost(8);
  }

  private static void mix(Notebook db, int operations) {
    Random random = new Random(6);
    for (int i = 0; i < operations / 5; i++) {
      long key = 1 + random.nextInt(200);
      db.notes().save(Note.withId(key, "x".repeat(random.nextInt(300))));
      db.notes().find(key);
      // Each limit is a statement of its own.
      db.notes().where(NoteTable.ID.gt(190L)).limit(i).list();
      db.notes().where(NoteTable.ID.eq(key)).observe().inBackground().subscribe(rows -> {}).close();
      db.transaction(() -> db.notes().deleteById(key + 1));
    }
  }

  @Test
  public void mixedOperationsLeaveEverythingFlat() {
    Notebook db = closeLater(CofferNotebook.builder(driver()).allowMainThreadQueries().open());
    mix(db, 1000);
    Level before = level();
    mix(db, Trials.count(5000, 1_000_000));
    // While the connections are open, since closing them deletes the log.
    assertThat(file("test.db-wal").length())
        .isIn(com.google.common.collect.Range.open(0L, 8L << 20));
    assertFlat(before);
  }

  @Test
  public void openingAndClosingLeavesEverythingFlat() {
    Runnable cycle =
        () -> {
          try (Notebook db = CofferNotebook.builder(driver()).allowMainThreadQueries().open()) {
            mix(db, 5);
          }
        };
    cycle.run();
    Level before = level();
    IntStream.range(0, Trials.count(60, 10_000)).forEach(i -> cycle.run());
    assertThat(file("test.db-wal").length()).isEqualTo(0);
    assertFlat(before);
  }

  @Test
  public void aDataSourcesStatementsAreBoundedAndAllClosed() throws SQLException {
    // Only JDBC shows its statements.
    assumeTrue(BACK_END.isJdbc());
    org.sqlite.SQLiteDataSource real = new org.sqlite.SQLiteDataSource();
    real.setUrl("jdbc:sqlite:" + file());
    AtomicInteger open = new AtomicInteger();
    DataSource counting =
        Watch.around(
            DataSource.class,
            real,
            (method, args) -> {},
            connection ->
                Watch.around(
                    Connection.class,
                    (Connection) connection,
                    (method, args) -> {},
                    result -> {
                      if (!(result instanceof PreparedStatement statement)) {
                        return result;
                      }
                      open.incrementAndGet();
                      return Watch.around(
                          PreparedStatement.class,
                          statement,
                          (method, args) -> open.addAndGet(method.equals("close") ? -1 : 0),
                          same -> same);
                    }));
    try (Notebook db = CofferNotebook.open(JdbcDriver.of(counting))) {
      IntStream.range(0, 1000).forEach(i -> db.notes().all().limit(i).list());
      assertThat(open.get()).isIn(com.google.common.collect.Range.closed(100, 200));
    }
    assertThat(open.get()).isEqualTo(0);
  }

  @Test
  public void strictModeReportsNothing() {
    // StrictMode has had a listener since API 28.
    assumeTrue(BACK_END.isPlatform() && !BACK_END.isOldAndroid());
    List<Object> violations = new CopyOnWriteArrayList<>();
    StrictMode.setThreadPolicy(
        new StrictMode.ThreadPolicy.Builder()
            .detectDiskReads()
            .detectDiskWrites()
            .penaltyListener(Runnable::run, violations::add)
            .build());
    StrictMode.setVmPolicy(
        new StrictMode.VmPolicy.Builder()
            .detectLeakedSqlLiteObjects()
            .detectLeakedClosableObjects()
            .penaltyListener(Runnable::run, violations::add)
            .build());
    try (Notebook db = CofferNotebook.open(driver())) {
      List<Integer> sizes = new ArrayList<>();
      db.notes().all().observe().subscribe(notes -> sizes.add(notes.size()));
      await(
          elsewhere(
              () -> {
                mix(db, 50);
                return db.notes().deleteAll() + db.notes().insertAll(Note.many(77)).size();
              }));
      await(() -> sizes.contains(77));
    }
    System.gc();
    System.runFinalization();
    assertThat(violations).isEmpty();
    // The listener does hear of a query on this thread.
    open(CofferNotebook::builder).notes().count();
    await(() -> !violations.isEmpty());
    StrictMode.setThreadPolicy(StrictMode.ThreadPolicy.LAX);
    StrictMode.setVmPolicy(StrictMode.VmPolicy.LAX);
  }
}
