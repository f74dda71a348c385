package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;
import static java.util.stream.Collectors.joining;

import dev.coffer.Dao;
import dev.coffer.MigrationException;
import dev.coffer.Store;
import dev.coffer.spi.TimeTypes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import org.junit.Test;

/** If it builds quietly, it opens and every row reads, up and down. */
public class TypesTest extends Releasing {
  private static final Instant MAY = Instant.parse("2024-05-17T09:30:00Z");

  @Test
  public void textKeysBecomeUuidsInTheOneSpellingTogetherWithTheirChildren() {
    UUID key = UUID.fromString("e621e1f8-c36c-495a-93fc-0c247a3e6e5f");
    String tables =
        "@Table(\"t\") record T(@Id %1$s id, String name) {} @Table(\"c\") record C(@Id long id, @References(T.class) %1$s parent) {}";
    Build v1 = app.release(tables.formatted("String"), db(1, List.of("T", "C")));
    String upper = key.toString().toUpperCase(Locale.ROOT);
    v1.insert(file(), v1.make("T", upper, "a")).insert(file(), v1.make("C", 0, upper));
    Build v2 = app.release(tables.formatted("UUID"), db(2, List.of("T", "C")));
    try (Store store = v2.builder(file()).open()) {
      assertThat(store.dao(v2.type("T")).findAll(List.of(key))).hasSize(1);
      store.dao(v2.type("T")).save(v2.make("T", key, "b"));
      assertThat(rows(store, "SELECT name FROM t JOIN c ON parent = t.id")).containsExactly("'b'");
    }
    assertThat(v2.read(file())).hasSize(1);
  }

  @Test
  public void textBecomesInstantsThatMatchAndSortAndIsTextAgainOnTheWayDown() {
    Build v1 =
        app.release(t("String at"))
            .add(file(), MAY.toString())
            .add(file(), "2024-05-17T13:00:00+02:00");
    try (Store store = app.release(t("Instant at")).builder(file()).open()) {
      assertThat(rows(store, "SELECT id FROM t WHERE at = ?", MAY)).containsExactly("1");
      assertThat(
              rows(store, "SELECT id FROM t WHERE at < ?", Instant.parse("2024-05-17T12:00:00Z")))
          .containsExactly("1", "2");
    }
    assertThat(v1.read(file()))
        .containsExactly("1, 2024-05-17T09:30:00Z", "2, 2024-05-17T11:00:00Z");
  }

  @Test
  public void datesBecomeInstantsAndKeepTheirDetailThroughARollback() {
    Build v1 =
        withoutExports.release(t("Date at")).add(file(), Date.from(MAY)).add(file(), new Date(-1));
    Build v2 = withoutExports.release(t("@Column(was = \"at\") Instant moment"));
    v2.add(file(), MAY.plusNanos(1_000_001)).add(file(), MAY.plusNanos(5));
    assertThat(v1.query(file(), "SELECT at FROM t"))
        .containsExactly("1715938200000", "-1", "1715938200001", "1715938200000")
        .inOrder();
    v1.execute(file(), "UPDATE t SET at = 0 WHERE id = 4");
    assertThat(v2.read(file()))
        .containsExactly(
            "1, " + MAY,
            "2, 1969-12-31T23:59:59.999Z",
            "3, 2024-05-17T09:30:00.001000001Z",
            "4, 1970-01-01T00:00:00Z");
  }

  @Test
  public void daysBecomeDateTimesAndBack() {
    Build v1 = app.release(t("LocalDate at")).add(file(), LocalDate.of(2024, 2, 29));
    Build v2 = app.release(t("LocalDateTime at")).add(file(), LocalDateTime.of(2024, 3, 1, 9, 30));
    assertThat(v2.warnings()).isEmpty();
    assertThat(v1.read(file())).containsExactly("1, 2024-02-29", "2, 2024-03-01");
    assertThat(v2.query(file(), "SELECT at FROM t"))
        .containsExactly("2024-02-29 00:00:00", "2024-03-01 09:30:00");
  }

