package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assert.assertThrows;

import dev.coffer.Callback;
import dev.coffer.Condition;
import dev.coffer.DatabaseFiles;
import dev.coffer.jdbc.JdbcDriver;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The work of a child process, named by the first argument, on the file named by the second. */
public final class Child {
  private Child() {}

  /** Starts one with this run's class path, and so with its sqlite-jdbc. */
  static Process start(String heap, String work, File file) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            java,
            "-Xmx" + heap,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + file.getParent(),
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName(),
            work,
            file.getPath())
        .redirectErrorStream(true)
        .start();
  }

  /** Returns what a child printed, which must have ended well. */
  static String finish(Process child) throws IOException, InterruptedException {
    String output =
        new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    assertWithMessage(output).that(child.waitFor()).isEqualTo(0);
    return output;
  }

  public static void main(String[] args) {
    File file = new File(args[1]);
    JdbcDriver driver = JdbcDriver.file(file);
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
                CofferBank.open(driver).close();
              });
      case "unpack" ->
          forever(
              () -> {
                DatabaseFiles.delete(file);
                CofferBank.builder(driver).createFrom(new File(file + ".packed")).open().close();
              });
      case "upgrade" -> CofferNext.open(driver).close();
      case "limits" -> exceedLimits(CofferBank.open(driver));
      default -> onOpenBank(args[0], CofferBank.open(driver), file, random);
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
