package dev.coffer.tests.text;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static org.junit.Assume.assumeTrue;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Ordering;
import dev.coffer.Projection;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.TextProperty;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/** The case of letters in conditions and orders. */
public class MatchingTest extends Behaviour {
  @Table
  record Dish(
      long id, @Index String name, @Index @Column(collate = "NOCASE") String label, int price) {}

  @Database(tables = Dish.class)
  interface Menu extends Store {
    Dao<Dish, Long> dishes();
  }

  /** The old sqlite-jdbc stores a character beyond U+FFFF as two. */
  private static final List<String> LETTERS =
      List.of(
          "aA",
          "kK\u212a",
          "iIıİ",
          "пП",
          "σΣς",
          "ÿŸ",
          "zZ",
          BACK_END == BackEnd.JDBC_OLD ? "dD" : "𐐨𐐀",
          "ßẞ",
          "*",
          "?",
          "[",
          "]",
          "%",
          "_",
          "\\",
          "^",
          "-",
          "@",
          "9",
          " ",
          "北");

  private final Random random = new Random(19);
  private Dao<Dish, Long> dishes;

  @Before
  public void openMenu() {
    dishes = open(CofferMenu::builder).dishes();
  }

  private void add(String... names) {
    Stream.of(names).forEach(name -> dishes.insert(new Dish(0, name, name, 0)));
  }

  private static List<String> names(Selection<Dish> selection) {
    return selection.list().stream().map(Dish::name).toList();
  }

  /** Spells letters, which are places in {@link #LETTERS}, each in any of its cases. */
  private String spell(String letters) {
    StringBuilder text = new StringBuilder();
    letters
        .chars()
        .mapToObj(i -> LETTERS.get(i).codePoints().toArray())
        .forEach(cases -> text.appendCodePoint(cases[random.nextInt(cases.length)]));
    return text.toString();
  }

  private String letters(int count) {
    return random.ints(count, 0, LETTERS.size()).mapToObj(Character::toString).collect(joining());
  }

  @Test
  public void conditionsAgreeWithJava() {
    List<String> plain = Stream.generate(() -> letters(random.nextInt(6))).limit(150).toList();
    List<String> stored = plain.stream().map(this::spell).toList();
    dishes.insertAll(stored.stream().map(name -> new Dish(0, name, name, 0)).toList());
    for (int trial = 0; trial < Trials.count(60, 5000); trial++) {
      String source = plain.get(random.nextInt(plain.size()));
      int from = random.nextBoolean() ? 0 : random.nextInt(source.length() + 1);
      String wanted = source.substring(from, from + random.nextInt(source.length() - from + 1));
      String text = spell(wanted);
      TextProperty<Dish> column = trial % 2 == 0 ? DishTable.NAME : DishTable.LABEL;
      Map<Condition<Dish>, java.util.function.IntPredicate> cases =
          Map.of(
              column.contains(text), i -> plain.get(i).contains(wanted),
              column.startsWith(text), i -> plain.get(i).startsWith(wanted),
              column.startsWith(text).not(), i -> !plain.get(i).startsWith(wanted),
              column.endsWith(text), i -> plain.get(i).endsWith(wanted),
              column.containsExactCase(text), i -> stored.get(i).contains(text),
              column.startsWithExactCase(text), i -> stored.get(i).startsWith(text),
              column.endsWithExactCase(text), i -> stored.get(i).endsWith(text));
      cases.forEach(
          (condition, holds) ->
              assertWithMessage("%s in %s", text, dishes.where(condition).sql())
                  .that(names(dishes.where(condition)))
                  .containsExactlyElementsIn(
                      IntStream.range(0, plain.size())
                          .filter(holds)
                          .mapToObj(stored::get)
                          .toList()));
    }
  }

  @Test
  public void theLongestTextIgnoresCaseToo() {
    String letters = letters(14_000);
    String stored = spell(letters);
    add(stored + "!", "short", null);
    assertThat(dishes.where(DishTable.NAME.contains(spell(letters.substring(1)))).count())
        .isEqualTo(1);
    assertThat(dishes.where(DishTable.NAME.startsWith(spell(letters))).count()).isEqualTo(1);
    assertThat(dishes.where(DishTable.NAME.endsWith(spell(letters))).count()).isEqualTo(0);
  }

  @Test
  public void aStartIsSoughtInAnIndex() {
    for (TextProperty<Dish> column : List.of(DishTable.NAME, DishTable.LABEL)) {
      for (Condition<Dish> start :
          List.of(
              column.startsWith("Привет"),
              column.startsWith("soup"),
              column.startsWith("0171"),
              column.startsWithExactCase("Soup"))) {
        String plan = String.join("\n", dishes.where(start).explain());
        assertThat(plan).contains("INDEX index_dish_" + column.name());
        assertThat(plan).doesNotContain("SCAN");
      }
    }
  }

