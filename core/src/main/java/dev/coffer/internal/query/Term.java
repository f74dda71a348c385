package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.Condition;
import dev.coffer.Expression;
import dev.coffer.MappingException;
import dev.coffer.Ordering;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.DecimalOrder;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.ColumnType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Each kind writes its own SQL; the operators here apply to them all. */
public abstract class Term<T, V> implements Expression<T, V> {
  final ColumnType<V> type;

  Term(ColumnType<V> type) {
    this.type = type;
  }

  static <T, V> Term<T, V> of(Expression<T, V> expression) {
    return (Term<T, V>) requireNonNull(expression, "expression");
  }

  abstract void render(SqlText sql, Scope scope);

  /** Writes what must be compared and sorted in place of the value. */
  void renderComparable(SqlText sql, Scope scope) {
    if (!type.isDecimal()) {
      render(sql, scope);
      return;
    }
    String[] parts = DecimalOrder.keySql("\0").split("\0", -1);
    for (int i = 0; i < parts.length; i++) {
      if (i > 0) {
        render(sql, scope);
      }
      sql.append(parts[i]);
    }
  }

  @Nullable Object encode(@Nullable V value) {
    try {
      return value == null ? null : type.encode(value);
    } catch (MappingException e) {
      throw new MappingException(
          "Cannot use this value for " + this + ": " + e.getMessage() + ".", e.getCause());
    }
  }

  @Nullable Object comparable(@Nullable V value) {
    Object stored = encode(value);
    return stored != null && type.isDecimal() ? DecimalOrder.key(Stored.asDecimal(stored)) : stored;
  }

  private @Nullable Object bound(V value) {
    return comparable(requireNonNull(value, "Nothing is less or greater than null. Use isNull()."));
  }

  private Predicate<T> compare(String operator, @Nullable Object stored) {
    return new Predicate<>(
        (sql, scope) -> {
          renderComparable(sql, scope);
          sql.append(operator).value(stored);
        });
  }

  private Predicate<T> followedBy(String suffix) {
    return new Predicate<>(
        (sql, scope) -> {
          render(sql, scope);
          sql.append(suffix);
        });
  }

  @Override
  public Condition<T> eq(@Nullable V value) {
    Object stored = comparable(value);
    return stored == null ? isNull() : compare(" = ", stored);
  }

  @Override
  public Condition<T> ne(@Nullable V value) {
    Object stored = comparable(value);
    return stored == null ? isNotNull() : compare(" <> ", stored);
  }

  @Override
  public Condition<T> lt(V value) {
    return compare(" < ", bound(value));
  }

  @Override
  public Condition<T> le(V value) {
    return compare(" <= ", bound(value));
  }

  @Override
  public Condition<T> gt(V value) {
    return compare(" > ", bound(value));
  }

  @Override
  public Condition<T> ge(V value) {
    return compare(" >= ", bound(value));
  }

  @Override
  public Condition<T> between(V low, V high) {
    return ge(low).and(le(high));
  }

  @Override
  public Condition<T> in(Iterable<? extends @Nullable V> values) {
    List<Object> stored = new ArrayList<>();
    boolean withNull = false;
    for (V value : values) {
      Object each = comparable(value);
      if (each == null) {
        withNull = true;
      } else {
        stored.add(each);
      }
    }
    Condition<T> among =
        new Predicate<>(
            (sql, scope) -> {
              renderComparable(sql, scope);
              sql.append(" IN (").values(stored).append(")");
            });
    return withNull ? among.or(isNull()) : among;
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final Condition<T> in(@Nullable V... values) {
    return in(Arrays.asList(values));
  }

  @Override
  public Condition<T> notIn(Iterable<? extends @Nullable V> values) {
    return in(values).not();
  }

  @Override
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final Condition<T> notIn(@Nullable V... values) {
    return notIn(Arrays.asList(values));
  }

  @Override
  public Condition<T> isNull() {
    return followedBy(" IS NULL");
  }

  @Override
  public Condition<T> isNotNull() {
    return followedBy(" IS NOT NULL");
  }

  @Override
  public Ordering<T> asc() {
    return new Order<>(this, false);
  }

  @Override
  public Ordering<T> desc() {
    return new Order<>(this, true);
  }
}
