package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

public class TimeTypesTest extends Behaviour {
  @Table
  record Trip(
      long id,
      @Index OffsetDateTime start,
      ZonedDateTime end,
      Duration took,
      java.sql.Timestamp seen) {}

  @Database(tables = Trip.class)
  interface Trips extends Store {
    Dao<Trip, Long> trips();
  }

  private static final OffsetDateTime NOON = OffsetDateTime.parse("2025-03-04T12:00Z");

  private Trips db;

  @Before
  public void openTrips() {
    db = open(CofferTrips::builder);
  }

  private static Trip trip(long id, long nanosAfterNoon, int offset) {
    OffsetDateTime start =
        NOON.plusNanos(nanosAfterNoon).withOffsetSameInstant(ZoneOffset.ofHours(offset));
    return new Trip(
        id,
        start,
        start.atZoneSameInstant(ZoneId.of(offset > 0 ? "Asia/Tokyo" : "America/Lima")),
        Duration.ofNanos(nanosAfterNoon),
        java.sql.Timestamp.from(start.toInstant()));
  }

  private List<Long> ids(Condition<Trip> condition) {
    return db.trips().where(condition).select(TripTable.ID).list();
  }

  @Test
  public void valuesComeBackWithTheirZonesAndNanoseconds() {
    java.sql.Timestamp early =
        java.sql.Timestamp.from(Instant.parse("1969-12-31T23:59:58.123456789Z"));
    ZonedDateTime repeatedHour =
        ZonedDateTime.parse("2025-10-26T02:30+02:00[Europe/Paris]").withLaterOffsetAtOverlap();
    Trip trip =
        new Trip(
            1,
            OffsetDateTime.parse("2025-03-04T08:00:00.5-03:30"),
            repeatedHour,
            Duration.ofMillis(-1),
            early);
    db.trips().insert(trip);
    assertThat(db.trips().get(1L)).isEqualTo(trip);
    assertThat(rows(db, "SELECT * FROM trip"))
        .containsExactly(
            "1|'2025-03-04 11:30:00.500000000Z[-03:30]'|'2025-10-26 01:30:00.000000000Z[Europe/Paris]'|-1000000|'1969-12-31 23:59:58.123456789'");
  }

  @Test
  public void theySortByTime() {
    db.trips()
        .insertAll(
            List.of(
                trip(1, 500_000_000, -5),
                trip(2, 0, 9),
                trip(3, -1, 3),
                trip(4, 20_000_000_000L, -11)));
    for (Property<Trip, ?> time :
        List.of(TripTable.START, TripTable.END, TripTable.TOOK, TripTable.SEEN)) {
      Selection<Trip> sorted = db.trips().all().orderBy(time.asc());
      assertThat(sorted.select(TripTable.ID).list()).containsExactly(3L, 2L, 1L, 4L).inOrder();
      assertThat(sorted.pageAfter(db.trips().get(2L), 1)).containsExactly(db.trips().get(1L));
    }
    assertThat(db.trips().all().select(TripTable.START.max()).first())
        .isEqualTo(db.trips().get(4L).start());
  }

  @Test
  public void oneMomentIsEqualInEveryZone() {
    db.trips().insertAll(List.of(trip(1, -1, 9), trip(2, 0, 9), trip(3, 0, -5), trip(4, 1, -5)));
    assertThat(ids(TripTable.START.eq(NOON))).containsExactly(2L, 3L);
    assertThat(ids(TripTable.START.in(List.of(NOON)))).containsExactly(2L, 3L);
    assertThat(ids(TripTable.START.ne(NOON))).containsExactly(1L, 4L);
    assertThat(ids(TripTable.START.lt(NOON))).containsExactly(1L);
    assertThat(ids(TripTable.START.le(NOON))).containsExactly(1L, 2L, 3L);
    assertThat(ids(TripTable.END.ge(NOON.toZonedDateTime()))).containsExactly(2L, 3L, 4L);
    assertThat(ids(TripTable.END.gt(NOON.toZonedDateTime()))).containsExactly(4L);
    assertThat(db.trips().where(TripTable.START.eq(NOON)).explain().toString())
        .contains("USING INDEX");
  }

  @Test
  public void aDurationBeyondItsColumnIsRefused() {
    assertThat(
            refusal(
                MappingException.class,
                () -> db.trips().insert(new Trip(1, null, null, Duration.ofDays(200_000), null))))
        .contains("292 years");
  }
}
