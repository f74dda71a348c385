package dev.coffer.benchmarks.model;

import com.j256.ormlite.field.DatabaseField;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** One of a parent's children. */
@Table
@androidx.room.Entity(tableName = "child", indices = @androidx.room.Index("owner"))
public class Child {
  @androidx.room.PrimaryKey
  @DatabaseField(id = true)
  public long id;

  @References(Parent.class)
  @DatabaseField(index = true)
  public long owner;

  @DatabaseField public @Nullable String name;
}
