package dev.coffer.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.coffer.ActiveRecord;
import dev.coffer.Property;
import dev.coffer.RowBinder;
import dev.coffer.RowMapper;
import dev.coffer.RowWriter;
import dev.coffer.Transform;
import dev.coffer.annotation.Hook;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.TableColumns;
import dev.coffer.internal.expression.TableScope;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.TableMapping;
import dev.coffer.spi.TableMapping.KeyKind;
import dev.coffer.spi.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * An entity's mapping, tied to one store. It adds the name that the table has in that store, and
 * any reader or writer that the program has registered for the class.
 */
public final class BoundTable<T, K> extends TableColumns<T> {
  public final Catalog catalog;
  public final Engine engine;
  public final TableMapping<T, K> mapping;

  /** The columns of enums that have a fallback constant. */
  public final List<Column<T, ?>> withFallback = new ArrayList<>();

  public final @Nullable Column<T, ?> generatedKey;
  public final @Nullable Column<T, ?> createdAt;
  public final @Nullable Column<T, ?> updatedAt;

  /** The program's own way to read, if it has given one. */
  final @Nullable RowMapper<?> reader;

  /** The columns of the key that raw SQL may have written in another spelling. */
  final BitSet spelledKey = new BitSet();

  /** Those in which capitals are the only other spelling that has been met. */
  private final Set<Column<?, ?>> onlyInCapitals =
      Collections.newSetFromMap(new ConcurrentHashMap<>());

  private final RowBinder<T> writer;
  private final ConcurrentMap<Class<?>, Object> parts = new ConcurrentHashMap<>();

  /** Whether reading a row runs a hook or a reader of the program's. */
  final boolean runsOwnCode;

  @SuppressWarnings("unchecked") // The builder filed the writer under its class.
  public BoundTable(Catalog catalog, TableMapping<T, K> mapping, String name) {
    super(name);
    RowBinder<T> own = (RowBinder<T>) catalog.engine.settings.rowBinders.get(mapping.type());
    this.writer = own == null ? mapping::write : own;
    this.reader = catalog.engine.settings.rowMappers.get(mapping.type());
    this.runsOwnCode = reader != null || mapping.hasHook(Hook.When.AFTER_LOAD);
    this.catalog = catalog;
    this.engine = catalog.engine;
    this.mapping = mapping;

    for (Property<T, ?> property : mapping.properties()) {
      columns.add(Column.of(property));
      if (Column.of(property).type.fallback() != null) {
        withFallback.add(Column.of(property));
      }
    }
    for (Property<T, ?> property : mapping.key()) {
      Column<T, ?> column = Column.of(property);
      key.add(column);
      spelledKey.set(
          column.index,
          Spellings.isOfNoNumber(column.type.spelling()) && !column.type.isConverted());
    }
    identity.addAll(key);
    selected.addAll(columns);
    if (mapping.keyKind() == KeyKind.HIDDEN) {
      // Not by its name, so that a table that was made without a key works too.
      identity.add(new Column<>(mapping.type(), columns.size(), "", "_rowid_", Types.LONG));
      selected.addAll(identity);
    }
    generatedKey = mapping.keyKind() == KeyKind.GENERATED ? key.get(0) : null;
    createdAt = (Column<T, ?>) mapping.createdAt();
    updatedAt = (Column<T, ?>) mapping.updatedAt();
  }

  public void write(T entity, RowWriter row) {
    writer.bind(entity, row);
  }

  /** Ties an active record to this store. */
  public void adopt(T entity) {
    if (entity instanceof ActiveRecord) {
      ((ActiveRecord) entity).attachTo(catalog.contents.store());
    }
  }

  /** Returns some of an entity's values as they are stored. */
  public @Nullable Object[] valuesOf(T entity, List<String> names) {
    @Nullable Object[] row = new RowEncoder<>(this).write(entity);
    @Nullable Object[] values = new Object[names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row[column(names.get(i)).index];
    }
    return values;
  }

  /** Like {@link #valuesOf}, in the spelling in which the table has those values. */
  public @Nullable Object[] storedValuesOf(Session session, T entity, List<String> names) {
    List<Column<T, ?>> named = new ArrayList<>();
    for (String name : names) {
      named.add(column(name));
    }
    return inStoredSpelling(session, named, valuesOf(entity, names));
  }

  /** Sets the fields of a foreign key from stored values, and returns the entity or its copy. */
  public T withValues(T entity, List<String> names, @Nullable Object[] values) {
    T result = entity;
    for (int i = 0; i < values.length; i++) {
      Column<T, ?> column = column(names.get(i));
      Object value = values[i];
      result = with(result, column, value == null ? null : column.type.decode(value));
    }
    return result;
  }

  /**
   * Sets a field that Coffer fills, and returns the entity or a copy that stands for the same row.
   */
  public T with(T entity, Object field, @Nullable Object value) {
    T result = mapping.with(entity, field, value);
    if (ZeroKeys.has(entity)) {
      ZeroKeys.noteStored(mapping, result);
    }
    return result;
  }

  /** Returns whether the database picks the keys of new rows. */
  public boolean picksKeys() {
    return generatedKey != null || mapping.keyKind() == KeyKind.HIDDEN;
  }

