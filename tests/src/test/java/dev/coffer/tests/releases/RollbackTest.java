package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import java.time.Instant;
import java.util.List;
import org.junit.Test;

/**
 * An older build opens what a newer one with looser rules has stored, and the newer one gets it
 * back.
 */
public class RollbackTest extends Releasing {
  @Test
  public void aValueStandsInForNullUntilTheColumnTakesItAgain() {
    Build v1 = app.release(t("int n, @Column(notNull = true) @Default(\"'none'\") String s"));
    Build v2 =
        app.release(t("@Column(was = \"n\") Integer m, String s"))
            .add(file(), null, null)
            .add(file(), null, "a")
            .add(file(), 0, "none");
    assertThat(v2.warnings()).isEmpty();
    assertThat(v1.read(file())).containsExactly("1, 0, none", "2, 0, a", "3, 0, none");
    v1.execute(file(), "UPDATE t SET n = 7 WHERE id = 2");
    assertThat(v2.read(file())).containsExactly("1, null, null", "2, 7, a", "3, 0, none");
  }

  @Test
  public void theOlderBuildsRulesHoldThoughTheNewerRowsBreakThem() {
    String parent = "@Table(\"p\") record P(@Id long id) {}";
    Build v1 =
        app.release(
            parent,
            t(
                "@Column(unique = true) String a, @Column(length = 1) String b, @References(P.class) Long c, @Column(unique = true) Long d"),
            db(1, List.of("T", "P")));
    Build v2 =
        app.release(parent, t("String a, String b, Long c, Long d"), db(2, List.of("T", "P")))
            .add(file(), "x", "long", 9L, 1L)
            .add(file(), "x", "", null, 2L);
    assertThat(v2.warnings()).isEmpty();
    assertThat(v1.read(file())).containsExactly("1, x, long, 9, 1");
    assertThrows(ConstraintException.class, () -> v1.add(file(), "x", "", null, 3L));
    assertThrows(ConstraintException.class, () -> v1.add(file(), "y", "long", null, 3L));
    assertThrows(ConstraintException.class, () -> v1.add(file(), "y", "", 9L, 3L));
    assertThrows(ConstraintException.class, () -> v1.add(file(), "y", "", null, 1L));
    v1.execute(file(), "UPDATE t SET a = 'z', b = b, c = c");
    assertThat(v2.read(file())).containsExactly("1, z, long, 9, 1", "2, x, , null, 2");
  }

  @Test
  public void aWayDownSeesTheValuesThatItsStepLeft() {
    Build v1 = app.release(t("long at")).add(file(), 1_700_000_000);
    Build v2 =
        app.release(
            t("Instant at"),
            db(
                2,
                step(
                    "scale",
                    "to = 2, down = \"UPDATE t SET at = at / 1000\"",
                    "UPDATE t SET at = at * 1000")));
    for (int round = 0; round < 2; round++) {
      assertThat(v2.read(file())).containsExactly("1, 2023-11-14T22:13:20Z");
      assertThat(v1.read(file())).containsExactly("1, 1700000000");
    }
  }

  @Test
  public void aTimeKeepsItsDetailThroughTwoCoarserTypesAndAnEarlyDayComesBack() {
    Build v1 = app.release(t("Long at, LocalDate born"));
    app.release(t("Date at, LocalDate born"));
    Build v3 =
        app.release(t("Instant at, Long born"))
            .add(file(), Instant.ofEpochSecond(1, 1_000_001), 86_400_000L);
    assertThat(v1.read(file())).containsExactly("1, 1001, 1970-01-02");
    assertThat(v3.read(file())).containsExactly("1, 1970-01-01T00:00:01.001000001Z, 86400000");
  }

  @Test
  public void anEmbeddedObjectThatAnOlderBuildClearsStaysCleared() {
    Build v1 = app.release("record Geo(double lat) {}", t("@Embedded Geo at"));
    Build v2 = app.release("record Geo(double lat, int accuracy) {}", t("@Embedded Geo at"));
    v2.add(file(), v2.make("Geo", 1, 5)).add(file(), v2.make("Geo", 2, 6));
    v1.execute(file(), "UPDATE t SET at_lat = NULL WHERE id = 1");
    assertThat(v2.read(file())).containsExactly("1, null", "2, Geo[2.0, 6]");
  }

