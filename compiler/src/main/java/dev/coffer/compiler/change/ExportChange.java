package dev.coffer.compiler.change;

import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.DefaultSpelling;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.history.StepLog;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares the classes with the export of their own version. */
final class ExportChange {
  private ExportChange() {}

  /**
   * Names a part of the export that is gone or has changed, if the classes do not merely add to it.
   * {@code upgrade} starts from that export.
   */
  static Optional<String> beyondAdding(Problems problems, Upgrade upgrade) {
    Release export = upgrade.earlier;
    Schema now = upgrade.release.schema;
    List<String> changed = new ArrayList<>();
    for (TableDef table : export.schema.tables) {
      addChanges(table, export, upgrade.release, changed);
    }
    for (IndexDef index : export.schema.indexes) {
      // The index of a foreign key gives way to another that serves it.
      TableDef table = now.table(index.table);
      if (!index.isAmong(now.indexes)
          && (index.unique || table == null || !now.isIndexed(table, index.columns()))) {
        changed.add("the index " + index.name);
      }
    }
    // A full-text index and its triggers have reserved names, and follow from the columns.
    for (SchemaObject object : export.schema.objects) {
      SchemaObject namesake = object.namesakeIn(now.objects);
      if (!Names.isReserved(object.name) && (namesake == null || !namesake.meansSame(object))) {
        changed.add(object.name);
      }
    }
    for (Hint drop : export.hints.of(Hint.Kind.DROP_TABLE, Hint.Kind.DROP_COLUMN)) {
      String column = drop.column.isEmpty() ? "" : Names.columnOfPath(drop.column);
      if (now.has(drop.table, column) && !export.schema.has(drop.table, column)) {
        changed.add((column.isEmpty() ? drop.table : column) + ", which that drops");
      }
    }
    for (Step lost : StepLog.lostSteps(export, upgrade.release, export.version - 1)) {
      changed.add("the step " + lost.name);
    }
    for (StepModel step : new ReleasedStepCheck(problems, upgrade).edited()) {
      if (!problems.isSuppressed(step.method(), Tag.CHANGED_STEP)) {
        changed.add("the step " + step.step().name);
      }
    }
    return changed.stream().findFirst();
  }

  private static void addChanges(
      TableDef old, Release export, Release release, List<String> changed) {
    TableDef table = release.schema.table(old.name);
    if (table == null
        || table.withoutRowid != old.withoutRowid
        || table.autoIncrement != old.autoIncrement) {
      changed.add("the table " + old.name);
      return;
    }
    for (ColumnDef column : old.columns) {
      ColumnDef now = table.column(column.name);
      JavaType type = JavaType.of(release.hints, old.name, column.name);
      if (now == null
          || !now.meansSame(withTodaysDefault(column, type))
          || !isStoredAlike(JavaType.of(export.hints, old.name, column.name), type)) {
        changed.add(old.name + "." + column.name);
      }
    }
    if (!old.constraints.stream().allMatch(rule -> rule.isAmong(table.constraints))) {
      changed.add("the rules of " + old.name);
    }
  }

  /** An earlier Coffer may have exported a default in another spelling, which is no change. */
  private static ColumnDef withTodaysDefault(ColumnDef column, JavaType type) {
    String written = column.defaultSql.replaceFirst("(?s)^\\((.*)\\)$", "$1");
    String today = DefaultSpelling.of(written, type.storage);
    return today.equals(written) ? column : column.withDefault(today);
  }

  /** An export by Coffer 0.1.0 records no types. */
  private static boolean isStoredAlike(JavaType before, JavaType now) {
    if (before.isEnum() && now.isEnum()) {
      return now.constants.keySet().containsAll(before.constants.keySet());
    }
    return before.text.isEmpty() || before.text.equals(now.text);
  }
}
