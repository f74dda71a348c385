package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Tells another app's file from a backup of this database, though the two share a table's name.
 *
 * <p>For example, both apps have a table called settings. The other's has none of our columns, or
 * it stands among more tables that we have never had.
 */
public final class ForeignFile {
  private ForeignFile() {}

  /** {@code owner} is the qualified name of the {@code @Database} class. */
  public static void refuse(Session session, History build, String owner) {
    FileRecord record = new Scopes(session, "").find(build, owner);
    if (record.owner.equals(owner)) {
      return;
    }
    Schema theirs =
        record.declared.tables.isEmpty() ? session.schema().withoutReserved() : record.declared;
    int known = 0;
    List<String> unknown = new ArrayList<>();
    for (TableDef table : theirs.tables) {
      if (isKnown(table, build)) {
        known++;
      } else if (!table.name.equals("room_master_table")) {
        unknown.add(table.name);
      }
    }
    int fewest = Integer.MAX_VALUE;
    for (Release release : build.all()) {
      fewest = Math.min(fewest, release.schema.tables.size());
    }
    if (known < unknown.size() || (known > 0 && known == unknown.size() && known < fewest)) {
      throw new MigrationException(
          "The file seems to be another app's: its tables "
              + unknown
              + " fit none of this database's.",
          "Check that it is the right one. If it is, open a copy of it as a store, and restore that store's backup.",
          MigrationException.Kind.OTHER);
    }
  }

  /** Returns whether some release has a table of that name, and a column of it besides the key. */
  private static boolean isKnown(TableDef table, History build) {
    if (!Names.contains(build.tableNames(), table.name)) {
      return false;
    }
    List<String> names = new ArrayList<>();
    boolean isDeclared = false;
    for (Release release : build.all()) {
      TableDef declared = release.schema.table(table.name);
      if (declared != null) {
        isDeclared = true;
        names.addAll(Named.names(declared.columns));
      }
      for (Hint hint : release.hints.of(Hint.Kind.COLUMN_WAS, Hint.Kind.DROP_COLUMN)) {
        String former = hint.value.isEmpty() ? hint.column : hint.value;
        Collections.addAll(names, former, Names.columnOfPath(former));
      }
    }
    List<String> columns = Named.names(table.columns);
    if (columns.size() > table.key().size()) {
      columns.removeAll(table.key());
    }
    for (String column : columns) {
      if (Names.contains(names, column) || Names.contains(names, Names.columnOf(column))) {
        return true;
      }
    }
    return !isDeclared;
  }
}
