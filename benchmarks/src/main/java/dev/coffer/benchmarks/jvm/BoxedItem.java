package dev.coffer.benchmarks.jvm;

import dev.coffer.benchmarks.model.Item;
import org.jspecify.annotations.Nullable;

/** An {@link Item} for ObjectBox. */
@io.objectbox.annotation.Entity
public class BoxedItem {
  @io.objectbox.annotation.Id long id;
  @Nullable String name;
  @Nullable String city;
  byte @Nullable [] payload;
  long stamp;
  int size;
  double score;
  boolean active;

  /** ObjectBox reads fastest through this. */
  public BoxedItem(
      long id,
      @Nullable String name,
      @Nullable String city,
      byte @Nullable [] payload,
      long stamp,
      int size,
      double score,
      boolean active) {
    this.id = id;
    this.name = name;
    this.city = city;
    this.payload = payload;
    this.stamp = stamp;
    this.size = size;
    this.score = score;
    this.active = active;
  }

  static BoxedItem of(Item item) {
    return new BoxedItem(
        item.id,
        item.name,
        item.city,
        item.payload,
        item.stamp,
        item.size,
        item.score,
        item.active);
  }
}
