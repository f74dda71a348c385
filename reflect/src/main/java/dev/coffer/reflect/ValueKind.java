package dev.coffer.reflect;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.spi.ColumnType;

/** How the values of one field are stored. */
final class ValueKind {
  final ColumnType<Object> type;
  final Builtin storage;

  /** Whether the field has the built-in type itself, and so is neither an enum nor converted. */
  final boolean plain;

  /** The type in the text form of {@link JavaType}, which the schema's hints record. */
  final String description;

  ValueKind(Builtin builtin) {
    this(builtin.type(), builtin, JavaType.describe(builtin));
  }

  @SuppressWarnings("unchecked") // Reflection hands over values of the field's type.
  ValueKind(ColumnType<?> type, Builtin storage, String description) {
    this.type = (ColumnType<Object>) type;
    this.storage = storage;
    this.plain = new JavaType(description).is(storage);
    this.description = description;
  }
}
