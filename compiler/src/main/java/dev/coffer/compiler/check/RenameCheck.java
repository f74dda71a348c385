package dev.coffer.compiler.check;

import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.plan.ValueConversion;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Warns of a likely rename that lacks its {@code was}: a table or column has disappeared since the
 * last exported version, and a similar one has appeared.
 */
final class RenameCheck {
  private final Problems problems;
  private final Upgrade upgrade;
  private final Schema now;

  RenameCheck(Problems problems, Upgrade upgrade) {
    this.problems = problems;
    this.upgrade = upgrade;
    this.now = upgrade.release.schema;
  }

  void run() {
    for (TableDef table : now.tables) {
      TableDef then = upgrade.before.table(table.name);
      if (then == null) {
        checkNewTable(table);
      } else {
        checkColumns(then, table);
        table.columns.forEach(column -> checkOccupied(then, column));
      }
    }
  }

  /**
   * Returns whether an earlier column, or the table if {@code column} is empty, is no longer
   * declared although {@code dropped} does not name it.
   */
  private boolean goes(String table, String column) {
    return !now.has(table, column) && !upgrade.drops(table, column);
  }

  private void checkNewTable(TableDef table) {
    upgrade.before.tables.stream()
        .filter(
            gone ->
                goes(gone.name, "")
                    && Named.names(table.columns).containsAll(Named.names(gone.columns)))
        .findFirst()
        .ifPresent(
            gone ->
                problems.risk(
                    upgrade.database.elementOf(table.name, ""),
                    Tag.LIKELY_RENAME,
                    "The table %s goes as %s comes, which will start empty. Did you mean @Table(was = \"%s\")?",
                    gone.name,
                    table.name,
                    gone.name));
  }

  private boolean isAlike(String table, ColumnDef gone, ColumnDef come) {
    JavaType before = upgrade.typeBefore(table, gone.name);
    JavaType now = JavaType.of(upgrade.release.hints, table, come.name);
    boolean typed = before.storage != null && now.storage != null;
    return gone.affinity() == come.affinity()
        && (!typed || before.storage == now.storage || ValueConversion.alwaysFits(before, now));
  }

  /** Warns of a rename to a name that the earlier version has too, which moves no values. */
  private void checkOccupied(TableDef then, ColumnDef column) {
    for (String former :
        upgrade.release.hints.values(Hint.Kind.COLUMN_WAS, then.name, column.name)) {
      ColumnDef source = then.column(Names.columnOfPath(former));
      if (source != null
          && then.column(column.name) != null
          && goes(then.name, source.name)
          && !upgrade.hadHint(Hint.Kind.COLUMN_WAS, then.name, column.name)) {
        problems.risk(
            upgrade.database.elementOf(then.name, column.name),
            Tag.LIKELY_RENAME,
            "Version %s has both %s and %s, so %s keeps its own values and does not get the other's. Drop or rename the old %s one release earlier, or copy the values in a @Migration step.",
            upgrade.fromVersion,
            column.name,
            source.name,
            column.name,
            column.name);
      }
    }
  }

  private void checkColumns(TableDef then, TableDef table) {
    List<ColumnDef> arriving = new ArrayList<>(table.columns);
    arriving.removeIf(
        column ->
            then.column(column.name) != null
                || !upgrade.stepsMending(table.name, List.of(column.name)).isEmpty());
    for (ColumnDef gone : then.columns) {
      Optional<ColumnDef> come =
          arriving.stream()
              .filter(column -> goes(table.name, gone.name) && isAlike(table.name, gone, column))
              .min(Comparator.comparing(column -> !column.name.contains(gone.name)));
      if (come.isPresent()) {
        arriving.remove(come.get());
        problems.risk(
            upgrade.database.elementOf(table.name, come.get().name),
            Tag.LIKELY_RENAME,
            "The column %s.%s goes as %s comes, which will start empty. Did you mean @Column(was = \"%s\")?",
            table.name,
            gone.name,
            come.get().name,
            gone.name);
      }
    }
  }
}
