package dev.coffer.internal.expression;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.Property;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.Spellings;
import dev.coffer.spi.ColumnType;

/** A mapped column. */
public class Column<T, V> extends Term<T, V> implements Property<T, V> {
  final Class<T> owner;

  /** The position among its mapping's properties. */
  public final int index;

  public final String field;
  public final String quoted;
  private final String name;

  public Column(Class<T> owner, int index, String field, String name, ColumnType<V> type) {
    super(type, 0);
    this.owner = owner;
    this.index = index;
    this.field = field;
    this.name = name;
    this.quoted = quote(name);
  }

  public static <T, V> Column<T, V> of(Property<T, V> property) {
    return (Column<T, V>) requireNonNull(property, "property");
  }

  /** Returns whether the field can take a stored value without loss. */
  public boolean canRead(Object stored) {
    try {
      type.decodeExactly(stored);
      return true;
    } catch (MappingException unreadable) {
      return false;
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public Class<?> valueType() {
    return type.javaType();
  }

  @Override
  public void render(SqlText sql, TableScope scope) {
    sql.append(scope.alias).append(".").append(quoted);
  }

  @Override
  public String spelling(TableScope scope) {
    return scope.tables.hasOtherSpellings()
        ? scope.tables.columnsOf(owner).spelling(this)
        : Spellings.VALUE;
  }

  @Override
  boolean isKey(TableScope scope) {
    TableColumns<T> table = scope.tables.columnsOf(owner);
    return scope.alias.equals(table.quoted) && table.key.contains(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
