package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Join;
import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.OnConflict;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.tests.stand.Behaviour;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/** Calls whose answer depends on a table's unique rules and foreign keys. */
public class RulesTest extends Behaviour {
  @Table
  @Index(value = "name", unique = true, where = "archived = 0")
  record Rack(long id, String name, boolean archived, Many<Volume> volumes) {}

  @Table
  record Volume(
      long id,
      @Column(unique = true) String isbn,
      @References(Rack.class) Long rackId,
      Ref<Rack> rack) {}

  @Table
  record Drawer(@Id String id, @References(Drawer.class) String parentId) {}

  @Table
  record Seal(@Id UUID id, String name) {}

  @View("SELECT id FROM drawer WHERE parent_id IS NULL")
  record Top(@Id String id) {}

  interface Volumes extends Dao<Volume, Long> {
    @Insert(onConflict = OnConflict.IGNORE)
    List<Long> add(List<Volume> volumes);
  }

  @Database(tables = {Rack.class, Volume.class, Drawer.class, Top.class, Seal.class})
  interface Archive extends Store {
    Dao<Rack, Long> racks();

    Volumes volumes();

    Dao<Seal, UUID> seals();

    Dao<Drawer, String> drawers();

    Dao<Top, String> tops();
  }

  private Archive db;

  @Before
  public void openArchive() {
    db = open(CofferArchive::builder);
  }

  private static Volume onNewRack(long id, String isbn, String rack) {
    return new Volume(id, isbn, null, Ref.to(new Rack(0, rack, false, null)));
  }

  @Test
  public void saveByPassesOverARowThatThePartialIndexLeavesOut() {
    db.racks().insert(new Rack(0, "a", true, null));
    db.racks().saveBy(RackTable.NAME, new Rack(0, "a", false, null));

    assertThat(db.racks().saveBy(RackTable.NAME, new Rack(0, "a", false, null)).id()).isEqualTo(2);
    assertThat(rows(db, "SELECT id, archived FROM rack")).containsExactly("1|1", "2|0");

    db.racks().saveBy(RackTable.NAME, new Rack(0, "a", true, null));
    db.racks().saveBy(RackTable.NAME, new Rack(2, "a", true, null));
    assertThrows(
        ConstraintException.class,
        () -> db.racks().saveBy(RackTable.NAME, new Rack(0, "a", true, null)));
    assertThat(rows(db, "SELECT id, archived FROM rack")).containsExactly("1|1", "2|1");
  }

  @Test
  public void aWriteThatIsIgnoredOrFindsNoRowLeavesNoNewParent() {
    List<Long> keys =
        db.volumes()
            .add(List.of(onNewRack(0, "1", "a"), onNewRack(0, "1", "b"), onNewRack(0, "2", "c")));
    db.volumes().update(onNewRack(77, "3", "d"));

    assertThat(keys).containsExactly(1L, -1L, 2L).inOrder();
    assertThat(rows(db, "SELECT isbn, name FROM rack LEFT JOIN volume ON rack_id = rack.id"))
        .containsExactly("'1'|'a'", "'2'|'c'");
  }

  @Test
  public void theRowsOfATreeMayComeInAnyOrder() {
    List<Drawer> chain = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      chain.add(0, new Drawer("d" + i, i == 0 ? null : "d" + (i - 1)));
    }
    assertThat(db.drawers().insertAll(chain)).isEqualTo(chain);
    db.drawers().deleteAll();
    List<Drawer> few = chain.subList(4995, 5000);
    Collections.shuffle(few, new Random(1));
    assertThat(db.drawers().saveAll(few)).isEqualTo(few);

