package dev.coffer.internal.expression;

import dev.coffer.Condition;
import dev.coffer.Expression;
import dev.coffer.Join;
import dev.coffer.NumberExpression;
import dev.coffer.Property;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.Spellings;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A join from one table to a partner table. Each object gets its own alias in a query, even if
 * another has the same columns, so a table can be joined twice.
 */
public final class TableJoin<T, B> implements Join<T, B> {
  private final Class<B> partner;
  private final boolean left;
  private final List<Term<T, ?>> own;
  private final List<Term<B, ?>> other;
  private final @Nullable Predicate<B> filter;

  TableJoin(Term<T, ?> own, Column<B, ?> other, boolean left) {
    this(other.owner, left, Collections.singletonList(own), Collections.singletonList(other), null);
  }

  private TableJoin(
      Class<B> partner,
      boolean left,
      List<Term<T, ?>> own,
      List<Term<B, ?>> other,
      @Nullable Predicate<B> filter) {
    this.partner = partner;
    this.left = left;
    this.own = own;
    this.other = other;
    this.filter = filter;
  }

  @Override
  public Join<T, B> on(Condition<B> condition) {
    return new TableJoin<>(
        partner,
        left,
        own,
        other,
        filter == null ? Predicate.of(condition) : filter.and(condition));
  }

  @Override
  public <V> Join<T, B> on(Expression<T, V> mine, Property<B, V> theirs) {
    return new TableJoin<>(
        partner,
        left,
        Lists.plus(own, Term.of(mine)),
        Lists.plus(other, Column.of(theirs)),
        filter);
  }

  private TableColumns<B> table(TableScope scope) {
    return scope.tables.columnsOf(partner);
  }

  /**
   * Adds this join to the FROM clause. The ON clause is rendered first, because it may use other
   * joins, which must stand before this one.
   */
  void addTo(TableScope from, TableScope to) {
    SqlText match = new SqlText();
    renderMatch(match, from, to);
    if (filter != null) {
      // A trial run in a scope that is thrown away shows whether the filter needs a further join.
      TableScope inner = to.another(new TableScope.From());
      filter.render(new SqlText(), inner);
      if (inner.from.anyJoin) {
        throw new IllegalArgumentException(
            "The condition of a join cannot use a further join. Use that join's exists(), or put the condition in where().");
      }
      filter.render(match.append(" AND "), to);
    }
    if (!other.containsAll(table(from).identity)) {
      for (Column<B, ?> column : table(from).identity) {
        from.from.repeating.add(to.alias + "." + column.quoted);
      }
      List<String> matched = new ArrayList<>(Collections.singleton(table(from).name));
      for (Term<B, ?> column : other) {
        if (column.type.sortKey() == null && column.spelling(to).equals(Spellings.VALUE)) {
          matched.add(((Column<B, ?>) column).name());
        }
      }
      from.from.matched.add(matched);
    }
    from.from
        .joins
        .note(SqlText.Trait.JOIN)
        .append((left ? " LEFT JOIN " : " JOIN ") + table(from).quoted + " AS " + to.alias + " ON ")
        .append(match);
  }

  private void renderMatch(SqlText sql, TableScope from, TableScope to) {
    for (int i = 0; i < own.size(); i++) {
      other.get(i).renderComparable(sql.append(i == 0 ? "" : " AND "), to);
      own.get(i).renderComparable(sql.append(" = "), from);
    }
  }

  @Override
  public <V> Expression<T, V> get(Expression<B, V> expression) {
    Term<B, V> term = Term.of(expression);
    return new Computed<T, V>(
        term.type,
        Math.max(term.depth, own.get(0).depth) + 1,
        term.toString(),
        (sql, scope) -> term.render(sql, scope.enter(this))) {
      @Override
      public String spelling(TableScope scope) {
        return term.spelling(scope);
      }
    };
  }

  @Override
  public <V extends Number> NumberExpression<T, V> get(NumberExpression<B, V> expression) {
    Term<B, V> term = Term.of(expression);
    return new ComputedNumber<>(
        term.type,
        Math.max(term.depth, own.get(0).depth) + 1,
        term.toString(),
        (sql, scope) -> term.render(sql, scope.enter(this)));
  }

  @Override
  public Condition<T> meets(Condition<B> condition) {
    Predicate<B> test = Predicate.of(condition);
    return test.within((sql, scope) -> test.render(sql, scope.enter(this)));
  }

  @Override
  public Expression<T, B> entity() {
    return new Partner();
  }

  @Override
  public Condition<T> exists() {
    Fragment subquery =
        (sql, scope) -> {
          TableScope inner = scope.another(new TableScope.From());
          SqlText where = new SqlText();
          renderMatch(where, scope, inner);
          if (filter != null) {
            filter.render(where.append(" AND "), inner);
          }
          sql.note(SqlText.Trait.SUBQUERY)
              .append("EXISTS (SELECT 1 FROM " + table(scope).quoted + " AS " + inner.alias)
              .append(inner.from.joins)
              .append(" WHERE ")
              .append(where)
              .append(")");
        };
    return filter == null ? new Predicate<T>(subquery) : filter.<T>within(subquery);
  }

  /** All the columns of the partner. */
  private final class Partner extends Term<T, B> {
    @SuppressWarnings("unchecked") // No value of this term is ever encoded or decoded.
    Partner() {
      super((ColumnType<B>) Types.LONG, 0);
    }

    @Override
    public void render(SqlText sql, TableScope scope) {
      throw new IllegalArgumentException(
          "A whole entity can only be selected. Use one of its columns here.");
    }

    @Override
    public int renderSelected(SqlText sql, TableScope scope) {
      sql.append(table(scope).selectList(scope.enter(TableJoin.this).alias));
      return table(scope).selected.size();
    }

    @Override
    public @Nullable B read(TableLookup tables, Rows rows, int position) {
      TableColumns<B> table = tables.columnsOf(partner);
      // The matched column is never NULL where there is a partner.
      return rows.get(position + ((Column<B, ?>) other.get(0)).index) == null
          ? null
          : table.read(rows, position);
    }
  }
}
