package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.rows.ValueConversion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens to the values of one column, apart from a new name. */
public final class ValueChange {
  static final ValueChange NONE = new ValueChange("", false, null, false, null);

  /**
   * As SQL, what a new column gets, and what replaces NULL where that must go. Empty for nothing.
   */
  final String fill;

  /** Whether the fill is an expression over the old row. */
  final boolean fillReadsRow;

  /**
   * For a column of an embedded object that may be null, the object's other columns. Only rows with
   * a value in one of them are filled. Null for any other column.
   */
  final @Nullable List<String> embeddedWith;

  /** Whether the column had no part in the last build's writes. */
  final boolean unwritten;

  final @Nullable ValueConversion conversion;

  ValueChange(
      String fill,
      boolean fillReadsRow,
      @Nullable List<String> embeddedWith,
      boolean unwritten,
      @Nullable ValueConversion conversion) {
    this.fill = fill;
    this.fillReadsRow = fillReadsRow;
    this.embeddedWith = embeddedWith;
    this.unwritten = unwritten;
    this.conversion = conversion;
  }

  ValueChange with(ValueConversion conversion) {
    return new ValueChange(fill, fillReadsRow, embeddedWith, unwritten, conversion);
  }

  boolean readsOtherColumns() {
    return fillReadsRow || embeddedWith != null;
  }
}
