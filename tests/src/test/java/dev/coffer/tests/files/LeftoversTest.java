package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeTrue;

import dev.coffer.Dao;
import dev.coffer.DatabaseFiles;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.Test;

/** What is deleted is gone, also from the files beside the database. */
public class LeftoversTest extends Behaviour {
  @Table
  record Memo(long id, @Column(unique = true) String code, @FullText String text) {}

  @Database(tables = Memo.class)
  interface Memos extends Store {
    Dao<Memo, Long> memos();
  }

  private List<String> holding(String text) throws IOException {
    List<String> names = new ArrayList<>();
    for (File each : folder.getRoot().listFiles()) {
      if (!each.getName().endsWith("-shm")
          && each.length() > 0
          && BACK_END.contentOf(each).contains(text)) {
        names.add(each.getName());
      }
    }
    return names;
  }

  @Test
  public void aResetBesideALongReadWipesOnceThatHasEnded()
      throws IOException, InterruptedException {
    Memos db = open(CofferMemos.builder(driver()).busyTimeout(50, TimeUnit.MILLISECONDS));
    db.memos().insertAll(Collections.nCopies(50, new Memo(0, null, "private")));
    Semaphore reading = new Semaphore(0);
    Semaphore done = new Semaphore(0);
    Future<Boolean> export =
        elsewhere(
            () -> {
              db.memos()
                  .all()
                  .forEach(
                      memo -> {
                        reading.release();
                        done.acquireUninterruptibly();
                      });
              return true;
            });
    reading.acquire();
    db.reset();
    done.release(50);
    await(export);

    assertThat(holding("private")).isEmpty();
    assertThat(file("test.db-coffer-wipe").exists()).isFalse();
  }

  @Test
  public void theWordsOfDeletedRowsAreInNoBackupAndGoWithVacuum() throws IOException {
    Memos db = open(CofferMemos::builder);
    db.memos()
        .insertAll(
            List.of(
                new Memo(1, "a", "zygomatic"),
                new Memo(2, "b", "quagga"),
                new Memo(3, "c", "stays")));
    assertThat(db.memos().all().search("quagga").list()).hasSize(1);
    db.memos().deleteById(1L);
    db.sql().execute("REPLACE INTO memo VALUES (4, 'b', 'new')");
    db.backupTo(file("backup.db"));
    db.sql().execute("VACUUM");

    assertThat(db.memos().all().search("stays").list()).hasSize(1);
    db.close();
    assertThat(holding("ygomatic")).isEmpty();
    assertThat(holding("uagga")).isEmpty();
  }

  @Test
  public void damagedCopiesGoWithAResetOrTheDatabase() throws IOException {
    Files.writeString(file("test.db.corrupt-1").toPath(), "old");
    Files.writeString(file("test.db.corrupt-1-wal").toPath(), "old");
    Memos db = open(CofferMemos::builder);
    assertThat(file("test.db.corrupt-1").exists()).isTrue();
    db.reset();
    assertThat(folder.getRoot().list((dir, name) -> name.contains("corrupt"))).isEmpty();

    db.close();
    Files.writeString(file("test.db.corrupt-2").toPath(), "old");
    Files.writeString(file("test.db-coffer-1.tmp").toPath(), "old");
    DatabaseFiles.delete(file());
    assertThat(folder.getRoot().list()).isEmpty();
  }

  @Test
  public void anOpeningLeavesTheCopyThatAnotherStoreIsMaking() {
    Memos db = open(CofferMemos::builder);
    db.memos().insert(new Memo(1, "a", "kept"));
    watch.beforeEachStatement(
        sql -> {
          if (sql.equals("PRAGMA integrity_check")) {
            open(CofferMemos::builder).close();
          }
        });
    db.backupTo(file("backup.db"));
    db.restoreFrom(file("backup.db"));

    assertThat(db.memos().count()).isEqualTo(1);
  }

  @Test
  public void underAKeyAPlainStreamGetsNoName() throws IOException {
    assumeTrue(BACK_END.isEncrypted());
    try (Memos plain = open(CofferMemos.builder(driver().forFile(file("seed.db"), null)))) {
      plain.memos().insert(new Memo(1, "a", "private"));
    }
    byte[] seed = Files.readAllBytes(file("seed.db").toPath());
    DatabaseFiles.delete(file("seed.db"));
    List<Long> sizes = new ArrayList<>();
    InputStream stream =
        new ByteArrayInputStream(seed) {
          @Override
          public synchronized int read(byte[] into, int at, int length) {
            Stream.of(folder.getRoot().listFiles()).forEach(each -> sizes.add(each.length()));
            return super.read(into, at, Math.min(length, 4096));
          }
        };

    assertThat(open(CofferMemos.builder(driver()).createFrom(() -> stream)).memos().get(1L).text())
        .isEqualTo("private");
    assertThat(Set.copyOf(sizes)).containsExactly(0L);
  }

  @Test
  public void theLastStoreToCloseSweepsCoffersCopiesAndNoOtherFile() throws IOException {
    Memos db = open(CofferMemos::builder);
    db.backupTo(file("test.db-coffer-backup"));
    Files.writeString(file("test.db-coffer-1.tmp").toPath(), "of a process that was killed");
    db.close();

    assertThat(folder.getRoot().list((dir, name) -> name.contains("coffer")))
        .asList()
        .containsExactly("test.db-coffer-backup");
  }
}
