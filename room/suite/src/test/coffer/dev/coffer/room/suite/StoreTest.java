package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.Store;
import dev.coffer.room.Room;
import dev.coffer.room.suite.oncoffer.WithLibrary;
import dev.coffer.room.suite.oncoffer.app.Author;
import dev.coffer.room.suite.oncoffer.app.Book;
import dev.coffer.room.suite.oncoffer.app.BookTable;
import dev.coffer.room.suite.oncoffer.app.Credit;
import dev.coffer.room.suite.oncoffer.app.CreditTable;
import dev.coffer.room.suite.oncoffer.app.Sample;
import dev.coffer.room.suite.oncoffer.app.Shelf;
import java.io.File;
import java.util.concurrent.BlockingQueue;
import org.junit.Test;

public class StoreTest extends WithLibrary {
  private final Store store = Room.storeOf(db);

  @Test
  public void theTypedBuilderReadsRoomsEntities() {
    fill();
    dev.coffer.Dao<Book, Long> books = store.dao(Book.class);
    assertText(
        books.where(BookTable.AUTHOR_ID.eq(1L)).orderBy(BookTable.TITLE.desc()).list(),
        "[3:Cedar, 1:Ash]");
    assertText(
        store.dao(Credit.class).where(CreditTable.FULL_NAME.eq("Bob")).list(), "[Birch by Bob]");
  }

  @Test
  public void aWriteThroughTheStoreReachesRoomsObservers() throws Exception {
    BlockingQueue<String> books = observe(db.live().books());
    assertThat(next(books)).isEqualTo("[]");
    store.dao(Book.class).insert(Book.of(null, null, "Ash"));
    assertThat(next(books)).isEqualTo("[1:Ash]");
  }

  @Test
  public void zeroStaysARealKey() {
    store.dao(Sample.class).insert(Sample.of(0, "zero"));
    assertThat(db.samples().byId(0).text).isEqualTo("zero");
  }

  @Test
  public void eachKindOfTransactionHoldsTheOthersWrites() {
    db.beginTransaction();
    store.transaction(() -> store.dao(Shelf.class).insert(new Shelf("a", 1)));
    db.endTransaction();
    assertThrows(
        UnsupportedOperationException.class,
        () ->
            store.transaction(
                () -> {
                  assertThat(db.inTransaction()).isTrue();
                  db.runInTransaction(this::fill);
                  throw new UnsupportedOperationException();
                }));
    assertThat(rows("SELECT 1 FROM Shelf UNION ALL SELECT 1 FROM books")).isEmpty();
  }

  @Test
  public void aRestoreBringsBackRowsAndTellsObservers() throws Exception {
    fill();
    File backup = context.getDatabasePath("backup.db");
    store.backupTo(backup);
    db.clearAllTables();
    BlockingQueue<String> books = observe(db.live().books());
    assertThat(next(books)).isEqualTo("[]");
    store.restoreFrom(backup);
    assertThat(next(books)).isEqualTo("[1:Ash, 2:Birch, 3:Cedar, 4:Oak]");
    assertText(db.books().search("oak"), "[4:Oak]");
  }

  @Test
  public void aResetLeavesANewDatabase() {
    fill();
    store.reset();
    assertThat(db.authors().insert(new Author("Di"))).isEqualTo(1);
    assertThat(rows("SELECT id FROM room_master_table")).containsExactly("42");
  }
}
