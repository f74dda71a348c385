package dev.coffer.compiler.change;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.SourceFacts;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.source.InitialValues;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.rows.ValueConversion;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.value.Affinity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Reports added or changed columns that existing rows may not fit, or in which they would get a
 * wrong value. An example is a new NOT NULL column that has no default and that no step fills.
 */
final class ColumnChangeCheck {
  /** A time as a program that counts seconds would store it. */
  private static final long SECONDS = 1_700_000_000L;

  private final Problems problems;
  private final Upgrade upgrade;
  private final Hints hints;
  private final Mending mending;

  ColumnChangeCheck(Problems problems, Upgrade upgrade) {
    this.problems = problems;
    this.upgrade = upgrade;
    this.hints = upgrade.release.hints;
    this.mending = new Mending(problems, upgrade);
  }

  void run() {
    for (TableDef table : upgrade.commonTables()) {
      TableDef then = requireNonNull(upgrade.before.table(table.name));
      for (ColumnDef column : table.columns) {
        ColumnDef old = then.column(column.name);
        // The rows that were written while a column was only kept have no value in it.
        if (old == null
            || upgrade.wasDeclared(table.name, "")
                != upgrade.wasDeclared(table.name, column.name)) {
          checkNew(then, table, column);
        } else {
          checkNulls(table, old, column);
        }
        if (old != null && !followsParent(table.name, column.name)) {
          checkType(then, old, column);
        }
        checkConvertedConstants(table.name, column.name);
      }
    }
  }

