package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.MigrationException;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.Test;

/** What Coffer must know of a table that it did not make, and so asks SQLite. */
public class HandMadeTablesTest extends Behaviour {
  @Table("part")
  record Gear(@Id long id, Long whole, BigDecimal price) {}

  @Database(tables = Gear.class, migrate = false)
  interface Workshop extends Store {
    Dao<Gear, Long> parts();
  }

  private Workshop openAfter(String... statements) {
    makeByHand(statements);
    return open(CofferWorkshop::builder);
  }

  private void makeByHand(String... statements) {
    try (SqlConnection other = driver().connect(Driver.Access.CREATE, false)) {
      other.execute("DROP TABLE IF EXISTS part", new Object[0]);
      for (String sql : statements) {
        other.execute(sql, new Object[0]);
      }
    }
  }

  @Test
  public void aKeyThatOnlyLooksLikeTheRowidIsRefused() {
    for (String table :
        List.of(
            "(id INT PRIMARY KEY, whole, price)",
            "(id INTEGER PRIMARY KEY DESC, whole, price)",
            "(id INTEGER PRIMARY KEY, whole, price) WITHOUT ROWID",
            "(id INTEGER, whole, price, PRIMARY KEY (id, whole))")) {
      assertWithMessage(table)
          .that(refusal(MigrationException.class, () -> openAfter("CREATE TABLE part " + table)))
          .contains("part.id is not an INTEGER PRIMARY KEY");
    }
  }

  @Test
  public void theRowidIsKnownInAnySpelling() {
    for (String table :
        List.of(
            "(\"ID\" integer NOT NULL PRIMARY KEY UNIQUE, whole, price)",
            "(id INTEGER, whole, price DEFAULT 'WITHOUT ROWID', PRIMARY KEY (id DESC))")) {
      try (Workshop db = openAfter("CREATE TABLE part " + table)) {
        assertThat(db.parts().insert(new Gear(0, null, null)).id()).isEqualTo(1);
      }
    }
  }

  @Test
  public void aDeleteCountsTheRowsThatItsOwnCascadeReachesFirst() {
    Workshop db =
        openAfter(
            "CREATE TABLE part (id INTEGER PRIMARY KEY, whole REFERENCES [PART] ON DELETE CASCADE, price)",
            "INSERT INTO part VALUES (1, NULL, NULL), (2, 1, NULL), (3, 2, NULL)");
    assertThat(db.parts().deleteAll()).isEqualTo(3);
  }

  @Test
  public void aDeleteCountsTheRowsThatACascadeReachesThroughAnotherTable() {
    Workshop db =
        openAfter(
            "CREATE TABLE part (id INTEGER PRIMARY KEY, whole REFERENCES box ON DELETE CASCADE, price)",
            "CREATE TABLE box (id INTEGER PRIMARY KEY, part REFERENCES part ON DELETE CASCADE)",
            "INSERT INTO part VALUES (1, NULL, NULL)",
            "INSERT INTO box VALUES (7, 1)",
            "INSERT INTO part VALUES (2, 7, NULL)");
    assertThat(db.parts().deleteAll()).isEqualTo(2);
  }

  @Test
  public void aDeleteSeesTheCascadeThatAnotherConnectionHasAdded() {
    Workshop db = openAfter("CREATE TABLE part (id INTEGER PRIMARY KEY, whole, price)");
    assertThat(db.parts().deleteAll()).isEqualTo(0);
    makeByHand(
        "CREATE TABLE part (id INTEGER PRIMARY KEY, whole REFERENCES part ON DELETE CASCADE, price)",
        "INSERT INTO part VALUES (1, NULL, NULL), (2, 1, NULL), (3, 2, NULL)");
    assertThat(db.parts().deleteAll()).isEqualTo(3);
  }

  @Table("part")
  record NumberedGear(@Id(assigned = true) long id) {}

  @Table("part")
  record LooseGear(Long whole) {}

