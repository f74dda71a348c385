package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.ValueConversion;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.List;
import javax.lang.model.element.Element;

/**
 * Warns of added, removed or changed columns that existing rows may not fit, in an upgrade from the
 * last exported version or in a rollback to it. An example is a new NOT NULL column that has no
 * default and that no step fills.
 */
final class ColumnChangeCheck {
  private final Problems problems;
  private final Upgrade upgrade;
  private final Hints hints;

  ColumnChangeCheck(Problems problems, Upgrade upgrade) {
    this.problems = problems;
    this.upgrade = upgrade;
    this.hints = upgrade.release.hints;
  }

  void run() {
    for (TableDef table : upgrade.commonTables()) {
      TableDef then = requireNonNull(upgrade.before.table(table.name));
      for (ColumnDef column : table.columns) {
        ColumnDef old = then.column(column.name);
        if (old == null) {
          checkNew(then, table, column);
        } else {
          checkNulls(table, old, column);
          if (!column.notNull) {
            checkValueAfterRollback(table.name, old);
          }
          checkType(table.name, old, column);
        }
      }
      then.columns.stream()
          .filter(old -> table.column(old.name) == null)
          .forEach(old -> checkValueAfterRollback(table.name, old));
    }
    upgrade.release.schema.tables.forEach(
        table -> table.columns.forEach(column -> checkKeptNamesake(table.name, column.name)));
    upgrade.steps.forEach(this::checkWayDown);
  }

