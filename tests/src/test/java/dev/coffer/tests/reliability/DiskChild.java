package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.coffer.CofferException;
import dev.coffer.DatabaseFiles;
import dev.coffer.StorageException;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.spi.Driver;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Trials;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The work of a child process whose disk is src/test/c/disk.c. */
public final class DiskChild {
  /** The transfers that a bank and its backup start with. */
  static final int FOUNDED = 300;

  /** A logger that nothing holds is collected, and forgets its level. */
  private static final Logger LOG = Logger.getLogger("dev.coffer");

  private static final Random RANDOM = new Random(1);

  private final File file;
  private final File packed;
  private final boolean wal;

  private DiskChild(File file, boolean wal) {
    this.file = file;
    this.packed = new File(file.getParentFile().getParentFile(), "packed.db");
    this.wal = wal;
  }

  public static void main(String[] args) throws IOException {
    LOG.setLevel(Level.OFF);
    DiskChild child = new DiskChild(new File(args[1]), args[0].endsWith("true"));
    if (args[0].startsWith("fail")) {
      System.out.println(child.failEachCall());
    } else if (args[0].startsWith("k")) {
      child.endInRestore(args[0]);
    } else {
      child.workAndConfirm(Path.of(System.getenv("COFFER_SYNCED"), "log"));
    }
  }

  private <S extends Store> S open(Function<Driver, StoreBuilder<S>> builder) {
    StoreBuilder<S> options = builder.apply(BackEnd.CURRENT.file(file));
    return (wal ? options : options.withoutWal()).open();
  }

  /** Notes after each call how many transfers the file and its backup must have from then on. */
  private void workAndConfirm(Path log) throws IOException {
    File backup = new File(file + ".backup");
    long saved = -1;
    for (int round = 0; round < Trials.count(1, 12); round++) {
      try (Bank bank = open(driver -> CofferBank.builder(driver).createFrom(packed))) {
        for (String call :
            List.of("open", "transfer", "transfer", "backup", "transfer", "restore", "transfer")) {
          switch (call) {
            case "transfer" -> bank.transfer(RANDOM);
            case "backup" -> bank.backupTo(backup);
            case "restore" -> bank.restoreFrom(backup);
            default -> {}
          }
          saved = call.equals("backup") ? bank.transfers().count() : saved;
          Files.writeString(
              log,
              "confirmed " + bank.transfers().count() + " " + saved + "\n",
              StandardOpenOption.APPEND);
        }
      }
      open(CofferLater::builder).close();
    }
  }

  private void endInRestore(String place) throws IOException {
    Files.copy(packed.toPath(), file.toPath());
    try (Bank bank = open(CofferBank::builder)) {
      bank.transfers().insertAll(Collections.nCopies(FOUNDED, new Bank.Transfer(0, 1, 0, "more")));
      arm(place);
      bank.restoreFrom(packed);
    }
  }

  /** Returns whether a call has failed since the last time, and sets the next to fail. */
  private static boolean arm(String fault) {
    return new File("/coffer-disk/" + fault).canRead();
  }

  /** Returns the number of faults that were met. */
  private int failEachCall() throws IOException {
    int faults = 0;
    // SQLite3 Multiple Ciphers overlooks a failed read, and goes on with what its buffer held.
    String kinds = BackEnd.CURRENT == BackEnd.CIPHER ? "wWsS" : "wWrRsS";
    for (String call : List.of("transfer", "backup", "restore", "reset", "migrate")) {
      for (char kind : kinds.toCharArray()) {
        for (int at = 0;
            survives(call, "" + kind + at);
            at += Trials.count(1 + at + RANDOM.nextInt(2), 1)) {
          faults++;
        }
      }
    }
    return faults;
  }

  /** Returns false if the call ends before the fault. */
  private boolean survives(String call, String fault) throws IOException {
    DatabaseFiles.delete(file);
    Files.copy(packed.toPath(), file.toPath());
    String trial = call + " with " + fault;
    long expected = FOUNDED + 1;
    boolean met;
    try (Bank bank = open(CofferBank::builder)) {
      bank.transfer(RANDOM);
      bank.closeIdleConnections();
      arm(fault);
      boolean threw = false;
      try {
        expected = make(call, bank);
      } catch (StorageException e) {
        threw = true;
      }
      met = arm("-");
      assertWithMessage("%s has thrown without a fault", trial).that(threw && !met).isFalse();
      if (call.equals("migrate")) {
        return met && isWhole(trial, expected);
      }
      assertWithMessage(trial).that(bank.transfers().count()).isEqualTo(expected);
      assertWithMessage(trial)
          .that(bank.sql().query("PRAGMA foreign_keys", row -> row.getLong(0)))
          .containsExactly(1L);
      bank.restoreFrom(packed);
      bank.transfer(RANDOM);
    } catch (CofferException e) {
      throw new AssertionError(trial, e);
    }
    return isWhole(trial, FOUNDED + 1) && met;
  }

  /** Returns the number of transfers afterwards. */
  private long make(String call, Bank bank) {
    switch (call) {
      case "transfer" -> {
        bank.transfer(RANDOM);
        return FOUNDED + 2;
      }
      case "restore" -> {
        bank.restoreFrom(packed);
        return FOUNDED;
      }
      case "reset" -> {
        bank.reset();
        return 0;
      }
      case "backup" -> bank.backupTo(new File(file + ".backup"));
      default -> open(CofferLater::builder).close();
    }
    return FOUNDED + 1;
  }

  private boolean isWhole(String trial, long transfers) {
    try (Bank bank = open(CofferBank::builder)) {
      bank.audit();
      assertWithMessage(trial).that(bank.transfers().count()).isEqualTo(transfers);
    }
    return true;
  }
}
