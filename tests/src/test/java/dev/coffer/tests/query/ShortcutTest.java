package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

/** The fast ways to compare and sort give what Java gives. */
public class ShortcutTest extends Behaviour {
  @Table
  record Price(long id, BigDecimal amount, int kind) {}

  @Database(tables = Price.class)
  interface Prices extends Store {
    Dao<Price, Long> prices();
  }

  private final Random random = new Random(20);

  /** Many are too close, too large or too small for a double to tell them apart. */
  private BigDecimal number() {
    BigDecimal near =
        new BigDecimal(
            List.of(
                    "0",
                    "1",
                    "0.1",
                    "99.99",
                    "1e300",
                    "1e400",
                    "1e-320",
                    "1e-400",
                    "123456789012345678")
                .get(random.nextInt(9)));
    BigDecimal number =
        near.add(
            near.multiply(
                BigDecimal.valueOf(
                    random.nextInt(5) - 2, List.of(1, 9, 25).get(random.nextInt(3)))));
    return random.nextInt(3) == 0 ? number.negate() : number;
  }

  @Test
  public void decimalsCompareAndSortExactly() {
    Dao<Price, Long> prices = open(CofferPrices::builder).prices();
    List<Price> all =
        prices.insertAll(
            IntStream.range(0, 200)
                .mapToObj(i -> new Price(0, i % 25 == 0 ? null : number(), i % 3))
                .toList());
    Comparator<Price> upwards =
        Comparator.comparing(Price::amount, Comparator.nullsFirst(BigDecimal::compareTo))
            .thenComparing(Price::id);
    for (int trial = 0; trial < 40; trial++) {
      BigDecimal bound = number();
      Map<Condition<Price>, List<Integer>> signs =
          Map.of(
              PriceTable.AMOUNT.lt(bound),
              List.of(-1),
              PriceTable.AMOUNT.le(bound),
              List.of(-1, 0),
              PriceTable.AMOUNT.eq(bound),
              List.of(0),
              PriceTable.AMOUNT.ne(bound),
              List.of(-1, 1),
              PriceTable.AMOUNT.ge(bound),
              List.of(0, 1),
              PriceTable.AMOUNT.gt(bound).not(),
              List.of(-1, 0));
      signs.forEach(
          (condition, wanted) ->
              assertWithMessage("%s", bound)
                  .that(prices.where(condition).count())
                  .isEqualTo(
                      all.stream()
                          .filter(
                              price ->
                                  price.amount != null
                                      && wanted.contains(price.amount.compareTo(bound)))
                          .count()));
      boolean down = trial % 2 == 0;
      int offset = random.nextInt(140);
      assertThat(
              prices
                  .where(PriceTable.KIND.ne(1))
                  .orderBy(down ? PriceTable.AMOUNT.desc() : PriceTable.AMOUNT.asc())
                  .offset(offset)
                  .limit(7)
                  .list())
          .isEqualTo(
              all.stream()
                  .filter(price -> price.kind != 1)
                  .sorted(down ? upwards.reversed() : upwards)
                  .skip(offset)
                  .limit(7)
                  .toList());
    }
  }

  @Test
  public void manyEqualitiesBecomeOneList() {
    Dao<Price, Long> prices = open(CofferPrices::builder).prices();
    prices.insertAll(IntStream.range(0, 30).mapToObj(i -> new Price(0, null, i)).toList());
    Condition<Price> any =
        IntStream.range(0, 10)
            .mapToObj(i -> PriceTable.KIND.eq(2 * i))
            .reduce(PriceTable.ID.eq(2L).or(PriceTable.KIND.gt(28)), Condition::or);
    assertThat(prices.where(any).sql()).contains("\"kind\" IN (?, ?, ?,");
    assertThat(prices.where(any).count()).isEqualTo(12);
    assertThat(prices.where(any.not()).count()).isEqualTo(18);
  }
}
