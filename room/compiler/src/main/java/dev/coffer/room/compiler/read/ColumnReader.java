package dev.coffer.room.compiler.read;

import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads one field that is a column, with its {@code @ColumnInfo}. */
final class ColumnReader {
  /** The SQL for each {@code typeAffinity} constant of {@code @ColumnInfo}, by its value. */
  private static final Map<Integer, String> AFFINITIES =
      Map.of(2, "TEXT", 3, "INTEGER", 4, "REAL", 5, "BLOB");

  private static final Map<Integer, String> COLLATIONS =
      Map.of(2, "BINARY", 3, "NOCASE", 4, "RTRIM", 5, "LOCALIZED", 6, "UNICODE");

  private final ConverterScope converters;
  private final Element home;
  private final VariableElement field;
  private final TypeMirror type;
  private final Optional<RoomAnnotation> info;

  ColumnReader(ConverterScope converters, Element home, VariableElement field, TypeMirror type) {
    this.converters = converters;
    this.home = home;
    this.field = field;
    this.type = type;
    this.info = RoomAnnotation.on(field, "ColumnInfo");
  }

  static String nameOf(VariableElement field) {
    return RoomAnnotation.on(field, "ColumnInfo")
        .map(info -> info.text("name"))
        .filter(name -> !name.equals("[field-name]"))
        .orElse(field.getSimpleName().toString());
  }

  private String constant(String attribute, Map<Integer, String> names) {
    return info.map(annotation -> names.get(annotation.number(attribute))).orElse("");
  }

  /**
   * Returns how the field's values are stored, or reports that they cannot be. {@code given} is the
   * getter's type, or null if the field is never written to a column. {@code taken} is the setter's
   * type, or null if it is never read from one.
   */
  Optional<ValueType> valueType(@Nullable TypeMirror given, @Nullable TypeMirror taken) {
    String declared = constant("typeAffinity", AFFINITIES);
    ValueReader values = new ValueReader(converters, home, declared);
    ValueReader.Way in = given == null ? null : values.into(given, taken != null).orElse(null);
    ValueReader.Way out = taken == null ? null : values.outOf(taken).orElse(null);
    Program program = converters.program();
    if ((given != null && in == null) || (taken != null && out == null)) {
      program.problems.error(
          field,
          Tag.NO_CONVERTER,
          "Cannot store %s, a %s%s. Add a pair of @TypeConverter methods, or mark the field @Embedded or @Ignore.",
          field,
          type,
          declared.isEmpty() ? "" : ", as " + declared);
      return Optional.empty();
    }
    if (!program.isVisible(type, home)) {
      program.problems.error(
          field,
          Tag.BAD_CLASS,
          "The type of %s cannot be seen by the generated code. Make %s public.",
          field,
          type);
    }
    return Optional.of(values.join(in, out));
  }

  ColumnDraft column(ValueType value, String path, String prefix, boolean notNull) {
    // As on Room, a typeAffinity only picks among converters, and does not set the column's type.
    ColumnDraft column = new ColumnDraft(path, prefix + nameOf(field), value.storage().sqlType);
    column.integer = value.isPlain() && value.storage().isInteger();
    column.notNull = notNull;
    column.collate = constant("collate", COLLATIONS);
    column.defaultSql =
        info.map(annotation -> annotation.text("defaultValue"))
            .filter(text -> !text.equals("[value-unspecified]"))
            .map(text -> defaultOf(text, column.type))
            .orElse("");
    return column;
  }

  /**
   * Returns a {@code defaultValue} as SQL. Like Room, it quotes the default of a text column,
   * unless that is an expression or a keyword.
   */
  private static String defaultOf(String given, String affinity) {
    String word = given.trim().toLowerCase(Locale.ROOT);
    if (!affinity.equals("TEXT")) {
      return word.isEmpty() ? "" : given;
    }
    return word.startsWith("(") || word.matches("null|true|false|current_(time|date|timestamp)")
        ? given
        : "'" + given.replaceAll("^'+|'+$", "") + "'";
  }
}
