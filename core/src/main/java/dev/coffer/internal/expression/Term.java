package dev.coffer.internal.expression;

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
import dev.coffer.internal.value.EnumFallback;
import dev.coffer.internal.value.FloatRounding;
import dev.coffer.internal.value.OutOfRange;
import dev.coffer.internal.value.SortKey;
import dev.coffer.internal.value.Spellings;
import dev.coffer.internal.value.Stored;
import dev.coffer.internal.value.Timestamp;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Each kind writes its own SQL; the operators here apply to them all. */
public abstract class Term<T, V> implements Expression<T, V>, Fragment {
  public final ColumnType<V> type;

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

  public static <T, V> Term<T, V> of(Expression<T, V> expression) {
    return (Term<T, V>) requireNonNull(expression, "expression");
  }

  /**
   * Writes this expression in a form that is equal for equal values. A zoned time loses its zone.
   * But for a decimal's, that form also sorts.
   */
  public void renderComparable(SqlText sql, TableScope scope) {
    if (type.isDecimal()) {
      renderIn(decimals().plainKeySql(false), sql.note(SqlText.Trait.DEEP), scope);
      return;
    }
    renderSortable(sql.append(type.isZoned() ? "substr(" : ""), scope);
    sql.append(type.isZoned() ? ", 1, " + Timestamp.MOMENT_LENGTH + ")" : "");
  }

  /**
   * Writes this expression in a form that SQLite sorts correctly. A decimal becomes its sort key,
   * an unknown enum name becomes the fallback's name, and any other value gets Coffer's spelling. A
   * zoned time keeps its zone, so that an index on the column can be used.
   */
  public void renderSortable(SqlText sql, TableScope scope) {
    SortKey key = type.sortKey();
    String spelling = spelling(scope);
    String form = key == null ? spelling : key.sql(spelling);
    if (type.isDecimal() || !spelling.equals(Spellings.VALUE)) {
      sql.note(SqlText.Trait.DEEP);
    }
    renderIn(form, sql, scope);
  }

  /** Writes SQL in which this stands for each {@link Spellings#VALUE}. */
  void renderIn(String form, SqlText sql, TableScope scope) {
    String[] parts = form.split(Spellings.VALUE, -1);
    for (int i = 0; i < parts.length; i++) {
      if (i > 0) {
        render(sql, scope);
      }
      sql.append(parts[i]);
    }
  }

  /**
   * Returns SQL around {@link Spellings#VALUE} that gives this in the spelling in which values are
   * bound.
   */
  public String spelling(TableScope scope) {
    return Spellings.VALUE;
  }

  /** Writes this into a select list, and returns the number of its columns. */
  public int renderSelected(SqlText sql, TableScope scope) {
    render(sql, scope);
    return 1;
  }

  public @Nullable V read(TableLookup tables, Rows rows, int position) {
    return CursorRow.decode(rows, position, type);
  }

  /** Returns this as its field would hold it. SQLite calculates floats as doubles. */
  public Term<T, V> rounded() {
    return type.javaType() != Float.class
        ? this
        : new Computed<>(
            type,
            depth,
            toString(),
            Fragment.enclose(FloatRounding.BEFORE, this, FloatRounding.after("NULL")));
  }

  /** Only a decimal's type makes one, so a program without decimals has none of that code. */
  DecimalOrder decimals() {
    return (DecimalOrder) requireNonNull(type.sortKey());
  }

  static Fragment aggregate(String before, Fragment argument, String after) {
    return (sql, scope) -> {
      scope.from.anyAggregate = true;
      argument.render(sql.append(before), scope);
      sql.append(after);
    };
  }

  public @Nullable Object encode(@Nullable V value) {
    try {
      return value == null ? null : type.encode(value);
    } catch (MappingException e) {
      throw new MappingException(
          "Cannot use this value for " + this + ": " + e.getMessage() + ".", e.getCause());
    }
  }

  @Nullable Object comparable(@Nullable V value) {
    try {
      return sortableOf(encode(value));
    } catch (MappingException refusal) {
      String standIn = OutOfRange.standIn(refusal);
      if (standIn == null) {
        throw refusal;
      }
      return standIn;
    }
  }

  public @Nullable Object sortableOf(@Nullable Object stored) {
    SortKey key = type.sortKey();
    return stored == null || key == null ? stored : key.of(stored);
  }

  private @Nullable Object nonNullComparable(V value) {
    return comparable(requireNonNull(value, "Nothing is less or greater than null. Use isNull()."));
  }

  /**
   * Compares with a value that the program gave, whose form from {@link #sortableOf} is {@code
   * stored}.
   */
  private Predicate<T> compare(String operator, @Nullable Object stored, @Nullable V value) {
    if (stored == null || type.isZoned() || type.fallback() != null || !(this instanceof Column)) {
      return compare(operator, stored);
    }
    BigDecimal number = type.isDecimal() ? Stored.asDecimal(requireNonNull(encode(value))) : null;
    return new Predicate<>(new Comparison((Column<T, V>) this, operator, stored, number));
  }

  /** Compares with a value from {@link #sortableOf}. */
  public Predicate<T> compare(String operator, @Nullable Object stored) {
    if (!type.isZoned()) {
      return compareSortable(operator, stored);
    }
    // A zoned time is stored as the moment followed by the zone. So every text for this moment
    // sorts after the bare moment, and before the moment followed by "~".
    Object first = momentOf(requireNonNull(stored));
    String last = first + "~";
    if (operator.equals(" = ") || operator.equals(" <> ")) {
      Predicate<T> same = compareSortable(" > ", first).and(compareSortable(" < ", last));
      return operator.equals(" = ") ? same : same.not();
    }
    return compareSortable(
        operator, operator.equals(" < ") || operator.equals(" >= ") ? first : last);
  }

