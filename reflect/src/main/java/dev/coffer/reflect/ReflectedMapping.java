package dev.coffer.reflect;

import static java.util.Objects.requireNonNull;

import dev.coffer.ActiveRecord;
import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.RowWriter;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Hook;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.annotation.View;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.RowReader;
import dev.coffer.spi.TableMapping;
import dev.coffer.spi.TimeTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The mapping of one class, built by reflection in place of a generated one. A key of several
 * fields is a {@code List} of their values.
 */
final class ReflectedMapping<T> extends TableMapping<T, Object> {
  private static final Map<List<?>, ReflectedMapping<?>> KNOWN = new HashMap<>();

  final List<Class<?>> parents;
  private final ClassReader<T> read;
  private final String schema;
  private final List<Property<T, ?>> key = new ArrayList<>();
  private final Map<Hook.When, List<Method>> hooks = new EnumMap<>(Hook.When.class);

  static synchronized ReflectedMapping<?> of(Class<?> type, List<Class<?>> converters) {
    List<?> identity = Arrays.asList(type, converters);
    if (!KNOWN.containsKey(identity)) {
      KNOWN.put(identity, create(type, converters));
    }
    return requireNonNull(KNOWN.get(identity));
  }

  private static <T> ReflectedMapping<T> create(Class<T> type, List<Class<?>> converters) {
    return new ReflectedMapping<>(type, new ClassReader<>(type, converters), converters);
  }

  private ReflectedMapping(Class<T> type, ClassReader<T> read, List<Class<?>> converters) {
    super(
        type,
        read.draft.name,
        type.isAnnotationPresent(View.class) ? KeyKind.NONE : read.draft.keyKind());
    this.read = read;
    this.parents = new Constraints(type, read, converters).parents;
    View view = type.getAnnotation(View.class);
    this.schema =
        view == null
            ? SchemaFile.write(new Release(0, read.draft.schema(), read.draft.hints()))
            : new SchemaObject(SchemaObject.Kind.VIEW, name(), "AS " + view.value()).sql();
    for (ColumnDraft column : view == null ? read.draft.key() : read.draft.keyOfView()) {
      key.add(read.properties.get(read.draft.columns.indexOf(column)));
    }
    for (Hook.When when : Hook.When.values()) {
      hooks.put(when, new ArrayList<Method>());
    }
    // A hook and its override count once, since calling the hook runs the override whether or not
    // that repeats the annotation.
    Set<String> seen = new HashSet<>();
    for (Class<?> each : Members.lineage(type)) {
      for (Method method : each.getDeclaredMethods()) {
        Hook hook = method.getAnnotation(Hook.class);
        if (hook != null
            && !method.isSynthetic()
            && (Modifier.isPrivate(method.getModifiers())
                || seen.add(method.getName() + " " + hook.value()))) {
          if (method.getParameterTypes().length > 0 || Modifier.isStatic(method.getModifiers())) {
            throw new MappingException(
                type.getSimpleName()
                    + "."
                    + method.getName()
                    + "() is a hook, and so must take nothing and not be static.");
          }
          requireNonNull(hooks.get(hook.value())).add(Members.open(method));
        }
      }
    }
  }

  private Slot slotOf(Object property) {
    return read.slots.get(read.properties.indexOf(property));
  }

  private @Nullable Property<T, ?> marked(Class<? extends Annotation> annotation) {
    for (Property<T, ?> property : read.properties) {
      if (Members.one(slotOf(property).annotations, annotation) != null) {
        return property;
      }
    }
    return null;
  }

  @Override
  public String generatedBy() {
    return CofferVersion.CURRENT;
  }

  @Override
  public String schema() {
    return schema;
  }

  @Override
  public List<Property<T, ?>> properties() {
    return Collections.unmodifiableList(read.properties);
  }

  @Override
  public List<Property<T, ?>> key() {
    return key;
  }

  @Override
  public @Nullable Property<T, ?> createdAt() {
    return marked(CreatedAt.class);
  }

  @Override
  public @Nullable Property<T, ?> updatedAt() {
    return marked(UpdatedAt.class);
  }

  @Override
  public boolean hasFullText() {
    return marked(FullText.class) != null;
  }

  @Override
  public List<Property<T, ?>> boxed() {
    List<Property<T, ?>> boxed = new ArrayList<>();
    for (Property<T, ?> property : read.properties) {
      if (!slotOf(property).field.getType().isPrimitive()) {
        boxed.add(property);
      }
    }
    return boxed;
  }

  @Override
  public @Nullable T blank() {
    return type().cast(read.shape.blank());
  }

  @Override
  public T read(RowReader row) {
    return type().cast(read.shape.read(row));
  }

  @Override
  public void write(T entity, RowWriter row) {
    read.shape.write(entity, row);
  }

  @Override
  public @Nullable Object keyOf(T entity) {
    List<@Nullable Object> parts = new KeyParts();
    for (Property<T, ?> property : key) {
      parts.add(slotOf(property).get(entity));
    }
    Object lone = parts.isEmpty() ? null : parts.get(0);
    return parts.size() > 1
        ? parts
        : keyKind() == KeyKind.GENERATED && lone != null && ((Number) lone).longValue() == 0
            ? null
            : lone;
  }

  @Override
  public void writeKey(Object given, RowWriter row) {
    List<?> parts = KeyParts.of(given, key);
    for (int i = 0; i < key.size(); i++) {
      // Nothing has checked the key's type at compile time.
      if (parts.size() != key.size() || !key.get(i).valueType().isInstance(parts.get(i))) {
        throw new IllegalArgumentException(
            "The key of "
                + name()
                + " is "
                + key
                + ", and "
                + key.get(i)
                + " takes a "
                + key.get(i).valueType().getName()
                + ". Give several values as a List, or as a Map by field name.");
      }
      row.put(slotOf(key.get(i)).columns.get(0), parts.get(i));
    }
  }

  @Override
  public T with(T entity, Object field, @Nullable Object value) {
    Slot slot = slotOf(field);
    Object actual = value == null ? ValueKinds.zero(slot.field.getType()) : value;
    if (Modifier.isFinal(slot.field.getModifiers())) {
      return type().cast(read.shape.with(entity, slot, actual));
    }
    slot.set(entity, actual);
    return entity;
  }

  @Override
  public T copy(T fresh, T stale) {
    if (!(stale instanceof ActiveRecord)) {
      return fresh;
    }
    for (Slot slot : read.shape.slots) {
      slot.set(stale, slot.get(fresh));
    }
    runHooks(Hook.When.AFTER_LOAD, stale);
    return stale;
  }

  @Override
  public Object timeAt(Property<T, ?> column, long epochMillis) {
    Builtin time = requireNonNull(ValueKinds.builtin(column.valueType()));
    return time.isJavaTime()
        ? javaTime(time, epochMillis)
        : requireNonNull(time.type().decode(epochMillis));
  }

  @AboveApi21
  private static Object javaTime(Builtin time, long epochMillis) {
    return time == Builtin.INSTANT
        ? Instant.ofEpochMilli(epochMillis)
        : TimeTypes.inUtc(epochMillis);
  }

  @Override
  public boolean hasHook(Hook.When when) {
    return !requireNonNull(hooks.get(when)).isEmpty();
  }

  @Override
  public void runHooks(Hook.When when, T entity) {
    for (Method hook : requireNonNull(hooks.get(when))) {
      Members.invoke(hook, entity);
    }
  }
}
