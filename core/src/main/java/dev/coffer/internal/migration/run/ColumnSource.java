package dev.coffer.internal.migration.run;

import dev.coffer.internal.migration.rows.ValueConversion;
import org.jspecify.annotations.Nullable;

/** Where a column's values come from as its table changes. */
public final class ColumnSource {
  /** The old column, or "" if this one is new. */
  public final String name;

  /** As SQL over the old row, what a row without a value gets. Empty for nothing. */
  public final String fill;

  public final @Nullable ValueConversion conversion;

  public ColumnSource(String name, String fill, @Nullable ValueConversion conversion) {
    this.name = name;
    this.fill = fill;
    this.conversion = conversion;
  }
}
