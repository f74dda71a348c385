package dev.coffer.compiler.change;

import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.migration.rows.ValueConversion;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Reports a likely rename that lacks its {@code was}: a table or column has disappeared since the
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
    if (!upgrade.steps.insertingInto(table.name).isEmpty()) {
      return;
    }
    upgrade.before.tables.stream()
        .filter(gone -> goes(gone.name, "") && isAlike(gone, table))
        .findFirst()
        .ifPresent(
            gone ->
                problems.risk(
                    upgrade.database.elementOf(table.name, ""),
                    Tag.LIKELY_RENAME,
                    "The table %1$s goes as %2$s comes, which will start empty. Did you mean @Table(was = \"%1$s\")? If not, name %1$s in dropped, or suppress this.",
                    gone.name,
                    table.name));
  }

  /** Returns whether a new table has the class of one that goes, or most of its columns. */
  private boolean isAlike(TableDef gone, TableDef come) {
    Hints hints = upgrade.release.hints;
    if (classOf(upgrade.earlier.hints, gone).equals(classOf(hints, come))) {
      return true;
    }
    List<String> names = Named.names(come.columns);
    for (ColumnDef column : come.columns) {
      hints
          .values(Hint.Kind.COLUMN_WAS, come.name, column.name)
          .forEach(former -> names.add(Names.columnOfPath(former)));
    }
    List<ColumnDef> telling =
        gone.columns.stream().filter(column -> !gone.isRowid(column.name)).toList();
    return 2 * telling.stream().filter(column -> Names.contains(names, column.name)).count()
        > telling.size();
  }

  private static String classOf(Hints hints, TableDef table) {
    String name = hints.value(Hint.Kind.JAVA_NAME, table.name, "");
    return name.isEmpty() ? table.name : Names.snakeCase(name);
  }

  /**
   * Returns whether a new column could take the values of one that goes. Any value makes a String,
   * so that counts only for text.
   */
  private boolean couldTake(String table, ColumnDef gone, ColumnDef come) {
    TypeChange type =
        new TypeChange(upgrade.typeBefore(table, gone.name), upgrade.typeNow(table, come.name));
    boolean storedAlike = gone.affinity() == come.affinity();
    if (!type.isKnown()) {
      return storedAlike;
    }
    return type.from().storage == type.to().storage
        || type.guessesUnit()
        || type.guessesZone()
        || (ValueConversion.alwaysFits(type.from(), type.to())
            && (storedAlike || !type.to().is(Builtin.STRING)));
  }

  /**
   * Returns whether one name has all the words of the other, as created_at has those of created.
   */
  private static boolean isNamedAlike(ColumnDef gone, ColumnDef come) {
    List<String> old = List.of(Names.fold(gone.name).split("_", -1));
    List<String> now = List.of(Names.fold(come.name).split("_", -1));
    return old.containsAll(now) || now.containsAll(old);
  }

  /** Reports a rename to a name that the earlier version has too, which moves no values. */
  private void checkOccupied(TableDef then, ColumnDef column) {
    for (String former :
        upgrade.release.hints.values(Hint.Kind.COLUMN_WAS, then.name, column.name)) {
      ColumnDef source = then.column(Names.columnOfPath(former));
      if (source != null
          && upgrade.wasDeclared(then.name, column.name)
          && upgrade.steps.setting(then.name, List.of(column.name)).isEmpty()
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
            upgrade.wasDeclared(table.name, column.name)
                || !upgrade.steps.setting(table.name, List.of(column.name)).isEmpty());
    for (ColumnDef gone : then.columns) {
      Optional<ColumnDef> come =
          arriving.stream()
              .filter(
                  column ->
                      goes(table.name, gone.name)
                          && (isNamedAlike(gone, column) || couldTake(table.name, gone, column)))
              .min(Comparator.comparing(column -> !isNamedAlike(gone, column)));
      if (come.isPresent()) {
        arriving.remove(come.get());
        problems.risk(
            upgrade.database.elementOf(table.name, come.get().name),
            Tag.LIKELY_RENAME,
            "The column %1$s.%2$s goes as %3$s comes, which will start empty. Did you mean @Column(was = \"%2$s\")? If not, name %2$s in dropped, or suppress this.",
            table.name,
            gone.name,
            come.get().name);
      }
    }
  }
}
