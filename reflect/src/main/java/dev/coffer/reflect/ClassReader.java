package dev.coffer.reflect;

import static java.util.Objects.requireNonNull;

import dev.coffer.ActiveRecord;
import dev.coffer.Many;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Ignore;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.TableDraft;
import dev.coffer.internal.mapping.TableRules;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.support.Columns;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a class's fields by reflection into a {@link TableDraft}, and checks that with the same
 * {@link TableRules} as the annotation processor.
 */
final class ClassReader<T> {
  final TableDraft draft;
  final Shape shape;
  final List<Property<T, ?>> properties = new ArrayList<>();

  /** The slot of each column. */
  final List<Slot> slots = new ArrayList<>();

  private final Class<T> type;
  private final ValueKinds kinds;
  private final Set<Class<?>> enclosing = new HashSet<>();

  ClassReader(Class<T> type, List<Class<?>> converters) {
    Table table = type.getAnnotation(Table.class);
    View view = type.getAnnotation(View.class);
    List<Class<?>> owners =
        new ArrayList<>(
            Arrays.asList(
                table != null
                    ? table.converters()
                    : view != null ? view.converters() : new Class<?>[0]));
    owners.addAll(converters);
    owners.add(type);
    String given = table != null ? table.value() : view != null ? view.name() : "";
    this.type = type;
    this.kinds = new ValueKinds(owners);
    this.draft = new TableDraft(given, type.getSimpleName());
    if (table != null) {
      draft.describe(table);
    }
    this.shape = read(type, table == null || table.all(), "", "", "");
    new TableRules(
            draft,
            view != null,
            (kind, at, message) -> {
              throw new MappingException(message);
            })
        .check(ActiveRecord.class.isAssignableFrom(type), true);
  }

  /**
   * Reads the fields of the entity, or of an object embedded in it. {@code path} leads to that
   * object, and {@code prefix} goes before its columns' names. {@code nullableObject} is the path
   * of the innermost embedded object on the way that may be null, or "".
   */
  private Shape read(
      Type generic, boolean allFields, String path, String prefix, String nullableObject) {
    Class<?> owner = ValueKinds.raw(generic);
    if (!enclosing.add(owner)) {
      throw new MappingException(
          owner.getName() + " would contain itself. Use @References instead of @Embedded.");
    }
    List<Slot> own = new ArrayList<>();
    for (Field field : Members.fields(owner)) {
      List<Annotation> annotations = Members.annotations(field, owner);
      if (Members.one(annotations, Ignore.class) == null
          && (allFields || hasAnyOfCoffers(annotations))) {
        own.add(new Slot(field, annotations));
      }
    }
    Shape read = new Shape(owner, own);
    Object blank = read.blank();
    Object second = read.blank();
    for (Slot slot : own) {
      Embedded embedded = Members.one(slot.annotations, Embedded.class);
      Type fieldType = Members.resolve(slot.field.getGenericType(), generic);
      if (embedded == null) {
        addColumn(
            slot,
            fieldType,
            blank == null || second == null ? null : constant(slot.get(blank), slot.get(second)),
            path,
            prefix,
            nullableObject);
      } else {
        refuseColumnAnnotations(slot);
        slot.nested =
            read(
                fieldType,
                true,
                path + slot.field.getName() + ".",
                prefix + ColumnDraft.prefixOf(slot.field.getName(), embedded.prefix()),
                slot.required ? nullableObject : path + slot.field.getName());
        for (Slot inner : slot.nested.slots) {
          slot.columns.addAll(inner.columns);
        }
      }
    }
    enclosing.remove(owner);
    return read;
  }

  private static void refuseColumnAnnotations(Slot embedded) {
    for (Class<? extends Annotation> annotation : ColumnDraft.ANNOTATIONS) {
      if (Members.one(embedded.annotations, annotation) != null) {
        throw new MappingException(
            embedded.field.getName()
                + " is @Embedded, and so is not one column that @"
                + annotation.getSimpleName()
                + " could describe. Annotate its fields, or for a key move them out.");
      }
    }
  }

  private static boolean hasAnyOfCoffers(List<Annotation> annotations) {
    for (Annotation annotation : annotations) {
      if (Members.isCoffers(annotation)) {
        return true;
      }
    }
    return false;
  }

