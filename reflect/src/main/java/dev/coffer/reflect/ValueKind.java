package dev.coffer.reflect;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.spi.ColumnType;

/** How the values of one field are stored. */
final class ValueKind {
  final ColumnType<Object> type;
  final Builtin storage;

  /** Whether the values are of the built-in type themselves. */
  final boolean plain;

  @SuppressWarnings("unchecked") // Reflection hands over values of the field's type.
  ValueKind(ColumnType<?> type, Builtin storage, boolean plain) {
    this.type = (ColumnType<Object>) type;
    this.storage = storage;
    this.plain = plain;
  }
}
