package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the build lets pass once it is told of the app's own SQLite and functions. */
public class OwnSqliteTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> problems(String attributes, String select) {
    return new Build(folder)
        .app(
            """
        @Table record Fee(long id, String title) {}
        @Database(tables = Fee.class, minSdk = 21%s) interface Db extends Store { D dao(); }
        interface D { @Query("SELECT %s FROM fee") List<String> m(); }
        """
                .formatted(attributes, select))
        .problems();
  }

  private String problem(String attributes, String select) {
    List<String> problems = problems(attributes, select);
    assertThat(problems).hasSize(1);
    return problems.get(0);
  }

  @Test
  public void aShippedSqliteHasNewSyntaxOnEveryLevel() {
    String select = "json_extract(jsonb(title), '$.a') || rank() OVER (ORDER BY id)";
    assertThat(problems("", select)).hasSize(3);
    assertThat(problems(", sqlite = Sqlite.BUNDLED", select + " || sqrt(id)")).isEmpty();
    assertThat(problems(", sqlite = Sqlite.SQLCIPHER", select)).isEmpty();
  }

  @Test
  public void whatItLacksIsStillReported() {
    assertThat(problem(", sqlite = Sqlite.SQLCIPHER", "sqrt(id)"))
        .contains("sqrt(), which SQLCipher lacks");
    assertThat(problem(", sqlite = Sqlite.BUNDLED", "stdev(id)"))
        .contains("stdev(), which the bundled SQLite lacks");
    assertThat(problem(", sqlite = Sqlite.BUNDLED", "title COLLATE UNICODE < 'a'"))
        .contains("no such collation");
  }

  @Test
  public void theAppsOwnFunctionsAndCollationsMustBeNamed() {
    assertThat(problem("", "slug(title)"))
        .contains("name the app's own function in the functions of @Database");
    assertThat(
            problems(
                ", functions = {\"slug\", \"REVERSE\"}, collations = \"german\"",
                "slug(reverse(title), 1) COLLATE german < 'a'"))
        .isEmpty();
  }
}
