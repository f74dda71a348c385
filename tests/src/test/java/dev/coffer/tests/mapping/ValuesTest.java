package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.spi.Driver;
import dev.coffer.tests.stand.Behaviour;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

public class ValuesTest extends Behaviour {
  @Database(tables = Values.class)
  interface ValueStore extends Store {}

  private Store db;
  private Dao<Values, Long> dao;

  Store openStore(Driver driver) {
    return open(CofferValueStore.builder(driver));
  }

  @Before
  public void openDao() {
    db = openStore(driver());
    dao = db.dao(Values.class);
  }

  private Values store(Consumer<Values> change) {
    Values values = new Values();
    change.accept(values);
    return dao.insert(values);
  }

  private void assertRoundTrip(Consumer<Values> change) {
    Values values = store(change);
    assertThat(dao.get(values.id).fields().equals(values.fields())).isTrue();
  }

  private Values readWith(String assignment) {
    dao.deleteAll();
    store(values -> values.id = 7);
    db.sql().execute("UPDATE \"values\" SET " + assignment);
    return dao.get(7L);
  }

  private static void fill(Values v) {
    v.aLong = Long.MIN_VALUE;
    v.anInt = Integer.MAX_VALUE;
    v.aShort = -3;
    v.aByte = -128;
    v.aChar = '\uffff';
    v.flag = true;
    v.aDouble = 0.1;
    v.aFloat = 0.5f;
    v.text = "x";
    v.blob = new byte[] {0, -1};
    v.mood = Values.Mood.WILD;
    v.instant = Instant.parse("2024-05-17T09:30:00.000000010Z");
    v.dateTime = LocalDateTime.parse("2024-03-31T02:30");
    v.date = LocalDate.parse("0001-02-03");
    v.time = LocalTime.parse("04:05");
    v.uuid = new UUID(1, 2);
    v.legacyDate = new Date(-5);
    v.decimal = new BigDecimal("1.10");
    v.big = BigInteger.TEN.pow(20);
    v.price = new BigDecimal("0.99");
    v.words = List.of("a", "b");
  }

