package dev.coffer.reflect;

import dev.coffer.Property;
import dev.coffer.RowWriter;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.spi.RowReader;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mapped field: one column, or an embedded object. */
final class Slot {
  final Field field;
  final List<Annotation> annotations;
  final boolean required;

  /** The field's one column, or all the columns of its embedded object, in order. */
  final List<Property<?, Object>> columns = new ArrayList<>();

  @Nullable Shape nested;

  Slot(Field field, List<Annotation> annotations) {
    this.field = Members.open(field);
    this.annotations = annotations;
    boolean nonNull = field.getType().isPrimitive();
    for (Annotation annotation : annotations) {
      nonNull |= ColumnDraft.meansNotNull(annotation.annotationType().getSimpleName());
    }
    this.required = nonNull;
  }

  @Nullable Object get(Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw Members.failure(field, e);
    }
  }

  void set(Object owner, @Nullable Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw Members.failure(field, e);
    }
  }

  @Nullable Object read(RowReader row) {
    if (nested == null) {
      return required ? row.required(columns.get(0)) : row.optional(columns.get(0));
    }
    return required || row.anyPresent(columns.get(0), columns.get(columns.size() - 1))
        ? nested.read(row)
        : null;
  }

  void write(Object owner, RowWriter row) {
    Object value = get(owner);
    if (nested == null) {
      row.put(columns.get(0), value);
    } else if (value != null) {
      nested.write(value, row);
    }
  }
}
