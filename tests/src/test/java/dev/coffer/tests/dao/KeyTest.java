package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Store;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Before;
import org.junit.Test;

/** No key, given or picked, may lose a row or double one. */
public class KeyTest extends Behaviour {
  @Table
  record Level(Long id, String name, @References(Level.class) Long aboveId, Ref<Level> above) {
    static Level of(Long id, String name) {
      return new Level(id, name, null, null);
    }
  }

  @Table
  record Shelf(long id, String name, Many<Box> boxes) {}

  @Table
  record Box(long id, @References(Shelf.class) Long shelfId, Ref<Shelf> shelf) {}

  @Table
  record Floor(@Id(assigned = true) Long number, String name) {}

  @Table
  record Ticket(@Id(autoIncrement = true) long id) {}

  @Table
  record Line(String text) {}

  @Table
  record Card(long id, String name, @CreatedAt Instant made) {}

  @Table
  static class Member {
    private Integer m_id;
    private String m_fullName;

    Integer getId() {
      return m_id;
    }

    void setId(Integer id) {
      m_id = id;
    }

    String getFullName() {
      return m_fullName;
    }

    void setFullName(String name) {
      m_fullName = name;
    }
  }

  @Table
  static class Visible {
    int m_id;

    int getId() {
      return m_id;
    }
  }

  interface Lines extends Dao<Line, Long> {
    @Insert
    long add(Line line);

    @Insert
    List<Long> addAll(List<Line> lines);
  }

  @Database(
      tables = {
        Level.class,
        Shelf.class,
        Box.class,
        Floor.class,
        Ticket.class,
        Line.class,
        Card.class,
        Member.class,
        Visible.class
      })
  interface House extends Store {
    Dao<Level, Long> levels();

    Dao<Shelf, Long> shelves();

    Dao<Box, Long> boxes();

    Dao<Floor, Long> floors();

    Dao<Ticket, Long> tickets();

    Lines lines();

    Dao<Card, Long> cards();

    Dao<Member, Integer> members();
  }

  private House db;

  @Before
  public void openHouse() {
    db = open(CofferHouse::builder);
  }

  private static Shelf shelf(long id, String name) {
    return new Shelf(id, name, null);
  }

  @Test
  public void newRowsPassOverTheKeysThatLaterRowsBring() {
    for (int size : new int[] {2, 40}) {
      db.shelves().deleteAll();
      List<Shelf> shelves =
          LongStream.range(0, size)
              .mapToObj(i -> shelf(i < size / 2 ? 0 : i - size / 2 + 1, "s" + i))
              .toList();
      List<Shelf> saved = db.shelves().saveAll(shelves);
      assertThat(db.shelves().all().list()).containsExactlyElementsIn(saved);
      db.shelves().deleteAll();
      assertThat(db.shelves().insertAll(shelves)).isEqualTo(saved);
    }
  }

  @Test
  public void aGivenKeyThatIsNotInTheWayChangesNoOther() {
    assertThat(
            db.shelves().insertAll(List.of(shelf(0, "a"), shelf(100, "b"), shelf(0, "c"))).stream()
                .map(Shelf::id))
        .containsExactly(1L, 100L, 101L)
        .inOrder();
  }

  @Test
  public void aNewParentDoesNotTakeTheKeyOfItsChild() {
    db.levels().save(new Level(1L, "child", null, Ref.to(Level.of(null, "parent"))));
    assertThat(rows(db, "SELECT * FROM level")).containsExactly("1|'child'|2", "2|'parent'|null");
  }

  @Test
  public void zeroIsNeverPicked() {
    for (int size : new int[] {1, 20}) {
      db.shelves().deleteAll();
      db.shelves().insert(shelf(-1, "bin"));
      List<Shelf> picked = db.shelves().insertAll(Collections.nCopies(size, shelf(0, "new")));
      assertThat(picked.get(0).id()).isEqualTo(1);
      db.shelves().saveAll(picked);
      assertThat(db.shelves().count()).isEqualTo(size + 1);
    }
  }

  @Test
  public void aUsedNumberStaysUsedBesideGivenKeys() {
    db.tickets().delete(db.tickets().insert(new Ticket(7)));
    assertThat(db.tickets().insertAll(List.of(new Ticket(0), new Ticket(8))))
        .containsExactly(new Ticket(9), new Ticket(8))
        .inOrder();
  }

