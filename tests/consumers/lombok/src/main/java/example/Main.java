package example;

import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.jdbc.JdbcDriver;
import lombok.Data;
import lombok.NonNull;
import lombok.Value;

/** Entities whose accessors and constructors Lombok writes. */
public interface Main {
  @Table
  @Data
  class Draft {
    private long id;
    private String text;
    private boolean isSent;
  }

  @Table
  @Value
  class Tag {
    long id;
    @NonNull String name;
    String colour;
  }

  @Database(tables = {Draft.class, Tag.class})
  interface Desk extends Store {}

  static void main(String[] args) {
    try (Desk desk = CofferDesk.open(JdbcDriver.inMemory())) {
      Draft draft = new Draft();
      draft.setSent(true);
      desk.dao(Draft.class).insert(draft);
      desk.dao(Tag.class).insert(new Tag(0, "a", "red"));
      System.out.println(desk.dao(Draft.class).get(1L) + " " + desk.dao(Tag.class).get(1L));
    }
  }
}