  private void checkNew(TableDef then, TableDef table, ColumnDef column) {
    if (column.notNull
        && upgrade.fill(table.name, column).isEmpty()
        && upgrade.stepFills(table.name, column.name)
        && upgrade.stepsInsertRows()) {
      upgrade.reportRefusal(
          problems,
          Tag.UNFILLED_COLUMN,
          table.name,
          List.of(column.name),
          "it has new rows without " + table.name + "." + column.name,
          "");
    }
    if (table.isRowid(column.name) || upgrade.stepFills(table.name, column.name)) {
      return;
    }
    Element field = upgrade.database.elementOf(table.name, column.name);
    boolean unfilled = upgrade.fill(table.name, column).isEmpty();
    boolean inOldObject =
        hints.has(Hint.Kind.EMBEDDED_IN, table.name, column.name)
            && !hints.embeddedWith(then, column.name).isEmpty();
    String remedy = "Give it a @Default or an initial value, or fill it in a @Migration step.";
    if (unfilled && column.notNull && upgrade.steps.isEmpty()) {
      problems.error(
          upgrade.database.element(),
          Tag.BAD_HISTORY,
          "Version %s cannot reach version %s: its rows have no value for %s.%s, which is NOT NULL. %s",
          upgrade.fromVersion,
          upgrade.release.version,
          table.name,
          column.name,
          remedy);
    } else if (unfilled
        && (column.notNull
            || (inOldObject && hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name)))) {
      problems.risk(
          field,
          Tag.UNFILLED_COLUMN,
          "The rows of version %s have no value for %s.%s, which cannot be null, and no step sets one. %s",
          upgrade.fromVersion,
          table.name,
          column.name,
          remedy);
    } else if (hints.has(Hint.Kind.UNKNOWN_INITIAL, table.name, column.name)
        && (inOldObject || !hints.has(Hint.Kind.EMBEDDED_IN, table.name, column.name))) {
      problems.risk(
          field,
          Tag.UNKNOWN_INITIAL,
          "Old rows get %s in %s.%s, and not the field's initial value, because %s. Give it a @Default, or fill it in a @Migration step.",
          unfilled ? "NULL" : "0",
          table.name,
          column.name,
          hints.value(Hint.Kind.UNKNOWN_INITIAL, table.name, column.name));
    }
  }

  /**
   * Warns if a new column has the name of one that an older version left in users' files, and the
   * values there may not fit the new type.
   */
  private void checkKeptNamesake(String table, String column) {
    JavaType kept = upgrade.keptType(table, column);
    JavaType now = JavaType.of(hints, table, column);
    if (!upgrade.before.hasColumn(table, column)
        && kept.storage != null
        && now.storage != null
        && !ValueConversion.alwaysFits(kept, now)) {
      upgrade.reportRefusal(
          problems,
          Tag.CHANGED_TYPE,
          table,
          List.of(column),
          "it has kept values in " + table + "." + column + " from when that was " + kept.text,
          "Choose another name, or convert or clear them in a @Migration step.");
    }
  }

  private void checkMergedConstants(String table, String column, JavaType from, JavaType to) {
    ValueConversion conversion = ValueConversion.between(from, to, false);
    boolean merges =
        conversion != null
            && to.isEnum()
            && from.constants.keySet().stream().map(conversion::renamed).distinct().count()
                < from.constants.size();
    if (merges && upgrade.steps.stream().noneMatch(step -> step.step().oneWay)) {
      problems.risk(
          upgrade.database.elementOf(table, column),
          Tag.NO_WAY_DOWN,
          "Several constants of %s.%s become one, so after a rollback version %s finds them all under one name. Mark a step oneWay = true, or suppress this warning.",
          table,
          column,
          upgrade.fromVersion);
    }
  }

  private void checkNulls(TableDef table, ColumnDef old, ColumnDef column) {
    boolean requiredWithin =
        hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name)
            && !upgrade.hadHint(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name)
            && upgrade.hadHint(Hint.Kind.JAVA_TYPE, table.name, column.name);
    boolean tightens =
        !old.notNull
            && !table.isRowid(column.name)
            && (requiredWithin || (column.notNull && !column.hasDefault()));
    if (tightens && upgrade.stepsMending(table.name, List.of(column.name)).isEmpty()) {
      upgrade.reportRefusal(
          problems,
          Tag.TIGHTER_RULE,
          table.name,
          List.of(column.name),
          table.name + "." + column.name + " holds NULL",
          requiredWithin
              ? "Fill it in a @Migration step."
              : "Give it a @Default, or fill it in a @Migration step.");
    }
  }

  private void checkType(String table, ColumnDef old, ColumnDef column) {
    JavaType from = upgrade.typeBefore(table, column.name);
    JavaType to = JavaType.of(hints, table, column.name);
    checkMergedConstants(table, column.name, from, to);
    boolean known = from.storage != null && to.storage != null;
    boolean fits =
        known
            ? ValueConversion.alwaysFits(from, to)
            : old.affinity().storesLike(column.affinity()) || to.is(Builtin.STRING);
    if (fits || followsParent(table, column.name)) {
      return;
    }
    String place = table + "." + column.name;
    if (to.is(Builtin.DURATION) && from.storage != Builtin.STRING) {
      upgrade.reportRefusal(
          problems,
          Tag.CHANGED_TYPE,
          table,
          List.of(column.name),
          place + " holds a number, whose unit only your program knows",
          "Keep a @Converter, or turn the numbers into nanoseconds in a @Migration step.");
    } else if (from.isEnum() && to.isEnum()) {
      List<String> gone =
          from.constants.keySet().stream()
              .filter(
                  name ->
                      !to.constants.containsKey(name)
                          && to.constants.keySet().stream()
                              .noneMatch(now -> to.formerNames(now).contains(name)))
              .toList();
      upgrade.reportRefusal(
          problems,
          Tag.CHANGED_TYPE,
          table,
          List.of(column.name),
          place + " holds " + String.join(" or ", gone),
          "Mark the constant that takes its place @EnumValue(was = \""
              + gone.get(0)
              + "\"), or give the enum a fallback.");
    } else {
      upgrade.reportRefusal(
          problems,
          Tag.CHANGED_TYPE,
          table,
          List.of(column.name),
          place
              + ", which was "
              + (known ? from.text : old.type)
              + ", holds a value that is no "
              + (to.text.isEmpty() ? column.type : to.text),
          "Convert such values in a @Migration step. If there are none, suppress this warning.");
    }
  }

  /**
   * Returns whether a column is a foreign key with the same Java type as its parent column. Its
   * values are then converted along with the parent's, so only the parent draws a warning.
   */
  private boolean followsParent(String table, String column) {
    return requireNonNull(upgrade.before.table(table)).foreignKeys().stream()
        .filter(
            key ->
                key.columns().contains(column)
                    && key.parent().columns.size() == key.columns().size())
        .anyMatch(
            key -> {
              String parent = key.parent().columns.get(key.columns().indexOf(column));
              return JavaType.of(hints, key.parent().table, parent)
                  .text
                  .equals(JavaType.of(hints, table, column).text);
            });
  }

  /**
   * Warns if the earlier version needs a value in a column that is now gone or nullable, and could
   * not supply one after a rollback.
   */
  private void checkValueAfterRollback(String table, ColumnDef old) {
    boolean handled =
        upgrade.steps.stream()
            .map(StepModel::step)
            .anyMatch(
                step ->
                    step.oneWay
                        || step.down.stream()
                            .anyMatch(sql -> Expressions.mentions(sql, List.of(old.name))));
    if (old.notNull && !handled && !upgrade.canBeFilledOnDowngrade(table, old)) {
      problems.risk(
          upgrade.database.elementOf(table, ""),
          Tag.NO_WAY_DOWN,
          "Version %s needs a value in %s.%s, which new rows may lack, and so will refuse a file that goes back to it. Fill it in the down of a @Migration step, or mark one oneWay = true.",
          upgrade.fromVersion,
          table,
          old.name);
    }
  }

  /** Warns of a step that rewrites an existing column and does not say what a rollback does. */
  private void checkWayDown(StepModel model) {
    Step step = model.step();
    if (step.again || step.oneWay || !step.down.isEmpty()) {
      return;
    }
    for (Statement write : model.writes()) {
      String table = String.valueOf(write.target());
      for (String column :
          write.verb().is("UPDATE") ? Upgrade.assigned(write) : List.<String>of()) {
        boolean onlyFillsNulls =
            Expressions.canonical(write.sql).endsWith(" where " + Names.fold(column) + " is null");
        if (upgrade.before.hasColumn(table, column)
            && upgrade.release.schema.hasColumn(table, column)
            && !onlyFillsNulls) {
          problems.risk(
              model.method(),
              Tag.NO_WAY_DOWN,
              "%s changes %s.%s in place, which version %s may misread after a rollback. Give it down = \"SQL\" to undo that, oneWay = true to refuse rollbacks, or again = true if both versions read either form and it can run twice.",
              model.method(),
              table,
              column,
              upgrade.fromVersion);
          return;
        }
      }
    }
  }
}
