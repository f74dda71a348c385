package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.MappingException;
import dev.coffer.MigrationException;
import dev.coffer.Store;
import dev.coffer.annotation.Table;
import dev.coffer.reflect.Reflective;
import dev.coffer.samples.shop.CofferMusicShop;
import dev.coffer.samples.shop.model.Artist;
import dev.coffer.samples.shop.model.CustomerTable;
import dev.coffer.spi.TableMapping;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.NoteTable;
import dev.coffer.tests.notebook.Tagging;
import dev.coffer.tests.notebook.TaggingTable;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.Test;

/** The same cases, through the reflected mapping, and what only that can do. */
public class ReflectedShapesTest extends ShapesTest {
  private static final class Plain {
    private long id;
    private String name = "new";
  }

  @Override
  Store openStore() {
    return open(Reflective.builder(driver()));
  }

  @Test
  public void bothMappingsGiveTheSameSchema() {
    Store reflected = open(Reflective.builder(driver(file("reflected.db"))));
    for (Mapping<?, ?> generated :
        List.<Mapping<?, ?>>of(
            BeanTable.TABLE,
            FrozenTable.TABLE,
            PersonTable.TABLE,
            EventTable.TABLE,
            OrderTable.TABLE,
            SpacedTable.TABLE,
            ValuesTable.TABLE,
            NoteTable.TABLE,
            TaggingTable.TABLE,
            TaskTable.TABLE,
            CustomerTable.TABLE)) {
      assertThat(((TableMapping<?, ?>) reflected.dao(generated.type()).mapping()).schema())
          .isEqualTo(((TableMapping<?, ?>) generated).schema());
    }
  }

  @Test
  public void aClassWithoutAnnotationsIsMappedAndItsTableMigrated() {
    Store db = openStore();
    db.sql().execute("CREATE TABLE plain (id INTEGER PRIMARY KEY)");
    db.sql().execute("INSERT INTO plain VALUES (1)");
    Dao<Plain, Long> dao = db.dao(Plain.class);
    assertThat(dao.insert(new Plain()).id).isEqualTo(2);
    assertThat(
            dao.where(
                    dao.mapping()
                        .text("name")
                        .startsWith("n")
                        .and(dao.mapping().property("id", Long.class).lt(2L)))
                .first()
                .name)
        .isEqualTo("new");
    assertThat(openStore().dao(Plain.class).mapping()).isSameInstanceAs(dao.mapping());
    assertThat(refusal(IllegalArgumentException.class, () -> db.dao(Plain.class).find(1)))
        .contains("takes a java.lang.Long");
  }

  @Test
  public void parentsCompositeKeysHooksAndTimeStampsWork() {
    Store db = open(Reflective.builder(driver()).clock(() -> 5000));
    assertThrows(
        ConstraintException.class, () -> db.dao(Tagging.class).insert(new Tagging(1, "a", 0)));
    assertThat(db.dao(Note.class).insert(Note.titled("a")).created)
        .isEqualTo(Instant.ofEpochSecond(5));
    db.dao(Tagging.class).insert(new Tagging(1, "a", 2));
    assertThat(db.dao(Tagging.class).get(List.of(1L, "a")).weight()).isEqualTo(2);
    BehaviourTest.Task task = new BehaviourTest.Task();
    task.title = " a ";
    assertThat(db.dao(BehaviourTest.Task.class).insert(task).title).isEqualTo("a");
    assertThat(refusal(MappingException.class, () -> db.dao(Artist.class)))
        .endsWith("Relations need the annotation processor.");
  }

  @Table("plain")
  static final class Stamped {
    long id;
    String token = UUID.randomUUID().toString();
    long created = System.currentTimeMillis();
  }

  @Test
  public void aComputedInitialValueIsNotGivenToOldRows() {
    openStore().dao(Plain.class).insert(new Plain());
    Store later = openStore();
    later.dao(Stamped.class);
    assertThat(rows(later, "SELECT token, created FROM plain")).containsExactly("null|0");
    assertThat(refusal(IllegalArgumentException.class, () -> later.dao(Plain.class)))
        .contains("has a class for the table plain already");
  }

  @Test
  public void anotherProgramsTablesAreNeitherRestoredOverNorMigrated() {
    open(CofferMusicShop.builder(driver(file("other.db")))).close();
    Store db = open(Reflective.builder(driver(file("own.db"))));
    db.dao(Plain.class).insert(new Plain());
    assertThrows(MigrationException.class, () -> db.restoreFrom(file("other.db")));
    assertThat(db.dao(Plain.class).count()).isEqualTo(1);
    record Genre(long other) {}
    assertThat(
            refusal(
                MigrationException.class,
                () -> open(Reflective.builder(driver(file("other.db")))).dao(Genre.class)))
        .contains("belongs to a @Database");
  }

  static final class Amount {
    long id;
    int cents;

    Amount(int euros) {
      cents = euros * 100;
    }
  }

  @Test
  public void aParameterThatOnlyLooksLikeAFieldChangesNoValue() {
    Dao<Amount, Long> amounts = openStore().dao(Amount.class);
    assertThat(amounts.get(amounts.insert(new Amount(5)).id).cents).isEqualTo(500);
  }
}
