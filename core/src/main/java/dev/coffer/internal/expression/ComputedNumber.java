package dev.coffer.internal.expression;

import dev.coffer.internal.session.Rows;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Types;
import org.jspecify.annotations.Nullable;

/** A number that is no column. */
public final class ComputedNumber<T, V extends Number> extends Computed<T, V>
    implements NumberOperators<T, V> {
  ComputedNumber(ColumnType<V> type, int depth, String label, Fragment fragment) {
    super(type, depth, label, fragment);
  }

  /** SQLite computes in doubles, so a result is rounded where Java would have rounded it. */
  @Override
  public @Nullable V read(TableLookup tables, Rows rows, int position) {
    Object stored = rows.get(position);
    return type == Types.FLOAT && stored instanceof Double
        ? type.decode((double) ((Double) stored).floatValue())
        : super.read(tables, rows, position);
  }
}
