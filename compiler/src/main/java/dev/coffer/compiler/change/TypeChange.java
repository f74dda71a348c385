package dev.coffer.compiler.change;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.rows.ValueConversion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What becomes of a column's values when its field goes from one Java type to another. */
record TypeChange(JavaType from, JavaType to) {
  /** Exports by Coffer 0.1.0 record no types. */
  boolean isKnown() {
    return from.storage != null && to.storage != null;
  }

  /** Returns what a migration stores for a value, before the column's affinity applies. */
  Object convert(Object stored) {
    ValueConversion conversion = conversion();
    return conversion == null ? stored : conversion.convert(stored);
  }

  private @Nullable ValueConversion conversion() {
    return isKnown() ? ValueConversion.between(from, to, false) : null;
  }

  /** Returns whether no stored value changes, but for the names of constants. */
  boolean keepsValues() {
    return (conversion() == null || to.isEnum()) && !mergesConstants();
  }

  /** Returns whether two values may become one, as two times of a day do in a LocalDate. */
  boolean mayMergeValues() {
    ValueConversion conversion = conversion();
    return mergesConstants() || (conversion != null && conversion.mayLoseDetail());
  }

  boolean mergesConstants() {
    return to.isEnum()
        && from.constants.keySet().stream().map(this::convert).distinct().count()
            < from.constants.size();
  }

  /** Returns the constants of an enum that the new one has no name for. */
  List<String> lostConstants() {
    if (!to.isEnum()) {
      return List.of();
    }
    return from.constants.keySet().stream()
        .filter(name -> !to.constants.containsKey(String.valueOf(convert(name))))
        .toList();
  }

  /** Returns whether a plain number becomes a time or a duration. */
  boolean guessesUnit() {
    if (to.is(Builtin.DURATION)) {
      return isKnown() && from.storage != Builtin.STRING && !from.is(Builtin.DURATION);
    }
    return from.is(Builtin.LONG, Builtin.INT, Builtin.DOUBLE) && (isMoment(to) || isLocal(to));
  }

  /** Returns whether a time on the wall clock becomes a moment, or the reverse. */
  boolean guessesZone() {
    return (isLocal(from) && (isMoment(to) || to.is(Builtin.LONG)))
        || (isMoment(from) && isLocal(to));
  }

  private static boolean isLocal(JavaType type) {
    return type.is(Builtin.LOCAL_DATE, Builtin.LOCAL_DATE_TIME);
  }

  private static boolean isMoment(JavaType type) {
    return type.is(
        Builtin.DATE,
        Builtin.INSTANT,
        Builtin.SQL_TIMESTAMP,
        Builtin.OFFSET_DATE_TIME,
        Builtin.ZONED_DATE_TIME);
  }
}
