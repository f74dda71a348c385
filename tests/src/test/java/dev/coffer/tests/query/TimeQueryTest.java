package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

public class TimeQueryTest extends Behaviour {
  private static final Instant NOON = Instant.parse("2024-05-17T12:00:00Z");

  @Table
  record Meeting(long id, LocalDate day, OffsetDateTime start, int place) {}

  interface Meetings extends Dao<Meeting, Long> {
    @Query("SELECT count(*) FROM meeting WHERE day BETWEEN :from AND :to")
    int within(LocalDate from, LocalDate to);

    @Query("SELECT count(*) FROM meeting WHERE day < date(:to, '+1 day')")
    int until(LocalDate to);

    @Query("UPDATE meeting SET day = :day")
    void move(LocalDate day);
  }

  @Database(tables = Meeting.class)
  interface Agenda extends Store {
    Meetings meetings();
  }

  private Meetings meetings;

  @Before
  public void planThree() {
    meetings = open(CofferAgenda::builder).meetings();
    for (int place = 1; place <= 3; place++) {
      OffsetDateTime start = NOON.atOffset(ZoneOffset.ofHours(4 - place));
      meetings.insert(new Meeting(0, start.toLocalDate(), start, place));
    }
  }

  @Test
  public void aTimeThatCannotBeStoredStillBoundsARange() {
    assertThat(meetings.where(MeetingTable.DAY.between(LocalDate.MIN, LocalDate.MAX)).count())
        .isEqualTo(3);
    assertThat(
            meetings
                .where(MeetingTable.START.between(OffsetDateTime.MIN, OffsetDateTime.MAX))
                .count())
        .isEqualTo(3);
    assertThat(meetings.where(MeetingTable.DAY.ge(LocalDate.MAX)).count()).isEqualTo(0);
    assertThat(meetings.within(LocalDate.MIN, LocalDate.MAX)).isEqualTo(3);

    assertThrows(MappingException.class, () -> meetings.until(LocalDate.MAX));
    assertThrows(MappingException.class, () -> meetings.move(LocalDate.MAX));
    assertThrows(MappingException.class, () -> meetings.all().set(MeetingTable.DAY, LocalDate.MIN));
  }

  @Test
  public void aFurtherTermSettlesEqualMomentsOnEachPage() {
    Selection<Meeting> sorted =
        meetings.all().orderBy(MeetingTable.START.asc(), MeetingTable.PLACE.asc());
    assertThat(sorted.select(MeetingTable.PLACE).list()).containsExactly(1, 2, 3).inOrder();

    List<Meeting> paged = new ArrayList<>(sorted.pageAfter(null, 1));
    paged.addAll(sorted.pageAfter(paged.get(0), 5));
    assertThat(paged).isEqualTo(sorted.list());
  }

  @Test
  public void aTimeThatIsTextIsNoNumber() {
    assertThat(refusal(IllegalArgumentException.class, MeetingTable.DAY::asLong))
        .contains("not stored as a number");
    assertThrows(IllegalArgumentException.class, MeetingTable.START::asDouble);
  }
}