  private Object momentOf(Object stored) {
    return type.isZoned() ? ((String) stored).substring(0, Timestamp.MOMENT_LENGTH) : stored;
  }

  public Predicate<T> compareSortable(String operator, @Nullable Object stored) {
    // Any other constant than the fallback matches only its own name, which an index can find.
    EnumFallback rule = type.fallback();
    boolean asStored = operator.equals(" = ") && rule != null && !rule.fallback.equals(stored);
    return new Predicate<>(
        (sql, scope) -> {
          if (asStored) {
            render(sql, scope);
          } else {
            renderSortable(sql, scope);
          }
          sql.append(operator).value(stored);
        });
  }

  private Predicate<T> followedBy(String suffix) {
    if (this instanceof Column) {
      return new Predicate<>(new Comparison((Column<T, V>) this, suffix, null, null));
    }
    return new Predicate<>(Fragment.enclose("", this, suffix));
  }

  @Override
  public Condition<T> eq(@Nullable V value) {
    Object stored = comparable(value);
    return stored == null ? isNull() : compare(" = ", stored, value);
  }

  @Override
  public Condition<T> ne(@Nullable V value) {
    Object stored = comparable(value);
    return stored == null ? isNotNull() : compare(" <> ", stored, value);
  }

  @Override
  public Condition<T> lt(V value) {
    return compare(" < ", nonNullComparable(value), value);
  }

  @Override
  public Condition<T> le(V value) {
    return compare(" <= ", nonNullComparable(value), value);
  }

  @Override
  public Condition<T> gt(V value) {
    return compare(" > ", nonNullComparable(value), value);
  }

  @Override
  public Condition<T> ge(V value) {
    return compare(" >= ", nonNullComparable(value), value);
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
        stored.add(
            type.isDecimal()
                ? decimals().plainKey(Stored.asDecimal(requireNonNull(encode(value))))
                : momentOf(each));
      }
    }
    Condition<T> among = new Predicate<>(Fragment.isIn(this::renderComparable, stored));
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
    SqlText values =
        new SqlText()
            .append("(SELECT * FROM (")
            .append(((Subquery) requireNonNull(subquery, "subquery")).subquery())
            .append(") WHERE " + Subquery.VALUE);
    // In plain SQL, one NULL among the values would keep every row from meeting the negation.
    return new Predicate<>(
        (sql, scope) -> {
          renderComparable(sql, scope);
          sql.append(" IN ").append(values).append(" IS NOT NULL)");
          if (!isKey(scope)) {
            render(sql.append(" OR "), scope);
            sql.append(" IS NULL AND EXISTS ").append(values).append(" IS NULL)");
          }
        });
  }

  /**
   * Returns whether this is a column of the key of the table that is selected from, and so is never
   * NULL.
   */
  boolean isKey(TableScope scope) {
    return false;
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
          if (type.isDecimal() && !operator.equals(" = ")) {
            renderSortable(sql, scope);
            other.renderSortable(sql.append(operator), scope);
          } else {
            renderComparable(sql, scope);
            other.renderComparable(sql.append(operator), scope);
          }
        });
  }

  @Override
  public NumberExpression<T, Long> count() {
    return new ComputedNumber<>(Types.LONG, depth + 1, "a count", aggregate("count(", this, ")"));
  }

  @Override
  public NumberExpression<T, Long> countDistinct() {
    return new ComputedNumber<>(
        Types.LONG, depth + 1, "a count", aggregate("count(DISTINCT ", this::renderSortable, ")"));
  }

  @Override
  public Expression<T, V> min() {
    return extreme("min(");
  }

  @Override
  public Expression<T, V> max() {
    return extreme("max(");
  }

  /**
   * Writes min() or max(), which must pick by the order of the Java values and not by that of their
   * stored text. {@code function} is the function's name with its opening parenthesis.
   */
  private Expression<T, V> extreme(String function) {
    Fragment picked = aggregate(function, this::renderSortable, ")");
    if (type.isDecimal()) {
      // Decimals do not sort as text, so this takes the min or max of the sort key joined to the
      // value, and then trims the key off. A space separates the two, because it sorts before every
      // character of a key.
      Fragment keyed =
          (sql, scope) -> {
            renderSortable(sql, scope);
            render(sql.append(" || ' ' || "), scope);
          };
      picked = aggregate("ltrim(ltrim(" + function, keyed, "), '0123456789abcdefghij~'))");
    }
    return new Computed<>(type, depth + 1, toString(), picked);
  }

  @Override
  public NumberExpression<T, Long> asLong() {
    return new ComputedNumber<>(Types.LONG, depth + 1, toString(), cast("INTEGER"));
  }

  @Override
  public NumberExpression<T, Double> asDouble() {
    return new ComputedNumber<>(Types.DOUBLE, depth + 1, toString(), cast("REAL"));
  }

  private Fragment cast(String sqlType) {
    // Of such a text, CAST would take the first digits: the year, or the hour.
    if (type.javaType().isEnum() ? !type.isConverted() : Spellings.isOfNoNumber(type.spelling())) {
      throw new IllegalArgumentException(
          this + " is not stored as a number. Select it as it is, and convert it in Java.");
    }
    return Fragment.enclose("CAST(", this, " AS " + sqlType + ")");
  }

  @Override
  public <B> Join<T, B> join(Property<B, V> other) {
    return new TableJoin<>(this, Column.of(other), false);
  }

  @Override
  public <B> Join<T, B> leftJoin(Property<B, V> other) {
    return new TableJoin<>(this, Column.of(other), true);
  }
}
