package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import java.io.File;
import java.util.List;
import java.util.Map;
import org.junit.Test;

/**
 * Each file that a change would refuse is foretold by the build, and can be let in by setting rows
 * aside.
 */
public class WarningsTest extends Releasing {
  private static final String PARENT = "@Table(\"p\") record P(@Id long id) {}";

  @Test
  public void aRenameUnderTheSameVersionIsWarnedOf() {
    app.release(t("String title"));
    assertThat(app.release(t("String name"), db(1)).tags()).containsExactly("ChangedVersion");
  }

  @Test
  public void aConstantThatGoesIsWarnedOfAndRefused() {
    app.release("enum S { TODO, DONE }", t("S s")).add(file(), "TODO");
    Build v2 = app.release("enum S { OPEN, DONE }", t("S s"));
    assertThat(v2.warnings().get(0))
        .endsWith(
            "Mark the constant that takes its place @EnumValue(was = \"TODO\"), or change those rows in a @Migration step.");
    refused(v2, file());
  }

  @Test
  public void aMisspeltStepAndOneWithNoWayDownAreWarnedOf() {
    app.release(t("long duration"));
    assertThat(
            app.release(
                    t("long duration"),
                    db(
                        2,
                        step("typo", "to = 2", "UPDTE t SET duration = 1"),
                        step("scale", "to = 2", "UPDATE t SET duration = duration * 1000")))
                .tags())
        .containsExactly("StepSql", "NoWayDown");
  }

  @Test
  public void anUnrelatedStepMutesNothing() {
    app.release(t("String s, String mail")).add(file(), "a", "m");
    Build v2 =
        app.release(
            t("String s, @Column(unique = true) String mail, @Column(notNull = true) String owner"),
            db(2, step("trim", "to = 2, again = true", "UPDATE t SET s = trim(s)")));
    assertThat(v2.tags()).containsExactly("UnfilledColumn", "TighterRule");
    assertThat(refused(v2, file()).kind()).isEqualTo(MigrationException.Kind.NOT_NULL);
  }

  @Test
  public void eachTighterRuleIsWarnedOfAndItsRowsAreRefusedOrSetAside() {
    Build v1 =
        app.release(
            PARENT,
            t("String mail, String name, Long parent, String bio, String age"),
            db(1, List.of("T", "P")));
    Build v2 =
        app.release(
            PARENT,
            t(
                "@Column(unique = true) String mail, @Column(notNull = true) String name, @References(P.class) Long parent, @Column(length = 5) String bio, Integer age, int extra"),
            db(2, List.of("T", "P")));
    assertThat(v2.tags())
        .containsExactly("TighterRule", "TighterRule", "TighterRule", "TighterRule", "ChangedType");
    Map<MigrationException.Kind, Object[]> unfit =
        Map.of(
            MigrationException.Kind.UNIQUE, new Object[] {"a", "n", null, "", "1"},
            MigrationException.Kind.NOT_NULL, new Object[] {"b", null, null, "", "1"},
            MigrationException.Kind.FOREIGN_KEY, new Object[] {"b", "n", 7L, "", "1"},
            MigrationException.Kind.CHECK, new Object[] {"b", "n", null, "too long", "1"},
            MigrationException.Kind.TYPE, new Object[] {"b", "n", null, "", "old"});
    unfit.forEach(
        (kind, row) -> {
          File file = file(kind + ".db");
          v1.add(file, "a", "n", null, "", "1").add(file, row);
          assertThat(refused(v2, file).kind()).isEqualTo(kind);
          List<SetAside> heard = setAsideBy(v2.builder(file).setAsideUnfitRows());
          assertThat(heard.stream().map(data -> data.kind() + " " + data.count()).toList())
              .containsExactly(kind + " 1");
          assertThat(v2.read(file)).containsExactly("1, a, n, null, , 1, 0");
          assertThat(v2.query(file, "SELECT id || mail FROM " + heard.get(0).sideTable()))
              .containsExactly("2" + row[0]);
        });
  }

