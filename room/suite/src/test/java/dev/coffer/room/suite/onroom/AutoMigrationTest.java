package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;

import androidx.annotation.NonNull;
import androidx.room.AutoMigration;
import androidx.room.Database;
import androidx.room.DeleteColumn;
import androidx.room.Entity;
import androidx.room.Fts4;
import androidx.room.PrimaryKey;
import androidx.room.RenameColumn;
import androidx.room.RoomDatabase;
import androidx.room.migration.AutoMigrationSpec;
import java.util.List;
import org.junit.Test;

public class AutoMigrationTest extends OnDevice {
  @Database(
      version = 1,
      entities = {First.Item.class, First.Person.class, First.Page.class, First.Ticket.class})
  abstract static class First extends RoomDatabase {
    @Entity
    static class Item {
      @PrimaryKey(autoGenerate = true)
      long id;

      String code;
      double price;
    }

    @Entity
    static class Person {
      @PrimaryKey long id;
      String name;
      String fullName;
    }

    @Fts4(languageId = "language")
    @Entity
    static class Page {
      String text;
      int language;
    }

    @Entity
    static class Ticket {
      @PrimaryKey(autoGenerate = true)
      long id;

      String code;
      double price;
    }
  }

  @Database(
      version = 2,
      entities = {Second.Item.class, Second.Person.class, Second.Page.class, Second.Ticket.class},
      autoMigrations = @AutoMigration(from = 1, to = 2, spec = Second.Spec.class))
  abstract static class Second extends RoomDatabase {
    @DeleteColumn(tableName = "Person", columnName = "name")
    @RenameColumn(tableName = "Person", fromColumnName = "fullName", toColumnName = "name")
    @RenameColumn(tableName = "Page", fromColumnName = "text", toColumnName = "body")
    @RenameColumn(tableName = "Ticket", fromColumnName = "code", toColumnName = "codeText")
    static class Spec implements AutoMigrationSpec {}

    @Entity
    static class Item {
      @PrimaryKey(autoGenerate = true)
      long id;

      Long code;
      int price;
    }

    @Entity
    static class Person {
      @PrimaryKey long id;
      String name;
    }

    @Fts4(languageId = "language")
    @Entity
    static class Page {
      String body;
      int language;
    }

    @Entity
    static class Ticket {
      @PrimaryKey @NonNull String id = "";
      String codeText;
      Long code;
      double price;
    }
  }

  private List<String> upgraded(String insert, String query) {
    Raw.of(open(builder(First.class))).execSQL(insert);
    closeDatabases();
    return Raw.rows(open(builder(Second.class)), query);
  }

  @Test
  public void aTypeChangesWhateverTheValues() {
    assertThat(
            upgraded(
                "INSERT INTO Item VALUES (1, '007', 1.5), (2, 'none', 2)", "SELECT * FROM Item"))
        .containsExactly("1|7|1.5", "2|none|2");
  }

  @Test
  public void aColumnTakesTheNameOfADeletedOne() {
    assertThat(upgraded("INSERT INTO Person VALUES (1, 'Ann', 'Ann Lee')", "SELECT * FROM Person"))
        .containsExactly("1|Ann Lee");
  }

  @Test
  public void aRenamedFullTextColumnKeepsItsText() {
    assertThat(
            upgraded(
                "INSERT INTO Page (text, language) VALUES ('tea', 3)", "SELECT body FROM Page"))
        .containsExactly("tea");
  }

  @Test
  public void aRenamedColumnKeepsItsTypeAndAGeneratedKeyBecomesText() {
    assertThat(
            upgraded(
                "INSERT INTO Ticket VALUES (1, '007', 1.5)",
                "SELECT typeof(id), codeText FROM Ticket"))
        .containsExactly("text|007");
  }
}
