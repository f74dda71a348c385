package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which table or column of a release is which of an earlier release of the same history. The build
 * has settled that, and written it down as their ids.
 */
public final class Succession {
  private final Release earlier;
  private final Release later;

  /** From the earlier names to the later. What only loses its name to another is parked. */
  public final Renaming renaming;

  public Succession(Release earlier, Release later) {
    this.earlier = earlier;
    this.later = later;
    // A build without exports has no ids, and neither has a history that Coffer 0.2.0 has left.
    boolean lacksIds =
        earlier.hints.of(Hint.Kind.ID).isEmpty()
            && later.hints.of(Hint.Kind.ID).isEmpty()
            && !later.hints.of(Hint.Kind.TABLE_WAS, Hint.Kind.COLUMN_WAS).isEmpty();
    this.renaming = lacksIds ? Planner.of(earlier).begin(later, null).renaming : byIds();
  }

  private Renaming byIds() {
    Renaming names = new Renaming();
    for (TableDef table : earlier.schema.tables) {
      String name = successor(table.name, "", "", later.schema.tables);
      names.put(table.name, "", name);
      TableDef next = later.schema.table(name);
      for (int i = 0; next != null && i < table.columns.size(); i++) {
        String column = table.columns.get(i).name;
        names.put(table.name, column, successor(table.name, column, name, next.columns));
      }
    }
    return names;
  }

  /** Finds a table, or a column, among the tables or the columns of {@code laterTable}. */
  private String successor(
      String table, String column, String laterTable, List<? extends Named> candidates) {
    String id = earlier.idOf(table, column);
    for (Named candidate : candidates) {
      String other =
          column.isEmpty()
              ? later.idOf(candidate.name, "")
              : later.idOf(laterTable, candidate.name);
      if (other.equals(id)) {
        return candidate.name;
      }
    }
    String name = column.isEmpty() ? table : column;
    return Named.isAmong(candidates, name) ? NameClaims.PARKED + name : name;
  }

  /**
   * Returns, for the tables or for the columns of one table, the name that each has in the release
   * that is left, by its name in the release that is reached. {@code table} has its name in the one
   * that is left, and is empty for the tables themselves.
   */
  Map<String, String> pairs(String table, boolean down) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (TableDef before : earlier.schema.tables) {
      TableDef after = later.schema.table(renaming.table(before.name));
      if (after != null && table.isEmpty()) {
        addPair(pairs, before, after, down);
      } else if (after != null && Names.same(table, down ? after.name : before.name)) {
        for (ColumnDef column : before.columns) {
          addPair(pairs, column, after.column(renaming.column(before.name, column.name)), down);
        }
      }
    }
    return pairs;
  }

  private static void addPair(
      Map<String, String> pairs, Named before, @Nullable Named after, boolean down) {
    if (after != null && down) {
      pairs.put(before.name, after.name);
    } else if (after != null) {
      pairs.put(after.name, before.name);
    }
  }
}
