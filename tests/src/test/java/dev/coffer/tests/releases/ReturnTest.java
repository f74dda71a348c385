package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import java.util.List;
import org.junit.Test;

/** What an older build has written arrives as in a first upgrade, and nothing else changes. */
public class ReturnTest extends Releasing {
  private static final String NOTES =
      "@Table(\"n\") record N(@Id long id, @References(value = T.class, onDelete = OnDelete.CASCADE) long folder) {}";
  private static final List<String> BOTH = List.of("T", "N");
  private static final String PARSE =
      """
      @Migration(to = 2) static void parse(Sql sql) {
        for (String[] row : sql.query("SELECT id, amount FROM t", r -> new String[] {r.getString(0), r.getString(1)}))
          sql.execute("UPDATE t SET cents = ?, unit = (SELECT name FROM u) WHERE id = ?", Long.parseLong(row[1]) * 100, row[0]);
      }""";

  @Test
  public void aWayDownThatLosesDetailLosesItOnlyWhereTheOlderBuildWrites() {
    Build v1 = app.release(t("long price, String name"));
    Build v2 =
        app.release(
            t("long price, String name, String note"),
            db(
                2,
                step(
                    "cents",
                    "to = 2, down = \"UPDATE t SET price = price / 100\"",
                    "UPDATE t SET price = price * 100")));
    for (String name : List.of("untouched", "renamed", "repriced", "replaced", "deleted")) {
      v2.add(file(), 5999, name, "kept");
    }
    v1.execute(file(), "UPDATE t SET name = 'other' WHERE id = 2")
        .execute(file(), "UPDATE t SET price = 7 WHERE id = 3")
        .execute(file(), "REPLACE INTO t (id, price, name) VALUES (4, 59, 'again')")
        .add(file(), 2, "new")
        .execute(file(), "DELETE FROM t WHERE id = 5");
    assertThat(v2.read(file()))
        .containsExactly(
            "1, 5999, untouched, kept",
            "2, 5999, other, kept",
            "3, 700, repriced, kept",
            "4, 5999, again, kept",
            "6, 200, new, null");
  }

  @Test
  public void theColumnsThatAWayDownJoinsArriveTogether() {
    Build v1 = app.release(t("String name, long dollars"));
    Build v2 =
        app.release(
                t("String first, String last, long cents"),
                db(
                    2,
                    step(
                        "split",
                        "to = 2, down = \"UPDATE t SET name = first || ' ' || last, dollars = cents / 100\"",
                        "UPDATE t SET first = substr(name, 1, instr(name, ' ') - 1), last = substr(name, instr(name, ' ') + 1), cents = dollars * 100")))
            .add(file(), "Mary Ann", "Lee", 5999)
            .add(file(), "Mary Ann", "Lee", 5999);
    v1.execute(file(), "UPDATE t SET name = 'Mary Lee' WHERE id = 1")
        .execute(file(), "UPDATE t SET dollars = 7 WHERE id = 2");
    assertThat(v2.read(file())).containsExactly("1, Mary, Lee, 5999", "2, Mary Ann, Lee, 700");
  }

  @Test
  public void aDeletedSeedStaysDeletedThoughTheLastReleaseHasUndoneAnotherStep() {
    Build v1 = app.release(Toolchain.last(), t("long price")).add(file(), 1);
    Build v2 =
        app.release(
            t("long price"),
            "@Table(\"f\") record F(@Id long id, String name) {}",
            db(
                2,
                List.of("T", "F"),
                step(
                    "cents",
                    "to = 2, down = \"UPDATE t SET price = price / 100\"",
                    "UPDATE t SET price = price * 100"),
                step("seed", "to = 2", "INSERT INTO f (name) VALUES ('Inbox')")));
    v2.execute(file(), "DELETE FROM f");
    assertThat(v1.read(file())).containsExactly("1, 1");
    assertThat(v2.read(file())).containsExactly("1, 100");
    assertThat(v2.read(file(), "F")).isEmpty();
  }

