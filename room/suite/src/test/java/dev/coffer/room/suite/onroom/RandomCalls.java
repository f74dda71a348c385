package dev.coffer.room.suite.onroom;

import android.database.sqlite.SQLiteException;
import dev.coffer.room.suite.onroom.app.Address;
import dev.coffer.room.suite.onroom.app.Author;
import dev.coffer.room.suite.onroom.app.BaseDao;
import dev.coffer.room.suite.onroom.app.Book;
import dev.coffer.room.suite.onroom.app.BookDao;
import dev.coffer.room.suite.onroom.app.Genre;
import dev.coffer.room.suite.onroom.app.Library;
import dev.coffer.room.suite.onroom.app.Memo;
import dev.coffer.room.suite.onroom.app.Money;
import dev.coffer.room.suite.onroom.app.Placing;
import dev.coffer.room.suite.onroom.app.Sample;
import dev.coffer.room.suite.onroom.app.Shelf;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Calls the app's DAOs at random, with so few different values that rules are often broken. */
public final class RandomCalls {
  private static final List<String> TEXTS =
      Arrays.asList(null, "", "oak", "Oak", "old ash", "12.5", "Émile", "😀", "cut \ud83d", "it's");
  private static final List<String> TABLES =
      List.of(
          "Author",
          "books",
          "Shelf",
          "Placing",
          "Sample",
          "Memo",
          "BookText_docsize",
          "sqlite_sequence",
          "room_master_table");

  private final Random random;
  private final Library db;

  public RandomCalls(long seed, Library db) {
    this.random = new Random(seed);
    this.db = db;
  }

  /** Makes calls, and returns what each gave or threw. */
  public List<String> run(int calls) {
    return Stream.generate(this::attempt).limit(calls).toList();
  }

  /** Returns the file's schema and rows. */
  public List<String> dump() {
    List<String> lines =
        new ArrayList<>(Raw.rows(db, "SELECT type, name, sql FROM sqlite_master ORDER BY name"));
    TABLES.forEach(
        table ->
            lines.add(table + Raw.rows(db, "SELECT rowid, * FROM " + table + " ORDER BY rowid")));
    return lines;
  }

  private String attempt() {
    int kind = random.nextInt(12);
    try {
      return kind + ": " + call(kind);
    } catch (SQLiteException e) {
      return kind + ": " + e.getClass().getSimpleName();
    }
  }

  private Object call(int kind) {
    return switch (kind) {
      case 0, 1 -> write(db.authors(), this::author);
      case 2, 3 -> write(db.books(), this::book);
      case 4 -> write(db.shelves(), () -> new Shelf(code(), number()));
      case 5 -> write(db.samples(), this::sample);
      case 6 -> place(new Placing(number(), code()));
      case 7 -> change();
      case 8 -> transaction();
      default -> read();
    };
  }

  private <T> Object write(BaseDao<T> dao, Supplier<T> objects) {
    return switch (random.nextInt(10)) {
      case 0, 1 -> dao.insert(objects.get());
      case 2 -> dao.insertAll(several(objects));
      case 3 -> dao.insertOrIgnore(objects.get());
      case 4 -> dao.replace(objects.get());
      case 5 -> dao.update(objects.get());
      case 6 -> dao.updateAllOrIgnore(several(objects));
      case 7 -> dao.upsert(objects.get());
      case 8 -> dao.insertTwice(objects.get());
      default -> random.nextBoolean() ? dao.delete(objects.get()) : dao.deleteAll(several(objects));
    };
  }

  private Object change() {
    return switch (random.nextInt(7)) {
      case 0 -> db.authors().add(text(), text());
      case 1 -> db.books().lengthen(number(), number());
      case 2 -> db.books().insertDraft(new BookDao.Draft(text(), key()));
      case 3 -> db.books().setLength(new BookDao.Length(number(), number()));
      case 4 -> db.books().deleteTitled(new BookDao.Titled(text()));
      case 5 -> db.shelves().rewrite(new Memo(number(), text(), text()));
      default -> db.shelves().write(new Memo(number(), text(), text()));
    };
  }

  private Object transaction() {
    db.beginTransaction();
    try {
      List<String> inner = run(random.nextInt(4));
      if (random.nextInt(4) > 0) {
        db.setTransactionSuccessful();
      }
      return inner;
    } finally {
      db.endTransaction();
    }
  }

  private Object read() {
    return switch (random.nextInt(14)) {
      case 0 ->
          db.authors().all().stream()
              .map(
                  each ->
                      Arrays.asList(
                          each, each.getEmail(), each.isAlive(), each.born, each.home, each.office))
              .toList();
      case 1 ->
          db.books().all().stream()
              .map(
                  each ->
                      Arrays.asList(
                          each,
                          each.authorId,
                          each.genre,
                          each.pages,
                          each.blurb,
                          each.tags,
                          each.price))
              .toList();
      case 2 -> db.samples().all();
      case 3 -> db.relations().authors();
      case 4 -> db.relations().shelves();
      case 5 -> db.relations().book(number());
      case 6 -> db.relations().booksByAuthor();
      case 7 -> db.relations().byFloor();
      case 8 -> db.relations().counts();
      case 9 -> db.books().credits();
      case 10 -> List.of(db.books().search("oak OR ash"), db.shelves().memos("oak"));
      case 11 -> List.of(db.books().among(several(this::key), Set.of(Genre.NOVEL)));
      case 12 ->
          Arrays.asList(
              db.samples().textAsLong(number()),
              db.samples().wideAsText(number()),
              db.samples().largeAsInt(number()));
      default -> Raw.rows(db.books().cursor());
    };
  }

  private Author author() {
    Author author = new Author(number(), text(), text());
    author.setAlive(random.nextBoolean());
    author.born = orNull(new Date(random.nextLong()));
    author.home = orNull(new Address(text(), orNull(number())));
    return author;
  }

  private Book book() {
    Book book = Book.of(key(), key(), text());
    book.genre = orNull(Genre.values()[random.nextInt(3)]);
    book.blurb = text();
    book.tags = orNull(several(this::code));
    book.price = orNull(new Money(number()));
    return book;
  }

  private Sample sample() {
    Sample sample = Sample.of(number(), text());
    sample.letter = (char) random.nextInt();
    sample.large = random.nextLong();
    sample.single = Float.intBitsToFloat(random.nextInt());
    sample.wide = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 8);
    sample.boxedFlag = orNull(random.nextBoolean());
    sample.bytes = orNull(new byte[number()]);
    sample.uuid = orNull(new UUID(random.nextLong(), random.nextLong()));
    return sample;
  }

  /** The shelf comes first, because Room cannot go on after a deferred rule has failed a commit. */
  private Object place(Placing placing) {
    db.shelves().insertOrIgnore(new Shelf(placing.shelfCode, 0));
    return random.nextInt(3) > 0 ? db.shelves().place(placing) : db.shelves().remove(placing);
  }

  private int number() {
    return random.nextInt(9);
  }

  private Long key() {
    return orNull((long) number());
  }

  private String code() {
    return String.valueOf("abcAB".charAt(random.nextInt(5)));
  }

  private String text() {
    return TEXTS.get(random.nextInt(TEXTS.size()));
  }

  private <T> T orNull(T value) {
    return random.nextInt(4) == 0 ? null : value;
  }

  private <T> List<T> several(Supplier<T> values) {
    return Stream.generate(values).limit(random.nextInt(4)).toList();
  }
}