  @Test
  public void aRowThatWasReadWithKeyZeroIsSavedInPlace() {
    db.sql().execute("INSERT INTO shelf VALUES (0, 'ground')");
    Shelf ground = db.shelves().save(db.shelves().save(db.shelves().get(0L)));
    Box box = db.boxes().insert(new Box(0, null, Ref.to(ground)));
    assertThat(box.shelfId()).isEqualTo(0);
    assertThat(rows(db, "SELECT * FROM shelf")).containsExactly("0|'ground'");

    db.boxes().deleteAll();
    db.shelves().delete(ground);
    db.shelves().insert(ground);
    assertThat(rows(db, "SELECT * FROM shelf")).containsExactly("0|'ground'");
  }

  @Test
  public void aNewObjectDoesNotOverwriteRowZero() {
    db.sql().execute("INSERT INTO shelf VALUES (0, 'ground')");
    db.shelves().get(0L);
    db.shelves().save(shelf(0, "ground"));
    assertThat(rows(db, "SELECT id FROM shelf")).containsExactly("0", "1");
  }

  @Test
  public void aBoxedZeroMeansRowZeroWhereThereIsOne() {
    assertThat(db.levels().save(Level.of(0L, "picked")).id()).isEqualTo(1);
    db.sql().execute("INSERT INTO level VALUES (0, 'ground', NULL)");
    db.levels().save(Level.of(0L, "renamed"));
    assertThat(rows(db, "SELECT id, name FROM level")).containsExactly("0|'renamed'", "1|'picked'");
  }

  @Test
  public void anAssignedKeyMayBeZeroButNotNull() {
    db.floors()
        .saveAll(List.of(new Floor(0L, "ground"), new Floor(1L, "first"), new Floor(0L, "lobby")));
    assertThat(db.floors().all().list())
        .containsExactly(new Floor(0L, "lobby"), new Floor(1L, "first"));
    assertThat(refusal(ConstraintException.class, () -> db.floors().save(new Floor(null, "roof"))))
        .contains("floor.number must not be NULL");
    assertThat(FloorTable.TABLE.createSql()).contains("\"number\" INTEGER NOT NULL PRIMARY KEY");
  }

  @Test
  public void anObjectWithoutAKeyGivesItsRowid() {
    assertThat(db.lines().add(new Line("a"))).isEqualTo(1);
    List<Long> keys =
        db.lines().addAll(IntStream.range(0, 40).mapToObj(i -> new Line("l" + i)).toList());
    assertThat(db.lines().get(keys.get(39)).text()).isEqualTo("l39");
    assertThat(db.lines().add(new Line("z"))).isEqualTo(42);
  }

  @Test
  public void saveReturnsTheTimeOfCreationThatTheRowKept() {
    Card first = db.cards().insert(new Card(1, "a", Instant.EPOCH.plusSeconds(5)));
    assertThat(db.cards().save(new Card(1, "b", null))).isEqualTo(new Card(1, "b", first.made()));
  }

  @Test
  public void accessorsMayLeaveOutAnUnderscorePrefixWhichColumnsKeep() {
    Member member = new Member();
    member.setFullName("Ada");
    assertThat(db.members().insert(member).getId()).isEqualTo(1);
    assertThat(rows(db, "SELECT m_id, m_full_name FROM member")).containsExactly("1|'Ada'");
    assertThat(VisibleTable.TABLE.createSql())
        .contains("\"_id\" INTEGER PRIMARY KEY, \"m_id\" INTEGER NOT NULL");
  }

  @Test
  public void whatAStoreHasSavedReadsItsRelationsFromThatStore() {
    db.shelves().insert(new Shelf(0, "top", Many.of(new Box(0, null, null))));
    Shelf loaded = db.shelves().get(1L);
    House other = open(CofferHouse.builder(driver(file("other.db"))));
    db.close();
    assertThat(other.shelves().insert(loaded).boxes().get()).isEmpty();
    Box box = other.boxes().save(new Box(5, null, Ref.to(loaded)));
    assertThat(box.shelf().get().boxes().get().stream().map(Box::id)).containsExactly(5L);
  }
}
