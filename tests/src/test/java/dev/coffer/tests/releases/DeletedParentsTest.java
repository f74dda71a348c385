package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import java.util.List;
import org.junit.Test;

/** What becomes of the rows whose parent a migration deletes or sets aside. */
public class DeletedParentsTest extends Releasing {
  private static final List<String> TABLES = List.of("T", "C", "G");

  /** Each C belongs to a T, and each G to a C. */
  private static String tables(String parent, String onDelete) {
    return t(parent)
        + "@Table record C(@Id long id, @References(value = T.class, onDelete = OnDelete."
        + onDelete
        + ") Long t) {}\n"
        + "@Table record G(@Id long id, @References(value = C.class, onDelete = OnDelete.CASCADE) long c) {}\n";
  }

  private void twoFamilies(String onDelete) {
    app.release(tables("String s", onDelete), db(1, TABLES))
        .add(file(), "a")
        .add(file(), "a")
        .execute(file(), "INSERT INTO c VALUES (1, 1), (2, 2)")
        .execute(file(), "INSERT INTO g VALUES (1, 1), (2, 2)");
  }

  private Build afterStep(String onDelete, String... statements) {
    twoFamilies(onDelete);
    return app.release(
        tables("String s", onDelete),
        db(2, TABLES, step("tidy", "to = 2, oneWay = true", statements)));
  }

  @Test
  public void aStepsDeleteCascadesToChildrenAndTheirs() {
    Build v2 = afterStep("CASCADE", "DELETE FROM t WHERE id = 2");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1");
    assertThat(v2.read(file(), "G")).containsExactly("1, 1");
    assertThat(v2.query(file(), "SELECT name FROM sqlite_master WHERE name LIKE 'coffer_deleted%'"))
        .isEmpty();
  }

  @Test
  public void aStepsDeleteSetsNull() {
    Build v2 = afterStep("SET_NULL", "DELETE FROM t WHERE id = 2");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1", "2, null");
    assertThat(v2.read(file(), "G")).hasSize(2);
  }

  @Test
  public void aStepsDeleteIsRefusedWhereTheKeyRestrictsIt() {
    assertThat(refused(afterStep("RESTRICT", "DELETE FROM t WHERE id = 2"), file()).kind())
        .isEqualTo(MigrationException.Kind.FOREIGN_KEY);
  }

  @Test
  public void childrenStayIfTheStepGoesOnToGiveThemAParent() {
    Build v2 =
        afterStep(
            "CASCADE", "DELETE FROM t", "INSERT INTO t VALUES (1, 'b')", "UPDATE c SET t = 1");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1", "2, 1");
  }

  @Test
  public void anOrphanThatAStepMakesInAnotherWayIsNotDeleted() {
    assertThat(
            refused(
                    afterStep(
                        "CASCADE", "DELETE FROM t WHERE id = 2", "UPDATE c SET t = 9 WHERE id = 1"),
                    file())
                .count())
        .isEqualTo(1);
  }

  @Test
  public void anOrphanThatTheFileHadStays() {
    Build v2 = afterStep("CASCADE", "DELETE FROM t WHERE id = 2");
    try (SqlConnection other = driver().connect(Driver.Access.WRITE, false)) {
      other.execute("PRAGMA foreign_keys = OFF", new Object[0]);
      other.execute("INSERT INTO c VALUES (3, 9)", new Object[0]);
    }
    assertThat(v2.read(file(), "C")).containsExactly("1, 1", "3, 9");
  }

  @Test
  public void aStepsDeleteFollowsAChainOfAnyLength() {
    String chain = t("@References(value = T.class, onDelete = OnDelete.CASCADE) Long up");
    app.release(chain).execute(file(), many(3000, "t", "i, nullif(i - 1, 0)"));
    assertThat(
            app.release(
                    chain,
                    db(2, step("cut", "to = 2, oneWay = true", "DELETE FROM t WHERE id = 2")))
                .read(file()))
        .containsExactly("1, null");
  }

  @Test
  public void theChildrenOfASeededRowOutliveARollbackThatDeletesIt() {
    Build v1 = app.release(tables("String s", "CASCADE"), db(1, TABLES)).add(file(), "a");
    String seed =
        step(
            "seed",
            "to = 2, down = \"DELETE FROM t WHERE id = 7\"",
            "INSERT INTO t VALUES (7, 'Inbox')");
    Build v2 = app.release(tables("String s", "CASCADE"), db(2, TABLES, seed));
    v2.execute(file(), "INSERT INTO c VALUES (1, 7)");
    assertThat(v1.read(file())).containsExactly("1, a");
    assertThat(v2.read(file(), "C")).containsExactly("1, 7");
  }

  @Test
  public void settingAParentAsideLeavesTheChildrenThatCanDoWithout() {
    twoFamilies("SET_NULL");
    Build v2 = app.release(tables("@Column(unique = true) String s", "SET_NULL"), db(2, TABLES));
    assertThat(
            setAsideBy(v2.builder(file()).setAsideUnfitRows()).stream()
                .map(SetAside::table)
                .toList())
        .containsExactly("t");
    assertThat(v2.read(file(), "C")).containsExactly("1, 1", "2, null");
    assertThat(v2.read(file(), "G")).hasSize(2);
  }
}
