package dev.coffer.tests.model;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.compiler.model.StableIds;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import org.junit.Test;

/** Version 2 renames a to b and gives the name a to a new column. Version 3 has no more hint. */
public class StableIdsTest extends Behaviour {
  private final Release v1 = release(1, "a", "");
  private final Release v2 = release(2, "b, a", "-- coffer: COLUMN_WAS \"t\", \"b\", \"a\"\n");
  private final Release v3 = exported(List.of(v1, v2, release(3, "b, a", "")));

  private static Release release(int version, String columns, String hints) {
    return SchemaFile.readOwn(
        "PRAGMA user_version = %s;\nCREATE TABLE t (id INTEGER PRIMARY KEY, %s);\n%s"
            .formatted(version, columns, hints));
  }

  private static Release exported(List<Release> releases) {
    return SchemaFile.readOwn(SchemaFile.write(StableIds.of(releases).get(releases.size() - 1)));
  }

  private static Renaming between(Release earlier, Release later) {
    List<Release> known = StableIds.of(List.of(earlier, later));
    return new Succession(known.get(0), known.get(1)).renaming;
  }

  @Test
  public void anExportsIdsBridgeOneThatHasBeenDeleted() {
    assertThat(between(v1, v3).column("t", "a")).isEqualTo("b");
  }

  @Test
  public void anExportWithoutIdsMayBecomeTheFirst() {
    assertThat(between(v2, v3).column("t", "a")).isEqualTo("a");
    assertThat(between(v2, v3).column("t", "b")).isEqualTo("b");
  }
}
