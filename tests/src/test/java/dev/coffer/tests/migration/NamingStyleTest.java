package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;

import org.junit.Test;

public class NamingStyleTest extends Migrating {
  private static final String SNAKE =
      "CREATE TABLE book_shelf (id INTEGER PRIMARY KEY, short_name TEXT)";

  private void create(String table, String column) {
    run(
        "CREATE TABLE %1$s (id INTEGER PRIMARY KEY, %2$s TEXT); INSERT INTO %1$s VALUES (1, 'a')"
            .formatted(table, column));
  }

  @Test
  public void aTableInAnotherStyleIsRefusedWithWhatToWrite() {
    create("BookShelf", "shortName");
    assertThat(refused(goal(1, SNAKE)))
        .isEqualTo(
            "The file's names differ from the classes' in style alone, so its data would not show. For book_shelf, write @Table(\"BookShelf\"). For book_shelf.short_name, write @Column(\"shortName\"). To rename in the file instead, give the file's name as was. The database is unchanged.");
  }

  @Test
  public void soIsAColumnWithAndroidsMemberPrefix() {
    create("book_shelf", "mShortName");
    assertThat(refused(goal(1, SNAKE))).contains("write @Column(\"mShortName\")");
  }

  @Test
  public void soIsTheOtherDirection() {
    create("book_shelf", "short_name");
    assertThat(refused(goal(1, "CREATE TABLE book_shelf (id INTEGER PRIMARY KEY, shortName TEXT)")))
        .contains("write @Column(\"short_name\")");
  }

  @Test
  public void wasMovesTheDataOnceItNamesEverything() {
    create("BookShelf", "shortName");
    assertThat(refused(goal(1, SNAKE, was("book_shelf", "", "BookShelf")))).contains("@Column");
    migrate(
        goal(
            1,
            SNAKE,
            was("book_shelf", "", "BookShelf"),
            was("book_shelf", "short_name", "shortName")));
    assertThat(rows("SELECT short_name FROM book_shelf")).containsExactly("'a'");
  }

  @Test
  public void whatIsDroppedIsNotMissed() {
    create("book_shelf", "shortName");
    migrate(goal(1, SNAKE, dropped("book_shelf", "shortName")));
    assertThat(rows("SELECT * FROM book_shelf")).containsExactly("1|null");
  }

  @Test
  public void aTableWithOtherColumnsIsAnothersAndStays() {
    create("BookShelf", "colour");
    migrate(goal(1, SNAKE));
    assertThat(rows("SELECT count(*) FROM book_shelf UNION ALL SELECT colour FROM BookShelf"))
        .containsExactly("0", "'a'");
  }

  @Test
  public void aFileThatHasBothNamesOpens() {
    create("BookShelf", "shortName");
    create("book_shelf", "short_name");
    migrate(goal(1, SNAKE));
    assertThat(rows("SELECT short_name FROM book_shelf")).containsExactly("'a'");
  }
}
