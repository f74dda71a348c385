package dev.coffer.benchmarks.model;

import com.j256.ormlite.field.DataType;
import com.j256.ormlite.field.DatabaseField;
import dev.coffer.annotation.Table;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Two short texts, a blob of 32 bytes and five numbers. */
@Table
@androidx.room.Entity(tableName = "item")
public class Item {
  public static final String COLUMNS = "name, city, payload, stamp, size, score, active";

  @androidx.room.PrimaryKey(autoGenerate = true)
  @DatabaseField(generatedId = true)
  public long id;

  @DatabaseField public @Nullable String name;
  @DatabaseField public @Nullable String city;

  @DatabaseField(dataType = DataType.BYTE_ARRAY)
  public byte @Nullable [] payload;

  @DatabaseField public long stamp;
  @DatabaseField public int size;
  @DatabaseField public double score;
  @DatabaseField public boolean active;

  /** The same number always gives the same values. */
  public static Item of(long id, int number) {
    Item item = new Item();
    item.id = id;
    item.name = "name " + number;
    item.city = "city " + number % 1000;
    item.payload = new byte[32];
    new SplittableRandom(number).nextBytes(item.payload);
    item.stamp = 1_700_000_000_000L + number;
    item.size = number * 31 % 10_000;
    item.score = number / 7.0;
    item.active = number % 2 == 0;
    return item;
  }

  public long digest() {
    return Objects.hash(id, name, city, Arrays.hashCode(payload), stamp, size, score, active);
  }
}
