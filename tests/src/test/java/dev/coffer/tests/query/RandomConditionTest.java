package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Ordering;
import dev.coffer.Property;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/**
 * Compares random conditions, orders and pages with a plain evaluation in SQL's three-valued logic.
 */
public class RandomConditionTest extends Behaviour {
  @Table
  record Item(long id, Integer size, String label, BigDecimal price) {}

  @Database(tables = Item.class)
  interface Items extends Store {}

  private record Pair(Condition<Item> condition, Function<Item, Boolean> truth) {}

  private static final List<Integer> SIZES = Arrays.asList(null, -1, 0, 1, 7);
  private static final List<String> LABELS =
      Arrays.asList(null, "", "a", "a%", "a_", "ab", "'", "\\", "1", "01");
  private static final List<BigDecimal> PRICES =
      Stream.of(null, "-10", "-9.9", "0", "0.10", "0.1", "9", "10")
          .map(text -> text == null ? null : new BigDecimal(text))
          .toList();

  private final Random random = new Random(5);
  private Dao<Item, Long> dao;
  private List<Item> items;

  @Before
  public void fill() {
    dao = open(CofferItems::builder).dao(Item.class);
    items =
        dao.insertAll(
            IntStream.range(0, 80)
                .mapToObj(i -> new Item(0, any(SIZES), any(LABELS), any(PRICES)))
                .toList());
  }

  private <V> V any(List<V> values) {
    return values.get(random.nextInt(values.size()));
  }

  private <V extends Comparable<V>> Pair comparison(
      Property<Item, V> property, Function<Item, V> field, List<V> values) {
    V a = any(values.subList(1, values.size()));
    V b = any(values);
    Function<IntPredicate, Function<Item, Boolean>> against =
        test ->
            item ->
                field.apply(item) == null
                    ? null
                    : (Boolean) test.test(field.apply(item).compareTo(a));
    Pair equalsB =
        b == null
            ? new Pair(property.eq(null), item -> field.apply(item) == null)
            : new Pair(
                property.eq(b),
                item ->
                    field.apply(item) == null
                        ? null
                        : (Boolean) (field.apply(item).compareTo(b) == 0));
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
      case 0 -> comparison(ItemTable.SIZE, Item::size, SIZES);
      case 1 -> comparison(ItemTable.LABEL, Item::label, LABELS);
      case 2 -> comparison(ItemTable.PRICE, Item::price, PRICES);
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

  @Test
  public void conditionsAgreeWithTheModel() {
    for (int i = 0; i < Trials.count(300, 20_000); i++) {
      Pair pair = condition(4);
      Selection<Item> selection = dao.where(pair.condition);
      assertWithMessage(selection.sql())
          .that(selection.list())
          .containsExactlyElementsIn(
              items.stream().filter(item -> Boolean.TRUE.equals(pair.truth.apply(item))).toList());
    }
  }

  @Test
  public void pagesOfEitherKindNeitherSkipNorRepeatTiedRows() {
    List<Ordering<Item>> orders =
        Stream.of(ItemTable.SIZE, ItemTable.LABEL, ItemTable.PRICE)
            .flatMap(property -> Stream.of(property.asc(), property.desc()))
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