  private void checkNew(TableDef then, TableDef table, ColumnDef column) {
    boolean unfilled = upgrade.fill(table.name, column).isEmpty();
    if (table.isRowid(column.name)) {
      return;
    }
    if (upgrade.steps.fill(table.name, column.name)) {
      if (column.notNull && unfilled) {
        checkFilledBySteps(then, column.name);
      }
      return;
    }
    Element field = upgrade.database.elementOf(table.name, column.name);
    boolean embedded = hints.has(Hint.Kind.EMBEDDED_IN, table.name, column.name);
    boolean inOldObject = embedded && !hints.embeddedWith(then, column.name).isEmpty();
    // A file may lack a kept table, and there may be no file of an unreleased version.
    boolean certain =
        upgrade.steps.all().isEmpty()
            && upgrade.wasDeclared(table.name, "")
            && upgrade.fromVersion < upgrade.release.version;
    String remedy = "Give it a @Default or an initial value, or fill it in a @Migration step.";
    if (unfilled && column.notNull && certain) {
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
          upgrade.withDoubts(remedy));
    } else if (missesInitial(table.name, column.name, inOldObject)) {
      problems.risk(
          field,
          Tag.UNKNOWN_INITIAL,
          "Old rows get %s in %s.%s, and not the field's initial value, because %s. Give it a @Default, or fill it in a @Migration step.",
          unfilled || (embedded && !inOldObject) ? "NULL" : "0",
          table.name,
          column.name,
          hints.value(Hint.Kind.UNKNOWN_INITIAL, table.name, column.name));
    }
  }

  /**
   * A new embedded object is null in old rows, so the initial values of its fields do not count.
   */
  private boolean missesInitial(String table, String column, boolean inOldObject) {
    String obstacle = hints.value(Hint.Kind.UNKNOWN_INITIAL, table, column);
    boolean inNewObject = hints.has(Hint.Kind.EMBEDDED_IN, table, column) && !inOldObject;
    return !obstacle.isEmpty() && inNewObject == obstacle.equals(InitialValues.OBJECT_IS_SET);
  }

  /** Tries the steps on an ordinary row, and on one that is NULL wherever it may be. */
  private void checkFilledBySteps(TableDef then, String column) {
    Map<String, @Nullable Object> blank = new HashMap<>();
    then.columns.stream()
        .filter(old -> !old.notNull && !then.isRowid(old.name))
        .forEach(old -> blank.put(old.name, null));
    Mending.Fault fault =
        Mending.Fault.ofRows(
            then.name,
            List.of(column),
            List.of(new HashMap<>(), blank),
            "WHERE " + quote(column) + " IS NULL");
    String condition = "it has rows without " + then.name + "." + column;
    String remedy =
        "Set it in every row, with ifnull() around what may be NULL, or give it a @Default.";
    mending.reportRefusal(Tag.UNFILLED_COLUMN, fault, condition, remedy);
  }

  private void checkNulls(TableDef table, ColumnDef old, ColumnDef column) {
    boolean requiredWithin =
        hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name)
            && !upgrade.hadHint(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name)
            && upgrade.hadHint(Hint.Kind.JAVA_TYPE, table.name, column.name);
    if (!old.notNull
        && !table.isRowid(column.name)
        && (requiredWithin || (column.notNull && !column.hasDefault()))) {
      mending.report(
          Tag.TIGHTER_RULE,
          Mending.Fault.ofRows(
              table.name,
              List.of(column.name),
              List.of(Samples.row(column.name, null)),
              "WHERE " + quote(column.name) + " IS NULL"),
          mending.refusedIf(table.name + "." + column.name + " holds NULL"),
          requiredWithin
              ? "Fill it in a @Migration step."
              : "Give it a @Default, or fill it in a @Migration step.");
    }
  }

  private void checkType(TableDef then, ColumnDef old, ColumnDef column) {
    TypeChange type = upgrade.typeChange(then.name, column.name);
    Samples samples = new Samples(upgrade, then);
    String place = then.name + "." + column.name;
    if (type.guessesUnit()) {
      String unit =
          type.to().is(Builtin.DURATION) ? "nanoseconds" : "milliseconds since 1970 in UTC";
      mending.report(
          Tag.CHANGED_TYPE,
          unconverted(then.name, column, SECONDS),
          "%s becomes %s, but holds a number, whose unit only your program knows"
              .formatted(place, type.to().text),
          "Keep a @Converter, or turn the numbers into %s in a @Migration step. If they are that already, suppress this."
              .formatted(unit));
    } else if (type.guessesZone()) {
      mending.report(
          Tag.CHANGED_TYPE,
          unconverted(then.name, column, samples.typical(column.name, 1)),
          "%s goes from %s to %s, in a time zone that only your program knows"
              .formatted(place, type.from().text, type.to().text),
          "Shift the values in a @Migration step. If the zone is UTC, suppress this.");
    } else if (!type.lostConstants().isEmpty()) {
      checkLostConstants(then.name, column.name, type);
    } else if (!fits(type, old, column) && !hasSameConverter(then.name, column.name, type)) {
      // A converter is taken to read anything, so no sample shows that a step is not enough.
      Predicate<Object> unreadable = value -> !type.to().reads(value);
      List<Object> values =
          old.affinity() == Affinity.TEXT
              ? List.of(samples.typical(column.name, 1))
              : samples.around(column.name, "");
      mending.reportRefusal(
          Tag.CHANGED_TYPE,
          Mending.Fault.ofValues(then.name, column.name, values, unreadable),
          "%s, which was %s, holds a value that is no %s"
              .formatted(
                  place,
                  type.isKnown() ? type.from().text : old.type,
                  type.to().text.isEmpty() ? column.type : type.to().text),
          "Convert such values in a @Migration step. If there are none, suppress this.");
    }
  }

  private static boolean fits(TypeChange type, ColumnDef old, ColumnDef column) {
    return type.isKnown()
        ? ValueConversion.alwaysFits(type.from(), type.to())
        : old.affinity().storesLike(column.affinity()) || type.to().is(Builtin.STRING);
  }

  /** A converter's name is part of the recorded type, but only its body decides what is stored. */
  private boolean hasSameConverter(String table, String column, TypeChange type) {
    List<String> before =
        upgrade
            .factsOf(table, column)
            .converter(upgrade.formerName(table, ""), upgrade.formerName(table, column));
    return type.from().storage == type.to().storage
        && !before.isEmpty()
        && before.equals(upgrade.database.facts().converter(table, column))
        && convertedClass(type.from()).equals(convertedClass(type.to()));
  }

  /** The same body, such as {@code value.toString()}, means something else for another class. */
  private static String convertedClass(JavaType type) {
    return type.text.replaceFirst(" by .*", "");
  }

  /** Returns the fault that {@code value} ends as it would without any step. */
  private Mending.Fault unconverted(String table, ColumnDef column, Object value) {
    Object guessed = column.affinity().apply(upgrade.typeChange(table, column.name).convert(value));
    return Mending.Fault.ofValues(table, column.name, List.of(value), guessed::equals);
  }

  private void checkLostConstants(String table, String column, TypeChange type) {
    List<String> lost = type.lostConstants();
    Mending.Fault fault =
        Mending.Fault.ofValues(
            table, column, lost, value -> !type.to().constants.containsKey(value.toString()));
    String names = String.join(" or ", lost);
    String remedy =
        "Mark the constant that takes its place @EnumValue(was = \"%s\"), or change those rows in a @Migration step."
            .formatted(lost.get(0));
    if (type.to().fallback().isEmpty()) {
      mending.reportRefusal(
          Tag.CHANGED_TYPE, fault, table + "." + column + " holds " + names, remedy);
    } else {
      String harm =
          "Rows of version %s that hold %s in %s.%s would read as %s"
              .formatted(upgrade.fromVersion, names, table, column, type.to().fallback());
      mending.report(Tag.CHANGED_TYPE, fault, harm, remedy);
    }
  }

  /** A constant may be renamed if its position is stored, and moved if its name is. */
  private void checkConvertedConstants(String table, String column) {
    SourceFacts before = upgrade.factsOf(table, column);
    for (SourceFacts.Stored stored : SourceFacts.Stored.values()) {
      List<String> old =
          before.constants(
              stored, upgrade.formerName(table, ""), upgrade.formerName(table, column));
      List<String> now = upgrade.database.facts().constants(stored, table, column);
      for (int i = 0; i < old.size() && !now.isEmpty(); i++) {
        String name = old.get(i);
        if (stored == SourceFacts.Stored.NAMES && !now.contains(name)) {
          reportConverted(table, column, "name, and " + name + " is gone", "Put it back");
          return;
        }
        boolean renamed = i < now.size() && !now.contains(name) && !old.contains(now.get(i));
        if (stored == SourceFacts.Stored.ORDINALS && now.indexOf(name) != i && !renamed) {
          reportConverted(
              table,
              column,
              "position, and " + name + " has lost position " + i,
              "Keep the order and add constants at the end");
          return;
        }
      }
    }
  }

  private void reportConverted(String table, String column, String change, String remedy) {
    if (upgrade.steps.setting(table, List.of(column)).isEmpty()) {
      problems.risk(
          upgrade.database.elementOf(table, column),
          Tag.CHANGED_TYPE,
          "%s.%s stores a constant's %s. %s, or rewrite the values in a @Migration step.",
          table,
          column,
          change,
          remedy);
    }
  }

  /**
   * Returns whether a column is a foreign key with the same Java type as its parent column. Its
   * values are then converted along with the parent's, so only the parent is reported.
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
}
