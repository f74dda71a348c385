package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Join;
import dev.coffer.Ordering;
import dev.coffer.Projection;
import dev.coffer.Property;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.EnumValue;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/**
 * Compares random conditions, joins, orders, groups and pages with a plain evaluation in SQL's
 * three-valued logic.
 */
public class RandomConditionTest extends Behaviour {
  @Table
  record Item(
      long id,
      Integer size,
      String label,
      BigDecimal price,
      Float weight,
      OffsetDateTime due,
      Shade shade) {}

  enum Shade {
    DARK,
    LIGHT,
    @EnumValue(fallback = true)
    OTHER
  }

  /** The partner of the items with its key as their size. */
  @Table
  record Crate(@Id int id, String label) {}

  @Database(tables = {Item.class, Crate.class})
  interface Items extends Store {}

  private record Pair(Condition<Item> condition, Function<Item, Boolean> truth) {}

  private static final List<Integer> SIZES = Arrays.asList(null, -1, 0, 1, 7);
  private static final List<String> LABELS =
      Arrays.asList(null, "", "a", "a%", "a_", "ab", "'", "\\", "1", "01");
  private static final List<BigDecimal> PRICES =
      Stream.of(null, "-10", "-9.9", "0", "0.10", "0.1", "9", "10")
          .map(text -> text == null ? null : new BigDecimal(text))
          .toList();

  private static final List<Float> WEIGHTS = Arrays.asList(null, -0.1f, 0f, 0.1f, 0.3f, 1e30f);
  private static final List<OffsetDateTime> DUES =
      Stream.of(null, "12:00Z", "14:00+02:00", "07:00-05:00", "12:00:00.5Z", "13:00+05:30")
          .map(text -> text == null ? null : OffsetDateTime.parse("2024-05-17T" + text))
          .toList();
  private static final List<Shade> SHADES =
      Arrays.asList(null, Shade.DARK, Shade.LIGHT, Shade.OTHER);
  private static final Map<Integer, String> CRATES = Map.of(1, "a", 7, "ab");

  /** A column with its field, its values and their order. */
  private record Trait<V>(
      Property<Item, V> property, Function<Item, V> field, List<V> values, Comparator<V> order) {
    Comparator<Item> ascending() {
      return Comparator.comparing(field, Comparator.nullsFirst(order));
    }
  }

  /** The decimal is last. */
  private static final List<Trait<?>> TRAITS =
      List.of(
          new Trait<>(ItemTable.SIZE, Item::size, SIZES, Integer::compare),
          new Trait<>(ItemTable.LABEL, Item::label, LABELS, String::compareTo),
          new Trait<>(ItemTable.WEIGHT, Item::weight, WEIGHTS, Float::compare),
          new Trait<>(
              ItemTable.DUE, Item::due, DUES, Comparator.comparing(OffsetDateTime::toInstant)),
          new Trait<>(ItemTable.SHADE, Item::shade, SHADES, Shade::compareTo),
          new Trait<>(ItemTable.PRICE, Item::price, PRICES, BigDecimal::compareTo));

  private final Join<Item, Crate> crate = ItemTable.SIZE.leftJoin(CrateTable.ID);
  private final Random random = new Random(5);
  private Dao<Item, Long> dao;
  private List<Item> items;

  @Before
  public void fill() {
    Items db = open(CofferItems::builder);
    CRATES.forEach((id, label) -> db.dao(Crate.class).insert(new Crate(id, label)));
    dao = db.dao(Item.class);
    items =
        dao.insertAll(
            IntStream.range(0, 80)
                .mapToObj(
                    i ->
                        new Item(
                            0,
                            any(SIZES),
                            any(LABELS),
                            any(PRICES),
                            any(WEIGHTS),
                            any(DUES),
                            any(SHADES)))
                .toList());
    db.sql().execute("UPDATE item SET shade = 'AMBER' WHERE shade = 'OTHER' AND id % 2");
  }

  private <V> V any(List<V> values) {
    return values.get(random.nextInt(values.size()));
  }

  private <V> Pair comparison(Trait<V> trait) {
    Property<Item, V> property = trait.property;
    Function<Item, V> field = trait.field;
    List<V> values = trait.values;
    V a = any(values.subList(1, values.size()));
    V b = any(values);
    Function<IntPredicate, Function<Item, Boolean>> against =
        test ->
            item ->
                field.apply(item) == null
                    ? null
                    : (Boolean) test.test(trait.order.compare(field.apply(item), a));
    Pair equalsB =
        b == null
            ? new Pair(property.eq(null), item -> field.apply(item) == null)
            : new Pair(
                property.eq(b),
                item ->
                    field.apply(item) == null
                        ? null
                        : (Boolean) (trait.order.compare(field.apply(item), b) == 0));
    return any(
        List.of(
            equalsB,
            new Pair(property.ne(a), against.apply(c -> c != 0)),
            new Pair(property.lt(a), against.apply(c -> c < 0)),
            new Pair(property.le(a), against.apply(c -> c <= 0)),
            new Pair(property.gt(a), against.apply(c -> c > 0)),
            new Pair(property.ge(a), against.apply(c -> c >= 0)),
            new Pair(
                property.in(Arrays.asList(a, b)),
                either(new Pair(null, against.apply(c -> c == 0)), equalsB, true))));
  }

  private static Function<Item, Boolean> either(Pair a, Pair b, Boolean decisive) {
    return item ->
        decisive.equals(a.truth.apply(item)) || decisive.equals(b.truth.apply(item))
            ? decisive
            : a.truth.apply(item) == null || b.truth.apply(item) == null
                ? null
                : (Boolean) !decisive;
  }