  @Test
  public void aKeyThatTheProgramAssignsNeedNotBeTheRowid() {
    Dao<NumberedGear, Long> parts =
        otherClassFor(NumberedGearTable.TABLE, "(id BIGINT PRIMARY KEY) WITHOUT ROWID");
    parts.insert(new NumberedGear(7));
    assertThat(parts.get(7L).id()).isEqualTo(7);
  }

  @Test
  public void aDeleteCountsRowsThatHaveNoRowid() {
    Dao<LooseGear, ?> parts =
        otherClassFor(
            LooseGearTable.TABLE,
            "(whole PRIMARY KEY, within REFERENCES part ON DELETE CASCADE) WITHOUT ROWID");
    parts.insert(new LooseGear(7L));
    assertThat(parts.deleteAll()).isEqualTo(1);
  }

  @Table
  record Nail(@Id long id) {}

  @Database(tables = Nail.class, migrate = false)
  interface Shed extends Store {}

  private <T, K> Dao<T, K> otherClassFor(Mapping<T, K> mapping, String columns) {
    makeByHand("CREATE TABLE part " + columns, "CREATE TABLE nail (id INTEGER PRIMARY KEY)");
    return open(CofferShed::builder).manageTables().register(mapping);
  }

  @Test
  public void aTriggerIsNotTakenForTheIndexOfTheSameName() {
    assumeTrue("An old SQLite has no index on an expression", BACK_END == BackEnd.JDBC);
    Workshop db =
        openAfter(
            "CREATE TABLE part (id INTEGER PRIMARY KEY, whole, price)",
            "CREATE TRIGGER once AFTER DELETE ON part BEGIN SELECT 1; END",
            "CREATE UNIQUE INDEX once ON part (abs(whole))",
            "INSERT INTO part VALUES (1, 5, NULL)");
    assertThat(
            assertThrows(ConstraintException.class, () -> db.parts().insert(new Gear(0, -5L, null)))
                .columns())
        .containsExactly("whole");
  }

  @Test
  public void rowsGoInBatchesUnlessTheTableReallyHasAConflictRule() {
    List<Gear> twenty = LongStream.range(0, 20).mapToObj(i -> new Gear(0, i / 2, null)).toList();
    try (Workshop db =
        openAfter(
            "CREATE TABLE part (id INTEGER PRIMARY KEY, whole, price, conflict DEFAULT 'on conflict')")) {
      db.parts().insertAll(twenty);
      assertThat(statementsStartingWith("INSERT")).hasSize(2);
    }
    Workshop db =
        openAfter(
            "CREATE TABLE part (id INTEGER PRIMARY KEY, whole UNIQUE ON /* a rule */ CONFLICT IGNORE, price)");
    assertThat(db.parts().insertAll(twenty).stream().filter(part -> part.id() != 0).count())
        .isEqualTo(10);
  }

  @Test
  public void aBrokenRuleNamesItsColumns() {
    Workshop db =
        openAfter(
            "CREATE TABLE part (id INTEGER PRIMARY KEY, whole CONSTRAINT \"at (least) 1\" CHECK ((whole) > 0), price DEFAULT 'CHECK (')");
    ConstraintException failure =
        assertThrows(ConstraintException.class, () -> db.parts().insert(new Gear(0, 0L, null)));
    assertThat(failure.columns()).containsExactly("whole");
    assertThat(failure).hasMessageThat().contains("must meet the check (whole) > 0.");
  }

  @Test
  public void aConditionThatCallsAFunctionIsNotRepeatedForALimitByDecimals() {
    Workshop db = openAfter("CREATE TABLE part (id INTEGER PRIMARY KEY, whole, price TEXT)");
    String sql =
        db.parts()
            .where(db.parts().condition("is_lucky(id)"))
            .orderBy(GearTable.PRICE.asc())
            .limit(3)
            .sql();
    assertThat(sql.split("is_lucky", -1)).hasLength(2);
  }
}
