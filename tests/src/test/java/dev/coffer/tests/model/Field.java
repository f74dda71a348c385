package dev.coffer.tests.model;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.TimeTypes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A column, or a table with its columns, as one release declares it. The same {@link #id} in
 * another release is the same thing, whatever it is called there.
 */
final class Field {
  enum Type {
    TABLE,
    LONG,
    DOUBLE,
    STRING,
    DATE,
    INSTANT,
    ENUM,
    /** The key of a row in the first table. */
    PARENT
  }

  final int id;
  String name;
  Type type;
  List<String> was = new ArrayList<>();
  boolean notNull;
  boolean unique;
  boolean checked;
  boolean indexed;
  Long defaultValue;
  Long initial;

  /** What the delete of its parent does to a row: CASCADE or SET NULL. */
  String onDelete = "";

  /** Whether every later release declares it too. */
  boolean permanent;

  /** The names of an enum's constants, and the former name of the first or null. */
  List<String> constants = List.of("A", "B");

  String constantWas;

  /**
   * A table's columns, and the names of those that it drops. The tables are the columns of a root.
   */
  List<Field> columns = new ArrayList<>();

  List<String> dropped = new ArrayList<>();

  Field(int id, String name, Type type) {
    this.id = id;
    this.name = name;
    this.type = type;
  }

  Field copy() {
    Field copy = new Field(id, name, type);
    copy.was = new ArrayList<>(was);
    copy.notNull = notNull;
    copy.unique = unique;
    copy.checked = checked;
    copy.indexed = indexed;
    copy.defaultValue = defaultValue;
    copy.initial = initial;
    copy.onDelete = onDelete;
    copy.permanent = permanent;
    copy.constants = constants;
    copy.constantWas = constantWas;
    columns.forEach(column -> copy.columns.add(column.copy()));
    copy.dropped = new ArrayList<>(dropped);
    return copy;
  }

  Field find(int wanted) {
    return id == wanted
        ? this
        : columns.stream()
            .map(column -> column.find(wanted))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  boolean isNumber() {
    return type == Type.LONG || type == Type.DOUBLE;
  }

  boolean canHold(Double value) {
    return type != Type.ENUM || value == null || !(value >= constants.size());
  }

  /** Returns what old rows get when the column is new. */
  Double fill() {
    Long fill = defaultValue == null ? initial : defaultValue;
    return fill == null ? null : (Double) fill.doubleValue();
  }

  /** Returns how the column holds a value of the model, all of which are numbers. */
  Object stored(Double value) {
    if (value == null) {
      return null;
    }
    return switch (type) {
      case DOUBLE -> value;
      case STRING -> String.valueOf(value.longValue());
      case INSTANT -> TimeTypes.INSTANT.encode(Instant.ofEpochMilli(value.longValue()));
      case ENUM -> constants.get(value.intValue());
      default -> (Object) value.longValue();
    };
  }

  String literal(long value) {
    return stored((double) value) instanceof String text
        ? Names.literal(text)
        : String.valueOf(value);
  }

  String definition(String parentTable) {
    String sqlType =
        switch (type) {
          case DOUBLE -> "REAL";
          case LONG, DATE -> "INTEGER";
          case PARENT -> "INTEGER REFERENCES " + parentTable + " (id) ON DELETE " + onDelete;
          default -> "TEXT";
        };
    return name
        + " "
        + sqlType
        + (notNull ? " NOT NULL" : "")
        + (defaultValue == null ? "" : " DEFAULT " + literal(defaultValue))
        + (unique ? " UNIQUE" : "")
        + (checked ? " CHECK (" + name + " <> -1)" : "");
  }

  void addHints(Hints hints, String table) {
    was.forEach(former -> hints.add(Hint.Kind.COLUMN_WAS, table, name, former));
    if (initial != null && defaultValue == null) {
      hints.add(Hint.Kind.INITIAL, table, name, literal(initial));
    }
    hints.add(
        Hint.Kind.JAVA_TYPE,
        table,
        name,
        type == Type.ENUM
            ? "enum E ("
                + constants.get(0)
                + (constantWas == null ? "" : " was '" + constantWas + "'")
                + ", "
                + String.join(", ", constants.subList(1, constants.size()))
                + ")"
            : JavaType.describe(type == Type.PARENT ? Builtin.LONG : Builtin.valueOf(type.name())));
  }
}