  @Test
  public void aNumberBecomesAnInstantOnlyIfItIsClearlyMilliseconds() {
    Build v1 =
        app.release(t("long at"))
            .add(file(), MAY.toEpochMilli())
            .add(file("seconds.db"), MAY.getEpochSecond());
    Build v2 = app.release(t("Instant at"));
    assertThat(v2.tags()).containsExactly("ChangedType");
    assertThat(v2.read(file())).containsExactly("1, " + MAY);
    assertThat(v1.read(file())).containsExactly("1, " + MAY.toEpochMilli());
    assertThat(refused(v2, file("seconds.db")).kind()).isEqualTo(MigrationException.Kind.TYPE);
  }

  @Test
  public void charactersAndTruthValuesBecomeWhatTheyMean() {
    Build v1 = app.release(t("char grade, String done")).add(file(), 'A', "true");
    assertThat(
            app.release(t("String grade, Boolean done"))
                .query(file(), "SELECT grade || done FROM t"))
        .containsExactly("A1");
    assertThat(v1.read(file())).containsExactly("1, A, true");
  }

  @Test
  public void textThatNamesNoConstantRefusesTheFileWithValuesToActOn() {
    app.release(t("String s")).add(file(), "TODO").add(file(), "done").add(file(), "done");
    MigrationException refusal = refused(app.release("enum S { TODO, DONE }", t("S s")), file());
    assertThat(List.of(refusal.kind(), refusal.table(), refusal.columns(), refusal.count()))
        .containsExactly(MigrationException.Kind.TYPE, "t", List.of("s"), 2L)
        .inOrder();
  }

  @Test
  public void anOlderBuildDoesNotSeeRowsThatItsTypesCannotHold() {
    Build v1 = app.release("enum S { TODO }", t("int p, S s")).add(file(), 1, "TODO");
    Build v2 =
        app.release("enum S { TODO, ARCHIVED }", t("long p, S s"))
            .add(file(), 3_000_000_000L, "TODO")
            .add(file("enum.db"), 1, "ARCHIVED");
    assertThat(v2.warnings()).isEmpty();
    assertThat(setAsideBy(v1.builder(file())).get(0).columns()).containsExactly("p");
    assertThat(setAsideBy(v1.builder(file("enum.db"))).get(0).columns()).containsExactly("s");
    assertThat(v1.read(file())).containsExactly("1, 1, TODO");
    assertThat(v2.read(file())).containsExactly("1, 1, TODO", "2, 3000000000, TODO");
    assertThat(v2.read(file("enum.db"))).containsExactly("1, 1, ARCHIVED");
  }

  @Test
  public void constantsAreRenamedAndSwappedUpAndDown() {
    Build v1 =
        app.release("enum S { TODO, LOW, HIGH }", t("S s"))
            .add(file(), "TODO")
            .add(file(), "LOW")
            .add(file(), "HIGH");
    String renamed =
        "enum S { @EnumValue(was = \"TODO\") OPEN, @EnumValue(was = \"HIGH\") LOW, @EnumValue(was = \"LOW\") HIGH%s }";
    assertThat(app.release(renamed.formatted(""), t("S s")).warnings()).isEmpty();
    Build v3 = app.release(renamed.formatted(", MORE"), t("S s"));
    assertThat(v3.read(file())).containsExactly("1, OPEN", "2, HIGH", "3, LOW");
    assertThat(v1.read(file())).containsExactly("1, TODO", "2, LOW", "3, HIGH");
  }

  @Test
  public void aFallbackStandsForUnknownNamesAndSavingKeepsThem() {
    String status = "enum S { TODO, %s @EnumValue(fallback = true) OTHER }";
    Build v1 = app.release(status.formatted(""), t("String title, S s"));
    Build v2 =
        app.release(status.formatted("ARCHIVED,"), t("String title, S s"))
            .execute(file(), many(50, "t", "i, 'a', 'ARCHIVED'"));
    try (Store store = v1.builder(file()).open()) {
      Dao<Object, Long> dao = store.dao(v1.type("T"));
      assertThat(dao.get(1L)).isEqualTo(v1.make("T", 1, "a", "OTHER"));
      assertThat(dao.matching(v1.make("T", 0, null, "OTHER")).count()).isEqualTo(50);
      dao.saveAll(dao.all().list());
      dao.updateAll(dao.all().list());
      dao.save(v1.make("T", 1, "edited", "OTHER"));
      dao.update(v1.make("T", 2, "chosen", "TODO"));
      dao.save(v1.make("T", 0, "new", "OTHER"));
    }
    assertThat(v2.read(file()))
        .containsAtLeast(
            "1, edited, ARCHIVED", "2, chosen, TODO", "50, a, ARCHIVED", "51, new, OTHER");
  }