  @Test
  public void aWithdrawnVersionThatIsMadeAnewRunsItsNewStep() {
    Build v1 = app.release(t("long price")).add(file(), 5);
    app.release(t("long price"), db(2, scaling(2, "price", 10))).read(file());
    v1.add(file(), 7);
    App mended = new App(true);
    mended.release(t("long price"));

    assertThat(mended.release(t("long price"), db(2, scaling(2, "price", 100))).read(file()))
        .containsExactly("1, 500", "2, 700");
    assertThat(v1.read(file())).containsExactly("1, 5", "2, 7");
  }

  @Test
  public void aLaterVersionIsMadeAnewAfterARollbackOverTwo() {
    Build v1 = app.release(t("long price")).add(file(), 5);
    app.release(t("long price, String note"), db(2));
    app.release(t("long price, String note"), db(3, scaling(3, "price", 10))).read(file());
    v1.add(file(), 7);
    App mended = new App(true);
    mended.release(t("long price"));
    mended.release(t("long price, String note"), db(2));

    assertThat(
            mended
                .release(t("long price, String note"), db(3, scaling(3, "price", 100)))
                .read(file()))
        .containsExactly("1, 500, null", "2, 700, null");
  }

  @Test
  public void aStepThatFollowsARenameIsTheSameStep() {
    Build v1 = app.release(t("long price"));
    app.release(t("long price"), db(2, scaling(2, "price", 100))).add(file(), 5999);
    v1.add(file(), 7);
    Build v3 =
        app.release(
            t("@Column(was = \"price\") long cents"),
            "@SuppressWarnings(\"CofferChangedStep\") " + db(3, scaling(2, "cents", 100)));

    assertThat(v3.read(file())).containsExactly("1, 5999", "2, 700");
  }

  private static String scaling(int version, String column, int factor) {
    String update = "UPDATE t SET " + column + " = " + column;
    return step(
        "scale",
        "to = " + version + ", down = \"" + update + " / " + factor + "\"",
        update + " * " + factor);
  }

  @Test
  public void anEditDrawsNoRandomValueAgain() {
    Build v1 = app.release(t("String name, String remote"));
    Build v2 =
        app.release(
                t(
                    "String name, String remote, String uid, @Default(\"(hex(randomblob(8)))\") String salt"),
                db(
                    2,
                    step(
                        "uids",
                        "to = 2",
                        "UPDATE t SET uid = coalesce(remote, hex(randomblob(8)))")))
            .add(file(), "a", "r", "r", "x")
            .add(file(), "b", null, "given", "y");
    v1.execute(file(), "UPDATE t SET name = 'c' WHERE id = 2").add(file(), "d", null);
    List<String> rows = v2.read(file());
    assertThat(rows.subList(0, 2)).containsExactly("1, a, r, r, x", "2, c, null, given, y");
    assertThat(rows.get(2)).matches("3, d, null, \\w{16}, \\w{16}");
  }

  @Test
  public void anEditCarriesOverThoughTheStepAddsSomethingRandomToIt() {
    Build v1 = app.release(t("String pin"));
    Build v2 =
        app.release(
                t("String pin"),
                db(
                    2,
                    step(
                        "salt",
                        "to = 2, down = \"UPDATE t SET pin = substr(pin, 10)\"",
                        "UPDATE t SET pin = hex(randomblob(4)) || ':' || pin")))
            .add(file(), "AAAAAAAA:old");
    v1.execute(file(), "UPDATE t SET pin = 'fresh'");
    assertThat(v2.read(file()).get(0)).matches("1, \\w{8}:fresh");
  }

  @Test
  public void aRowThatAStepMadeTakesTheEditsOfBothBuilds() {
    Build v1 = app.release(t("String phone")).add(file(), "111");
    Build v2 =
        app.release(
            t("String phone"),
            "@Table(\"p\") record P(@Id long id, @References(T.class) long owner, String number, String label) {}",
            db(
                2,
                List.of("T", "P"),
                step(
                    "phones",
                    "to = 2",
                    "INSERT INTO p (owner, number, label) SELECT id, phone, 'mobile' FROM t")));
    v2.execute(file(), "UPDATE p SET label = 'work'");
    v1.execute(file(), "UPDATE t SET phone = '222'").add(file(), "333");
    assertThat(v2.read(file(), "P")).containsExactly("1, 1, 222, work", "2, 2, 333, mobile");
  }

