package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import java.util.Objects;
import org.junit.Before;
import org.junit.Test;

public class ExampleTest extends Behaviour {
  @Table
  static class Ware {
    Long id;
    String name;
    Integer stock;
    Boolean sold;
    Integer discount = 0;

    static Ware of(String name, Integer stock, Boolean sold) {
      Ware ware = new Ware();
      ware.name = name;
      ware.stock = stock;
      ware.sold = sold;
      return ware;
    }
  }

  @Table
  static class Chore {
    long id;
    String title;
    int priority = 3;
    String list = "inbox";

    Chore(String title) {
      this.title = title;
    }
  }

  @Table
  record Strict(long id, String name, Integer size) {
    Strict {
      Objects.requireNonNull(name);
    }
  }

  @Database(tables = {Ware.class, Chore.class, Strict.class})
  interface Pantry extends Store {
    Dao<Ware, Long> wares();

    Dao<Chore, Long> chores();

    Dao<Strict, Long> stricts();
  }

  private Pantry db;

  @Before
  public void fill() {
    db = open(CofferPantry::builder);
    db.sql()
        .execute(
            "INSERT INTO ware VALUES (1, 'pen', 0, 0, 5), (2, 'pen', 7, 1, 5), (3, 'ink', 5, 1, 0)");
    db.sql()
        .execute(
            "INSERT INTO chore VALUES (1, 'wash', 3, 'inbox'), (2, 'wash', 0, 'home'), (3, 'cook', 3, 'inbox')");
  }

  @Test
  public void aBoxedZeroOrFalseIsGiven() {
    assertThat(db.wares().matching(Ware.of(null, null, false)).count()).isEqualTo(1);
    assertThat(db.wares().matching(Ware.of("pen", 0, null)).delete()).isEqualTo(1);
    db.wares().all().update(Ware.of(null, 0, false));
    assertThat(rows(db, "SELECT * FROM ware")).containsExactly("2|'pen'|0|0|5", "3|'ink'|0|0|0");
  }

  @Test
  public void aBoxedZeroIsNotGivenAsAnInitialValueOrAsAKey() {
    Ware example = Ware.of("pen", null, null);
    example.id = 0L;
    assertThat(db.wares().matching(example).count()).isEqualTo(2);
  }

  @Test
  public void anUntouchedExampleWritesNothing() {
    Selection<Chore> untouched = db.chores().matching(new Chore(null));
    assertThat(untouched.count()).isEqualTo(2);
    assertThat(refusal(IllegalArgumentException.class, untouched::delete))
        .contains("initial values");
    refusal(IllegalArgumentException.class, () -> untouched.set(ChoreTable.TITLE, "x").update());
    refusal(IllegalArgumentException.class, () -> untouched.or(ChoreTable.ID.eq(2L)).delete());
    refusal(IllegalArgumentException.class, () -> db.chores().all().update(new Chore(null)));
    refusal(
        IllegalArgumentException.class,
        () -> db.chores().all().matchingChanges(new Chore(null)).delete());
    assertThat(untouched.and(ChoreTable.ID.eq(3L)).delete()).isEqualTo(1);
    assertThat(db.chores().matching(new Chore(null), ChoreTable.PRIORITY).delete()).isEqualTo(1);
  }

  @Test
  public void changesLeaveInitialValuesOut() {
    assertThat(db.chores().matching(new Chore("wash")).count()).isEqualTo(1);
    assertThat(
            db.chores().all().matchingChanges(new Chore("wash")).updateChanges(new Chore("rinse")))
        .isEqualTo(2);
    Chore idle = new Chore(null);
    idle.priority = 0;
    assertThat(
            db.chores()
                .all()
                .matchingChanges(idle)
                .select(ChoreTable.TITLE, ChoreTable.LIST, List::of)
                .list())
        .containsExactly(List.of("rinse", "home"));
  }

  @Test
  public void aClassThatRefusesNullsCanBeAnExample() {
    db.stricts().insertAll(List.of(new Strict(0, "a", 0), new Strict(0, "a", 1)));
    assertThat(db.stricts().matching(new Strict(0, "a", 0)).delete()).isEqualTo(1);
  }

  @Test
  public void aNullExampleNamesTheRemedy() {
    assertThat(refusal(NullPointerException.class, () -> db.wares().matching(null)))
        .contains("use all()");
  }
}
