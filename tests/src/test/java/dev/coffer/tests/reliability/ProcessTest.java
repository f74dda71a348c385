package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeFalse;
import static org.junit.Assume.assumeTrue;

import dev.coffer.BusyException;
import dev.coffer.MissingKeyException;
import dev.coffer.WrongKeyException;
import dev.coffer.encryption.Encryption;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.Before;
import org.junit.Test;

/** What only another process can show: being killed, sharing the file, and a small heap. */
public class ProcessTest extends Behaviour {
  @Before
  public void onTheJvmOnly() {
    // A child is a plain JVM, since Robolectric takes seconds to start.
    assumeFalse(BACK_END.isPlatform());
  }

  private void found(File file, int ledgerRows) {
    open(CofferBank.builder(driver(file))).found(ledgerRows).close();
  }

  /** Returns the last transfer that the child confirmed, or 0. */
  private long kill(String work, Random random) throws IOException, InterruptedException {
    Process child = Child.start("128m", work, file());
    try (BufferedReader output = child.inputReader(StandardCharsets.UTF_8)) {
      for (String line = output.readLine(); !"running".equals(line); line = output.readLine()) {
        assertThat(line).matches("\\d+");
      }
      Thread.sleep(random.nextInt(250));
      child.toHandle().destroyForcibly();
      child.waitFor();
      List<String> lines = output.lines().toList();
      assertThat(lines.stream().filter(line -> !line.matches("\\d*")).toList()).isEmpty();
      return lines.stream()
          .filter(line -> !line.isEmpty())
          .mapToLong(Long::parseLong)
          .max()
          .orElse(0);
    } finally {
      child.destroyForcibly();
    }
  }

  @Test
  public void aKilledProcessLeavesEveryConfirmedCommitAndNoHalfOne()
      throws IOException, InterruptedException {
    found(file(), 5000);
    found(file("test.db.packed"), 5000);
    // A step that is undone twice or not at all shows only in amounts that are not 0.
    try (Bank packed = open(CofferBank.builder(driver(file("test.db.packed"))))) {
      packed.transfer(new Random(9));
    }
    Random random = new Random(9);
    for (int round = 0; round < Trials.count(6, 240); round++) {
      long confirmed =
          kill(
              List.of("write", "migrate", "backup", "restore", "unpack", "skip").get(round % 6),
              random);
      try (Bank bank = open(CofferBank.builder(driver()).createFrom(file("test.db.packed")))) {
        bank.audit();
        assertThat(bank.transfers().count()).isAtLeast(Math.max(5000, confirmed));
        assertThat(bank.transfers().where(TransferTable.MEMO.isNull()).count()).isEqualTo(0);
      }
      assertWithMessage("what the kill has left")
          .that(folder.getRoot().list((dir, name) -> name.contains("-coffer-")))
          .isEmpty();
      if (round % 6 == 2) {
        try (Bank backup = open(CofferBank.builder(driver(file("test.db.backup"))).readOnly())) {
          backup.audit();
        }
      }
    }
  }

  @Test
  public void aKillWhileTheKeyChangesLeavesAFileWithOneOfTheTwo()
      throws IOException, InterruptedException {
    assumeTrue(BACK_END.isEncrypted());
    found(file(), 5000);
    Random random = new Random(3);
    for (int round = 0; round < Trials.count(4, 120); round++) {
      kill(round % 2 == 0 ? "rekey" : "encrypt", random);
      if (round % 2 == 0) {
        Encryption.of(BACK_END.file(file(), Child.OTHER_KEY)).changeKey(BackEnd.key());
      } else {
        Encryption.of(driver()).encrypt();
      }
      try (Bank bank = open(CofferBank::builder)) {
        bank.audit();
        assertThat(bank.transfers().count()).isEqualTo(5000);
      }
    }
  }

