package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;
import static org.junit.Assert.assertThrows;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.DatabaseFiles;
import dev.coffer.MigrationException;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.StoreListener;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.Test;

/** Listeners, prepackaged files, and several databases in one file. */
public class OpeningTest extends Releasing {
  private static final String SCALE =
      step("scale", "to = 2, oneWay = true", "UPDATE t SET n = n * 1000");

  @Test
  public void onUpgradeIsCalledUntilItHasReturnedOnce() {
    app.release(t("String s")).add(file(), "a");
    Build v2 = app.release(t("String s, String up"));
    Build v3 = app.release(t("String s, String up, int n"));
    List<String> calls = new ArrayList<>();
    StoreListener<Store> listener =
        new StoreListener<>() {
          @Override
          public void onUpgrade(Store store, int from, int to) {
            calls.add(from + ">" + to);
            if (calls.size() < 3) {
              throw new ArithmeticException();
            }
          }
        };
    assertThrows(ArithmeticException.class, () -> v2.builder(file()).listener(listener).open());
    v2.read(file());
    assertThrows(ArithmeticException.class, () -> v2.builder(file()).listener(listener).open());
    v3.builder(file()).listener(listener).open().close();
    v3.builder(file()).listener(listener).open().close();
    assertThat(calls).containsExactly("1>2", "1>2", "1>3").inOrder();
  }

  @Test
  public void twoDatabasesLeaveEachOthersRulesVersionsAndStepsAlone() {
    String notes =
        "@Table(\"author\") record A(@Id long id) {}"
            + t(
                "@FullText String s, @References(A.class) long author, @Index(unique = true) String slug");
    Build first = withoutExports.release(notes, db(5, List.of("T", "A")));
    first.insert(file(), first.make("A", 1)).add(file(), "salt", 1, "x");
    String events = "@Table(\"event\") record T(@Id long id, long n) {}";
    try (Store open = first.builder(file()).open()) {
      withoutExports.release(events, db(1)).add(file(), 7);
      assertThrows(
          ConstraintException.class,
          () -> open.dao(first.type("T")).insert(first.make("T", 0, "b", 1, "x")));
      assertThrows(ConstraintException.class, () -> open.dao(first.type("A")).deleteAll());
      assertThat(open.dao(first.type("T")).all().search("salt").list()).hasSize(1);
    }
    // Each release is in a package of its own, so this one has moved as well.
    Build second = withoutExports.release(events, db(2, SCALE.replace("UPDATE t", "UPDATE event")));
    assertThat(second.read(file())).containsExactly("1, 7000");
    assertThat(first.query(file(), "PRAGMA user_version")).containsExactly("5");
    List<String> sent = new ArrayList<>();
    Stream.of(first, second)
        .forEach(build -> build.builder(file()).logger(sent::add).open().close());
    assertThat(sent.stream().filter(line -> line.endsWith("BEGIN")).toList()).isEmpty();
  }

  @Test
  public void aReleaseThatReplacesEveryTableIsTheSameDatabaseIfItsStepReadsThem() {
    withoutExports.release("@Table(\"old\") record T(@Id long id, String s) {}").add(file(), "a");
    assertThat(
            withoutExports
                .release(
                    t("String s"),
                    db(2, step("move", "to = 2", "INSERT INTO t SELECT id, s FROM old")))
                .read(file()))
        .containsExactly("1, a");
  }

  @Test
  public void aRegisteredTableLosesARuleInTheReleaseThatRenamesIt() {
    Build v1 =
        app.release(
            t("int n") + "@Table record R(@Id long id, @Column(unique = true) String page) {}");
    Build v2 =
        app.release(
            t("int n")
                + "@Table(value = \"q\", was = \"r\") record R(@Id long id, String page) {}");
    for (Build build : List.of(v1, v2)) {
      try (Store store = build.builder(file()).open()) {
        store.manageTables().register(build.mapping("R"));
        store.dao(build.type("R")).insert(build.make("R", 0, "a"));
      }
    }
    assertThat(v2.query(file(), "SELECT page FROM q")).containsExactly("a", "a");
  }

  /** Returns a file as a desktop tool makes it, without a version. */
  private File prepackaged(String columns, String values) {
    File file = file("packed.db");
    DatabaseFiles.delete(file);
    try (SqlConnection connection = BACK_END.file(file).connect(Driver.Access.CREATE, false)) {
      connection.execute("CREATE TABLE t (id INTEGER PRIMARY KEY, " + columns + ")", new Object[0]);
      connection.execute("INSERT INTO t VALUES (1, " + values + ")", new Object[0]);
    }
    return file;
  }

  private List<String> unpack(StoreBuilder<Store> builder) {
    try (Store store = builder.open()) {
      return rows(store, "SELECT n FROM t");
    } finally {
      DatabaseFiles.delete(file());
    }
  }