  @Test
  public void theChildrenOfARowThatIsSetAsideGoWithItAndNoTriggerFires() {
    String tables =
        "@Table(\"t\") record T(@Id(autoIncrement = true) long id, %s String mail) {} @Table(\"c\") record C(@Id long id, @References(value = T.class, onDelete = OnDelete.CASCADE) long parent) {}";
    Build v1 =
        app.release(tables.formatted(""), db(1, List.of("T", "C")))
            .add(file(), "a")
            .add(file(), "a");
    v1.execute(file(), "INSERT INTO c VALUES (1, 1), (2, 2)")
        .execute(file(), "CREATE TRIGGER mine AFTER DELETE ON c BEGIN DELETE FROM t; END");
    Build v2 = app.release(tables.formatted("@Column(unique = true)"), db(2, List.of("T", "C")));
    assertThat(
            setAsideBy(v2.builder(file()).setAsideUnfitRows()).stream()
                .map(SetAside::sideTable)
                .toList())
        .containsExactly("coffer_unfit_t", "coffer_unfit_c");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1");
    assertThat(v2.add(file(), "b").read(file())).containsExactly("1, a", "3, b");
  }

  @Test
  public void theNameOfAKeptColumnOfAnotherTypeAndAMergeOfConstantsAreWarnedOf() {
    app.release("enum S { DONE, CANCELLED }", t("S s, String rank"));
    assertThat(
            app.release("enum S { @EnumValue(was = {\"DONE\", \"CANCELLED\"}) CLOSED }", t("S s"))
                .tags())
        .containsExactly("NoWayDown");
    assertThat(app.release("enum S { CLOSED }", t("S s, int rank")).tags())
        .containsExactly("ChangedType");
  }

  @Test
  public void aRowIsNotSetAsideForAColumnThatIsOnlyKept() {
    String parent = "@Table(\"p\") record P(@Id long id, %s String name) {}";
    Build v1 =
        app.release(
            parent.formatted(""),
            t("String s, @References(P.class) Long owner"),
            db(1, List.of("T", "P")));
    v1.execute(file(), "INSERT INTO p VALUES (1, 'x'), (2, 'x')").add(file(), "live", 2L);
    Build v2 =
        app.release(
            parent.formatted("@Column(unique = true)"), t("String s"), db(2, List.of("T", "P")));
    assertThat(setAsideBy(v2.builder(file()).setAsideUnfitRows())).hasSize(1);
    assertThat(v2.read(file())).containsExactly("1, live");
  }

  @Test
  public void aFaultInTheWayDownIsToldApartFromOneInTheStep() {
    app.release(t("String s"));
    for (String down : List.of("UPDATE t SET z = 1", "UPDATE t SETT s = 1")) {
      Build v2 =
          app.release(
              t("String s"),
              db(2, step("trim", "to = 2, down = \"" + down + "\"", "UPDATE t SET s = trim(s)")));
      assertThat(String.join("\n", v2.warnings()))
          .contains("[CofferStepSql] SQLite refuses a down statement of Db.trim()");
    }
  }

  @Test
  public void anOldRowGetsWhatTheConstructorGivesAndADecimalDefaultItsDigits() {
    app.release("@Table(\"t\") class T { long id; }").execute(file(), "INSERT INTO t VALUES (1)");
    Build v2 =
        app.release(
            """
            @Table("t") class T {
              long id; int minutes = 5; @Default("1.10") BigDecimal rate;
              T() { this(30); }
              T(int minutes) { this.minutes = minutes; }
              public String toString() { return minutes + " " + rate + "."; }
            }""");
    assertThat(v2.warnings()).isEmpty();
    assertThat(v2.read(file())).containsExactly("30 1.10.");
  }

  @Test
  public void thisCofferAndTheLastReadEachOthersExportsWithoutAnAlarm() {
    String kind =
        "enum K { A; @Converter static int to(K k) { return k.ordinal(); } @Converter static K from(int i) { return A; } }";
    String table = t("String s, K k, int n");
    String step = step("count", "to = 2", "UPDATE t SET n = length(s || ' \\\\n\"')");
    app.release(Toolchain.last(), kind, t("String s, K k"), db(1));
    for (int version = 2; version <= 3; version++) {
      for (Toolchain coffer : List.of(Toolchain.last(), Toolchain.CURRENT)) {
        assertThat(app.release(coffer, kind, table, db(version, step)).warnings()).isEmpty();
      }
    }
  }
}
