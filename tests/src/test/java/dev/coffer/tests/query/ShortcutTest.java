package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;

/** The fast ways to read, compare and sort give what Java gives. */
public class ShortcutTest extends Behaviour {
  @Table
  record Price(long id, BigDecimal amount, int kind) {}

  @Table
  record Tally(long id, long total) {}

  @Database(tables = {Price.class, Tally.class})
  interface Prices extends Store {
    Dao<Price, Long> prices();

    Dao<Tally, Long> tallies();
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

  @Test
  public void soDoThoseOfADecimalWhoseSqlWouldBeTooLong() {
    Dao<Price, Long> prices = open(CofferPrices::builder).prices();
    prices.insertAll(
        Stream.of("1.50", "1.25", "99.9", "100")
            .map(text -> new Price(0, new BigDecimal(text), 0))
            .toList());
    Condition<Price> tenths =
        IntStream.range(0, 1000)
            .mapToObj(i -> PriceTable.AMOUNT.eq(BigDecimal.valueOf(i, 1)))
            .reduce(Condition::or)
            .orElseThrow();
    assertThat(prices.where(tenths).list().stream().map(Price::id).toList())
        .containsExactly(1L, 3L);
  }

  @Test
  public void aPrimitiveIsReadExactlyOrRefused() {
    Prices db = open(CofferPrices::builder);
    List<Tally> stored =
        db.tallies()
            .insertAll(
                List.of(new Tally(Long.MIN_VALUE, Long.MIN_VALUE), new Tally(1, Long.MAX_VALUE)));
    assertThat(db.tallies().all().list()).isEqualTo(stored);
    for (String id : List.of("'7 up'", "7.5", "NULL")) {
      assertThat(
              refusal(
                  MappingException.class,
                  () -> db.sql().query("SELECT " + id + " AS id, 1 AS total", TallyTable.TABLE)))
          .startsWith("Cannot read tally.id");
    }
    db.sql().execute("UPDATE tally SET total = '2024-05-17'");
    assertThat(refusal(MappingException.class, () -> db.tallies().get(1L)))
        .startsWith("Cannot read tally.total");
  }

  /**
   * Few choices, so that most queries come again with other values, and differ from others in one
   * part.
   */
  @Test
  public void queriesOfNearlyOneShapeKeepTheirOwnSql() {
    Dao<Price, Long> prices = open(CofferPrices::builder).prices();
    List<Price> all =
        prices.insertAll(
            IntStream.range(0, 12)
                .mapToObj(i -> new Price(0, i % 2 == 0 ? null : BigDecimal.ONE, i * 5 % 7))
                .toList());
    for (int trial = 0; trial < 400; trial++) {
      int bound = random.nextInt(9);
      int first = random.nextInt(4);
      Condition<Price> one =
          List.of(
                  PriceTable.KIND.lt(bound),
                  PriceTable.KIND.gt(bound),
                  PriceTable.ID.gt((long) bound),
                  PriceTable.AMOUNT.isNull())
              .get(first);
      Predicate<Price> meetsOne =
          price ->
              List.of(
                      price.kind < bound,
                      price.kind > bound,
                      price.id > bound,
                      price.amount == null)
                  .get(first);
      boolean both = random.nextBoolean();
      boolean down = random.nextBoolean();
      int offset = random.nextInt(2);
      int limit = 2 + random.nextInt(2);
      Comparator<Price> upwards = Comparator.comparing(Price::kind).thenComparing(Price::id);
      assertThat(
              prices
                  .where(both ? one.and(PriceTable.KIND.ne(3)) : one.or(PriceTable.KIND.ne(3)))
                  .orderBy(down ? PriceTable.KIND.desc() : PriceTable.KIND.asc())
                  .offset(offset)
                  .limit(limit)
                  .list())
          .isEqualTo(
              all.stream()
                  .filter(
                      both
                          ? meetsOne.and(price -> price.kind != 3)
                          : meetsOne.or(price -> price.kind != 3))
                  .sorted(down ? upwards.reversed() : upwards)
                  .skip(offset)
                  .limit(limit)
                  .toList());
    }
  }
}