  @Test
  public void aPrepackagedFileHasTheVersionThatIsStatedOrThatAloneFitsIt() {
    app.release(t("long n"));
    app.release(t("long n, String s"), db(2, SCALE));
    Build v3 =
        app.release(
            t("long n, String s"),
            db(3, SCALE, step("add", "to = 3, oneWay = true", "UPDATE t SET n = n + 1")));
    assertThat(unpack(v3.builder(file()).createFrom(prepackaged("n INTEGER", "5"))))
        .containsExactly("5001");
    File later = prepackaged("n INTEGER, s TEXT", "5, ''");
    assertThat(unpack(v3.builder(file()).createFrom(later, 3))).containsExactly("5");
    assertThat(refusal(MigrationException.class, () -> v3.builder(file()).createFrom(later).open()))
        .contains("Name the version with createFrom(source, version).");
    assertThat(unpack(v3.builder(file()).createFrom(later, 2))).containsExactly("6");
    assertThat(
            refusal(IllegalArgumentException.class, () -> v3.builder(file()).createFrom(later, 4)))
        .contains("from 1 to 3");
  }

  @Test
  public void aSecondDatabaseIsNewThoughItsStepHasAWordOfTheFirstAndItsOnCreateCannotHang() {
    Build first = withoutExports.release(t("@Column(unique = true) String s")).add(file(), "a");
    Build second =
        withoutExports.release(
            "@Table(\"event\") record T(@Id long id, String t) {}",
            db(2, step("trim", "to = 2", "UPDATE event SET t = trim(t)")));
    List<Class<?>> heard = new ArrayList<>();
    StoreListener<Store> waiting =
        new StoreListener<>() {
          @Override
          public void onCreate(Store store) {
            heard.add(
                assertThrows(
                        CofferException.class,
                        () -> await(elsewhere(() -> store.dao(second.type("T")).count())))
                    .getClass());
          }
        };
    try (Store open = first.builder(file()).open()) {
      second
          .builder(file())
          .busyTimeout(50, TimeUnit.MILLISECONDS)
          .listener(waiting)
          .open()
          .close();
      assertThrows(
          ConstraintException.class,
          () -> open.dao(first.type("T")).insert(first.make("T", 0, "a")));
    }
    assertThat(heard).containsExactly(BusyException.class);
  }

  @Test
  public void aSecondDatabaseIsNewThoughItsStepReadsADroppedColumnNamedLikeATableOfTheFirst() {
    Build first = withoutExports.release(t("String s")).add(file(), "a");
    Build second =
        withoutExports.release(
            "@Table(value = \"event\", dropped = \"t\") record T(@Id long id, String s) {}",
            db(2, step("move", "to = 2", "UPDATE event SET s = t")));
    assertThat(second.read(file())).isEmpty();
    assertThat(first.query(file(), "SELECT scope || version FROM coffer_meta"))
        .containsExactly("1", "#22");
  }

  @Test
  public void afterARestoreOnUpgradeRunsWithForeignKeysOn() {
    String table = t("@References(value = T.class, onDelete = OnDelete.CASCADE) Long parent");
    app.release(table).add(file("old.db"), (Object) null).add(file("old.db"), 1L);
    Build v2 = app.release(table);
    StoreListener<Store> deleting =
        new StoreListener<>() {
          @Override
          public void onUpgrade(Store store, int from, int to) {
            store.sql().execute("DELETE FROM t WHERE id = 1");
          }
        };
    try (Store store = v2.builder(file()).listener(deleting).open()) {
      store.restoreFrom(file("old.db"));
      assertThat(rows(store, "SELECT * FROM t")).isEmpty();
    }
  }

  @Test
  public void namesThatCofferMakesUpDoNotCollide() {
    String tables = "@Table(\"t\") record T(long id%s) {} @Table(\"t_a\") record U(long id%s) {}";
    app.release(tables.formatted("", ""), db(1, List.of("T", "U"))).read(file());
    Build v2 =
        app.release(
            tables.formatted(
                ", @Column(unique = true, value = \"a_b\") Long ab",
                ", @Column(unique = true) Long b, @References(T.class) @Index(unique = true, where = \"b > 0\") Long owner"),
            db(2, List.of("T", "U")));
    assertThat(v2.add(file(), 1L).read(file())).containsExactly("1, 1");
  }

  @Test
  public void aViewMayBeListedBeforeOneThatItReads() {
    Build build =
        app.release(
            t("String s"),
            "@View(\"SELECT s FROM base\") record Top(String s) {} @View(\"SELECT s FROM t\") record Base(String s) {}",
            db(1, List.of("Top", "Base", "T")));
    assertThat(build.add(file(), "a").read(file(), "Top")).containsExactly("a");
  }
}
