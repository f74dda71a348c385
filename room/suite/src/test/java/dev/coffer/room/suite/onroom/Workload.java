package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import android.content.Context;
import androidx.room.InvalidationTracker;
import androidx.room.Room;
import androidx.room.RoomDatabase;
import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.Genre;
import dev.coffer.room.suite.onroom.app.Library;
import dev.coffer.room.suite.onroom.app.Money;
import dev.coffer.room.suite.onroom.app.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.robolectric.RuntimeEnvironment;

/** The kinds of work that {@code bin/bench room} times. Each starts from a new copy of one file. */
public final class Workload {
  private static final int BOOKS_PER_AUTHOR = 10;

  private final Context context = RuntimeEnvironment.getApplication();
  private final String file = getClass().getPackageName() + ".db";
  private final int rows;
  private final Map<String, Timed> works = new LinkedHashMap<>();
  private Library db;

  /**
   * {@code run} returns a number that must be {@code expected}, so that no work can be left out.
   */
  private record Timed(long expected, LongSupplier run) {}

  public Workload(int rows) throws IOException {
    this.rows = rows;
    db = open();
    db.authors()
        .insertAll(
            IntStream.range(0, rows / BOOKS_PER_AUTHOR)
                .mapToObj(i -> new Author("Author " + i))
                .toList());
    db.books().insertAll(books(0, rows));
    db.samples().insertAll(samples(0, rows));
    db.close();
    Files.copy(path(file), path(file + "-template"), StandardCopyOption.REPLACE_EXISTING);
    addWrites();
    addReads();
  }

  private void addWrites() {
    int few = rows / 10;
    List<Sample> fresh = samples(rows, rows);
    List<Sample> stored = samples(0, rows);
    List<Sample> halfNew = samples(rows / 2, rows);
    List<Book> books = books(rows, few);
    works.put("insert a list", new Timed(rows, () -> db.samples().insertAll(fresh).size()));
    works.put(
        "insert a list, with full text", new Timed(few, () -> db.books().insertAll(books).size()));
    works.put(
        "insert one by one, in a transaction",
        new Timed(
            rows,
            () ->
                db.runInTransaction(
                    () -> fresh.stream().filter(each -> db.samples().insert(each) > 0).count())));
    works.put(
        "insert one by one, each a commit",
        new Timed(
            few,
            () -> fresh.stream().limit(few).filter(each -> db.samples().insert(each) > 0).count()));
    works.put("update a list", new Timed(rows, () -> db.samples().updateAllOrIgnore(stored)));
    works.put(
        "upsert, half of them new",
        new Timed(
            rows / 2,
            () ->
                db.runInTransaction(
                    () -> halfNew.stream().filter(each -> db.samples().upsert(each) > 0).count())));
    works.put("delete a list", new Timed(rows, () -> db.samples().deleteAll(stored)));
    works.put(
        "UPDATE by a query",
        new Timed(
            few,
            () -> IntStream.range(0, few).map(id -> db.samples().setText(id, "changed")).sum()));
    works.put(
        "UPDATE by a query, with full text",
        new Timed(
            few,
            () ->
                IntStream.rangeClosed(1, few / BOOKS_PER_AUTHOR)
                    .map(id -> db.books().lengthen(id, 1))
                    .sum()));
  }

  private void addReads() {
    int few = rows / 10;
    works.put("read all", new Timed(rows, () -> db.samples().all().size()));
    works.put("read all, with converters", new Timed(rows, () -> db.books().all().size()));
    works.put(
        "find by key",
        new Timed(
            few,
            () -> IntStream.range(0, few).filter(id -> db.samples().byId(id) != null).count()));
    works.put(
        "relations",
        new Timed(
            rows,
            () -> db.relations().authors().stream().mapToInt(each -> each.books.size()).sum()));
    works.put(
        "a multimap",
        new Timed(
            rows,
            () -> db.relations().booksByAuthor().values().stream().mapToInt(List::size).sum()));
    works.put(
        "full-text search",
        new Timed(
            rows,
            () -> IntStream.range(0, 100).map(i -> db.books().search("word" + i).size()).sum()));
    works.put("walk a cursor", new Timed(rows, () -> Raw.rows(db.books().cursor()).size()));
    works.put("write and hear of it", new Timed(few / 10, () -> writeAndHear(few / 10)));
    works.put(
        "open and read two rows, 20 times",
        new Timed(20, () -> IntStream.range(0, 20).filter(this::reopenAndFind).count()));
  }

  private long writeAndHear(int times) {
    Semaphore heard = new Semaphore(0);
    db.getInvalidationTracker()
        .addObserver(
            new InvalidationTracker.Observer("Sample") {
              @Override
              public void onInvalidated(Set<String> tables) {
                heard.release();
              }
            });
    return IntStream.range(0, times)
        .filter(
            i -> {
              boolean written = db.samples().update(Sample.of(i, "changed")) == 1;
              heard.acquireUninterruptibly();
              return written;
            })
        .count();
  }

  private boolean reopenAndFind(int id) {
    db.close();
    db = open();
    return findTwo(id);
  }

  /** Only after the second has each library opened all the connections that it reads on. */
  private boolean findTwo(int id) {
    return db.samples().byId(id) != null && db.samples().byId(id + 1) != null;
  }

  private List<Book> books(int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(
            i -> {
              Book book = Book.of(null, 1L + i % rows / BOOKS_PER_AUTHOR, "Title word" + i % 100);
              book.genre = Genre.NOVEL;
              book.tags = List.of("paper", "used");
              book.price = new Money(i);
              return book;
            })
        .toList();
  }

  private static List<Sample> samples(int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(
            i -> {
              Sample sample = Sample.of(i, "Sample number " + i);
              sample.large = i * 1_000_003L;
              sample.wide = i / 7.0;
              sample.bytes = new byte[32];
              return sample;
            })
        .toList();
  }

  private Path path(String name) {
    return context.getDatabasePath(name).toPath();
  }

  private Library open() {
    return Room.databaseBuilder(context, Library.class, file)
        .allowMainThreadQueries()
        .setJournalMode(RoomDatabase.JournalMode.WRITE_AHEAD_LOGGING)
        .addCallback(
            new RoomDatabase.Callback() {
              // Both then sync as Room does by default.
              @Override
              public void onOpen(SupportSQLiteDatabase db) {
                db.execSQL("PRAGMA synchronous = NORMAL");
              }
            })
        .build();
  }

  public Set<String> names() {
    return works.keySet();
  }

  /** Returns the milliseconds that one kind of work takes, on a database that is open already. */
  public double time(String name) throws IOException {
    context.deleteDatabase(file);
    Files.copy(path(file + "-template"), path(file));
    db = open();
    assertThat(findTwo(0)).isTrue();
    System.gc();
    long start = System.nanoTime();
    long result = works.get(name).run().getAsLong();
    long nanos = System.nanoTime() - start;
    db.close();
    assertWithMessage(name).that(result).isEqualTo(works.get(name).expected());
    return nanos / 1e6;
  }
}
