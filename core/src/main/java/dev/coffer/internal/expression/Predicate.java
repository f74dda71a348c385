package dev.coffer.internal.expression;

import static java.util.Objects.requireNonNull;

import dev.coffer.Condition;
import dev.coffer.internal.sql.SqlText;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A condition. A long chain of one operator is written flat, since SQLite limits nesting. */
public final class Predicate<T> implements Condition<T>, Fragment {
  /** SQLite's parser has had a stack of 100 entries, and a level takes three. */
  static final int MOST_LEVELS = 20;

  static final int MOST_TERMS = 10_000;

  /** An expression may be 1,000 operators deep, so longer chains are grouped. */
  private static final int GROUP = 32;

  /**
   * From this many on, the equalities of one column in an OR become an IN, which SQLite plans in
   * linear time.
   */
  private static final int FEWEST_FOR_IN = 8;

  private final String operator;
  private final Fragment left;
  private final @Nullable Predicate<T> right;
  private final int levels;
  private final int terms;

  public Predicate(Fragment term) {
    this("", term, null, 0, 1);
  }

  private Predicate(
      String operator, Fragment left, @Nullable Predicate<T> right, int levels, int terms) {
    if (levels > MOST_LEVELS) {
      throw new IllegalArgumentException(
          "A condition may nest and, or and not " + MOST_LEVELS + " levels deep. Regroup it.");
    }
    if (terms > MOST_TERMS) {
      throw new IllegalArgumentException(
          "A condition may have " + MOST_TERMS + " terms. Use in(), which takes a million values.");
    }
    this.operator = operator;
    this.left = left;
    this.right = right;
    this.levels = levels;
    this.terms = terms;
  }

  public static <T> Predicate<T> of(Condition<T> condition) {
    return (Predicate<T>) requireNonNull(condition, "condition");
  }

  /** Returns whether this nests little enough to allow {@link TableScope.From#shallow}. */
  public boolean isShallow() {
    return levels <= 3;
  }

  /** Returns what this says if that is only that a column equals a value, and otherwise null. */
  private @Nullable Comparison asEquality() {
    return left instanceof Comparison && ((Comparison) left).operator.equals(" = ")
        ? (Comparison) left
        : null;
  }

  /**
   * Adds to {@code shape} all that decides this condition's SQL, and to {@code values} what that
   * SQL binds. Returns false, and leaves both of no use, unless this is a few plain comparisons
   * joined by AND and OR.
   */
  public boolean addShape(List<Object> shape, List<Object> values) {
    if (right != null) {
      shape.add(operator);
      return terms < FEWEST_FOR_IN
          && ((Predicate<?>) left).addShape(shape, values)
          && right.addShape(shape, values);
    }
    if (!(left instanceof Comparison) || ((Comparison) left).number != null) {
      return false;
    }
    Comparison comparison = (Comparison) left;
    shape.add(comparison.column);
    shape.add(comparison.operator);
    if (comparison.stored != null) {
      values.add(comparison.stored);
    }
    return true;
  }

  /**
   * Returns a column's name and an integer, if this condition requires that the column equals that
   * integer, and otherwise null. A live query can then ignore changes to other rows.
   */
  public Map.@Nullable Entry<String, Long> requiredInteger() {
    for (Fragment operand :
        operator.equals(" AND ") ? operands() : Collections.singletonList(this)) {
      Comparison each = ((Predicate<?>) operand).asEquality();
      if (each != null && each.stored instanceof Long) {
        return new AbstractMap.SimpleImmutableEntry<>(each.column.name(), (Long) each.stored);
      }
    }
    return null;
  }

  @Override
  public Predicate<T> and(Condition<T> other) {
    return join(" AND ", of(other));
  }

  @Override
  public Predicate<T> or(Condition<T> other) {
    return join(" OR ", of(other));
  }

  @Override
  public Predicate<T> not() {
    return within(Fragment.enclose("NOT ", this, ""));
  }

  /** Returns a condition that has this one inside it, and so counts towards the same limits. */
  <O> Predicate<O> within(Fragment outer) {
    return new Predicate<>("", outer, null, levels + 1, terms);
  }

  private Predicate<T> join(String by, Predicate<T> other) {
    return new Predicate<>(
        by, this, other, Math.max(levelsUnder(by), other.levelsUnder(by)), terms + other.terms);
  }

  private int levelsUnder(String by) {
    return operator.equals(by) ? levels : levels + 1;
  }

  @Override
  public void render(SqlText sql, TableScope scope) {
    if (right == null) {
      sql.append("(");
      left.render(sql, scope);
      sql.append(")");
    } else {
      render(operator.equals(" OR ") ? withEqualitiesAsIn(operands()) : operands(), sql, scope);
    }
  }

  /** Walks the chain without recursion, because it may be thousands long. */
  private List<Fragment> operands() {
    List<Fragment> operands = new ArrayList<>();
    ArrayDeque<Fragment> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Predicate<?> next = (Predicate<?>) pending.pop();
      if (next.right != null && next.operator.equals(operator)) {
        pending.push(next.right);
        pending.push(next.left);
      } else {
        operands.add(next);
      }
    }
    return operands;
  }

  private void render(List<Fragment> operands, SqlText sql, TableScope scope) {
    int step = 1;
    while (step * GROUP < operands.size()) {
      step *= GROUP;
    }
    for (int i = 0; i < operands.size(); i += step) {
      sql.append(i == 0 ? "(" : operator);
      if (step == 1) {
        operands.get(i).render(sql, scope);
      } else {
        render(operands.subList(i, Math.min(operands.size(), i + step)), sql, scope);
      }
    }
    sql.append(")");
  }

  private static List<Fragment> withEqualitiesAsIn(List<Fragment> operands) {
    Map<Column<?, ?>, List<Object>> values = new LinkedHashMap<>();
    for (Fragment operand : operands) {
      Comparison each = ((Predicate<?>) operand).asEquality();
      if (each != null) {
        if (!values.containsKey(each.column)) {
          values.put(each.column, new ArrayList<Object>());
        }
        requireNonNull(values.get(each.column)).add(requireNonNull(each.stored));
      }
    }
    List<Fragment> result = new ArrayList<>();
    for (Fragment operand : operands) {
      Comparison each = ((Predicate<?>) operand).asEquality();
      List<Object> listed = each == null ? null : values.get(each.column);
      if (listed == null || listed.size() < FEWEST_FOR_IN) {
        result.add(operand);
      }
    }
    for (Map.Entry<Column<?, ?>, List<Object>> each : values.entrySet()) {
      if (each.getValue().size() >= FEWEST_FOR_IN) {
        result.add(Fragment.isIn(each.getKey()::renderSortable, each.getValue()));
      }
    }
    return result;
  }
}
