package example;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import dev.coffer.jdbc.JdbcDriver;
import java.io.File;
import java.util.List;

/** The README's program, word for word. */
public interface Main {
  @Table
  record Task(@Id long id, String title, boolean done) {}

  @Database(version = 1, tables = Task.class)
  interface Todo extends Store {
    Dao<Task, Long> tasks();
  }

  static void main(String[] args) {
    File file = new File(args[0]);
    try (Todo todo = CofferTodo.open(JdbcDriver.file(file))) {
      todo.tasks().insert(new Task(0, "Try Coffer", false));
      List<Task> open = todo.tasks().where(TaskTable.DONE.eq(false)).list();
      System.out.println(open);
    }
  }
}
