package dev.coffer.reflect;

import dev.coffer.Property;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a composite key, in the order of its mapping's columns. */
final class KeyParts extends ArrayList<@Nullable Object> {
  private static final long serialVersionUID = 1L;

  /**
   * Returns the parts of a key that a program has given, in the order of the columns in {@code
   * key}. A composite key is given as a map by field name, or as a list in the order in which the
   * fields are declared. Android does not know that order, so there a list's values are matched by
   * type. Anything else is returned as a single part.
   */
  static List<?> of(Object given, List<? extends Property<?, ?>> key) {
    if (key.size() == 1 || !(given instanceof List || given instanceof Map)) {
      return Collections.singletonList(given);
    }
    if (given instanceof KeyParts || (given instanceof List && Members.knowsFieldOrder())) {
      return (List<?>) given;
    }
    KeyParts parts = new KeyParts();
    for (Property<?, ?> column : key) {
      parts.add(
          given instanceof Map
              ? ((Map<?, ?>) given).get(column.field())
              : byType((List<?>) given, column));
    }
    int size = given instanceof Map ? ((Map<?, ?>) given).size() : ((List<?>) given).size();
    return size == key.size() ? parts : Collections.singletonList(given);
  }

  private static @Nullable Object byType(List<?> values, Property<?, ?> column) {
    Object found = null;
    for (Object value : values) {
      if (column.valueType().isInstance(value)) {
        if (found != null) {
          throw new IllegalArgumentException(
              "On Android, reflection cannot tell which of these values is "
                  + column.field()
                  + ". Give the key as a Map from each field's name to its value.");
        }
        found = value;
      }
    }
    return found;
  }
}
