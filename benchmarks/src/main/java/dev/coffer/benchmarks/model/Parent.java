package dev.coffer.benchmarks.model;

import com.j256.ormlite.field.DatabaseField;
import dev.coffer.Many;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** A row with twenty children. */
@Table
@androidx.room.Entity(tableName = "parent")
public class Parent {
  @androidx.room.PrimaryKey
  @DatabaseField(id = true)
  public long id;

  @DatabaseField public @Nullable String name;
  @androidx.room.Ignore public @Nullable Many<Child> children;
}