  @Test
  public void aNewFieldOfAnEmbeddedObjectIsFilledOnlyWhereThereIsAnObject() {
    Build v1 = app.release("record Address(String street) {}", t("@Embedded Address home"));
    v1.add(file(), v1.make("Address", "High St")).add(file(), (Object) null);
    Build v2 =
        app.release(
            "record Address(String street, boolean verified, @Default(\"7\") int floor) {}",
            t("@Embedded Address home"));
    assertThat(v2.warnings()).isEmpty();
    assertThat(v2.read(file())).containsExactly("1, Address[High St, false, 7]", "2, null");
    v1.add(file(), v1.make("Address", "Low St")).add(file(), (Object) null);
    assertThat(v2.read(file())).containsAtLeast("3, Address[Low St, false, 7]", "4, null");
  }

  @Test
  public void oldRowsGetInitialValuesOfEveryConstantKindAndTheBuildWarnsOfTheRest() {
    app.release(t("String s")).add(file(), "a");
    Build v2 =
        app.release(
            """
            enum S { A, B }
            S USUAL = S.B;
            @Table("t") class T {
              long id; String s; S kind = USUAL; BigDecimal total = BigDecimal.ZERO; BigDecimal rate = new BigDecimal("0.20"); int size = 5 * 60;
              long ttl = java.util.concurrent.TimeUnit.HOURS.toMillis(1); Boolean flag = Boolean.TRUE; int most = Integer.MAX_VALUE; Instant seen = Instant.EPOCH;
              int inConstructor; String uid = UUID.randomUUID().toString();
              T() { inConstructor = 4; }
              public String toString() { return Arrays.asList(kind, total, rate, size, ttl, flag, most, seen, inConstructor, uid) + "."; }
            }""");
    assertThat(v2.read(file()))
        .containsExactly(
            "[B, 0, 0.20, 300, 3600000, true, 2147483647, 1970-01-01T00:00:00Z, 4, null].");
    assertThat(v2.warnings())
        .containsExactly(
            "[CofferUnknownInitial] Old rows get NULL in t.uid, and not the field's initial value, because it is not constant. Give it a @Default, or fill it in a @Migration step.");
  }

  @Test
  public void aBoxedLongInAnInitialValueIsWide() {
    app.release(t("int n")).add(file(), 1);
    Build v2 =
        app.release(
            "@Table(\"t\") class T { long id; int n; long month = Long.valueOf(30) * 24 * 3600 * 1000; }");
    assertThat(v2.query(file(), "SELECT month FROM t")).containsExactly("2592000000");
  }

  @Test
  public void anInitialValueThatDependsOnAConditionIsWarnedOf() {
    app.release("@Table(\"t\") class T { long id; }").execute(file(), "INSERT INTO t VALUES (1)");
    Build v2 =
        app.release(
            """
            @Table("t") class T {
              long id; int either = 1; int maybe = 1; int later = 5; int shifted = 1 << 33; transient Runnable reset;
              T() { if (id == 0) either = 2; else either = 3; if (id == 0) maybe = 2; reset = () -> later = 0; }
              public String toString() { return later + " " + shifted + "."; }
            }""");
    assertThat(v2.tags()).containsExactly("UnknownInitial", "UnknownInitial");
    assertThat(v2.read(file())).containsExactly("5 2.");
  }

  @Test
  public void anOlderBuildReadsRowsThatLackFieldsWhichItNeeds() {
    Build v1 =
        app.release(
                t(
                    "String s, int n, @Column(notNull = true) String colour, @Column(notNull = true) String pin"))
            .add(file(), "a", 4, "red", "1234");
    assertThat(app.release(dropping("pin", "String s")).add(file(), "b").warnings()).isEmpty();
    assertThat(v1.read(file())).containsExactly("1, a, 4, red, ", "2, b, 0, , ");
  }

  @Test
  public void aStoreThatMayNotMigrateRefusesValuesOfAnotherType() {
    app.release(t("Date at, int n")).add(file(), Date.from(MAY), 1).add(file("null.db"), null, 1);
    Build v2 = app.release(t("Instant at, long n"));
    assertThat(refusal(MigrationException.class, () -> v2.builder(file()).readOnly().open()))
        .contains("t.at was written as Date");
    try (Store store = v2.builder(file("null.db")).readOnly().open()) {
      assertThat(store.dao(v2.type("T")).all().list()).hasSize(1);
    }
  }

