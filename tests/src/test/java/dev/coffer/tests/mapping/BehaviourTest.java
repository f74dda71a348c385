package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ActiveRecord;
import dev.coffer.Dao;
import dev.coffer.NotFoundException;
import dev.coffer.Store;
import dev.coffer.annotation.Create;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Hook;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.AuthorTable;
import dev.coffer.tests.stand.Behaviour;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

public class BehaviourTest extends Behaviour {
  @Table
  static class Task extends ActiveRecord {
    long id;
    String title;
    @CreatedAt Instant created;
    @UpdatedAt long updated;
    transient List<String> events = new ArrayList<>();

    @Hook(Hook.When.AFTER_LOAD)
    void loaded() {
      events.add("loaded");
    }

    @Hook(Hook.When.BEFORE_SAVE)
    void trim() {
      title = title.trim();
    }

    @Hook(Hook.When.AFTER_SAVE)
    void saved() {
      events.add("saved " + id);
      if (title.equals("bad")) {
        throw new ArithmeticException();
      }
    }

    @Hook(Hook.When.BEFORE_DELETE)
    void guard() {
      if (title.equals("keep")) {
        throw new ArithmeticException();
      }
    }
  }

  @Create(
      "CREATE TABLE author (id INTEGER PRIMARY KEY, name TEXT UNIQUE ON CONFLICT IGNORE, shout TEXT DEFAULT ('a' || '!')); CREATE INDEX loud ON author (shout)")
  interface Authors extends Dao<Author, Long> {}

  @Database(tables = {Task.class, Author.class})
  interface Tasks extends Store {
    Dao<Task, Long> tasks();

    Authors authors();
  }

  private final AtomicLong now = new AtomicLong(1000);
  private Tasks db;

  @Before
  public void openTasks() {
    db = open(CofferTasks.builder(driver()).clock(now::get));
  }

  @After
  public void forgetDefault() {
    ActiveRecord.useByDefault(null);
  }

  private static Task task(String title) {
    Task task = new Task();
    task.title = title;
    return task;
  }

  @Test
  public void aRecordUsesTheStoreThatLoadedItOrTheDefault() {
    assertThat(refusal(IllegalStateException.class, task("a")::save)).contains("useByDefault");
    db.tasks().insert(task("a"));
    Tasks other = open(CofferTasks.builder(driver(file("other.db"))));
    ActiveRecord.useByDefault(other);
    Task loaded = db.tasks().get(1L);
    loaded.title = "b";
    loaded.save();
    task("c").save();
    assertThat(List.of(db.tasks().get(1L).title, other.tasks().get(1L).title))
        .containsExactly("b", "c")
        .inOrder();
    db.sql().execute("UPDATE task SET title = 'd'");
    loaded.refresh();
    assertThat(loaded.title).isEqualTo("d");
    assertThat(loaded.delete()).isTrue();
    assertThrows(NotFoundException.class, loaded::refresh);
  }

  @Test
  public void recordsAreEqualByKey() {
    ActiveRecord.useByDefault(db);
    assertThat(task("a")).isNotEqualTo(task("a"));
    Task saved = db.tasks().insert(task("a"));
    assertThat(new HashSet<>(List.of(saved, db.tasks().get(1L), db.tasks().insert(task("a")))))
        .hasSize(2);
  }

  @Test
  public void hooksRunAndOneThatThrowsUndoesTheWrite() {
    assertThat(db.tasks().insert(task(" keep ")).events).containsExactly("saved 1");
    assertThat(db.tasks().get(1L).events).containsExactly("loaded");
    Task bad = task("bad");
    assertThrows(ArithmeticException.class, () -> db.tasks().saveAll(List.of(task("good"), bad)));
    assertThat(bad.id).isEqualTo(0);
    assertThrows(ArithmeticException.class, () -> db.tasks().deleteById(1L));
    assertThrows(ArithmeticException.class, db.tasks()::deleteAll);
    assertThat(rows(db, "SELECT title FROM task")).containsExactly("'keep'");
  }

  @Test
  public void timeStampsComeFromTheClock() {
    Task task = db.tasks().insert(task("a"));
    now.set(2000);
    task.save();
    assertThat(List.of(task.created, task.updated))
        .isEqualTo(List.of(Instant.ofEpochSecond(1), 2000L));
    now.set(3000);
    db.tasks().all().set(TaskTable.TITLE, "b").update();
    assertThat(rows(db, "SELECT created, updated FROM task"))
        .containsExactly("'1970-01-01 00:00:01'|3000");
  }

  @Test
  public void aHandWrittenMappingReplacesEitherDirection() {
    Tasks shouting =
        open(
            CofferTasks.builder(driver())
                .writeWith(
                    Author.class,
                    (author, row) -> {
                      row.put(AuthorTable.ID, author.id());
                      row.put(AuthorTable.NAME, author.name() + "!");
                    }));
    Tasks numbering =
        open(
            CofferTasks.builder(driver())
                .readWith(
                    Author.class,
                    row ->
                        new Author(
                            row.getLong("id"), row.getLong(0) + ". " + row.getString("name"))));
    shouting.authors().insert(new Author(0, "Ada"));
    assertThat(shouting.authors().get(1L).name()).isEqualTo("Ada!");
    assertThat(numbering.authors().get(1L).name()).isEqualTo("1. Ada!");
  }

  @Test
  public void aDaoSuppliesItsOwnCreateStatement() {
    db.authors().insertAll(Collections.nCopies(20, new Author(0, "Ada")));
    assertThat(rows(db, "SELECT * FROM author INDEXED BY loud WHERE shout = 'a!'"))
        .containsExactly("1|'Ada'|'a!'");
  }

  @Test
  public void aRollbackTakesBackTheTimeOfCreation() {
    Task task = new Task();
    task.title = "bad";
    assertThrows(ArithmeticException.class, () -> db.tasks().insert(task));
    now.set(9000);
    task.title = "good";
    assertThat(db.tasks().insert(task).created).isEqualTo(Instant.ofEpochMilli(9000));
  }
}