  private void addColumn(
      Slot slot,
      Type fieldType,
      @Nullable Object initial,
      String path,
      String prefix,
      String nullableObject) {
    String field = slot.field.getName();
    Column annotation = Members.one(slot.annotations, Column.class);
    ValueKind kind =
        fieldType == Object.class && annotation != null && !annotation.type().isEmpty()
            ? new ValueKind(Builtin.ANY)
            : kinds.find(fieldType);
    if (kind == null) {
      boolean relation =
          slot.field.getType() == dev.coffer.Ref.class || slot.field.getType() == Many.class;
      throw new MappingException(
          "Coffer cannot store "
              + type.getSimpleName()
              + "."
              + path
              + field
              + ", a "
              + fieldType
              + ". "
              + (relation
                  ? "Relations need the annotation processor."
                  : "Add a pair of @Converter methods, or make the field transient, @Embedded or @Ignore."));
    }

    Id id = Members.one(slot.annotations, Id.class);
    ColumnDraft column =
        new ColumnDraft(
            path + field,
            ColumnDraft.nameOf(prefix, field, annotation == null ? "" : annotation.value()),
            kind.storage.sqlType);
    column.integer = kind.plain && kind.storage.isInteger();
    column.notNull = slot.required;
    column.fullText = Members.one(slot.annotations, FullText.class) != null;
    if (annotation != null) {
      column.describe(annotation, prefix);
    }
    if (id != null) {
      column.describe(id);
    }
    column.embedIn(nullableObject);
    column.javaType = kind.description;
    column.label = slot.field.getDeclaringClass().getSimpleName() + "." + field;
    column.fieldType = kind.type.javaType().getName();
    for (Class<? extends Annotation> type : ColumnDraft.ANNOTATIONS) {
      if (Members.one(slot.annotations, type) != null) {
        column.annotations.add(type);
      }
    }
    column.start(
        Members.one(slot.annotations, Default.class),
        literal(kind, initial, column.annotations.contains(Default.class)),
        slot.field.getType().isPrimitive());
    ColumnType<Object> stored =
        column.mayAlter(kind.storage) ? kind.type.declaredAs(column.type) : kind.type;
    Property<T, Object> property = property(column, stored, kind);
    slot.columns.add(property);
    properties.add(property);
    slots.add(slot);
    draft.columns.add(column);
  }

  /**
   * Returns a field's initial value if it seems to be a constant, and otherwise null. Reflection
   * cannot see an initializer, so this compares the values in two new objects. A value that differs
   * between them, or is a number close to the current time, is taken to be computed.
   */
  private static @Nullable Object constant(@Nullable Object value, @Nullable Object again) {
    long now = System.currentTimeMillis();
    boolean clock =
        value instanceof Number
            && (Math.abs(((Number) value).doubleValue() / now - 1) < 0.01
                || Math.abs(((Number) value).doubleValue() * 1000 / now - 1) < 0.01);
    return Objects.deepEquals(value, again) && !clock ? value : null;
  }

  /**
   * Returns an initial value as a SQL literal, or "" if it cannot serve as one. A value such as a
   * date may have been computed, so it counts only if {@code vouchedFor}, which means that the
   * field has a {@code @Default}.
   */
  private static String literal(ValueKind kind, @Nullable Object value, boolean vouchedFor) {
    if (vouchedFor && value instanceof byte[] && ((byte[]) value).length == 0) {
      return "x''";
    }
    if (value instanceof Enum && !kind.type.isConverted()) {
      return Names.literal(((Enum<?>) value).name());
    }
    boolean constant =
        value != null
            && kind.plain
            && (kind.storage.isBasic() || kind.type.isDecimal() || vouchedFor)
            && kind.storage != Builtin.BLOB
            && !(value instanceof Number && Double.isNaN(((Number) value).doubleValue()));
    return constant ? kind.storage.literal(requireNonNull(value)) : "";
  }

  @SuppressWarnings("unchecked") // The kind tells the values' type.
  private Property<T, Object> property(ColumnDraft column, ColumnType<?> stored, ValueKind kind) {
    int index = properties.size();
    Property<T, ?> property =
        kind.plain && kind.storage == Builtin.STRING
            ? Columns.text(type, index, column.field, column.name, (ColumnType<String>) stored)
            : kind.plain && kind.storage.isNumber()
                ? Columns.number(
                    type, index, column.field, column.name, (ColumnType<Number>) stored)
                : Columns.of(type, index, column.field, column.name, stored);
    return (Property<T, Object>) property;
  }
}
