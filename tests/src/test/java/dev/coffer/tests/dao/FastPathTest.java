package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.spi.TableMapping;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.Test;

/**
 * Each bulk call must end as the same calls one by one do, in its rows, its keys, its count and its
 * failure.
 */
public class FastPathTest extends Behaviour {
  @Table
  record Part(
      long id,
      @Column(unique = true) Integer code,
      @Column(check = "size < 995") int size,
      @UpdatedAt long updated) {}

  @Table
  record Counted(
      @Id(autoIncrement = true) long id, @Column(unique = true) Integer code, int size) {}

  @Table(withoutRowid = true)
  record Named(@Id @Column(collate = "NOCASE") String name, @Id int number, int size) {}

  @Database(tables = {Part.class, Counted.class, Named.class})
  interface Parts extends Store {}

  private final Random random = new Random(8);
  private long run;

  private long key() {
    return random.nextInt(40) == 0 ? 0 : run >= 0 ? ++run : random.nextInt(300) - 20;
  }

  private Integer code() {
    return random.nextInt(12) == 0 ? (Integer) random.nextInt(400) : null;
  }

  @Test
  public void generatedKeys() {
    compare(Part.class, () -> new Part(key(), code(), random.nextInt(997), 0), "");
  }

  @Test
  public void autoIncrement() {
    compare(Counted.class, () -> new Counted(key(), code(), random.nextInt()), "");
  }

  @Test
  public void compositeKeys() {
    compare(
        Named.class,
        () -> new Named(random.nextBoolean() ? "a" : "A", (int) key(), random.nextInt()),
        "");
  }

  @Test
  public void aTrigger() {
    compare(
        Part.class,
        () -> new Part(key(), null, random.nextInt(900), 0),
        "CREATE TRIGGER t AFTER UPDATE ON part BEGIN DELETE FROM part WHERE id = new.id + 1 AND size > 800; END");
  }

  @Test
  public void aColumnThatNoFieldMaps() {
    compare(
        Counted.class,
        () -> new Counted(key(), null, random.nextInt()),
        "ALTER TABLE counted ADD extra DEFAULT 1");
  }

  private <T> void compare(Class<T> type, Supplier<T> entities, String setUp) {
    AtomicLong now = new AtomicLong();
    List<Parts> stores =
        Stream.of("bulk.db", "single.db")
            .map(name -> open(CofferParts.builder(driver(file(name))).clock(now::get)))
            .toList();
    stores.stream().filter(store -> !setUp.isEmpty()).forEach(store -> store.sql().execute(setUp));
    Dao<T, ?> bulk = stores.get(0).dao(type);
    Dao<T, ?> single = stores.get(1).dao(type);
    int succeeded = 0;
    for (int round = 0; round < Trials.count(40, 2000); round++) {
      now.incrementAndGet();
      run = random.nextInt(400) - 200;
      List<T> batch = Stream.generate(entities).limit(16 + random.nextInt(90)).toList();
      int kind = random.nextInt(5);
      Object expected =
          outcome(
              () ->
                  stores
                      .get(1)
                      .transactionResult(
                          () ->
                              kind == 0
                                  ? batch.stream()
                                      .map(
                                          each ->
                                              single.insert(
                                                  keyed(stores.get(1), single, each, batch)))
                                      .toList()
                                  : kind <= 2
                                      ? batch.stream()
                                          .map(
                                              each ->
                                                  single.save(
                                                      keyed(stores.get(1), single, each, batch)))
                                          .toList()
                                      : batch.stream().mapToInt(single::update).sum()));
      assertThat(
              outcome(
                  () ->
                      kind == 0
                          ? bulk.insertAll(batch)
                          : kind <= 2 ? bulk.saveAll(batch) : bulk.updateAll(batch)))
          .isEqualTo(expected);
      String all = "SELECT * FROM " + bulk.mapping().name() + " ORDER BY 1, 2";
      assertThat(rows(stores.get(0), all)).isEqualTo(rows(stores.get(1), all));
      succeeded += expected instanceof String ? 0 : 1;
    }
    assertThat(succeeded).isGreaterThan(10);
  }

  /**
   * A single call cannot know the keys that the rest of a batch brings, so this passes over them
   * for it.
   */
  private static <T> T keyed(Parts store, Dao<T, ?> dao, T entity, List<T> batch) {
    TableMapping<T, ?> mapping = (TableMapping<T, ?>) dao.mapping();
    if (mapping.keyOf(entity) != null) {
      return entity;
    }
    String largest =
        "SELECT coalesce(max(id), 0) FROM (SELECT id FROM "
            + mapping.name()
            + " UNION ALL SELECT seq FROM sqlite_sequence WHERE name = ?)";
    long natural = Long.parseLong(rows(store, largest, mapping.name()).get(0)) + 1;
    List<?> given = batch.stream().map(mapping::keyOf).dropWhile(Objects::nonNull).toList();
    long free =
        LongStream.iterate(natural, key -> key + 1)
            .filter(key -> !given.contains(key))
            .findFirst()
            .orElseThrow();
    return free == natural ? entity : mapping.with(entity, mapping.key().get(0), free);
  }

  private static Object outcome(Supplier<Object> work) {
    try {
      return work.get();
    } catch (ConstraintException e) {
      return e.getMessage();
    }
  }
}
