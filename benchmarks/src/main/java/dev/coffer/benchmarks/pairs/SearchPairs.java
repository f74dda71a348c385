package dev.coffer.benchmarks.pairs;

import static java.util.stream.Collectors.joining;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Table;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Search, beside a plain FTS4 table. */
final class SearchPairs {
  private static final int WORDS = 30;
  private static final int VOCABULARY = 5000;

  @Table
  record Document(long id, @FullText String body) {}

  @Table
  record Bare(long id, String body) {}

  @Database(tables = {Document.class, Bare.class})
  interface Library extends Store {
    Dao<Document, Long> documents();

    Dao<Bare, Long> bare();
  }

  private final Pairs pairs;
  private final Random random = new Random(1);

  SearchPairs(Pairs pairs) {
    this.pairs = pairs;
  }

  void measure() throws Exception {
    int scale = pairs.options().scale();
    List<String> sameStart = texts(scale, word -> " w" + random.nextInt(VOCABULARY));
    // Words of 3 to 9 letters, of which the nth is n times as rare as the first, as in English.
    List<String> vocabulary = Stream.generate(this::word).limit(6 * VOCABULARY).toList();
    List<String> english = texts(scale, word -> " " + vocabulary.get(rank(vocabulary.size())));
    firstLetter("the best 10 for one letter, which starts every word", sameStart, "w");
    firstLetter("the best 10 for one letter, in text like English", english, "t");
    insertAndSearch(english.subList(0, scale * 3 / 10));
    size("English", english.subList(0, scale * 3 / 10));
    size(
        "Chinese",
        texts(
            scale * 3 / 10,
            word ->
                Character.toString(0x4E00 + rank(3000))
                    + Character.toString(0x4E00 + rank(3000))
                    + (word % 5 == 4 ? "\uff0c" : "")));
  }

  private String word() {
    String letters = "eeeeetttttaaaaoooiiinnnssshhrrddllcumwfgypbvk";
    return random
        .ints(3 + random.nextInt(7), 0, letters.length())
        .mapToObj(i -> letters.substring(i, i + 1))
        .collect(joining());
  }

  private int rank(int count) {
    return (int) Math.pow(count, random.nextDouble()) - 1;
  }

  private static List<String> texts(int count, IntFunction<String> word) {
    return Stream.generate(() -> IntStream.range(0, WORDS).mapToObj(word).collect(joining()).trim())
        .limit(count)
        .toList();
  }

  private Library fresh() {
    return CofferLibrary.builder(pairs.fresh("library"))
        .allowMainThreadQueries()
        .withoutCommitSync()
        .open();
  }

  private static void fill(Library db, List<String> texts) {
    db.documents().insertAll(texts.stream().map(text -> new Document(0, text)).toList());
  }

  private static void fillPlain(Library db, List<String> texts) {
    db.bare().insertAll(texts.stream().map(text -> new Bare(0, text)).toList());
    db.sql().execute("CREATE VIRTUAL TABLE plain USING fts4(body, tokenize=unicode61)");
    db.sql().execute("INSERT INTO plain (docid, body) SELECT id, body FROM bare");
  }

  private static long number(Library db, String sql, Object... args) {
    return db.sql().query(sql, row -> row.getLong(0), args).get(0);
  }

  private void firstLetter(String label, List<String> texts, String letter) throws Exception {
    try (Library db = fresh()) {
      fill(db, texts);
      fillPlain(db, texts);
      pairs.compare(
          label,
          10,
          () -> db.documents().all().search(letter).limit(10).list().size(),
          () ->
              Math.min(
                  10, number(db, "SELECT count(*) FROM plain WHERE plain MATCH ?", letter + "*")));
    }
  }

  private void insertAndSearch(List<String> texts) throws Exception {
    Library[] db = {fresh()};
    pairs.compare(
        "insertAll of documents, and one search",
        1,
        () -> {
          db[0].close();
          db[0] = fresh();
        },
        () -> {
          fill(db[0], texts);
          return db[0].documents().all().search(texts.get(0)).limit(1).list().size();
        },
        () -> {
          fillPlain(db[0], texts);
          return number(db[0], "SELECT count(*) FROM plain WHERE docid = 1");
        });
    db[0].close();
  }

  private void size(String language, List<String> texts) throws IOException {
    try (Library db = fresh()) {
      db.bare().insertAll(texts.stream().map(text -> new Bare(0, text)).toList());
      long table = kilobytesInUse(db);
      fill(db, texts);
      pairs
          .options()
          .note(
              String.format(
                  Locale.ROOT,
                  "%s: %,d KB of %s text have an index of %,d KB.",
                  pairs.platform(),
                  number(db, "SELECT sum(length(CAST(body AS BLOB))) FROM bare") / 1024,
                  language,
                  kilobytesInUse(db) - 2 * table));
    }
  }

  private static long kilobytesInUse(Library db) {
    return (number(db, "PRAGMA page_count") - number(db, "PRAGMA freelist_count"))
        * number(db, "PRAGMA page_size")
        / 1024;
  }
}
