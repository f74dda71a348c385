package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Test;

/** The parser of Android's SQLite has a small stack, of which a decimal's key takes much. */
public class DecimalNestingTest extends Behaviour {
  @Table
  record Good(long id, BigDecimal price) {}

  @Database(tables = Good.class)
  interface Stall extends Store {
    Dao<Good, Long> goods();
  }

  private static List<Long> within10Levels(Dao<Good, Long> goods, Condition<Good> innermost) {
    Condition<Good> condition = innermost;
    for (int level = 0; level < 10; level++) {
      condition =
          level % 2 == 0 ? GoodTable.ID.eq(0L).or(condition) : GoodTable.ID.gt(0L).and(condition);
    }
    return goods.where(condition).orderBy(GoodTable.ID.asc()).select(GoodTable.ID).list();
  }

  @Test
  public void aDecimalIsComparedExactlyDeepInACondition() {
    Dao<Good, Long> goods = open(CofferStall::builder).goods();
    goods.insertAll(
        Stream.of("-10", "-9.50", "-9", "0.00", "9.5", "10")
            .map(text -> new Good(0, new BigDecimal(text)))
            .toList());
    BigDecimal low = new BigDecimal("-9.5");

    assertThat(within10Levels(goods, GoodTable.PRICE.gt(low))).containsExactly(3L, 4L, 5L, 6L);
    assertThat(within10Levels(goods, GoodTable.PRICE.le(low))).containsExactly(1L, 2L);
    assertThat(within10Levels(goods, GoodTable.PRICE.ne(low))).hasSize(5);
    assertThat(within10Levels(goods, GoodTable.PRICE.lt(low.negate())))
        .containsExactly(1L, 2L, 3L, 4L);
    assertThat(within10Levels(goods, GoodTable.PRICE.in(low, BigDecimal.ZERO)))
        .containsExactly(2L, 4L);
    assertThat(
            within10Levels(
                goods,
                GoodTable.PRICE.notIn(
                    goods.where(GoodTable.PRICE.gt(low)).select(GoodTable.PRICE))))
        .containsExactly(1L, 2L);
  }
}