    assertThrows(
        ConstraintException.class,
        () -> db.drawers().saveAll(List.of(new Drawer("a", "b"), new Drawer("b", "none"))));
    assertThat(db.drawers().count()).isEqualTo(5);
  }

  @Test
  public void pagesFollowAJoinToAUniqueColumnButNoPartlyUniqueOne() {
    db.drawers().insertAll(List.of(new Drawer("1", null), new Drawer("2", null)));
    db.volumes().insert(onNewRack(0, "2", "2"));
    Join<Drawer, Volume> volume = DrawerTable.ID.join(VolumeTable.ISBN);

    assertThat(db.drawers().all().join(volume).pageAfter(null, 5))
        .containsExactly(new Drawer("2", null));
    assertThrows(
        IllegalArgumentException.class,
        () -> db.drawers().all().join(DrawerTable.ID.join(RackTable.NAME)).pageAfter(null, 5));
  }

  @Test
  public void aViewWithAnIdHasPagesAndIsFoundByIt() {
    db.drawers()
        .insertAll(List.of(new Drawer("a", null), new Drawer("b", "a"), new Drawer("c", null)));

    assertThat(db.tops().all().pageAfter(new Top("a"), 5)).containsExactly(new Top("c"));
    assertThat(db.tops().find("c")).isEqualTo(new Top("c"));
    assertThrows(UnsupportedOperationException.class, () -> db.tops().save(new Top("c")));
  }

  @Test
  public void relationsThatCameWithTheirQueriesAreEqualOnlyIfTheirRowsAre() {
    Rack rack = db.racks().insert(new Rack(0, "a", false, null));
    Selection<Rack> filled = db.racks().all().with(RackTable.VOLUMES);
    Rack before = filled.first();
    assertThat(filled.first()).isEqualTo(before);

    db.volumes().insert(new Volume(0, "1", rack.id(), null));
    assertThat(filled.first()).isNotEqualTo(before);
    assertThat(filled.first()).isEqualTo(db.racks().get(rack.id()));
  }

  @Test
  public void aRowThatWasReadIsFoundByItsKeyInAnySpelling() {
    for (String key :
        List.of("0A0B0C0D-0000-4000-8000-00000000000F", "0A0b0C0d-0000-4000-8000-00000000000E")) {
      db.sql().execute("INSERT INTO seal VALUES (?, 'old')", key);
      Seal seal = db.seals().where(SealTable.NAME.eq("old")).first();

      assertThat(db.seals().find(seal.id())).isEqualTo(seal);
      db.seals().save(new Seal(seal.id(), "new"));
      assertThat(db.seals().where(SealTable.ID.eq(seal.id())).list())
          .containsExactly(new Seal(seal.id(), "new"));
    }
  }

  @Test
  public void theFieldsOfARelationThatAMapperReadsLeadToNoStore() {
    Object relation = db.racks().insert(new Rack(0, "a", false, null)).volumes();

    assertThat(
            Stream.of(relation.getClass().getSuperclass().getDeclaredFields())
                .filter(field -> !Modifier.isTransient(field.getModifiers()))
                .map(field -> field.getType().getSimpleName())
                .toList())
        .containsExactly("StoredKey", "List");
  }

  @Test
  public void aParentThatHasARowKeepsItsPlace() {
    db.drawers()
        .insertAll(List.of(new Drawer("a", null), new Drawer("b", "a"), new Drawer("c", null)));
    db.sql().execute("CREATE UNIQUE INDEX one_child ON drawer (parent_id)");

    db.drawers().saveAll(List.of(new Drawer("b", "c"), new Drawer("c", "a")));
    assertThat(db.drawers().get("c").parentId()).isEqualTo("a");
  }

  @Test
  public void anOldOrphansOtherColumnsCanBeUpdated() {
    db.sql().execute("PRAGMA foreign_keys = 0");
    List<Volume> orphans =
        db.volumes()
            .insertAll(
                LongStream.range(1, 200).mapToObj(i -> new Volume(i, "" + i, 9L, null)).toList());
    db.sql().execute("PRAGMA foreign_keys = 1");

    db.volumes().update(new Volume(1, "one", 9L, null));
    assertThat(db.volumes().get(1L).isbn()).isEqualTo("one");
    db.volumes().saveAll(orphans);
    assertThat(db.volumes().get(1L).isbn()).isEqualTo("1");
    assertThat(db.volumes().updateAll(orphans)).isEqualTo(199);
    assertThrows(
        ConstraintException.class, () -> db.volumes().update(new Volume(1, "1", 8L, null)));
  }
}
