package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.Condition;
import dev.coffer.Expression;
import dev.coffer.Join;
import dev.coffer.MappingException;
import dev.coffer.NumberExpression;
import dev.coffer.Ordering;
import dev.coffer.Projection;
import dev.coffer.Property;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.DecimalOrder;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Each kind writes its own SQL; the operators here apply to them all. */
public abstract class Term<T, V> implements Expression<T, V> {
  final ColumnType<V> type;

  /** How many expressions lie one within another here. */
  final int depth;

  Term(ColumnType<V> type, int depth) {
    if (depth > Predicate.MOST_LEVELS) {
      throw new IllegalArgumentException(
          "An expression may nest "
              + Predicate.MOST_LEVELS
              + " levels deep. Simplify it, or write it in SQL.");
    }
    this.type = type;
    this.depth = depth;
  }

  static <T, V> Term<T, V> of(Expression<T, V> expression) {
    return (Term<T, V>) requireNonNull(expression, "expression");
  }

  abstract void render(SqlText sql, Scope scope);

  /** Writes what must be compared and sorted in place of the value. */
  void renderComparable(SqlText sql, Scope scope) {
    if (!type.namesWithFallback().isEmpty()) {
      EnumFallback.render(sql, () -> render(sql, scope), type.namesWithFallback());
      return;
    }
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

  /** Writes this into a select list, and returns the number of its columns. */
  int renderSelected(SqlText sql, Scope scope) {
    render(sql, scope);
    return 1;
  }

  @Nullable V read(Catalog catalog, Rows rows, int position) {
    return CursorRow.decode(rows, position, type);
  }

  Fragment aggregate(String before, String after) {
    return (sql, scope) -> {
      scope.from.anyAggregate = true;
      render(sql.append(before), scope);
      sql.append(after);
    };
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
    return comparableOf(encode(value));
  }

  @Nullable Object comparableOf(@Nullable Object stored) {
    return stored != null && type.isDecimal() ? DecimalOrder.key(Stored.asDecimal(stored)) : stored;
  }

  private @Nullable Object bound(V value) {
    return comparable(requireNonNull(value, "Nothing is less or greater than null. Use isNull()."));
  }

  Predicate<T> compare(String operator, @Nullable Object stored) {
    // Any other constant than the fallback matches only its own name, which an index can find.
    boolean asStored = operator.equals(" = ") && type.namesWithFallback().indexOf(stored) > 0;
    return new Predicate<>(
        (sql, scope) -> {
          if (asStored) {
            render(sql, scope);
          } else {
            renderComparable(sql, scope);
          }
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
        SqlText.checkRoomIn(stored);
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

  @Override
  public Condition<T> in(Projection<?, V> subquery) {
    SqlText inner = ((TableProjection<?, V>) requireNonNull(subquery, "subquery")).subquery();
    return new Predicate<>(
        (sql, scope) -> {
          renderComparable(sql, scope);
          sql.append(" IN (").append(inner).append(")");
        });
  }

  @Override
  public Condition<T> sameAs(Expression<T, V> other) {
    return relate(" = ", of(other));
  }

  @Override
  public Condition<T> below(Expression<T, V> other) {
    return relate(" < ", of(other));
  }

  private Condition<T> relate(String operator, Term<T, V> other) {
    return new Predicate<>(
        (sql, scope) -> {
          renderComparable(sql, scope);
          other.renderComparable(sql.append(operator), scope);
        });
  }

  @Override
  public NumberExpression<T, Long> count() {
    return new Arithmetic<>(Types.LONG, depth + 1, "a count", aggregate("count(", ")"));
  }

  @Override
  public NumberExpression<T, Long> countDistinct() {
    return new Arithmetic<>(
        Types.LONG,
        depth + 1,
        "a count",
        new Computed<T, V>(type, depth + 1, "", this::renderComparable)
            .aggregate("count(DISTINCT ", ")"));
  }

  @Override
  public Expression<T, V> min() {
    return extreme("min(");
  }

  @Override
  public Expression<T, V> max() {
    return extreme("max(");
  }

  private Expression<T, V> extreme(String function) {
    if (!type.isDecimal()) {
      return new Computed<>(type, depth + 1, toString(), aggregate(function, ")"));
    }
    // The value rides behind its sort key, and a space, which sorts first, keeps them apart.
    Fragment keyed =
        new Computed<T, V>(
                type,
                depth + 1,
                "",
                (sql, scope) -> {
                  renderComparable(sql, scope);
                  render(sql.append(" || ' ' || "), scope);
                })
            .aggregate(function, ")");
    return new Computed<>(
        type,
        depth + 1,
        toString(),
        (sql, scope) -> {
          keyed.render(sql.append("ltrim(ltrim("), scope);
          sql.append(", '0123456789abcdefghij~'))");
        });
  }

  @Override
  public NumberExpression<T, Long> asLong() {
    return new Arithmetic<>(Types.LONG, depth + 1, toString(), cast("INTEGER"));
  }

  @Override
  public NumberExpression<T, Double> asDouble() {
    return new Arithmetic<>(Types.DOUBLE, depth + 1, toString(), cast("REAL"));
  }

  private Fragment cast(String sqlType) {
    return (sql, scope) -> {
      render(sql.append("CAST("), scope);
      sql.append(" AS " + sqlType + ")");
    };
  }

  @Override
  public <B> Join<T, B> join(Property<B, V> other) {
    return new Path<>(this, Column.of(other), false);
  }

  @Override
  public <B> Join<T, B> leftJoin(Property<B, V> other) {
    return new Path<>(this, Column.of(other), true);
  }
}
