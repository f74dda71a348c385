package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.WithNotebook;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;

public class InsertAllTest extends WithNotebook {
  private void assertKeysAreTheStoredOnes(List<Note> stored) {
    assertThat(Note.titles(notes.findAll(Note.ids(stored)))).isEqualTo(Note.titles(stored));
  }

  @Test
  public void manyRowsGoInFewStatements() {
    List<Note> stored = notes.insertAll(Note.many(1000));
    assertThat(statementsStartingWith("INSERT")).hasSize(32);
    assertKeysAreTheStoredOnes(stored);
  }

  @Test
  public void mixedKeysAndGapsGiveTheKeysOfSingleInserts() {
    Dao<Note, Long> oneByOne = open(CofferNotebook.builder(driver(file("single.db")))).notes();
    Random random = new Random(2);
    for (int round = 0; round < 8; round++) {
      List<Note> batch = new ArrayList<>();
      List<Long> expected = new ArrayList<>();
      for (int i = random.nextInt(300); i >= 0; i--) {
        long key = random.nextInt(4) > 0 ? 0 : random.nextLong(-1L << 40, 1L << 40);
        batch.add(Note.withId(key, round + "/" + i));
        expected.add(oneByOne.insert(Note.withId(key, "")).id);
      }
      assertThat(Note.ids(notes.insertAll(batch))).isEqualTo(expected);
      assertKeysAreTheStoredOnes(batch);
      long gap = Collections.max(expected);
      notes.deleteById(gap);
      oneByOne.deleteById(gap);
    }
  }

  @Test
  public void aTriggerThatInsertsRowsDoesNotShiftTheKeys() {
    db.sql()
        .execute(
            "CREATE TRIGGER echo AFTER INSERT ON note WHEN new.title <> 'echo' BEGIN INSERT INTO note (title, done) VALUES ('echo', 0); END");
    assertKeysAreTheStoredOnes(notes.insertAll(Note.many(100)));
    assertThat(notes.count()).isEqualTo(200);
  }

  @Test
  public void keysStayRightWhenSqliteRunsOutOfLargerOnes() {
    List<Note> batch = Note.many(60);
    batch.get(20).id = Long.MAX_VALUE;
    assertKeysAreTheStoredOnes(notes.insertAll(batch));
  }

  @Test
  public void aFailureStoresNothingAndSetsNoKeys() {
    List<Note> batch = Note.many(500);
    batch.get(400).authorId = 99L;
    assertThrows(ConstraintException.class, () -> notes.insertAll(batch));
    assertThat(notes.count()).isEqualTo(0);
    assertThat(Set.copyOf(Note.ids(batch))).containsExactly(0L);
    assertThat(batch.get(0).created).isNull();
  }

  @Test
  public void anOuterRollbackTakesTheKeysOffAgain() {
    List<Note> batch = Note.many(20);
    batch.get(3).id = 77;
    assertThrows(
        ArithmeticException.class,
        () ->
            db.transaction(
                () -> {
                  notes.insertAll(batch);
                  throw new ArithmeticException();
                }));
    assertThat(Set.copyOf(Note.ids(batch))).containsExactly(0L, 77L);
  }
}
