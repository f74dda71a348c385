package dev.coffer.internal.migration;

import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells which release a file without a version number was made for, by the names of its tables and
 * columns.
 */
public final class VersionGuess {
  private VersionGuess() {}

  private static int differences(Schema actual, Release release) {
    int count = 0;
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        ColumnDef found = actual.column(table.name, column.name);
        boolean optional =
            release.hints.has(Hint.Kind.HIDDEN_KEY, table.name, "") && table.isRowid(column.name);
        count +=
            (found == null && !optional)
                    || (found != null && !found.affinity().storesLike(column.affinity()))
                ? 1
                : 0;
      }
    }
    return count;
  }

  /** Counts what the file has beyond a release, and that another release declares. */
  private static int surplus(Schema actual, Release release, History history) {
    int count = 0;
    for (TableDef table : actual.tables) {
      for (ColumnDef column : table.columns) {
        boolean declared = false;
        for (Release other : history.all()) {
          declared |= other.schema.hasColumn(table.name, column.name);
        }
        count += declared && !release.schema.hasColumn(table.name, column.name) ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns the releases that a schema fits, oldest first. */
  public static List<Release> fitting(Schema actual, History history) {
    List<Release> fitting = new ArrayList<>();
    for (Release release : history.all()) {
      if (differences(actual, release) + surplus(actual, release, history) == 0) {
        fitting.add(release);
      }
    }
    return fitting;
  }

  /** Returns the oldest of the releases from which a schema differs least. */
  static Release closest(Schema actual, History history) {
    Release closest = history.current;
    int fewest = Integer.MAX_VALUE;
    for (Release release : history.all()) {
      int count = differences(actual, release) + surplus(actual, release, history);
      if (count < fewest) {
        closest = release;
        fewest = count;
      }
    }
    return closest;
  }
}