  @Test
  public void convertedTimesAreSpelledAsTheFieldsSpellThem() {
    Random random = new Random(14);
    List<Instant> times =
        random
            .longs(300, -62_167_219_200_000L, 253_402_300_800_000L)
            .mapToObj(Instant::ofEpochMilli)
            .toList();
    app.release(t("Date at"))
        .execute(
            file(),
            "INSERT INTO t (at) VALUES "
                + times.stream()
                    .map(time -> "(" + time.toEpochMilli() + ")")
                    .collect(joining(", ")));
    assertThat(app.release(t("Instant at")).query(file(), "SELECT at FROM t"))
        .isEqualTo(times.stream().map(TimeTypes.INSTANT::encode).toList());
  }

  @Test
  public void aTimeGetsAZoneAndKeepsItThroughAnOlderBuild() {
    Build text = app.release(t("String at")).add(file(), "2025-03-04T08:00+02:00");
    Build instant = app.release(t("Instant at"));
    Build zoned = app.release(t("OffsetDateTime at"));
    assertThat(zoned.warnings()).isEmpty();
    zoned.add(file(), java.time.OffsetDateTime.parse("2025-03-04T09:00:00.5-03:00"));
    assertThat(instant.read(file()))
        .containsExactly("1, 2025-03-04T06:00:00Z", "2, 2025-03-04T12:00:00.500Z");
    assertThat(zoned.read(file()))
        .containsExactly("1, 2025-03-04T06:00Z", "2, 2025-03-04T09:00:00.500-03:00");
    assertThat(text.read(file())).hasSize(2);
  }

  @Test
  public void textBecomesATimeWithItsOwnZoneAndComesBack() {
    Build text = app.release(t("String at")).add(file(), "2025-03-04T08:00:00+02:00");
    Build zoned = app.release(t("OffsetDateTime at"));
    assertThat(zoned.query(file(), "SELECT at FROM t"))
        .containsExactly("2025-03-04 06:00:00.000000000Z[+02:00]");
    assertThat(text.read(file())).containsExactly("1, 2025-03-04T08:00:00+02:00");
  }

  @Test
  public void aNumberBecomesADurationOnlyByAStep() {
    app.release(t("long took")).add(file(), 1500L);
    Build guessing = app.release(t("Duration took"));
    assertThat(guessing.warnings().toString()).contains("whose unit only your program knows");
    refused(guessing, file());
    Build told =
        app.release(
            t("Duration took"),
            db(2, step("nanos", "to = 2", "UPDATE t SET took = took * 1000000")));
    assertThat(told.read(file())).containsExactly("1, PT1.5S");
  }

  @Test
  public void textFromAProgramsOwnConvertersComesBackAfterTheyAreGone() {
    String source = t("Duration took, OffsetDateTime at");
    Build own =
        app.release(
            source,
            """
      @Converter static String text(Duration value) { return value.toString(); }
      @Converter static Duration duration(String text) { return Duration.parse(text); }
      @Converter static String text(OffsetDateTime value) { return value.toString(); }
      @Converter static OffsetDateTime time(String text) { return OffsetDateTime.parse(text); }
      """);
    own.add(
        file(),
        java.time.Duration.parse("-PT26H3M0.5S"),
        java.time.OffsetDateTime.parse("2025-03-04T08:00+02:00"));
    List<String> rows = own.read(file());
    assertThat(app.release(source).read(file())).isEqualTo(rows);
    assertThat(own.read(file())).isEqualTo(rows);
  }

  @Test
  public void aStepForOneTableDoesNotVouchForTheUnitOfAnother() {
    String tables =
        "@Table(\"t\") record T(long id, %1$s took) {} @Table(\"u\") record U(long id, %1$s took) {}";
    app.release(tables.formatted("long"), db(1, List.of("T", "U")))
        .execute(file(), "INSERT INTO u VALUES (1, 90)");
    Build v2 =
        app.release(
            tables.formatted("Duration"),
            db(
                2,
                List.of("T", "U"),
                step("nanos", "to = 2, oneWay = true", "UPDATE t SET took = took * 1000000")));
    assertThat(refused(v2, file()).table()).isEqualTo("u");
  }