  @Test
  public void eachTypeIsStoredAsDocumentedInAnyLocaleAndZone() {
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      for (String place :
          List.of("en UTC", "tr-TR Europe/Berlin", "ar-EG-u-nu-arab Pacific/Chatham")) {
        Locale.setDefault(Locale.forLanguageTag(place.split(" ")[0]));
        TimeZone.setDefault(TimeZone.getTimeZone(place.split(" ")[1]));
        File file = file(place.substring(0, 2));
        Store local = openStore(driver(file));
        Values values = new Values();
        fill(values);
        local.dao(Values.class).insert(values);
        assertThat(local.dao(Values.class).where(ValuesTable.ID.in(1L)).limit(10).first().fields())
            .isEqualTo(values.fields());
        assertThat(rows(local, "select * from \"values\""))
            .containsExactly(
                "1|-9223372036854775808|2147483647|-3|-128|65535|1|0.1|0.5|'x'|x00ff|'WILD'|'2024-05-17 09:30:00.00000001'|'2024-03-31 02:30:00'|'0001-02-03'|'04:05:00'|'00000000-0000-0001-0000-000000000002'|-5|'1.10'|'100000000000000000000'|0.99|'a b'");
      }
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @Test
  public void nullsAndExtremesRoundTrip() {
    assertRoundTrip(values -> {});
    assertRoundTrip(ValuesTest::fill);
    for (double real :
        new double[] {
          Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, Double.MAX_VALUE, 3
        }) {
      assertRoundTrip(
          values -> {
            values.aDouble = real;
            values.aFloat = (float) real;
          });
    }
    assertRoundTrip(values -> values.blob = new byte[0]);
    assertRoundTrip(
        values -> values.uuid = UUID.fromString("fedcba98-7654-3210-89ab-cdef01234567"));
    assertRoundTrip(values -> values.decimal = new BigDecimal("1E+3"));
  }

  @Test
  public void awkwardTextRoundTrips() {
    for (String text :
        List.of(
            "",
            "it's \"so\"; --",
            "a\0b",
            "\0",
            "\uD83D\uDE00",
            "\uFEFFmark",
            "\uFFFEmark",
            "007")) {
      // Robolectric's legacy mode reads text as UTF-16, for which SQLite replaces U+FFFE.
      if (BACK_END.isOldAndroid() && text.startsWith("\uFFFE")) {
        continue;
      }
      Values values = store(each -> each.text = text);
      assertThat(dao.get(values.id).text).isEqualTo(text);
      assertThat(dao.where(ValuesTable.TEXT.eq(text)).count()).isEqualTo(1);
    }
  }

  @Test
  public void valuesOfFiveMegabytesRoundTripAmongSmallOnes() {
    byte[] blob = new byte[5 << 20];
    new Random(1).nextBytes(blob);
    List<Values> stored =
        List.of(
            store(values -> values.text = "small"),
            store(values -> values.blob = blob),
            store(values -> values.text = "\u00e9\uD83D\uDE00x".repeat(750_000)),
            store(values -> values.text = "last"));
    assertThat(
            dao.all().list().stream()
                .map(Values::fields)
                .toList()
                .equals(stored.stream().map(Values::fields).toList()))
        .isTrue();
    assertThat(
            Arrays.equals(
                db.sql()
                    .query("SELECT blob FROM \"values\" WHERE id = 2", row -> row.getBlob(0))
                    .get(0),
                blob))
        .isTrue();
  }

  @Test
  public void whatCannotBeStoredExactlyIsRefused() {
    assertThat(
            refusal(
                MappingException.class,
                () ->
                    store(
                        values -> {
                          values.id = 7;
                          values.aDouble = Double.NaN;
                        })))
        .isEqualTo(
            "Cannot store values.a_double of the row with id 7: SQLite would turn NaN into NULL. Correct the value.");
    assertThat(refusal(MappingException.class, () -> store(values -> values.text = "\uD83D")))
        .contains("values.text of a new row: the text has half of a surrogate pair");
    assertThat(refusal(MappingException.class, () -> store(values -> values.instant = Instant.MAX)))
        .contains("outside 0000 to 9999");
    assertThat(
            refusal(
                MappingException.class,
                () -> store(values -> values.price = new BigDecimal("0.12345678901234567890123"))))
        .contains("a column of type NUMERIC would alter the value");
    assertThat(dao.count()).isEqualTo(0);
  }

  @Test
  public void whatCannotBeReadExactlyIsRefused() {
    assertThat(refusal(MappingException.class, () -> readWith("an_int = 'secret'")))
        .isEqualTo(
            "Cannot read values.an_int of the row with id 7: it holds text that is not a whole number within 64 bits. Correct the stored value, or change the field's type.");
    for (String assignment :
        List.of(
            "an_int = 1.5",
            "an_int = '12abc'",
            "an_int = x'31'",
            "a_double = '1.5x'",
            "flag = 0.5",
            "flag = -1",
            "instant = '2024-05-17 09:30:0:'",
            "instant = '2024-05-17 09:30:00.1x'",
            "instant = '2024-05-17 24:00:00'",
            "date = '20/4-05-17'",
            "uuid = '00000000-0000-0001-0000-00000000000g'",
            "uuid = 'é0000000-0000-0001-0000-000000000002'",
            "uuid = '00000000-0000-0001-0000_000000000002'",
            "an_int = 2147483648",
            "flag = 2",
            "mood = 'SAD'",
            "a_float = 1e300",
            "date = '2024-05-17 09:30:00'",
            "date = '2023-02-29'",
            "uuid = '1-1-1-1-1'",
            "text = x'01'",
            "blob = 'a'")) {
      assertThat(refusal(MappingException.class, () -> readWith(assignment)))
          .startsWith("Cannot read values." + assignment.split(" ")[0] + " of the row with id 7");
    }
  }

  @Test
  public void otherProgramsSpellingsAreRead() {
    assertThat(readWith("flag = 'true'").flag).isTrue();
    assertThat(readWith("instant = '2024-05-17T11:30:00+02:00'").instant)
        .isEqualTo(Instant.parse("2024-05-17T09:30:00Z"));
    assertThat(readWith("date = '2024-05-17 00:00:00'").date).isEqualTo(LocalDate.of(2024, 5, 17));
    assertThat(readWith("text = x''").text).isEmpty();
    assertThat(readWith("a_float = 0.1").aFloat).isEqualTo(0.1f);
  }

  @Test
  public void decimalsCompareAsNumbers() {
    List<BigDecimal> sorted =
        Stream.of(
                "-1E+30",
                "-10",
                "-9.5",
                "-9.05",
                "-0.001",
                "0.00",
                "0.1",
                "0.100000000000000000001",
                "2",
                "10",
                "1E+30")
            .map(BigDecimal::new)
            .toList();
    List<BigDecimal> shuffled = new ArrayList<>(sorted);
    Collections.shuffle(shuffled, new Random(3));
    shuffled.forEach(number -> store(values -> values.decimal = number));
    assertThat(
            dao.all().orderBy(ValuesTable.DECIMAL.asc()).list().stream()
                .map(values -> values.decimal)
                .toList())
        .isEqualTo(sorted);
    assertThat(dao.where(ValuesTable.DECIMAL.gt(new BigDecimal("0.1"))).count()).isEqualTo(4);
    assertThat(dao.where(ValuesTable.DECIMAL.eq(new BigDecimal("2.000"))).count()).isEqualTo(1);
  }

  @Test
  public void convertersAndEnumsApplyInConditionsAndRawSql() {
    store(ValuesTest::fill);
    assertThat(
            dao.where(
                    ValuesTable.WORDS
                        .eq(List.of("a", "b"))
                        .and(ValuesTable.MOOD.in(Values.Mood.WILD)))
                .count())
        .isEqualTo(1);
    assertThat(rows(db, "SELECT ?, ?", List.of("a", "b"), Values.Mood.WILD))
        .containsExactly("'a b'|'WILD'");
  }
}
