package dev.coffer.internal.migration.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens to the values of one column, apart from a new name. */
public final class ValueChange {
  /**
   * As SQL, what a new column gets, and what replaces NULL where that must go. Empty for nothing.
   */
  public String fill = "";

  /** Whether the fill is an expression over the old row. */
  public boolean fillReadsRow;

  /**
   * For a column of an embedded object that may be null, the object's other columns. Only rows with
   * a value in one of them are filled. Null for any other column.
   */
  public @Nullable List<String> embeddedWith;

  /** Whether the column had no part in the last build's writes. */
  public boolean unwritten;

  public @Nullable ValueConversion conversion;

  boolean readsOtherColumns() {
    return fillReadsRow || embeddedWith != null;
  }
}
