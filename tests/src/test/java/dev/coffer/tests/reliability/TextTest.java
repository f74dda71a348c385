package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.internal.sql.Names.quote;
import static java.util.stream.Collectors.joining;
import static org.junit.Assert.assertThrows;

import dev.coffer.CofferException;
import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.NumberExpression;
import dev.coffer.Search;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Table;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.sql.Names;
import dev.coffer.tests.migration.Migrating;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Trials;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.Test;

/** Arbitrary text stays text, wherever a user's text can go. */
public class TextTest extends Migrating {
  private static final List<String> PIECES =
      List.of(
          "'",
          "\"",
          "`",
          "[",
          "]",
          ";",
          "--",
          "/*",
          "*/",
          "\\",
          "%",
          "_",
          "?",
          ":a",
          "*",
          "-",
          " ",
          "\n",
          "(",
          ")",
          ",",
          ".",
          "a",
          "OR",
          "NEAR",
          "1=1",
          "DROP TABLE entry",
          "\u00e9",
          "\u4e2d",
          "\uD83D\uDE00");

  @Table
  record Entry(long id, @FullText String text) {}

  @Database(tables = Entry.class)
  interface Diary extends Store {}

  private final Random random = new Random(12);

  private String text() {
    return random
        .ints(1 + random.nextInt(6), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(joining());
  }

  @Test
  public void inValuesExamplesAndSearches() {
    Dao<Entry, Long> dao = open(CofferDiary::builder).dao(Entry.class);
    List<Entry> all = dao.insertAll(Stream.generate(() -> new Entry(0, text())).limit(60).toList());
    assertThat(dao.all().list()).isEqualTo(all);
    for (int i = 0; i < Trials.count(100, 20_000); i++) {
      String text = i < all.size() ? all.get(i).text : text();
      List<Entry> equal = all.stream().filter(entry -> entry.text.equals(text)).toList();
      assertThat(dao.matching(new Entry(0, text)).list()).isEqualTo(equal);
      assertThat(dao.where(EntryTable.TEXT.contains(text)).list())
          .isEqualTo(
              all.stream()
                  .filter(entry -> Names.fold(entry.text).contains(Names.fold(text)))
                  .toList());
      List<Entry> found = dao.all().search(text).list().stream().map(Search.Match::entity).toList();
      if (text.matches("(?s)\\p{ASCII}*\\p{Alnum}\\p{ASCII}*")) {
        assertWithMessage(text).that(found).containsAtLeastElementsIn(equal);
      }
    }
  }

  @Test
  public void inTheNamesOfTablesAndColumns() {
    for (int i = 0; i < Trials.count(15, 1000); i++) {
      File file = file(i + ".db");
      String table = text();
      String column = "1" + text();
      String renamed = "2" + text();
      migrate(
          file, goal(1, "CREATE TABLE " + quote(table) + " (" + quote(column) + " TEXT UNIQUE)"));
      on(file, session -> session.execute("INSERT INTO " + quote(table) + " VALUES (?)", column));
      Release next =
          goal(
              2,
              "CREATE TABLE " + quote(renamed) + " (" + quote(renamed) + " TEXT NOT NULL)",
              was(renamed, "", table),
              was(renamed, renamed, column));
      migrate(file, SchemaFile.read(SchemaFile.write(next)));
      List<String> stored =
          on(
              file,
              session ->
                  session.strings(
                      "SELECT " + Names.qualify(renamed, renamed) + " FROM " + quote(renamed)));
      assertThat(stored).containsExactly(column);
    }
  }

  @Test
  public void errorsAndLogsShowNoValues() {
    Notebook db = open(CofferNotebook::builder);
    db.authors().insert(new Author(0, "secret"));
    db.sql().execute("INSERT INTO note (done, created) VALUES (0, ?)", "secret");
    for (Runnable failing :
        List.<Runnable>of(
            () -> db.authors().insert(new Author(0, "secret")),
            () -> db.notes().all().list(),
            () -> db.authors().insert(new Author(0, "secret\uD83D")),
            () -> db.sql().execute("UPDATE nothing_here SET a = ?", "secret"))) {
      StringWriter trace = new StringWriter();
      assertThrows(CofferException.class, failing::run).printStackTrace(new PrintWriter(trace));
      assertThat(trace + " " + statements).doesNotContain("secret");
    }
  }

  @Test
  public void conditionsAndExpressionsAtTheirLimitsRun() {
    Dao<Entry, Long> dao = open(CofferDiary::builder).dao(Entry.class);
    dao.insert(new Entry(1, "a"));
    Condition<Entry> nested = EntryTable.ID.eq(1L);
    NumberExpression<Entry, Long> sum = EntryTable.ID;
    for (int level = 0; level < 20; level++) {
      nested = level % 2 == 0 ? EntryTable.ID.gt(0L).and(nested) : EntryTable.ID.lt(0L).or(nested);
      sum = EntryTable.ID.plus(sum);
    }
    assertThat(dao.where(nested).select(sum).list()).containsExactly(21L);
    assertThat(
            dao.where(
                    LongStream.range(0, 10_000)
                        .mapToObj(EntryTable.ID::eq)
                        .reduce(Condition::or)
                        .orElseThrow())
                .count())
        .isEqualTo(1);
  }
}
