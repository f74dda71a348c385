package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.dropping;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.Store;
import dev.coffer.StoreListener;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.junit.Test;

/** What Coffer 0.1.0 has stored or exported opens whole. */
public class FirstReleaseTest extends Releasing {
  static final String SPLIT =
      step(
          "split",
          "to = 2",
          "UPDATE t SET first = substr(full_name, 1, instr(full_name, ' ') - 1), runs = runs + 1");

  @Test
  public void aFileThatTheFirstReleaseHasDowngradedOpensWhole() {
    Build v1 =
        app.release(Toolchain.first(), t("String fullName, String mail"))
            .add(file(), "Ada Lovelace", "a@b");
    app.release(
        Toolchain.last(),
        dropping("full_name", "String first, int runs, @Column(was = \"mail\") String address"),
        db(2, SPLIT));
    String third =
        t("String first, int runs, @FullText String address, boolean starred") + db(3, SPLIT);
    assertThat(app.release(Toolchain.last(), third).read(file()))
        .containsExactly("1, Ada, 1, a@b, false");
    assertThat(v1.add(file(), "Alan Turing", "c@d").read(file()))
        .containsExactly("1, null, a@b", "2, Alan Turing, c@d");
    Build v3 = app.release(third);

    assertThat(v3.read(file())).containsExactly("1, Ada, 1, a@b, false", "2, Alan, 1, c@d, false");
  }

  @Test
  public void aStepThatTheFirstReleaseRanDoesNotRunAgain() {
    String second = t("String fullName, String first, int runs") + db(2, SPLIT);
    app.release(Toolchain.first(), t("String fullName")).add(file(), "Ada Lovelace");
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
    assertThat(older.read(file())).containsExactly("1, Ada Lovelace, Ada, 1");
    newer.builder(file()).listener(listener).open().close();
    assertThat(newer.read(file())).containsExactly("1, Ada Lovelace, Ada, 1");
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
  public void rowsThatGotADefaultInAnotherSpellingAreRespelledUnderTheSameVersion() {
    String source =
        t("@Default(\"CURRENT_TIMESTAMP\") Date at, @Default(\"'true'\") boolean shown") + db(1);
    Build older = app.release(Toolchain.first(), source);
    older.read(file());
    // As another program does, which leaves the record of the first release alone.
    try (SqlConnection other = BACK_END.file(file()).connect(Driver.Access.WRITE, true)) {
      other.execute("INSERT INTO t (id) VALUES (1)", new Object[0]);
    }
    List<String> rows = older.read(file());
    Build newer = app.release(source);
    assertThat(newer.warnings()).isEmpty();
    assertThat(newer.query(file(), "SELECT typeof(at) || shown FROM t"))
        .containsExactly("integer1");
    assertThat(newer.read(file())).isEqualTo(rows);
  }

  @Test
  public void whatTheFirstReleaseHasIndexedIsFound() {
    String source = t("@FullText String body") + db(1);
    app.release(Toolchain.first(), source).add(file(), "去北京开会").add(file(), "Łódź café");
    Build newer = app.release(source);
    assertThat(newer.warnings()).isEmpty();
    try (Store reader = newer.builder(file()).readOnly().open()) {
      assertThat(reader.dao(newer.type("T")).all().search("北京").list()).hasSize(1);
    }
    assertThat(newer.search(file(), "北京")).containsExactly("去[北京]开会");
    assertThat(newer.search(file(), "lodz")).containsExactly("[Łódź] café");
    assertThat(newer.query(file(), "SELECT body FROM coffer_fts_t"))
        .containsExactly("去 北 京 开 会", "lodz cafe");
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
