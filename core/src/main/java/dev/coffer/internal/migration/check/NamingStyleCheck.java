package dev.coffer.internal.migration.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * Refuses a migration that has put a new, empty table or column beside one that has the same name
 * in another style.
 *
 * <p>For example, a file from Room has the column shortName, and a field of that name maps to
 * short_name. Whether the file or the class should change is the program's choice, since older
 * releases and raw SQL may use the file's name.
 */
public final class NamingStyleCheck {
  private final Release goal;
  private final Schema after;
  private final List<String> faults = new ArrayList<>();

  private NamingStyleCheck(Release goal, Schema after) {
    this.goal = goal;
    this.after = after;
  }

  /** {@code others} are the tables of other databases in the file. */
  public static void run(Release goal, Schema before, Schema after, Collection<String> others) {
    NamingStyleCheck check = new NamingStyleCheck(goal, after);
    for (TableDef table : goal.schema.tables) {
      TableDef old = before.table(table.name);
      for (String former : goal.hints.values(Hint.Kind.TABLE_WAS, table.name, "")) {
        old =
            old != null
                ? old
                : before.table(former) != null
                    ? before.table(former)
                    : before.table(Names.snakeCase(former));
      }
      if (old == null) {
        check.newTable(table, before, others);
      } else {
        check.columns(table, old);
      }
    }
    if (!check.faults.isEmpty()) {
      throw new MigrationException(
          "The file's names differ from the classes' in style alone, so its data would not show.",
          Names.join(" ", check.faults)
              + " To rename in the file instead, give the file's name as was.",
          MigrationException.Kind.OTHER);
    }
  }

  private void newTable(TableDef table, Schema before, Collection<String> others) {
    for (TableDef other : before.tables) {
      if (alike(other.name, table.name)
          && goal.schema.table(other.name) == null
          && after.table(other.name) != null
          && !Names.contains(others, other.name)
          && sharesColumn(table, other)) {
        faults.add("For " + table.name + ", write @Table(\"" + other.name + "\").");
        for (ColumnDef column : table.columns) {
          newColumn(table, column.name, other, other);
        }
      }
    }
  }

  /** Two tables of unrelated code may happen to have such names, and a key called id. */
  private static boolean sharesColumn(TableDef table, TableDef other) {
    boolean shares = false;
    for (ColumnDef column : table.columns) {
      for (ColumnDef candidate : other.columns) {
        shares |=
            alike(candidate.name, column.name)
                && (!table.isRowid(column.name) || table.columns.size() == 1);
      }
    }
    return shares;
  }

  private void columns(TableDef table, TableDef old) {
    for (ColumnDef column : table.columns) {
      if (!goal.hints.has(Hint.Kind.COLUMN_WAS, table.name, column.name)) {
        newColumn(table, column.name, old, requireNonNull(after.table(table.name)));
      }
    }
  }

  private void newColumn(TableDef table, String column, TableDef old, TableDef now) {
    for (String other :
        old.column(column) == null ? Named.names(old.columns) : Collections.<String>emptyList()) {
      if (alike(other, column) && table.column(other) == null && now.column(other) != null) {
        faults.add("For " + table.name + "." + column + ", write @Column(\"" + other + "\").");
      }
    }
  }

  private static boolean alike(String one, String other) {
    return Names.same(bare(one), bare(other));
  }

  /** A leading underscore stays, since _id is no other style of id. */
  private static String bare(String name) {
    return Names.withoutMemberPrefix(name).replaceAll("(?<=.)_", "");
  }
}
