package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Statements;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.TableDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Puts right, on return, what a downgrade by Coffer 0.2.0 has left to its own return. */
final class OldSideData {
  private final ReleaseWalk walk;
  private final Release release;
  private final FileRecord record;
  private final List<String> statements = new ArrayList<>();

  OldSideData(ReleaseWalk walk) {
    this.walk = walk;
    this.release = walk.planner.declaration();
    this.record = walk.planner.record();
  }

  void apply() {
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        if (!column.notNull
            && walk.planner.schema().hasColumn(table.name, SideColumns.standIn(column.name))) {
          putNullsBack(
              quote(table.name), quote(column.name), quote(SideColumns.standIn(column.name)));
        }
        clearObject(table, column.name);
      }
    }
    if (!statements.isEmpty()) {
      walk.widen();
      Operation operation =
          new Statements("Put NULLs back", Statements.Care.NO_TRIGGERS, statements);
      walk.file.write(walk.queue.catchUp(), Collections.singletonList(operation));
    }
  }

  /** The side column has, as SQL, the value that stands in for NULL. */
  private void putNullsBack(String table, String column, String side) {
    // The older build's type may have stored the stand-in otherwise, such as 0.0 or '0' as 0.
    statements.add(
        String.format(
            "UPDATE OR IGNORE %3$s SET %2$s = NULL WHERE %1$s = quote(%2$s) OR trim(%1$s, '''') = CAST(%2$s AS TEXT) OR (%1$s GLOB '[-0-9]*' AND %1$s + 0 = +%2$s)",
            side, column, table));
    statements.add(String.format("UPDATE %s SET %2$s = NULL WHERE %2$s NOT NULL", table, side));
  }

  /**
   * An older build that clears an embedded object leaves its newer fields. Such a row shows by a
   * NULL in a column that every object has a value for.
   */
  private void clearObject(TableDef table, String required) {
    if (!release.hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, required)
        || !record.columns.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, required)
        || !record.declared.hasColumn(table.name, required)) {
      return;
    }
    for (String column : release.hints.embeddedWith(table, required)) {
      if (record.kept.hasColumn(table.name, column)) {
        statements.add(
            String.format(
                "UPDATE %1$s SET %2$s = NULL WHERE %2$s NOT NULL AND %3$s IS NULL",
                quote(table.name), quote(column), quote(required)));
      }
    }
  }
}
