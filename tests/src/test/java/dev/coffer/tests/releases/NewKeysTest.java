package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.tests.releases.App.db;
import static dev.coffer.tests.releases.App.step;
import static dev.coffer.tests.releases.App.t;

import java.util.List;
import org.junit.Test;

/** A step gives rows keys of another type, and their children follow. */
public class NewKeysTest extends Releasing {
  @Test
  public void aChildFollowsItsParentThoughItsOldKeyIsAnothersNewOne() {
    String tables =
        "@Table(\"t\") record T(@Id %s id, String s) {} @Table(\"c\") record C(long id, @References(T.class) %s parent) {}";
    app.release(tables.formatted("String", "String"), db(1, List.of("T", "C")))
        .execute(file(), "INSERT INTO t VALUES ('2', 'two'), ('misc', 'misc')")
        .execute(file(), "INSERT INTO c VALUES (1, '2'), (2, 'misc')");
    Build v2 =
        app.release(
            tables.formatted("long", "Long"),
            db(
                2,
                List.of("T", "C"),
                step("keys", "to = 2, oneWay = true", "UPDATE t SET id = rowid")));
    assertThat(v2.query(file(), "SELECT c.id || s FROM c JOIN t ON t.id = c.parent"))
        .containsExactly("1two", "2misc");
  }

  @Test
  public void childrenAndGrandchildrenFollowACompositeKey() {
    String tables =
        """
        @Table("t") record T(@Id long account, @Id %1$s num, String s) {}
        @Table("c") @References(value = T.class, columns = {"account", "num"}) record C(@Id long account, @Id %1$s num, @Id long line) {}
        @Table("g") @References(value = C.class, columns = {"account", "num", "line"}) record G(long id, long account, %1$s num, long line) {}
        """;
    List<String> all = List.of("G", "C", "T");
    app.release(tables.formatted("long"), db(1, all))
        .execute(file(), "INSERT INTO t VALUES (1, 1, 'a'), (2, 1, 'b')")
        .execute(file(), "INSERT INTO c VALUES (1, 1, 7), (2, 1, 7)")
        .execute(file(), "INSERT INTO g VALUES (1, 2, 1, 7), (2, 1, 1, 7)");
    Build v2 =
        app.release(
            tables.formatted("String"),
            db(
                2,
                all,
                step(
                    "keys",
                    "to = 2, oneWay = true",
                    "UPDATE t SET num = 'D' || account || '-' || num")));
    assertThat(v2.read(file(), "G")).containsExactly("1, 2, D2-1, 7", "2, 1, D1-1, 7");
  }

  @Test
  public void aStepGivesNewKeysAndTheChildrenFollow() {
    String children =
        "@Table(\"c\") record C(@Id long id, @References(value = T.class, onDelete = OnDelete.CASCADE) %s parent) {}";
    Build v1 =
        app.release(
                t("String s").replace("@Id", "@Id(autoIncrement = true)"),
                children.formatted("long"),
                db(1, List.of("T", "C")))
            .add(file(), "a")
            .add(file(), "b");
    v1.insert(file(), v1.make("C", 0, 2)).insert(file(), v1.make("C", 0, 1));
    Build v2 =
        app.release(
            "@Table(\"t\") record T(@Id UUID id, String s) {}",
            children.formatted("UUID"),
            db(
                2,
                List.of("T", "C"),
                "@Migration(to = 2, oneWay = true) static void keys(Sql sql) { for (long id : sql.query(\"SELECT id FROM t\", row -> row.getLong(0))) sql.execute(\"UPDATE t SET id = ? WHERE id = ?\", UUID.randomUUID(), id); }"));
    assertThat(v2.warnings()).isEmpty();
    assertThat(v2.query(file(), "SELECT s FROM c JOIN t ON t.id = c.parent ORDER BY c.id"))
        .containsExactly("b", "a")
        .inOrder();
    assertThat(v2.read(file()).get(0)).matches("[-0-9a-f]{36}, [ab]");
    assertThat(v2.execute(file(), "DELETE FROM t WHERE s = 'a'").read(file(), "C")).hasSize(1);
  }
}
