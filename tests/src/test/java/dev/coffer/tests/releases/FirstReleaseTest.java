package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.Store;
import dev.coffer.StoreListener;
import java.io.File;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.junit.Test;

/** Files, exports and generated code pass in both directions between this Coffer and 0.1.0. */
public class FirstReleaseTest extends Releasing {
  private static final String SPLIT =
      step(
          "split",
          "to = 2",
          "UPDATE t SET first = substr(full_name, 1, instr(full_name, ' ') - 1), runs = runs + 1");

  @Test
  public void anAppIsRolledBackToABuildWithTheFirstRelease() {
    Build v1 =
        app.release(Toolchain.first(), t("String fullName, String mail"))
            .add(file(), "Ada Lovelace", "a@b");
    app.release(
        dropping("full_name", "String first, int runs, @Column(was = \"mail\") String address"),
        db(2, SPLIT));
    Build v3 =
        app.release(
            t("String first, int runs, @FullText String address, boolean starred"), db(3, SPLIT));
    assertThat(v3.read(file())).containsExactly("1, Ada, 1, a@b, false");
    assertThat(v1.add(file(), "Alan Turing", "c@d").read(file()))
        .containsExactly("1, null, a@b", "2, Alan Turing, c@d");
    assertThat(setAsideBy(v3.builder(file())).get(0).count()).isEqualTo(1);
    assertThat(v3.read(file())).containsExactly("1, Ada, 1, a@b, false", "2, null, 0, c@d, false");
    assertThat(v1.read(file())).containsExactly("1, null, a@b", "2, Alan Turing, c@d");

    v3.add(file("fresh.db"), "Grace", 0, "e@f", true);
    assertThat(v1.read(file("fresh.db"))).containsExactly("1, null, e@f");
    assertThat(v3.read(file("fresh.db"))).containsExactly("1, Grace, 0, e@f, true");
  }

  @Test
  public void aStepThatTheFirstReleaseRanDoesNotRunAgainAndItsExportsAreReadBothWays() {
    String second = t("String fullName, String first, int runs") + db(2, SPLIT);
    app.release(t("String fullName")).add(file(), "Ada Lovelace");
    Build older = app.release(Toolchain.first(), second);
    Build newer = app.release(second);
    assertThat(newer.warnings()).isEmpty();
    List<Integer> upgrades = new ArrayList<>();
    StoreListener<Store> listener =
        new StoreListener<>() {
          @Override
          public void onUpgrade(Store store, int from, int to) {
            upgrades.add(from);
          }
        };
    for (int round = 0; round < 2; round++) {
      assertThat(older.read(file())).containsExactly("1, Ada Lovelace, Ada, 1");
      newer.builder(file()).listener(listener).open().close();
      assertThat(newer.read(file())).containsExactly("1, Ada Lovelace, Ada, 1");
    }
    assertThat(upgrades).isEmpty();
  }

  @Test
  public void valuesThatTheFirstReleaseStoredAreConvertedThoughItRecordedNoTypes() {
    Build v1 =
        app.release(Toolchain.first(), t("Date at, String s"))
            .add(file(), new Date(1715938200000L), "A")
            .add(file("unfit.db"), null, "a");
    Build v2 = app.release("enum S { A }", t("Instant at, S s"));
    assertThat(v2.read(file())).containsExactly("1, 2024-05-17T09:30:00Z, A");
    refused(v2, file("unfit.db"));
    assertThat(v1.read(file("unfit.db"))).containsExactly("1, null, a");
  }

  @Test
  public void codeThatTheFirstReleaseGeneratedMigratesOnThisOne() {
    Build v1 =
        app.release(Toolchain.first(), t("String name"))
            .onCurrentCoffer()
            .add(file(), "Ada Lovelace");
    String copy = step("copy", "to = 2", "UPDATE t SET full_name = name");
    app.release(Toolchain.first(), t("String name, String fullName"), db(2, copy));
    Build v3 =
        app.release(
                Toolchain.first(),
                dropping(
                    "full_name", "@Column(was = \"name\") String whole, String first, int runs"),
                db(3, copy.replace("= name", "= whole"), SPLIT.replace("to = 2", "to = 3")))
            .onCurrentCoffer();
    assertThat(v3.read(file())).containsExactly("1, Ada Lovelace, Ada, 1");
    assertThat(v1.read(file())).containsExactly("1, Ada Lovelace");
    assertThat(v3.read(file())).containsExactly("1, Ada Lovelace, Ada, 1");
  }

  @Test
  public void rowsThatGotADefaultInAnotherSpellingAreRespelledUnderTheSameVersion() {
    String source =
        t("@Default(\"CURRENT_TIMESTAMP\") Date at, @Default(\"'true'\") boolean shown") + db(1);
    Build older = app.release(Toolchain.first(), source);
    older.onCurrentCoffer().execute(file(), "INSERT INTO t (id) VALUES (1)");
    List<String> rows = older.read(file());
    Build newer = app.release(source);
    assertThat(newer.warnings()).isEmpty();
    assertThat(newer.query(file(), "SELECT typeof(at) || shown FROM t"))
        .containsExactly("integer1");
    assertThat(older.read(file())).isEqualTo(rows);
  }

  @Test
  public void eachReleaseSearchesWhatTheOtherHasWritten() {
    String source = t("@FullText String body") + db(1);
    Build older = app.release(Toolchain.first(), source);
    Build compiledNow = app.release(source);
    assertThat(compiledNow.warnings()).isEmpty();
    for (Build newer : List.of(compiledNow, older.onCurrentCoffer())) {
      File file = file(newer.hashCode() + ".db");
      older.add(file, "去北京开会");
      try (Store reader = newer.builder(file).readOnly().open()) {
        assertThat(reader.dao(newer.type("T")).all().search("北京").list()).hasSize(1);
      }
      assertThat(newer.search(file, "北京")).containsExactly("去[北京]开会");
      newer.add(file, "Привет, Café");
      assertThat(older.search(file, "cafe ПРИВ")).containsExactly("[Привет], [Café]");
      older.add(file, "Łódź café");
      assertThat(older.search(file, "cafe")).hasSize(2);
      assertThat(newer.search(file, "lodz")).containsExactly("[Łódź] café");
      assertThat(newer.query(file, "SELECT body FROM coffer_fts_t"))
          .containsExactly("去 北 京 开 会", "привет cafe", "lodz cafe");
    }
  }

  @Test
  public void aStepsRowsAreFoundAndAnotherChangeLeavesTheIndexAlone() {
    app.release(Toolchain.first(), t("@FullText String body")).add(file(), "old");
    String fill = step("fill", "to = 2", "UPDATE t SET body = 'Tiếng Việt'");
    assertThat(app.release(t("@FullText String body"), db(2, fill)).search(file(), "viet"))
        .containsExactly("Tiếng [Việt]");
    Build v3 = app.release(t("@FullText String body, Integer stars"), db(3, fill));
    assertThat(v3.query(file(), "SELECT count(*) FROM coffer_unindexed")).containsExactly("0");
    assertThat(v3.search(file(), "viet")).hasSize(1);
  }
}
