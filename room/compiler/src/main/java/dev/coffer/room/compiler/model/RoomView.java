package dev.coffer.room.compiler.model;

import dev.coffer.compiler.model.Shape;

/** A {@code @DatabaseView}. */
public record RoomView(Shape shape, String name, String select) {
  /** Returns the CREATE statement, with {@code view} for its name. */
  public String createSql(String view) {
    return "CREATE VIEW " + RoomEntity.quote(view) + " AS " + select.trim();
  }

  public String identity() {
    return new IdentityHash().add(select).hex();
  }
}
