package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.ActiveRecord;
import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Hook;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.reflect.Reflective;
import dev.coffer.tests.stand.Behaviour;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.Test;

/** Reflection refuses what the processor does, and what its platform cannot tell. */
public class ReflectedRulesTest extends Behaviour {
  static class Twins {
    long id;
    String userName;

    @Column("USER_NAME")
    String other;
  }

  static class CountedText {
    @Id(autoIncrement = true)
    String code;
  }

  static class Bare {
    long id;
    @Default String title;
  }

  static class TwoStamps {
    long id;
    @CreatedAt long made;
    @CreatedAt long born;
  }

  static class TextStamp {
    long id;
    @UpdatedAt String changed;
  }

  static class Inner {
    @Id long number;
  }

  static class Outer {
    @Embedded Inner inner;
  }

  static class Keyless extends ActiveRecord {
    String text;
  }

  static class LongNumber {
    long id;

    @Column(length = 3)
    int size;
  }

  static class Hooked {
    long id;

    @Hook(Hook.When.AFTER_LOAD)
    void loaded(int how) {}
  }

  static class Dated {
    long id;
    @Default LocalDate since = LocalDate.of(2020, 1, 2);
  }

  static class Seat {
    @Id int row;
    @Id int column;
  }

  static class Booth {
    @Id String hall;
    @Id int number;
  }

  @References(
      value = Seat.class,
      columns = {"a", "b"})
  static class Booking {
    long id;
    int a;
    int b;
  }

  @Test
  public void theProcessorsRulesHold() {
    Store store = open(Reflective.builder(driver()));
    Map.of(
            Twins.class,
            "both map to the column",
            CountedText.class,
            "cannot be autoIncrement",
            Bare.class,
            "bare @Default",
            TwoStamps.class,
            "can mark one field",
            TextStamp.class,
            "cannot fill",
            Outer.class,
            "cannot be a key",
            Keyless.class,
            "without a key field",
            LongNumber.class,
            "limits only text",
            Hooked.class,
            "must take nothing")
        .forEach(
            (type, fault) ->
                assertThat(refusal(MappingException.class, () -> store.dao(type))).contains(fault));
    assertThat(store.dao(Dated.class).mapping().createSql()).contains("DEFAULT '2020-01-02'");
  }

  @Test
  public void onAndroidsRuntimeAKeyDoesNotGoByTheOrderOfFields() {
    String own = System.setProperty("java.vm.name", "Dalvik");
    try {
      Store store = open(Reflective.builder(driver()));
      Dao<Seat, Object> seats = store.dao(Seat.class);
      Dao<Booth, Object> booths = store.dao(Booth.class);
      store.sql().execute("INSERT INTO seat VALUES (1, 2)");
      store.sql().execute("INSERT INTO booth VALUES ('east', 7)");
      assertThat(refusal(IllegalArgumentException.class, () -> seats.find(List.of(1, 2))))
          .contains("as a Map");
      Seat seat = seats.get(Map.of("column", 2, "row", 1));
      assertThat(seats.get(seats.mapping().keyOf(seat)).column).isEqualTo(2);
      assertThat(booths.get(List.of(7, "east")).hall).isEqualTo("east");
      assertThat(refusal(MappingException.class, () -> store.dao(Booking.class)))
          .contains("@References(to = ...)");
    } finally {
      System.setProperty("java.vm.name", own);
    }
  }
}
