package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.EnumValue;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

/** Values that a query works out, which must read as Java would have worked them out. */
public class ComputedValueTest extends Behaviour {
  enum Phase {
    DONE,
    @EnumValue(fallback = true)
    OTHER
  }

  @Table
  record Chore(long id, Phase phase, float weight) {}

  @View("SELECT id AS number FROM chore")
  record ChoreNumber(long number) {}

  @Database(tables = {Chore.class, ChoreNumber.class})
  interface Chores extends Store {
    Dao<Chore, Long> chores();
  }

  private Chores db;

  @Before
  public void openChores() {
    db = open(CofferChores::builder);
    db.chores()
        .insertAll(
            List.of(
                new Chore(1, Phase.DONE, 0.1f),
                new Chore(2, Phase.DONE, 0.2f),
                new Chore(3, Phase.DONE, 0)));
  }

  @Test
  public void arithmeticOnFloatsIsRoundedToAFloat() {
    assertThat(db.chores().all().select(ChoreTable.WEIGHT.sum()).first()).isEqualTo(0.1f + 0.2f);
    assertThat(db.chores().all().select(ChoreTable.WEIGHT.plus(1f)).first()).isEqualTo(1.1f);
  }

  @Test
  public void unknownNamesOfAnEnumCountAsItsFallback() {
    db.sql().execute("UPDATE chore SET phase = 'A' || id WHERE id > 1");
    Selection<Chore> all = db.chores().all();
    assertThat(all.select(ChoreTable.PHASE).distinct().list())
        .containsExactly(Phase.DONE, Phase.OTHER);
    assertThat(all.select(ChoreTable.PHASE.min()).first()).isEqualTo(Phase.DONE);
    assertThat(all.select(ChoreTable.PHASE.max()).first()).isEqualTo(Phase.OTHER);
  }

  @Test
  public void summingALimitedViewIsRefusedWithARemedy() {
    assertThat(
            refusal(
                UnsupportedOperationException.class,
                () ->
                    db.dao(ChoreNumber.class).all().limit(2).select(ChoreNumberTable.NUMBER.sum())))
        .contains("is a view");
  }
}