  /**
   * Returns whether an entity's key of 0 stands for the row with that key, and does not ask for a
   * new one. That is so if the entity was read from that row or stored as it. It is also so if the
   * row exists and the key field is boxed and starts as null, since the program must then have set
   * the 0 on purpose.
   */
  public boolean meansRowZero(Session session, T entity) {
    if (generatedKey == null) {
      return false;
    }
    return ZeroKeys.has(entity)
        || (mapping.boxed().contains(generatedKey)
            && new RowEncoder<>(this).key(entity)[0] != null
            && hasRowZero(session)
            && initialValues()[generatedKey.index] == null);
  }

  public boolean hasRowZero(Session session) {
    return session.number("SELECT count(*) FROM " + quoted + whereKey(false), 0L) > 0;
  }

  /** Returns what a time stamp column holds at a moment. */
  @SuppressWarnings("unchecked") // The mapping gives a value of the column's type.
  public <V> @Nullable Object storedTime(Column<T, V> column, long millis) {
    return column.encode((V) mapping.timeAt(column, millis));
  }

  public TableScope scope() {
    return new TableScope(catalog, quoted);
  }

  @Override
  public String spelling(Column<T, ?> column) {
    return catalog.spelling(name, column);
  }

  @Override
  public T read(Rows rows, int position) {
    return new EntityReader<>(this, rows, position).read();
  }

  /**
   * Returns the one object of a class that this table keeps for a higher layer, such as its DAO.
   */
  public <P> P part(Class<P> type, Transform<BoundTable<T, K>, P> maker) {
    Object known = parts.get(type);
    if (known == null) {
      parts.putIfAbsent(type, maker.apply(this));
    }
    return type.cast(requireNonNull(known == null ? parts.get(type) : known));
  }

  /** Has a key that was read find its row, though Coffer would have stored it as {@code own}. */
  void noteSpelling(Column<?, ?> column, Object stored, @Nullable Object own) {
    if (stored.equals(own)) {
      return;
    }
    if (!stored.equals(String.valueOf(own).toUpperCase(Locale.ROOT))) {
      onlyInCapitals.remove(column);
    } else if (catalog.spelling(name, column).equals(Spellings.VALUE)) {
      onlyInCapitals.add(column);
    }
    catalog.noteOtherSpelling(name, column);
  }

  /**
   * Changes the values of some columns to the spelling in which the table has them already, so that
   * they find their rows.
   */
  public @Nullable Object[] inStoredSpelling(
      Session session, List<Column<T, ?>> of, @Nullable Object[] values) {
    for (int i = 0; catalog.hasOtherSpellings() && i < of.size(); i++) {
      Column<T, ?> column = of.get(i);
      if (values[i] == null
          || spelling(column).equals(Spellings.VALUE)
          || !(key.contains(column) || column.valueType() == UUID.class)) {
        continue;
      }
      String select = "SELECT " + column.quoted + " FROM " + quoted + " WHERE ";
      // An index finds the usual spellings at once.
      List<@Nullable Object[]> found =
          session.list(select + column.quoted + " IN (?1, upper(?1)) LIMIT 1", values[i]);
      if (found.isEmpty() && !onlyInCapitals.contains(column)) {
        found =
            session.list(
                select + spelling(column).replace(Spellings.VALUE, column.quoted) + " = ? LIMIT 1",
                values[i]);
      }
      values[i] = found.isEmpty() ? values[i] : found.get(0)[0];
    }
    return values;
  }

  /**
   * Returns a WHERE clause that finds one row by its key. With {@code inRow}, each parameter has
   * the number of its column, so the caller binds a whole row. Otherwise the caller binds only the
   * key's values.
   */
  public String whereKey(boolean inRow) {
    List<String> parts = new ArrayList<>();
    for (Column<T, ?> column : identity) {
      parts.add(
          quoted + "." + column.quoted + " = ?" + (inRow ? String.valueOf(column.index + 1) : ""));
    }
    return " WHERE " + Names.join(" AND ", parts);
  }

  public void checkWritable() {
    if (mapping.keyKind() == KeyKind.NONE) {
      throw new UnsupportedOperationException(
          name + " is a view, which cannot be written. Write to its tables.");
    }
  }

  public void checkKeyed() {
    if (key.isEmpty()) {
      throw new UnsupportedOperationException(
          mapping.type().getName()
              + " has no key field, so an object cannot be matched to its row. Add an @Id, or use where().");
    }
  }

  /** Picks the key out of a whole row. */
  public @Nullable Object[] keyOf(@Nullable Object[] row) {
    @Nullable Object[] values = new Object[key.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row[key.get(i).index];
    }
    return values;
  }

  /** Returns the stored form of a key. */
  public @Nullable Object[] encodeKey(K id) {
    requireNonNull(id, "key");
    if (mapping.keyKind() == KeyKind.NONE) {
      checkKeyed();
    }
    if (key.isEmpty()) {
      return new Object[] {(Long) id};
    }
    RowEncoder<T> writer = new RowEncoder<>(this);
    mapping.writeKey(id, writer);
    return keyOf(writer.finish());
  }

  public String showKey(@Nullable Object[] values) {
    List<String> names = new ArrayList<>();
    for (Column<T, ?> column : identity) {
      names.add(key.isEmpty() ? "rowid" : column.name());
    }
    return Stored.showKey(names, values);
  }

  /** Returns the stored form of what each field starts with. */
  public @Nullable Object[] initialValues() {
    try {
      T blank = mapping.blank();
      return blank == null ? new Object[columns.size()] : new RowEncoder<>(this).write(blank);
    } catch (RuntimeException refusesEmptyFields) {
      // No program can make an untouched object of such a class either.
      return new Object[columns.size()];
    }
  }
}
