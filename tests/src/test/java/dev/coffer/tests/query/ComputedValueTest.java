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
  record Errand(long id, Phase phase, float weight) {}

  @View("SELECT id AS number FROM errand")
  record ErrandNumber(long number) {}

  @Database(tables = {Errand.class, ErrandNumber.class})
  interface Errands extends Store {
    Dao<Errand, Long> errands();
  }

  private Errands db;

  @Before
  public void openErrands() {
    db = open(CofferErrands::builder);
    db.errands()
        .insertAll(
            List.of(
                new Errand(1, Phase.DONE, 0.1f),
                new Errand(2, Phase.DONE, 0.2f),
                new Errand(3, Phase.DONE, 0)));
  }

  @Test
  public void arithmeticOnFloatsIsRoundedToAFloat() {
    assertThat(db.errands().all().select(ErrandTable.WEIGHT.sum()).first()).isEqualTo(0.1f + 0.2f);
    assertThat(db.errands().all().select(ErrandTable.WEIGHT.plus(1f)).first()).isEqualTo(1.1f);
  }

  @Test
  public void unknownNamesOfAnEnumCountAsItsFallback() {
    db.sql().execute("UPDATE errand SET phase = 'A' || id WHERE id > 1");
    Selection<Errand> all = db.errands().all();
    assertThat(all.select(ErrandTable.PHASE).distinct().list())
        .containsExactly(Phase.DONE, Phase.OTHER);
    assertThat(all.select(ErrandTable.PHASE.min()).first()).isEqualTo(Phase.DONE);
    assertThat(all.select(ErrandTable.PHASE.max()).first()).isEqualTo(Phase.OTHER);
  }

  @Test
  public void summingALimitedViewIsRefusedWithARemedy() {
    assertThat(
            refusal(
                UnsupportedOperationException.class,
                () ->
                    db.dao(ErrandNumber.class)
                        .all()
                        .limit(2)
                        .select(ErrandNumberTable.NUMBER.sum())))
        .contains("is a view");
  }
}
