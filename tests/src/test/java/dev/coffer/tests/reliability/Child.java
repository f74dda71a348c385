package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assert.assertThrows;

import dev.coffer.Callback;
import dev.coffer.Condition;
import dev.coffer.DatabaseFiles;
import dev.coffer.StoreListener;
import dev.coffer.encryption.Encryption;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.tests.stand.BackEnd;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.zetetic.database.Logger;
import net.zetetic.database.NoopTarget;

/** The work of a child process, named by the first argument, on the file named by the second. */
public final class Child {
  static final byte[] OTHER_KEY =
      ("x'" + "07".repeat(32) + "'").getBytes(StandardCharsets.US_ASCII);

  private static boolean compiledPlainAndroid;

  private Child() {}

  /** Starts one with this run's class path, and so with its sqlite-jdbc. */
  static Process start(String heap, String work, File file) throws IOException {
    return command(heap, Child.class, work, file).start();
  }

  static ProcessBuilder command(String heap, Class<?> main, String work, File file) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            java,
            "-Xmx" + heap,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + file.getParent(),
            "-Dcoffer.backend=" + BackEnd.CURRENT,
            "-Dcoffer.long=" + Boolean.getBoolean("coffer.long"),
            "-Djava.library.path=" + System.getProperty("java.library.path"),
            "-cp",
            (BackEnd.CURRENT == BackEnd.SQLCIPHER ? plainAndroid() + File.pathSeparator : "")
                + System.getProperty("java.class.path"),
            main.getName(),
            work,
            file.getPath())
        .redirectErrorStream(true);
  }

  /**
   * Returns the folder of the two classes of Android that SQLCipher needs, and that would not run
   * on a plain JVM.
   */
  private static synchronized Path plainAndroid() {
    Path tests = Path.of(System.getProperty("coffer.root"), "tests");
    Path sources = tests.resolve("src/test/resources/plain-android");
    Path classes = tests.resolve("target/plain-android");
    if (!compiledPlainAndroid) {
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(
                      null,
                      null,
                      null,
                      "-proc:none",
                      "-d",
                      classes.toString(),
                      sources.resolve("LruCache.java").toString(),
                      sources.resolve("SystemClock.java").toString()))
          .isEqualTo(0);
      compiledPlainAndroid = true;
    }
    return classes;
  }

  /** Returns what a child printed, which must have ended well. */
  static String finish(Process child) throws IOException, InterruptedException {
    String output =
        new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    assertWithMessage(output).that(child.waitFor()).isEqualTo(0);
    return output;
  }

  public static void main(String[] args) {
    if (BackEnd.CURRENT == BackEnd.SQLCIPHER) {

      Logger.setTarget(new NoopTarget());
    }
    File file = new File(args[1]);
    Driver driver = driver(file, BackEnd.key());
    Random random = new Random(1);
    switch (args[0]) {
      case "migrate" ->
          forever(
              () -> {
                CofferNext.open(driver).close();
                CofferBank.open(driver).close();
              });
      case "skip" ->
          forever(
              () -> {
                CofferLater.open(driver).close();
                // The return then has a write of the older build to bring along.
                try (Bank older = CofferBank.open(driver)) {
                  older.transfer(random);
                }
              });
      case "unpack" ->
          forever(
              () -> {
                DatabaseFiles.delete(file);
                CofferBank.builder(driver).createFrom(new File(file + ".packed")).open().close();
              });
      case "rekey" ->
          forever(
              () -> {
                Encryption.of(driver).changeKey(OTHER_KEY);
                Encryption.of(driver(file, OTHER_KEY)).changeKey(BackEnd.key());
              });
      case "encrypt" ->
          forever(
              () -> {
                Encryption.of(driver).exportPlain(new File(file + ".plain"));
                assertThat(new File(file + ".plain").renameTo(file)).isTrue();
                Encryption.of(driver).encrypt();
              });
      case "crash-with-log" -> {
        CofferBank.open(driver).transfer(random);
        Runtime.getRuntime().halt(0);
      }
      case "crash-with-journal" ->
          crashInTransaction(CofferBank.builder(driver).withoutWal().open());
      case "upgrade" -> CofferNext.open(driver).close();
      case "cross" -> migrateAndOpenTheOther(file);
      case "limits" -> exceedLimits(CofferBank.open(driver));
      default -> onOpenBank(args[0], CofferBank.open(driver), file, random);
    }
  }

  /** SQLCipher's classes run on a plain JVM, as long as nothing asks for Android's main thread. */
  private static Driver driver(File file, byte[] key) {
    Driver real =
        BackEnd.CURRENT.isEncrypted()
            ? BackEnd.CURRENT.file(file, key)
            : BackEnd.CURRENT.file(file);
    return BackEnd.CURRENT.isAndroid() ? new WithoutMainThread(real) : real;
  }

  private record WithoutMainThread(Driver real) implements Driver {
    @Override
    public SqlConnection connect(Access access, boolean wal) {
      return real.connect(access, wal);
    }

    @Override
    public File file() {
      return real.file();
    }

    @Override
    public Driver forFile(File file) {
      return new WithoutMainThread(real.forFile(file));
    }

    @Override
    public Driver forFile(File file, byte[] key) {
      return new WithoutMainThread(real.forFile(file, key));
    }

    @Override
    public boolean isEncrypted() {
      return real.isEncrypted();
    }
  }

  private static void onOpenBank(String work, Bank bank, File file, Random random) {
    switch (work) {
      case "write" -> forever(() -> System.out.println(bank.transfer(random)));
      case "backup" ->
          forever(
              () -> {
                System.out.println(bank.transfer(random));
                bank.backupTo(new File(file + ".backup"));
              });
      case "restore" ->
          forever(
              () -> {
                bank.restoreFrom(new File(file + ".packed"));
                bank.transfer(random);
              });
      case "contend" ->
          IntStream.range(0, 200)
              .forEach(
                  i ->
                      assertThat(bank.transfer(random) > 0 ? bank.total() : 0)
                          .isEqualTo(Bank.TOTAL));
      case "leave" ->
          bank.call(
                  () -> {
                    Thread.sleep(300);
                    return bank.transfer(random);
                  })
              .enqueue(
                  new Callback<>() {
                    @Override
                    public void onResponse(Long key) {
                      System.out.println("stored");
                    }

                    @Override
                    public void onFailure(Throwable failure) {
                      throw new AssertionError(failure);
                    }
                  });
      default -> {
        AtomicLong rows = new AtomicLong();
        bank.transfers().all().forEach(transfer -> rows.addAndGet(transfer.id() % 2));
        // A write in the same transaction makes the walk read all the rest ahead.
        bank.transaction(
            () ->
                bank.transfers()
                    .all()
                    .forEach(
                        transfer ->
                            rows.addAndGet(
                                transfer.id() == 1
                                    ? bank.accounts().deleteAll()
                                    : transfer.memo().endsWith(" " + transfer.id())
                                        ? 1 - transfer.id() % 2
                                        : 0)));
        System.out.println(rows);
      }
    }
  }

  /** Linux sees a deadlock where two processes wait for each other's file locks, on any threads. */
  private static void migrateAndOpenTheOther(File own) {
    File other = new File(own.getParent(), own.getName().equals("a") ? "b" : "a");
    Runnable meet =
        () -> {
          while (!new File(own + ".begun").exists() || !new File(other + ".begun").exists()) {
            LockSupport.parkNanos(10_000_000);
          }
        };
    StoreListener<Bank.Next> slow =
        new StoreListener<>() {
          @Override
          public void onUpgrade(Bank.Next db, int from, int to) {
            assertThat(new File(own + ".begun").mkdir()).isTrue();
            meet.run();
            LockSupport.parkNanos(1_000_000_000);
          }
        };
    CompletableFuture<Void> migration =
        CompletableFuture.runAsync(
            () -> CofferNext.builder(driver(own, BackEnd.key())).listener(slow).open().close());
    meet.run();
    CofferNext.open(driver(other, BackEnd.key())).close();
    migration.join();
  }

  /** The cache is too small for the change, so half of it is in the file by then. */
  private static void crashInTransaction(Bank bank) {
    bank.sql().execute("PRAGMA cache_size = 5");
    bank.transaction(
        () -> {
          bank.sql().execute("UPDATE transfer SET amount = 1");
          Runtime.getRuntime().halt(0);
        });
  }

  private static void forever(Runnable work) {
    work.run();
    System.out.println("running");
    while (true) {
      work.run();
    }
  }

  private static void exceedLimits(Bank bank) {
    Iterable<Long> endless = () -> Stream.iterate(0L, i -> i + 1).iterator();
    List<Runnable> attempts =
        List.of(
            () -> AccountTable.ID.in(endless),
            () -> bank.accounts().findAll(endless),
            () -> bank.sql().execute("SELECT ?", (Object) new byte[100_000_001]),
            () -> Stream.iterate(AccountTable.ID.eq(1L), Condition::not).count(),
            () ->
                Stream.iterate(AccountTable.ID.eq(1L), each -> each.or(AccountTable.ID.eq(2L)))
                    .count(),
            () -> Stream.iterate(AccountTable.ID.plus(1L), each -> each.plus(1L)).count());
    for (Runnable attempt : attempts) {
      System.out.println(assertThrows(RuntimeException.class, attempt::run).getMessage());
    }
  }
}