  @Test
  public void aStepThatMergesDuplicatesMovesTheirChildren() {
    Build v1 = app.release(t("String name"), NOTES, db(1, BOTH));
    Build v2 =
        app.release(
                t("@Column(unique = true) String name"),
                NOTES,
                db(
                    2,
                    BOTH,
                    step(
                        "merge",
                        "to = 2",
                        "UPDATE n SET folder = (SELECT min(b.id) FROM t a, t b WHERE a.id = n.folder AND a.name = b.name)",
                        "DELETE FROM t WHERE id NOT IN (SELECT min(id) FROM t GROUP BY name)")))
            .add(file(), "a")
            .add(file(), "b")
            .execute(file(), "INSERT INTO n VALUES (1, 2)");
    v1.execute(file(), "UPDATE t SET name = 'a'");
    assertThat(v2.read(file())).containsExactly("1, a");
    assertThat(v2.read(file(), "N")).containsExactly("1, 1");
  }

  @Test
  public void aRowThatWasMovedToADuplicateStaysWhereItWas() {
    Build v1 = app.release(t("String name"), NOTES, db(1, BOTH));
    Build v2 =
        app.release(t("@Column(unique = true) String name"), NOTES, db(2, BOTH))
            .add(file(), "a")
            .execute(file(), "INSERT INTO n VALUES (1, 1)");
    v1.add(file(), "a").execute(file(), "UPDATE n SET folder = 2");
    assertThat(setAsideBy(v2.builder(file())).stream().map(SetAside::kind).toList())
        .containsExactly(MigrationException.Kind.UNIQUE, MigrationException.Kind.FOREIGN_KEY);
    assertThat(v2.read(file(), "N")).containsExactly("1, 1");
  }

  @Test
  public void aParentThatAStepWouldDeleteOnlyNowKeepsItsNewChild() {
    Build v1 = app.release(t("boolean trashed"), NOTES, db(1, BOTH));
    Build v2 =
        app.release(
                t("boolean trashed"),
                NOTES,
                db(2, BOTH, step("empty", "to = 2", "DELETE FROM t WHERE trashed")))
            .add(file(), true);
    v1.execute(file(), "INSERT INTO n VALUES (1, 1)");
    assertThat(v2.read(file())).containsExactly("1, true");
    assertThat(v2.read(file(), "N")).containsExactly("1, 1");
  }

  @Test
  public void aReplaceThroughAPartialIndexIsADelete() {
    String table =
        "@Index(value = \"name\", unique = true, where = \"live = 1\") "
            + t("String name, int live");
    Build v1 = app.release(table);
    Build v2 =
        app.release(table, NOTES, db(2, BOTH))
            .add(file(), "a", 1)
            .execute(file(), "INSERT INTO n VALUES (1, 1)");
    v1.execute(file(), "REPLACE INTO t (name, live) VALUES ('a', 1)");
    assertThat(v2.read(file())).containsExactly("2, a, 1");
    assertThat(v2.read(file(), "N")).isEmpty();
  }

  @Test
  public void aStepThatFailsOnAStandInGetsTheNewRowsAndTheEditedOnesAreKept() {
    String units = "@Table(\"u\") record U(@Id long id, String name) {}";
    Build v1 = app.release(t("String amount"), units, db(1, List.of("T", "U")));
    Build v2 =
        app.release(
                dropping("amount", "long cents, String unit"),
                units,
                db(2, List.of("T", "U"), PARSE))
            .add(file(), 500, "EUR")
            .execute(file(), "INSERT INTO u VALUES (1, 'EUR')");
    v1.add(file(), "7").execute(file(), "UPDATE t SET amount = '77' WHERE id = 1");
    assertThat(setAsideBy(v2.builder(file())).stream().map(SetAside::kind).toList())
        .containsExactly(MigrationException.Kind.STEP);
    assertThat(v2.read(file())).containsExactly("1, 500, EUR", "2, 700, EUR");
    assertThat(v2.query(file(), "SELECT amount FROM coffer_unread_t")).containsExactly("77");
  }

