package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;

import dev.coffer.Dao;
import dev.coffer.Property;
import dev.coffer.Ref;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.tests.stand.Behaviour;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.junit.Test;

/** A value that was read must match itself, whoever spelled it. */
public class SpellingTest extends Behaviour {
  @Table
  record Guest(
      @Id UUID id,
      Instant at,
      Date seen,
      boolean paid,
      LocalDate day,
      LocalTime hour,
      OffsetDateTime leaves) {}

  @Table
  record Stay(long id, @References(Guest.class) UUID guestId, Ref<Guest> guest) {}

  interface Inn extends Store {
    Dao<Guest, UUID> guests();

    Dao<Stay, Long> stays();
  }

  @Database(tables = {Guest.class, Stay.class})
  interface Adopting extends Inn {}

  @Database(
      tables = {Guest.class, Stay.class},
      migrate = false)
  interface Checking extends Inn {}

  @Table
  record Preset(
      long id,
      @Default("true") boolean word,
      @Default("'true'") boolean text,
      @Default("CURRENT_TIMESTAMP") Date stamped,
      @Default("strftime('%s', 'now')") Date counted,
      @Default("'2025-03-04T08:00:00+01:00'") Date fixed,
      @Default("CURRENT_DATE") Instant day,
      @Default("strftime('%Y-%m-%dT%H:%M:%fZ', 'now')") Instant now,
      @Default("CURRENT_TIMESTAMP") ZonedDateTime zoned,
      @Default("'09:30'") LocalTime hour,
      @Default("'0A0B0C0D-0000-4000-8000-00000000000F'") UUID owner) {}

  @Database(tables = Preset.class)
  interface Presets extends Store {
    Dao<Preset, Long> presets();
  }

  private static final List<String> MOMENTS =
      List.of(
          "2025-03-04",
          "2025-03-04T08:00",
          "2025-03-04T08:00:01Z",
          "2025-03-04 08:00:02.120",
          "2025-03-04T08:00:03.000z",
          "2025-03-04T08:04+0230",
          "2025-03-04T08:00:05.5-00:30",
          "2025-03-04 08:00:06 UTC",
          "2025-03-04 08:07 -11",
          "2025-03-04 08:00:08");

  private void writeAsAnotherProgram() {
    try (SqlConnection other = driver().connect(Driver.Access.CREATE, false)) {
      other.execute(
          "CREATE TABLE guest (id TEXT NOT NULL PRIMARY KEY, at TEXT, seen INTEGER, paid INTEGER NOT NULL, day TEXT, hour TEXT, leaves TEXT)",
          new Object[0]);
      other.execute(
          "CREATE TABLE stay (id INTEGER PRIMARY KEY, guest_id TEXT REFERENCES guest (id))",
          new Object[0]);
      for (int i = 0; i < MOMENTS.size(); i++) {
        String id = "0A0B0C0D-0000-4000-8000-0000000000F" + i;
        other.execute(
            "INSERT INTO guest VALUES (?1, ?2, ?2, ?3, ?4, ?5, ?2)",
            new Object[] {
              id,
              MOMENTS.get(i),
              i % 2 == 0 ? "TRUE" : "false",
              "2025-03-1" + i + "T00:00:00",
              "09:3" + i
            });
        other.execute("INSERT INTO stay (guest_id) VALUES (?)", new Object[] {id});
      }
    }
  }

  /** Checks that each value finds just the rows that read as equal to it. */
  private static <T, V> void assertMatchesItself(Dao<T, ?> dao, Property<T, V> column) {
    List<V> values = dao.all().select(column).list();
    assertThat(values).isNotEmpty();
    for (V value : values) {
      assertWithMessage("%s = %s", column, value)
          .that(dao.where(column.eq(value)).count())
          .isEqualTo(Collections.frequency(values, value));
    }
  }

  private static void assertReadsRight(Inn inn) {
    GuestTable.TABLE.properties().forEach(column -> assertMatchesItself(inn.guests(), column));
    assertThat(inn.guests().all().orderBy(GuestTable.AT.asc()).select(GuestTable.AT).list())
        .isInStrictOrder();
    assertThat(
            inn.guests()
                .where(GuestTable.SEEN.lt(Date.from(Instant.parse("2025-03-04T08:00:03Z"))))
                .count())
        .isEqualTo(5);
    Guest guest = inn.guests().all().first();
    assertThat(inn.guests().find(guest.id())).isEqualTo(guest);
    assertThat(inn.stays().where(StayTable.GUEST_ID.eq(guest.id())).first().guest().get())
        .isEqualTo(guest);
  }

  private void assertWritesInPlace(Inn inn) {
    inn.guests().saveAll(inn.guests().all().list());
    inn.stays().saveAll(inn.stays().all().list());
    assertReadsRight(inn);
    Stay stay = inn.stays().get(1L);
    inn.stays().delete(stay);
    assertThat(inn.guests().deleteById(stay.guestId())).isEqualTo(1);
    assertThat(inn.guests().count()).isEqualTo(MOMENTS.size() - 1);
  }

  @Test
  public void adoptionRespellsValuesAndKeysWithTheirChildren() {
    writeAsAnotherProgram();
    Inn inn = open(CofferAdopting::builder);
    assertThat(
            rows(
                inn,
                "SELECT guest_id, at FROM stay JOIN guest ON guest.id = guest_id WHERE stay.id = 3"))
        .containsExactly("'0a0b0c0d-0000-4000-8000-0000000000f2'|'2025-03-04 08:00:01'");
    assertWritesInPlace(inn);
  }

  @Test
  public void aFileThatIsOnlyCheckedIsMatchedAsItIs() {
    writeAsAnotherProgram();
    Inn inn = open(CofferChecking::builder);
    assertReadsRight(inn);
    inn.sql().execute("UPDATE guest SET paid = 1 WHERE id GLOB '*F0'");
    assertThat(inn.guests().all().select(GuestTable.PAID).distinct().list())
        .containsExactly(true, false);
    assertThat(rows(inn, "SELECT at FROM guest WHERE id GLOB '*F2'"))
        .containsExactly("'2025-03-04T08:00:01Z'");
    assertWritesInPlace(inn);
  }

  @Test
  public void aStoredEntityStillFindsARelationThatIsSpelledOtherwise() {
    writeAsAnotherProgram();
    Inn inn = open(CofferChecking::builder);
    for (Stay stay : inn.stays().all().list()) {
      assertThat(inn.stays().save(stay).guest().get())
          .isEqualTo(requireNonNull(stay.guest().get()));
    }
  }

  @Test
  public void aReadOnlyFileIsMatchedAsItIs() {
    writeAsAnotherProgram();
    assertReadsRight(open(CofferAdopting.builder(driver()).readOnly()));
  }

  @Test
  public void defaultsGiveTheOneSpelling() {
    Presets db = open(CofferPresets::builder);
    Instant before = Instant.now().minusSeconds(2);
    db.sql().execute("INSERT INTO preset DEFAULT VALUES");
    PresetTable.TABLE.properties().forEach(column -> assertMatchesItself(db.presets(), column));
    Preset preset = db.presets().get(1L);
    assertThat(List.of(preset.word(), preset.text())).containsExactly(true, true);
    assertThat(preset.fixed().toInstant()).isEqualTo(Instant.parse("2025-03-04T07:00:00Z"));
    assertThat(
            List.of(
                before,
                preset.stamped().toInstant(),
                preset.counted().toInstant(),
                preset.now(),
                Instant.now().plusSeconds(2)))
        .isInOrder();
  }
}