  @Test
  public void aCopyOfATableFromBeforeAChangeOfTypeIsNotRestored() {
    Build v1 = app.release(t("Date at")).add(file(), new Date(1_700_000_000_000L));
    try (Store store = v1.builder(file()).open()) {
      store.manageTables().backUp(v1.type("T"));
    }
    Build v2 = app.release(t("Instant at"));
    try (Store store = v2.builder(file()).open()) {
      assertThat(
              refusal(MigrationException.class, () -> store.manageTables().restore(v2.type("T"))))
          .contains("from before a migration");
    }
    assertThat(v2.read(file())).containsExactly("1, 2023-11-14T22:13:20Z");
  }

  @Test
  public void aFloatBecomesTheDecimalThatJavaPrintsAndFindsItselfAfterARollback() {
    Build v1 =
        app.release(t("float a, float b")).add(file(), 19.99f, 0.1f).add(file(), 1e10f, 1e10f);
    Build v2 = app.release(t("BigDecimal a, String b"));
    assertThat(v2.read(file())).containsExactly("1, 19.99, 0.1", "2, 10000000000, 1.0E10");
    try (Store store = v1.builder(file()).open()) {
      assertThat(rows(store, "SELECT id FROM t WHERE a = ? AND b = ?", 19.99f, 0.1f))
          .containsExactly("1");
    }
    assertThat(v2.read(file())).containsExactly("1, 19.99, 0.1", "2, 10000000000, 1.0E10");
  }

  @Test
  public void aStepMayCopyAColumnWhoseTypeItsReleaseChanges() {
    app.release(t("Date created")).add(file(), new java.util.Date(1_700_000_000_000L));
    Build v2 =
        app.release(
            t("Instant created, Instant edited, Instant seen"),
            db(
                2,
                step(
                    "copy",
                    "to = 2, oneWay = true",
                    "UPDATE t SET edited = created, seen = '2024-01-01T00:00:00Z'")));
    assertThat(v2.read(file()))
        .containsExactly("1, 2023-11-14T22:13:20Z, 2023-11-14T22:13:20Z, 2024-01-01T00:00:00Z");
  }

  @Test
  public void aNewColumnsCheckIsTriedOnTheOldRowsHoweverItIsWritten() {
    app.release(t("String s")).add(file(), "a").add(file(), "long");
    Build v2 =
        app.release(
            t("String s, @Column(check = \"coalesce(length(code), length(s)) > 1\") String code"));
    assertThat(refused(v2, file()).kind()).isEqualTo(MigrationException.Kind.CHECK);
    assertThat(setAsideBy(v2.builder(file()).setAsideUnfitRows())).hasSize(1);
    assertThat(v2.read(file())).containsExactly("2, long, null");
    Build v3 =
        app.release(t("String s, @Column(check = \"coalesce(length(tag), 0) > 0\") String tag"));
    assertThat(refused(v3, file()).kind()).isEqualTo(MigrationException.Kind.CHECK);
  }

  @Test
  public void aCopyOfAFloatBecomesTheSameDecimal() {
    app.release(t("float price")).add(file(), 19.99f);
    String copy = step("copy", "to = 2, oneWay = true", "UPDATE t SET listed = price");
    assertThat(app.release(t("BigDecimal price, BigDecimal listed"), db(2, copy)).read(file()))
        .containsExactly("1, 19.99, 19.99");
  }

  @Test
  public void aValueThatIsNoCopyIsNotTakenForMilliseconds() {
    app.release(t("Date made, long seconds")).add(file(), new java.util.Date(5), 1_700_000_000L);
    String copy =
        step("copy", "to = 2, oneWay = true", "UPDATE t SET due = seconds WHERE made NOT NULL");
    assertThat(
            refused(app.release(t("Instant made, long seconds, Instant due"), db(2, copy)), file())
                .kind())
        .isEqualTo(MigrationException.Kind.TYPE);
  }

  @Test
  public void aTextThatAFloatWouldNotGiveBackIsRefused() {
    app.release(t("String code")).add(file(), "007");
    assertThat(refused(app.release(t("Float code")), file()).kind())
        .isEqualTo(MigrationException.Kind.TYPE);
  }
}
