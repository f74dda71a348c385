package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Ignore;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.NonNull;
import org.junit.Before;
import org.junit.Test;

public class ShapesTest extends Behaviour {
  abstract static class Base<K> {
    @Id private K key;

    K getKey() {
      return key;
    }

    void setKey(K key) {
      this.key = key;
    }
  }

  @Table
  static class Bean extends Base<String> {
    static int instances;
    private String mTitle;
    private boolean mDone;
    private int stars;
    transient Object cache;
    @Ignore Object view;

    @Column("heading")
    String getTitle() {
      return mTitle;
    }

    void setTitle(String title) {
      mTitle = title;
    }

    boolean isDone() {
      return mDone;
    }

    void setDone(boolean done) {
      mDone = done;
    }

    int stars() {
      return stars;
    }

    void stars(int stars) {
      this.stars = stars;
    }
  }

  @Table(all = false)
  static final class Frozen {
    @Id(autoIncrement = true)
    final int id;

    @Column final @NonNull String name;
    @Default int level = 2 * Byte.MAX_VALUE;
    Object unmapped;

    Frozen(int id, String name) {
      this.id = id;
      this.name = name;
    }
  }

  record Point(double x, double y) {}

  record Address(String city, @Embedded(prefix = "") Point at) {}

  @Table
  record Person(Long id, @Embedded Address home) {}

  @Table
  record Event(String what) {}

  @Table
  @Index({"group", "it's \"odd\" DESC"})
  record Order(
      @Id long select,
      @Column(unique = true) String group,
      int index,
      @Column("it's \"odd\"") String odd) {}

  @Table(value = "a \"b\" c", withoutRowid = true)
  record Spaced(
      @Id @Column("the key") int key, @References(Order.class) @Column("on.order") Long order) {}

  @Database(
      tables = {Bean.class, Frozen.class, Person.class, Event.class, Order.class, Spaced.class})
  interface Shapes extends Store {}

  private Store db;

  Store openStore() {
    return open(CofferShapes::builder);
  }

  @Before
  public void openShapes() {
    db = openStore();
  }

  private String ddl(String table) {
    return db.sql()
        .query("SELECT sql FROM sqlite_master WHERE name = ?", row -> row.getString(0), table)
        .get(0);
  }

  @Test
  public void accessorsAndInheritedGenericFieldsAreUsed() {
    Bean bean = new Bean();
    bean.setKey("k");
    bean.setTitle("t");
    bean.setDone(true);
    bean.stars(4);
    db.dao(Bean.class).insert(bean);
    Bean read = db.dao(Bean.class).get("k");
    assertThat(List.of(read.getKey(), read.getTitle(), read.isDone(), read.stars()))
        .isEqualTo(List.of("k", "t", true, 4));
    assertThat(ddl("bean"))
        .isEqualTo(
            "CREATE TABLE \"bean\" (\"key\" TEXT NOT NULL PRIMARY KEY, \"heading\" TEXT, \"done\" INTEGER NOT NULL, \"stars\" INTEGER NOT NULL)");
  }

  @Test
  public void anImmutableClassIsCopiedWithAKeyThatIsNeverUsedAgain() {
    Dao<Frozen, Integer> dao = db.dao(Frozen.class);
    Frozen first = new Frozen(0, "a");
    first.level = 9;
    assertThat(dao.insert(first).level).isEqualTo(9);
    dao.deleteAll();
    assertThat(dao.insertAll(Collections.nCopies(20, first)).get(19).id).isEqualTo(21);
    assertThat(ddl("frozen"))
        .isEqualTo(
            "CREATE TABLE \"frozen\" (\"id\" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, \"name\" TEXT NOT NULL, \"level\" INTEGER NOT NULL DEFAULT 254)");
  }

  @Test
  public void aKeyTooLargeForItsFieldIsRefused() {
    Dao<Frozen, Integer> dao = db.dao(Frozen.class);
    dao.insert(new Frozen(Integer.MAX_VALUE, "last"));
    assertThat(refusal(MappingException.class, () -> dao.insert(new Frozen(0, "more"))))
        .contains("Make the field a long");
    assertThat(dao.count()).isEqualTo(1);
  }

  @Test
  public void embeddedObjectsAreFlattenedAndMayBeNull() {
    Dao<Person, Long> dao = db.dao(Person.class);
    List<Person> people =
        dao.insertAll(
            List.of(
                new Person(null, new Address("Oslo", new Point(1, 2))),
                new Person(null, new Address("Rome", null)),
                new Person(null, null)));
    assertThat(dao.all().list()).isEqualTo(people);
    assertThat(rows(db, "SELECT home_city, home_x, home_y FROM person WHERE id = 1"))
        .containsExactly("'Oslo'|1.0|2.0");
    db.sql().execute("UPDATE person SET home_y = NULL");
    assertThat(refusal(MappingException.class, () -> dao.get(1L)))
        .contains("person.home_y of the row with id 1: it is NULL");
  }

  @Test
  public void aClassWithoutAKeyGetsAHiddenOne() {
    Dao<Event, Long> dao = db.dao(Event.class);
    dao.saveAll(List.of(new Event("a"), new Event("a")));
    assertThat(rows(db, "SELECT _id, what FROM event")).containsExactly("1|'a'", "2|'a'");
    assertThat(dao.get(2L)).isEqualTo(new Event("a"));
    assertThat(refusal(UnsupportedOperationException.class, () -> dao.delete(new Event("a"))))
        .contains("Add an @Id");
  }

  @Test
  public void keywordsSpacesAndQuotesWorkAsNames() {
    Dao<Order, Long> orders = db.dao(Order.class);
    Order order = orders.insert(new Order(0, "g", 1, "x"));
    orders.save(new Order(order.select(), "g", 2, "y"));
    assertThat(orders.all().list()).containsExactly(new Order(1, "g", 2, "y"));
    assertThat(
            assertThrows(ConstraintException.class, () -> orders.insert(new Order(0, "g", 0, "")))
                .columns())
        .containsExactly("group");
    Dao<Spaced, Integer> spaced = db.dao(Spaced.class);
    spaced.insertAll(IntStream.range(0, 20).mapToObj(i -> new Spaced(i, 1L)).toList());
    assertThat(spaced.all().offset(1).delete()).isEqualTo(19);
    assertThat(spaced.get(0)).isEqualTo(new Spaced(0, 1L));
    assertThat(
            assertThrows(ConstraintException.class, () -> spaced.insert(new Spaced(0, null)))
                .table())
        .isEqualTo("a \"b\" c");
    assertThat(assertThrows(ConstraintException.class, orders::deleteAll).columns())
        .containsExactly("on.order");
  }
}
