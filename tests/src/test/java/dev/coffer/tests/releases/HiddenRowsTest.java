package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import java.util.List;
import org.junit.Test;

/** Rows that an older build cannot hold are out of its sight, and are back on return. */
public class HiddenRowsTest extends Releasing {
  private static final String NARROW = "enum K { A }";
  private static final String WIDE = "enum K { A, B }";
  private static final String CHILD =
      "@Table(\"c\") record C(@Id long id, @References(value = T.class, onDelete = OnDelete.%s) Long owner) {}";

  @Test
  public void aRowIsHiddenReportedAndBackWithNothingLeftBehind() {
    Build v1 = app.release(NARROW, t("K kind, int size"));
    Build v2 =
        app.release(WIDE, t("K kind, long size"))
            .add(file(), "B", 1)
            .add(file(), "A", 1L << 40)
            .add(file(), "A", 3);
    String tables = "SELECT name FROM sqlite_master ORDER BY name";
    List<String> before = v2.query(file(), tables);
    assertThat(setAsideBy(v1.builder(file())).stream().mapToLong(SetAside::count).sum())
        .isEqualTo(2);
    assertThat(v1.read(file())).containsExactly("3, A, 3");
    assertThat(v2.read(file())).containsExactly("1, B, 1", "2, A, 1099511627776", "3, A, 3");
    assertThat(v2.query(file(), tables)).isEqualTo(before);
  }

  @Test
  public void theOlderBuildIsNotGivenAHiddenRowsKey() {
    Build v1 = app.release(NARROW, t("K kind"));
    Build v2 = app.release(WIDE, t("K kind")).add(file(), "A").add(file(), "B");
    assertThat(v1.add(file(), "A").read(file())).containsExactly("1, A", "3, A");
    assertThat(v2.read(file())).containsExactly("1, A", "2, B", "3, A");
    assertThat(v2.query(file(), "SELECT sql FROM sqlite_master WHERE name = 't'").get(0))
        .doesNotContain("AUTOINCREMENT");
  }

  @Test
  public void aRowThatTookAHiddenKeyGetsAnotherAndKeepsItsChildren() {
    String child = CHILD.formatted("CASCADE");
    Build v1 = app.release(NARROW, t("K kind"), child, db(1, List.of("T", "C")));
    Build v2 = app.release(WIDE, t("K kind"), child, db(2, List.of("T", "C"))).add(file(), "B");
    v2.execute(file(), "INSERT INTO c VALUES (1, 1)");
    assertThat(v1.read(file(), "C")).isEmpty();
    v1.execute(file(), "INSERT INTO t VALUES (1, 'A')")
        .execute(file(), "INSERT INTO c VALUES (7, 1)");
    assertThat(v2.read(file())).containsExactly("1, B", "2, A");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1", "7, 2");
  }

  @Test
  public void aChildThatMayDoWithoutItsHiddenParentStaysInSight() {
    String child = CHILD.formatted("SET_NULL");
    Build v1 = app.release(NARROW, t("K kind"), child, db(1, List.of("T", "C")));
    Build v2 = app.release(WIDE, t("K kind"), child, db(2, List.of("T", "C"))).add(file(), "B");
    v2.execute(file(), "INSERT INTO c VALUES (1, 1)");
    assertThat(v1.read(file(), "C")).containsExactly("1, null");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1");
  }

  @Test
  public void anAssignedKeyIsNeverExchanged() {
    String table = "@Table(\"t\") record T(@Id(assigned = true) long id, K kind) {}";
    Build v1 = app.release(NARROW, table);
    Build v2 = app.release(WIDE, table);
    v2.insert(file(), v2.make("T", 42, "B"));
    v1.insert(file(), v1.make("T", 42, "A"));
    assertThat(setAsideBy(v2.builder(file())).stream().map(SetAside::kind).toList())
        .containsExactly(MigrationException.Kind.UNIQUE);
    assertThat(v2.read(file())).containsExactly("42, B");
  }

  @Test
  public void aVersionThatWasPassedOnTheWayDownHidesRowsWhenItComes() {
    Build v1 = app.release(t("int n"));
    Build v2 = app.release(NARROW, t("int n, K kind"));
    app.release(NARROW, t("int n, K kind, String s"));
    Build v4 = app.release(WIDE, t("int n, K kind, String s")).add(file(), 1, "B", "");
    assertThat(v1.read(file())).containsExactly("1, 1");
    assertThat(v2.read(file())).isEmpty();
    assertThat(v4.read(file())).containsExactly("1, 1, B, ");
  }

  @Test
  public void aRowIsKnownThoughItsKeyHasAnotherName() {
    String table = "@Table(value = \"t\", withoutRowid = true) record T(@Id %s, %s n) {}";
    Build v1 = app.release(table.formatted("String code", "int"));
    Build v2 = app.release(table.formatted("@Column(was = \"code\") String sku", "Integer"));
    v2.insert(file(), v2.make("T", "b", null));
    assertThat(v1.read(file())).containsExactly("b, 0");
    assertThat(v2.read(file())).containsExactly("b, null");
  }

  @Test
  public void aRowThatAnEvenOlderBuildHasDeletedStaysDeletedThoughTheNextHidesIt() {
    Build v1 = app.release(t("int n"));
    Build v2 = app.release(NARROW, t("int n, K kind"));
    Build v3 =
        app.release(WIDE, t("int n, K kind"))
            .add(file(), 1, "B")
            .add(file(), 2, "B")
            .add(file(), 3, "B");
    v1.execute(file(), "DELETE FROM t WHERE id = 1")
        .execute(file(), "UPDATE t SET n = 7 WHERE id = 2");

    assertThat(setAsideBy(v2.builder(file())).stream().map(SetAside::sideTable).toList())
        .contains("coffer_unfit_t");
    assertThat(v2.query(file(), "SELECT n FROM coffer_unfit_t")).containsExactly("7");
    assertThat(v3.read(file())).containsExactly("2, 2, B", "3, 3, B");
  }
}