  @Test
  public void aNullStandsInAColumnThatWasOnlyKeptInBetween() {
    String counted =
        "@Table(\"t\") class T { @Id long id; Integer n = 5; String s; public String toString() { return \"\" + n; } }";
    Build v1 = app.release(counted);
    app.release(t("String s"));
    Build v3 = app.release(counted);
    v1.read(file());
    v3.execute(file(), "INSERT INTO t (n) VALUES (1)");
    v1.execute(file(), "UPDATE t SET n = NULL").execute(file(), "INSERT INTO t (n) VALUES (NULL)");
    assertThat(v3.read(file())).containsExactly("null", "null");
  }

  @Test
  public void theLastReleaseDowngradesAFileThatIsRolledBackAlready() {
    Build v1 = app.release(Toolchain.last(), t("String name"));
    Build v2 = app.release("enum K { A }", t("String name, K kind"));
    Build v3 =
        app.release("enum K { A, B }", t("String name, K kind"))
            .add(file(), "hidden", "B")
            .add(file(), "seen", "A");
    v2.add(file(), "second", "A");
    assertThat(v1.add(file(), "first").read(file()))
        .containsExactly("2, seen", "3, second", "4, first");
    assertThat(v3.read(file()))
        .containsExactly("1, hidden, B", "2, seen, A", "3, second, A", "4, first, null");
  }

  @Test
  public void theRowsOfAFileThatTheLastReleaseDowngradedAreMigrated() {
    Build v1 = app.release(Toolchain.last(), t("String name, int n"));
    Build v2 =
        app.release(
                t("String name, Integer n, String upper"),
                db(2, step("shout", "to = 2", "UPDATE t SET upper = upper(name)")))
            .add(file(), "a", null, "edited");
    assertThat(v1.add(file(), "b", 0).read(file())).containsExactly("1, a, 0", "2, b, 0");
    assertThat(v2.read(file())).containsExactly("1, a, null, edited", "2, b, 0, B");
  }

  @Test
  public void aStepMakesItsRowsForWhatTheLastReleaseHasInserted() {
    Build v1 = app.release(Toolchain.last(), t("String phone")).add(file(), "111");
    Build v2 =
        app.release(
            t("String phone"),
            "@Table(\"p\") record P(@Id long id, @References(T.class) long owner, String number) {}",
            db(
                2,
                List.of("T", "P"),
                step("phones", "to = 2", "INSERT INTO p (owner, number) SELECT id, phone FROM t")));
    v2.read(file());
    v1.add(file(), "222");

    assertThat(v2.read(file(), "P")).containsExactly("1, 1, 111", "2, 2, 222");
  }

  @Test
  public void aWriteReachesALaterStepThoughAReleaseInBetweenOnlyKeptItsTable() {
    String other = "@Table(\"o\") record O(@Id long id) {}";
    List<String> both = List.of("T", "O");
    Build v1 = app.release(t("long price"), other, db(1, both));
    app.release(other, db(2, List.of("O")));
    app.release(t("long price"), other, db(3, both));
    Build v4 =
        app.release(
                t("long price"),
                other,
                db(
                    4,
                    both,
                    step(
                        "cents",
                        "to = 4, down = \"UPDATE t SET price = price / 100\"",
                        "UPDATE t SET price = price * 100")))
            .add(file(), 5999)
            .add(file(), 100);
    v1.add(file(), 7).execute(file(), "UPDATE t SET price = 2 WHERE id = 2");

    assertThat(v4.read(file())).containsExactly("1, 5999", "2, 200", "3, 700");
  }
}