  @Test
  public void anOrderCanIgnoreCaseOrFollowALanguage() {
    add("Zuppa", "éclair", null, "apple", "Öl", "яйцо", "Борщ", "арбуз");
    assertThat(names(dishes.all().orderBy(DishTable.NAME.asc().ignoringCase())))
        .containsExactly(null, "apple", "Zuppa", "éclair", "Öl", "арбуз", "Борщ", "яйцо")
        .inOrder();
    Selection<Dish> latin = dishes.where(DishTable.ID.le(5L));
    assertThat(names(latin.orderBy(DishTable.NAME.asc().inLanguage(Locale.GERMAN))))
        .containsExactly(null, "apple", "éclair", "Öl", "Zuppa")
        .inOrder();
    Ordering<Dish> swedish =
        DishTable.NAME.asc().inLanguage(Locale.forLanguageTag("sv")).reversed();
    assertThat(names(latin.orderBy(swedish)))
        .containsExactly("Öl", "Zuppa", "éclair", "apple", null)
        .inOrder();
    assertThat(latin.orderBy(swedish).select(DishTable.NAME).distinct().limit(2).list())
        .containsExactly("Öl", "Zuppa")
        .inOrder();
    assertThat(latin.orderBy(swedish).limit(2).delete()).isEqualTo(2);
    assertThat(names(latin)).containsExactly("éclair", null, "apple");
    assertThat(refusal(IllegalArgumentException.class, () -> DishTable.PRICE.asc().ignoringCase()))
        .contains("price is no text");
  }

  @Test
  public void groupsAreSortedByTheirTextButNotByAnAggregate() {
    add("Zuppa", "éclair", "Zuppa");
    Projection<Dish, Long> counts =
        dishes.all().select(DishTable.ID.count()).groupBy(DishTable.NAME);
    assertThat(counts.orderBy(DishTable.NAME.asc().inLanguage(Locale.FRENCH)).list())
        .containsExactly(1L, 2L)
        .inOrder();
    assertThat(
            refusal(
                IllegalArgumentException.class,
                () -> counts.orderBy(DishTable.NAME.min().asc().ignoringCase()).list()))
        .contains("Sort the result in Java");
  }

  @Test
  public void aStartIsFoundUnderACollationOfTheFilesOwn() {
    assumeTrue(
        "It takes a collation",
        BACK_END == BackEnd.JDBC || BACK_END.isPlatform() && !BACK_END.isOldAndroid());
    Menu menu =
        open(
            CofferMenu.builder(driver(file("own.db")))
                .onConnect(
                    connection -> {
                      if (BACK_END.isJdbc()) {
                        connection.addCollation("UNICODE", Comparator.reverseOrder());
                      }
                    }));
    assertThat(menu.dishes().where(DishTable.NAME.startsWith("piz")).list()).isEmpty();
    menu.sql().execute("DROP TABLE dish");
    menu.sql().execute("CREATE TABLE dish AS SELECT 1 AS id, '' AS label, 0 AS price");
    menu.sql().execute("ALTER TABLE dish ADD name TEXT COLLATE UNICODE DEFAULT 'Pizza'");
    assertThat(names(menu.dishes().where(DishTable.NAME.startsWith("piz"))))
        .containsExactly("Pizza");
  }

  @Test
  public void pagesByKeyFollowSuchAnOrderThroughTiesAndNulls() {
    List<String> words =
        Arrays.asList(
            "apple", "Apple", "APPLE", "éclair", "Éclair", "eclair", "Zuppa", "zuppa", "", null);
    List<Dish> all =
        dishes.insertAll(
            Stream.generate(
                    () ->
                        new Dish(
                            0,
                            words.get(random.nextInt(10)),
                            words.get(random.nextInt(10)),
                            random.nextInt(3)))
                .limit(40)
                .toList());
    Collator french = Collator.getInstance(Locale.FRENCH);
    Comparator<Dish> expected =
        Comparator.comparing(Dish::name, Comparator.nullsFirst(String.CASE_INSENSITIVE_ORDER))
            .reversed()
            .thenComparing(Dish::price)
            .thenComparing(Dish::label, Comparator.nullsFirst(french::compare))
            .thenComparing(Dish::id);
    Selection<Dish> sorted =
        dishes
            .all()
            .orderBy(
                DishTable.NAME.desc().ignoringCase(),
                DishTable.PRICE.asc(),
                DishTable.LABEL.asc().inLanguage(Locale.FRENCH));
    List<Dish> paged = new ArrayList<>();
    for (List<Dish> page = sorted.pageAfter(null, 3);
        !page.isEmpty() && paged.size() <= all.size();
        page = sorted.pageAfter(page.get(page.size() - 1), 3)) {
      paged.addAll(page);
    }
    assertThat(sorted.list()).isEqualTo(all.stream().sorted(expected).toList());
    assertThat(paged).isEqualTo(sorted.list());
    assertThat(sorted.page(2, 3).items()).isEqualTo(paged.subList(3, 6));
  }
}