  private Pair condition(int depth) {
    String part = any(LABELS.subList(1, LABELS.size()));
    int kind = random.nextInt(depth == 0 ? 4 : 9);
    Pair a = kind < 4 ? null : condition(depth - 1);
    Pair b = kind < 5 ? null : condition(depth - 1);
    return switch (kind) {
      case 0, 1 -> comparison(any(TRAITS));
      case 2 ->
          new Pair(
              crate.get(CrateTable.LABEL).eq(part),
              item -> crateOf(item) == null ? null : (Boolean) crateOf(item).equals(part));
      case 3 ->
          new Pair(
              ItemTable.LABEL.endsWith(part),
              item -> item.label == null ? null : (Boolean) item.label.endsWith(part));
      case 4 ->
          new Pair(
              a.condition.not(),
              item -> a.truth.apply(item) == null ? null : (Boolean) !a.truth.apply(item));
      case 5, 6 -> new Pair(a.condition.and(b.condition), either(a, b, false));
      default -> new Pair(a.condition.or(b.condition), either(a, b, true));
    };
  }

  private static String crateOf(Item item) {
    return item.size == null ? null : CRATES.get(item.size);
  }

  private Stream<Item> meeting(Pair pair) {
    return items.stream().filter(item -> Boolean.TRUE.equals(pair.truth.apply(item)));
  }

  private void check(Pair pair) {
    Selection<Item> selection = dao.where(pair.condition);
    assertWithMessage(selection.sql())
        .that(selection.list())
        .containsExactlyElementsIn(meeting(pair).toList());
  }

  @Test
  public void conditionsAgreeWithTheModel() {
    for (int i = 0; i < Trials.count(300, 20_000); i++) {
      check(condition(4));
    }
  }

  @Test
  public void soDoThoseThatNestToTheLimit() {
    for (int i = 0; i < Trials.count(30, 1000); i++) {
      boolean withDecimals = i % 2 == 0;
      List<Trait<?>> traits = withDecimals ? TRAITS : TRAITS.subList(0, TRAITS.size() - 1);
      Pair pair = comparison(any(traits));
      // A comparison may take two levels itself.
      for (int level = 2; level < (withDecimals ? 10 : 20); level++) {
        Pair outer = comparison(any(traits));
        pair =
            level % 2 == 0
                ? new Pair(outer.condition.or(pair.condition), either(outer, pair, true))
                : new Pair(outer.condition.and(pair.condition), either(outer, pair, false));
      }
      check(pair);
    }
  }

  @Test
  public void ordersAndLimitsAgreeWithTheModel() {
    for (int i = 0; i < Trials.count(100, 5000); i++) {
      Pair pair = condition(1);
      Selection<Item> selection = dao.where(pair.condition);
      Comparator<Item> order = (a, b) -> 0;
      for (int terms = random.nextInt(3); terms >= 0; terms--) {
        Trait<?> trait = any(TRAITS);
        boolean descends = random.nextBoolean();
        selection = selection.orderBy(descends ? trait.property.desc() : trait.property.asc());
        order = order.thenComparing(descends ? trait.ascending().reversed() : trait.ascending());
      }
      int offset = random.nextInt(5);
      int limit = random.nextInt(40);
      selection = selection.orderBy(ItemTable.ID.asc()).offset(offset).limit(limit);
      assertWithMessage(selection.sql())
          .that(selection.list())
          .isEqualTo(
              meeting(pair)
                  .sorted(order.thenComparing(Item::id))
                  .skip(offset)
                  .limit(limit)
                  .toList());
    }
  }

  @Test
  public void groupsAgreeWithTheModel() {
    for (int i = 0; i < Trials.count(60, 3000); i++) {
      // A zone tells groups apart, as it does for equals.
      checkGroups(
          condition(1),
          any(TRAITS.stream().filter(each -> each.values != DUES).toList()),
          any(TRAITS));
    }
  }

  /** Compares each group's size, and the rank of its greatest value. */
  private <K, V> void checkGroups(Pair pair, Trait<K> key, Trait<V> measure) {
    Function<V, Long> rank =
        value ->
            value == null
                ? -1
                : measure.values.stream()
                    .filter(each -> each != null && measure.order.compare(each, value) < 0)
                    .count();
    Map<Item, List<Long>> groups = new TreeMap<>(key.ascending());
    meeting(pair)
        .forEach(
            item ->
                groups.merge(
                    item,
                    List.of(1L, rank.apply(measure.field.apply(item))),
                    (a, b) -> List.of(a.get(0) + b.get(0), Math.max(a.get(1), b.get(1)))));
    Projection<Item, List<Long>> query =
        dao.where(pair.condition)
            .select(
                ItemTable.ID.count(),
                measure.property.max(),
                (count, most) -> List.of(count, rank.apply(most)))
            .groupBy(key.property)
            .orderBy(key.property.asc());
    assertWithMessage(query.sql()).that(query.list()).isEqualTo(List.copyOf(groups.values()));
  }

  @Test
  public void pagesOfEitherKindNeitherSkipNorRepeatTiedRows() {
    List<Ordering<Item>> orders =
        TRAITS.stream()
            .flatMap(trait -> Stream.of(trait.property.asc(), trait.property.desc()))
            .toList();
    for (int i = 0; i < Trials.count(12, 500); i++) {
      Selection<Item> selection =
          dao.where(condition(1).condition).orderBy(any(orders), any(orders));
      List<Item> numbered = new ArrayList<>();
      List<Item> keyed = new ArrayList<>();
      for (int number = 1; number <= 13; number++) {
        numbered.addAll(selection.page(number, 7).items());
        keyed.addAll(selection.pageAfter(keyed.isEmpty() ? null : keyed.get(keyed.size() - 1), 7));
      }
      assertThat(numbered).isEqualTo(selection.list());
      assertThat(keyed).isEqualTo(numbered);
    }
  }
}