  @Test
  public void aTableGivesWayToAViewOfItsName() {
    Build v1 =
        app.release(
                t("String a"),
                "@View(name = \"w\", value = \"SELECT id, a FROM t\") record W(long id, String a) {}",
                db(1, List.of("T", "W")))
            .add(file(), "seen");
    Build v2 =
        app.release(
            t("String a"),
            "@Table(\"w\") record W(long id, String a) {}",
            db(2, List.of("T", "W")));
    v2.insert(file(), v2.make("W", 0, "stored"));
    assertThat(v1.read(file(), "W")).containsExactly("1, seen");
    assertThat(v2.read(file(), "W")).containsExactly("1, stored");
  }

  @Test
  public void aStepGivesAnOlderBuildsRowTheParentThatItMakesForIt() {
    Build v1 = app.release(t("String tag")).add(file(), "work");
    Build v2 =
        app.release(
            "@Table(\"tag\") record G(@Id long id, String name) {}",
            t("String tag, @Column(notNull = true) Long tagId"),
            db(
                2,
                List.of("T", "G"),
                step("make", "to = 2", "INSERT INTO tag (name) SELECT DISTINCT tag FROM t"),
                step(
                    "link",
                    "to = 2",
                    "UPDATE t SET tag_id = (SELECT max(id) FROM tag WHERE name = t.tag)")));
    v2.insert(file(), v2.make("G", 0, "play"));
    v1.add(file(), "home").add(file(), "work").add(file(), "play");
    assertThat(v2.read(file(), "G")).containsExactly("1, work", "2, play", "3, home");
    assertThat(v2.read(file()))
        .containsExactly("1, work, 1", "2, home, 3", "3, work, 1", "4, play, 2");
  }

  @Test
  public void whatIsKeptStillFollowsItsParentAfterAWayDownHasRun() {
    Build v1 = app.release(t("String s")).add(file(), "a").add(file(), "b");
    Build v2 =
        app.release(
            t("String s, @References(T.class) Long friend"),
            "@Table(\"c\") record C(@Id long id, @References(value = T.class, onDelete = OnDelete.CASCADE) long owner) {}",
            db(
                2,
                List.of("T", "C"),
                step(
                    "shout",
                    "to = 2, down = \"UPDATE t SET s = lower(s)\"",
                    "UPDATE t SET s = upper(s)")));
    v2.execute(file(), "INSERT INTO c VALUES (1, 1), (2, 2)")
        .execute(file(), "UPDATE t SET friend = 2 WHERE id = 1");
    v1.execute(file(), "DELETE FROM t WHERE id = 2").add(file(), "new");
    assertThat(v2.read(file())).containsExactly("1, A, null", "2, NEW, null");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1");
  }

  @Test
  public void noRuleHidesARowForItsStandIns() {
    String columns =
        "@Column(unique = true%s) String email, @Column(check = \"stars BETWEEN 1 AND 5\") %s stars";
    Build v1 = app.release(t(columns.formatted(", notNull = true", "int")));
    Build v2 =
        app.release(t(columns.formatted("", "Integer")))
            .add(file(), null, null)
            .add(file(), null, 3)
            .add(file(), "a", 4);
    assertThat(v1.read(file())).containsExactly("1, -1, 0", "2, -2, 3", "3, a, 4");
    assertThat(v2.read(file())).containsExactly("1, null, null", "2, null, 3", "3, a, 4");
    assertThrows(ConstraintException.class, () -> v2.add(file(), "a", 1));
    assertThrows(ConstraintException.class, () -> v2.add(file(), "b", 9));
  }

  @Test
  public void aNullComesBackThoughItsColumnChangedTypeToo() {
    Build v1 = app.release(t("int weight, int code"));
    Build v2 =
        app.release(t("Double weight, String code")).add(file(), null, null).add(file(), 0.0, "0");
    assertThat(v1.read(file())).containsExactly("1, 0, 0", "2, 0, 0");
    assertThat(v2.read(file())).containsExactly("1, null, null", "2, 0.0, 0");
  }
}
