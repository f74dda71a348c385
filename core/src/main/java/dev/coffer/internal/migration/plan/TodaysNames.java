package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Works out the names under which steps see a file that is at an earlier release.
 *
 * <p>For example, version 2 has a step that fills mail, and version 3 renames that to address. The
 * step now says address, so the column has that name while the step runs on version 2's schema.
 */
final class TodaysNames {
  private TodaysNames() {}

  /** A table or column, followed through the later releases. */
  private static final class Part {
    final String table;
    final String column;
    String laterTable;
    String laterColumn;

    /** Whether it has been dropped or parked. It keeps the last name that it had. */
    boolean gone;

    /** The number of later releases that declare it. */
    int age;

    Part(String table, String column) {
      this.table = table;
      this.column = column;
      this.laterTable = table;
      this.laterColumn = column;
    }

    String laterName() {
      return column.isEmpty() ? laterTable : laterColumn;
    }

    /** {@code present} has the folded places of all parts, as of {@code before}. */
    void follow(Release before, Renaming names, Release next, Set<String> present) {
      gone |= before.namesAsDropped(laterName()) && !before.schema.has(laterTable, laterColumn);
      gone |= before.namesAsDropped(laterTable) && !before.schema.has(laterTable, "");
      String nextTable = names.table(laterTable);
      String nextColumn = names.column(laterTable, laterColumn);
      // What was only kept may come back under another name.
      if (!before.schema.has(laterTable, laterColumn)) {
        for (Hint was :
            next.hints.of(column.isEmpty() ? Hint.Kind.TABLE_WAS : Hint.Kind.COLUMN_WAS)) {
          if (Names.same(Names.columnOfPath(was.value), laterName())
              && (column.isEmpty() || Names.same(was.table, nextTable))
              && !before.schema.has(was.table, was.column)
              && !present.contains(place(column.isEmpty() ? was.table : laterTable, was.column))) {
            nextTable = was.table;
            nextColumn = was.column;
          }
        }
      }
      gone |= (column.isEmpty() ? nextTable : nextColumn).startsWith(NameClaims.PARKED);
      if (!gone) {
        laterTable = nextTable;
        laterColumn = nextColumn;
        age += next.schema.has(nextTable, nextColumn) ? 1 : 0;
      }
    }
  }

  /** Returns the renaming from a planner's schema to the names of the last of {@code later}. */
  static Renaming of(Planner now, List<Release> later) {
    List<Part> parts = new ArrayList<>();
    for (TableDef table : now.schema().tables) {
      parts.add(new Part(table.name, ""));
      for (ColumnDef column : table.columns) {
        if (!SideColumns.includes(column.name)) {
          parts.add(new Part(table.name, column.name));
        }
      }
    }
    Release before = now.declaration();
    for (Release next : later) {
      Renaming names = new Succession(before, next).renaming;
      Set<String> present = new HashSet<>();
      for (Part part : parts) {
        if (!part.gone) {
          present.add(place(part.laterTable, part.laterColumn));
        }
      }
      for (Part part : parts) {
        part.follow(before, names, next, present);
      }
      before = next;
    }
    return assign(parts, now);
  }

  /**
   * Gives each table and column its latest name. If two have the same, it goes to one that the
   * versions around the steps declare, and else to the one that lasts through more releases. The
   * other gets a parked name.
   */
  private static Renaming assign(List<Part> parts, Planner now) {
    Collections.sort(parts, (one, other) -> Integer.compare(rank(other, now), rank(one, now)));
    Renaming renaming = new Renaming();
    Map<String, List<String>> taken = new HashMap<>();
    for (Part part : parts) {
      String within = part.column.isEmpty() ? "" : part.table;
      if (!taken.containsKey(within)) {
        taken.put(within, new ArrayList<String>());
      }
      List<String> names = requireNonNull(taken.get(within));
      String name = part.laterName();
      if (Names.contains(names, name)) {
        name = NameClaims.parkingName(name, names);
      }
      names.add(name);
      renaming.put(part.table, part.column, name);
    }
    return renaming;
  }

  private static String place(String table, String column) {
    return Names.fold(Names.qualify(table, column));
  }

  private static int rank(Part part, Planner now) {
    return now.declares(part.table, part.column) ? part.age : part.age - Short.MAX_VALUE;
  }
}
