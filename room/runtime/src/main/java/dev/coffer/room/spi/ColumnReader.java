package dev.coffer.room.spi;

import dev.coffer.internal.session.ConvertingCursor.Form;
import dev.coffer.internal.session.Rows;
import dev.coffer.spi.ColumnType;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of one column type from a row. For the types of {@link RoomTypes} it asks the
 * cursor for the right form at once, which on Android is cheaper than first asking what is stored.
 * Immutable.
 */
final class ColumnReader<V> {
  private static final Map<ColumnType<?>, ColumnReader<?>> KNOWN = new ConcurrentHashMap<>();

  final Form form;
  private final ColumnType<V> type;
  private final @Nullable BasicType basic;
  private final boolean nullIsZero;

  private ColumnReader(ColumnType<V> type, Form form, @Nullable BasicType basic) {
    this.type = type;
    this.form = form;
    this.basic = basic;
    this.nullIsZero = form == Form.INTEGER_OR_ZERO || form == Form.REAL_OR_ZERO;
  }

  /**
   * Registers how to read a type, and returns the type. {@code form} is what to ask the cursor for,
   * and {@code basic} is null unless the type is one of the basic ones.
   */
  static <V> ColumnType<V> note(ColumnType<V> type, Form form, @Nullable BasicType basic) {
    KNOWN.put(type, new ColumnReader<>(type, form, basic));
    return type;
  }

  @SuppressWarnings("unchecked") // Each reader is filed under its own type.
  static <V> ColumnReader<V> of(ColumnType<V> type) {
    ColumnReader<V> known = (ColumnReader<V>) KNOWN.get(type);
    return known == null ? new ColumnReader<>(type, Form.STORED, null) : known;
  }

  /**
   * Reads the column at a position. For -1, a column that the query lacks, it treats the value as
   * NULL.
   */
  @SuppressWarnings("unchecked") // A basic type gives values of its own class.
  @Nullable V read(Rows row, int position) {
    Object stored = position < 0 ? null : row.getPerhapsAs(position, form);
    return basic == null
        ? type.decodeNullable(stored)
        : stored == null && !nullIsZero ? null : (V) basic.decode(stored);
  }
}