  @Test
  public void aWrongOrMissingKeyAfterACrashLeavesTheRecoveryToTheRightOne()
      throws IOException, InterruptedException {
    assumeTrue(BACK_END.isEncrypted());
    found(file(), 5000);
    for (String side : List.of("wal", "journal")) {
      Child.finish(
          Child.start("64m", side.equals("wal") ? "crash-with-log" : "crash-with-journal", file()));
      assertThat(file("test.db-" + side).length()).isGreaterThan(0);
      assertThrows(
          WrongKeyException.class,
          () ->
              open(
                  CofferBank.builder(BACK_END.file(file(), Child.OTHER_KEY)).moveAsideIfCorrupt()));
      assertThrows(
          MissingKeyException.class,
          () -> open(CofferBank.builder(driver().forFile(file(), null)).moveAsideIfCorrupt()));
      try (Bank bank = open(CofferBank::builder)) {
        bank.audit();
        assertThat(bank.transfers().count()).isEqualTo(5001);
      }
    }
  }

  @Test
  public void aKeyIsNotChangedUnderAnotherProcess() throws IOException, InterruptedException {
    assumeTrue(BACK_END.isEncrypted());
    found(file(), 0);
    Process child = Child.start("64m", "write", file());
    try (BufferedReader output = child.inputReader(StandardCharsets.UTF_8)) {
      assertThat(output.readLine()).matches("\\d+");
      assertThrows(BusyException.class, () -> Encryption.of(driver()).changeKey(Child.OTHER_KEY));
    } finally {
      child.destroyForcibly().waitFor();
    }
    open(CofferBank::builder).audit();
  }

  @Test
  public void processesThatOpenAtOnceMigrateOnce() throws IOException, InterruptedException {
    found(file(), 50_000);
    for (Process child :
        List.of(
            Child.start("64m", "upgrade", file()),
            Child.start("64m", "upgrade", file()),
            Child.start("64m", "upgrade", file()))) {
      Child.finish(child);
    }
    assertThat(rows(open(CofferNext::builder), "SELECT count(*) FROM steps")).containsExactly("1");
  }

  @Test
  public void twoProcessesThatEachWaitForTheOthersMigrationAreNoDeadlock()
      throws IOException, InterruptedException {
    found(file("a"), 10);
    found(file("b"), 10);
    for (Process child :
        List.of(Child.start("64m", "cross", file("a")), Child.start("64m", "cross", file("b")))) {
      assertThat(Child.finish(child)).isEmpty();
    }
  }

  @Test
  public void sixteenThreadsAndFourProcessesKeepTheTotal()
      throws IOException, InterruptedException {
    Bank bank = open(CofferBank::builder).found(0);
    List<Process> children = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      children.add(Child.start("64m", "contend", file()));
    }
    long own = ContentionTest.contend(bank, () -> children.stream().anyMatch(Process::isAlive));
    for (Process child : children) {
      Child.finish(child);
    }
    bank.audit();
    assertThat(bank.transfers().count()).isEqualTo(own + 4 * 200);
  }

  @Test
  public void aMillionRowsAreWalkedAndRebuiltInSixtyFourMegabytes()
      throws IOException, InterruptedException {
    try (Bank bank = open(CofferBank::builder)) {
      bank.sql()
          .execute(
              "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1000000) INSERT INTO transfer SELECT i, 1, 0, 'transfer number ' || i FROM n");
    }
    assertThat(Child.finish(Child.start("64m", "walk", file()))).isEqualTo("1000000");
    Child.finish(Child.start("64m", "upgrade", file()));
    assertThat(rows(open(CofferNext::builder), "SELECT count(reason) FROM transfer"))
        .containsExactly("1000000");
  }

  @Test
  public void aJvmEndsByItselfOnceItsEnqueuedWriteIsDone()
      throws IOException, InterruptedException {
    found(file(), 0);
    assertThat(Child.finish(Child.start("64m", "leave", file()))).isEqualTo("stored");
  }

  @Test
  public void inputPastALimitIsRefusedInASmallHeap() throws IOException, InterruptedException {
    assertThat(
            Child.finish(Child.start("256m", "limits", file()))
                .lines()
                .map(line -> line.replaceFirst("\\. .*", ""))
                .toList())
        .containsExactly(
            "A list may have 1000000 values",
            "A list may have 1000000 values",
            "Cannot bind argument 1: it is longer than 100000000, and belongs in a file of its own.",
            "A condition may nest and, or and not 20 levels deep",
            "A condition may have 10000 terms",
            "An expression may nest 20 levels deep")
        .inOrder();
  }
}
