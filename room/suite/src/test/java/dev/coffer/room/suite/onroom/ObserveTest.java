package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import androidx.paging.PositionalDataSource;
import androidx.room.InvalidationTracker;
import androidx.room.RoomDatabase;
import androidx.sqlite.db.SimpleSQLiteQuery;
import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Sample;
import dev.coffer.room.suite.onroom.app.Shelf;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.Test;

public class ObserveTest extends WithLibrary {
  static BlockingQueue<Set<String>> watch(RoomDatabase database, String... tables) {
    BlockingQueue<Set<String>> changes = new LinkedBlockingQueue<>();
    database
        .getInvalidationTracker()
        .addObserver(
            new InvalidationTracker.Observer(tables) {
              @Override
              public void onInvalidated(Set<String> changed) {
                changes.add(changed);
              }
            });
    return changes;
  }

  @Test
  public void liveDataFollowsEachCommit() throws Exception {
    BlockingQueue<String> books = observe(db.live().books());
    assertThat(next(books)).isEqualTo("[]");
    db.runInTransaction(this::fill);
    assertThat(next(books)).isEqualTo("[1:Ash, 2:Birch, 3:Cedar, 4:Oak]");
    db.authors().deleteByIds(1);
    assertThat(next(books)).isEqualTo("[2:Birch, 4:Oak]");
    db.clearAllTables();
    assertThat(next(books)).isEqualTo("[]");
  }

  @Test
  public void liveDataGivesNullForNoRow() throws Exception {
    assertThat(next(observe(db.live().book(1)))).isEqualTo("null");
  }

  @Test
  public void liveDataFollowsTheTablesBehindAViewOrARelation() throws Exception {
    fill();
    BlockingQueue<String> credits = observe(db.live().credits());
    next(credits);
    db.authors().update(new Author(2, "Rob", null));
    assertThat(next(credits)).contains("Birch by Rob");
    BlockingQueue<String> authors = observe(db.relations().liveAuthors());
    next(authors);
    db.books().insert(Book.of(null, 3L, "Pine"));
    assertThat(next(authors)).contains("Cy[5:Pine]");
  }

  @Test
  public void aRawQueryFollowsTheEntitiesThatItNames() throws Exception {
    BlockingQueue<String> counts =
        observe(db.live().raw(new SimpleSQLiteQuery("SELECT count(*) FROM books")));
    assertThat(next(counts)).isEqualTo("0");
    db.books().insert(Book.of(null, null, "Ash"));
    assertThat(next(counts)).isEqualTo("1");
  }

  @Test
  public void anObserverHearsWhichOfItsTablesChanged() throws Exception {
    Raw.of(db);
    BlockingQueue<Set<String>> changes = watch(db, "Sample", "shelf", "books");
    db.beginTransaction();
    db.books().insert(Book.of(null, null, "Undone"));
    db.endTransaction();
    db.runInTransaction(
        () -> {
          db.shelves().insert(new Shelf("a", 1));
          db.samples().insert(Sample.of(1, ""));
          db.authors().insert(new Author("Ann"));
        });
    assertThat(next(changes)).containsExactly("Sample", "shelf");
  }

  @Test
  public void observingAnUnknownTableThrows() {
    assertThrows(IllegalArgumentException.class, () -> watch(db, "nothing"));
  }

  @Test
  public void aDataSourceGivesARangeUntilACommit() throws Exception {
    fill();
    PositionalDataSource<Book> source = (PositionalDataSource<Book>) db.live().pages().create();
    BlockingQueue<String> events = new LinkedBlockingQueue<>();
    source.addInvalidatedCallback(() -> events.add("invalid"));
    source.loadInitial(
        new PositionalDataSource.LoadInitialParams(2, 2, 2, true),
        new PositionalDataSource.LoadInitialCallback<>() {
          @Override
          public void onResult(List<? extends Book> books, int position, int total) {
            events.add(books + " at " + position + " of " + total);
          }

          @Override
          public void onResult(List<? extends Book> books, int position) {
            events.add("no total");
          }
        });
    assertThat(next(events)).isEqualTo("[3:Cedar, 4:Oak] at 2 of 4");
    source.loadRange(
        new PositionalDataSource.LoadRangeParams(1, 1),
        new PositionalDataSource.LoadRangeCallback<>() {
          @Override
          public void onResult(List<? extends Book> books) {
            events.add(books.toString());
          }
        });
    assertThat(next(events)).isEqualTo("[2:Birch]");
    db.books().lengthen(1, 1);
    assertThat(next(events)).isEqualTo("invalid");
  }

  @Test
  public void anObserverOfATableAndItsFullTextIndexHearsBothNames() throws Exception {
    Raw.of(db);
    BlockingQueue<Set<String>> changes = watch(db, "books", "BookText");
    db.books().insert(Book.of(null, null, "Emma"));
    assertThat(next(changes)).containsExactly("books", "BookText");
  }
}
