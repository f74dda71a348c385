package dev.coffer.room.internal.upgrade;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Guesses which tables and columns a version had when its schema was not exported.
 *
 * <p>For example, version 2 added a column without a migration, and the app's migration from 2 to 3
 * reads it. On a file of version 1 that fails for want of the column. The current schema has one of
 * that name, so the next attempt adds it first.
 */
final class MissedParts {
  private MissedParts() {}

  /** Returns whether the current schema has a table or column of this name. */
  static boolean isDeclared(String name, Schema current) {
    boolean found = current.table(name) != null;
    for (TableDef table : current.tables) {
      found |= table.column(name) != null;
    }
    return found;
  }

  /**
   * Adds to {@code present} the tables and columns of {@code current} that have one of these names,
   * and returns it.
   */
  static Release addedTo(Release present, Release current, Set<String> names) {
    List<TableDef> tables = present.schema.tables;
    for (TableDef declared : current.schema.tables) {
      TableDef found = present.schema.table(declared.name);
      if (found == null && Names.contains(names, declared.name)) {
        tables.add(declared);
        present.schema.indexes.addAll(current.schema.indexesOn(declared.name));
      } else if (found != null) {
        List<ColumnDef> columns = new ArrayList<>(found.columns);
        for (ColumnDef column : declared.columns) {
          if (found.column(column.name) == null && Names.contains(names, column.name)) {
            columns.add(column);
          }
        }
        tables.set(tables.indexOf(found), found.with(columns, found.constraints));
      }
    }
    return present;
  }
}
