package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out the names under which steps see a file that is at an earlier release.
 *
 * <p>For example, version 2 has a step that fills mail, and version 3 renames that to address. The
 * step now says address, so the column has that name while the step runs on version 2's schema.
 */
public final class TodaysNames {
  private final List<Part> parts = new ArrayList<>();

  /** A table or column, followed through the later releases. */
  private static final class Part {
    final String table;
    final String column;
    String laterTable;
    String laterColumn;

    /** Whether it has been dropped or parked. It keeps the last name that it had. */
    boolean gone;

    /** The number of changes that it has come through. */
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
  }

  private TodaysNames(Schema schema) {
    for (TableDef table : schema.tables) {
      parts.add(new Part(table.name, ""));
      for (ColumnDef column : table.columns) {
        if (!SideColumns.includes(column.name)) {
          parts.add(new Part(table.name, column.name));
        }
      }
    }
  }

  /**
   * Returns the renaming from a planner's present schema to the names of the last of {@code later}.
   */
  public static Renaming of(Planner now, List<Release> later) {
    return of(now, now.schema, later);
  }

  /** Does the same for a {@code schema} that the planner is about to have. */
  static Renaming of(Planner now, Schema schema, List<Release> later) {
    RenamedTables renamed = new RenamedTables(schema, later);
    Planner future = now.copy(schema, renamed);
    TodaysNames names = new TodaysNames(future.schema);
    for (Release release : later) {
      names.follow(future.finish());
      names.follow(future.begin(renamed.partOf(release), true));
    }
    names.follow(future.finish());
    return names.assign(now);
  }

  private void follow(SchemaChange change) {
    for (Part part : parts) {
      String table = change.renaming.table(part.laterTable);
      String column = change.renaming.column(part.laterTable, part.laterColumn);
      String name = part.column.isEmpty() ? table : column;
      part.gone |=
          !change.to.has(table, column)
              || (name.startsWith(NameClaims.PARKED) && !name.equals(part.laterName()));
      if (!part.gone) {
        part.laterTable = table;
        part.laterColumn = column;
        part.age++;
      }
    }
  }

  /**
   * Gives each table and column its latest name. If two have the same, it goes to one that the
   * versions around the steps declare, and else to the one that lasts through more releases. The
   * other gets a parked name.
   */
  private Renaming assign(Planner now) {
    Renaming renaming = new Renaming();
    Map<String, List<String>> taken = new HashMap<>();
    Collections.sort(parts, (one, other) -> Integer.compare(other.age, one.age));
    for (boolean declared : new boolean[] {true, false}) {
      for (Part part : parts) {
        if (declared != now.declares(part.table, part.column)) {
          continue;
        }
        String within = part.column.isEmpty() ? "" : part.table;
        List<String> names = taken.get(within);
        names = names == null ? new ArrayList<String>() : names;
        String name =
            Names.contains(names, part.laterName())
                ? NameClaims.parkingName(part.laterName(), names)
                : part.laterName();
        names.add(name);
        taken.put(within, names);
        renaming.put(part.table, part.column, name);
      }
    }
    return renaming;
  }
}
