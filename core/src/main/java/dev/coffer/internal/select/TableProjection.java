package dev.coffer.internal.select;

import dev.coffer.Condition;
import dev.coffer.Expression;
import dev.coffer.Ordering;
import dev.coffer.Projection;
import dev.coffer.Receiver;
import dev.coffer.Transform;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.expression.Subquery;
import dev.coffer.internal.expression.TableScope;
import dev.coffer.internal.expression.Term;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.Spellings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chosen values of a selection's rows. */
final class TableProjection<T, R extends @Nullable Object> extends SelectResults<T, R>
    implements Projection<T, R>, Subquery {
  private final List<Term<T, ?>> terms;
  private final Transform<Projection.Values<T>, R> builder;

  /**
   * The clauses, if they still have the limit or offset of the selection that this was made from.
   * Otherwise null.
   */
  private final @Nullable Clauses<T> limited;

  private TableProjection(
      Clauses<T> clauses,
      List<Term<T, ?>> terms,
      Transform<Projection.Values<T>, R> builder,
      @Nullable Clauses<T> limited) {
    super(clauses);
    this.terms = terms;
    this.builder = builder;
    this.limited = limited;
  }

  static <T, R extends @Nullable Object> Projection<T, R> of(
      Clauses<T> rows,
      List<? extends Expression<T, ?>> expressions,
      Transform<Projection.Values<T>, R> builder) {
    if (expressions.isEmpty()) {
      throw new IllegalArgumentException("Choose at least one value to select.");
    }
    List<Term<T, ?>> terms = new ArrayList<>();
    for (Expression<T, ?> expression : expressions) {
      terms.add(Term.of(expression));
    }
    TableProjection<T, R> projection =
        new TableProjection<>(rows, terms, builder, rows.isLimited() ? rows : null);
    return projection.summarizes() ? projection.next(projection.refinable()) : projection;
  }

  /**
   * Returns the clauses with any limit of the selection turned into a condition. That limit picks
   * the rows that go in, and not the results that come out: {@code limit(3).select(PRICE.sum())}
   * adds up three rows.
   */
  private Clauses<T> refinable() {
    if (limited != null) {
      Select.checkNoRepeats(null, limited, "Refining a limited selection");
    }
    return limited == null ? clauses : limited.unlimited().and(Select.among(limited));
  }

  private Projection<T, R> next(Clauses<T> refined) {
    return new TableProjection<>(refined, terms, builder, null);
  }

  @Override
  Fragment columns() {
    return this::renderColumns;
  }

  /** Returns where each term starts in a row. */
  private int[] renderColumns(SqlText sql, TableScope scope) {
    int[] positions = new int[terms.size() + 1];
    for (int i = 0; i < terms.size(); i++) {
      Term<T, ?> term = terms.get(i);
      sql.append(i == 0 ? "" : ", ");
      // Two spellings of one value must not count as different.
      boolean respelled =
          clauses.distinct
              && !term.type.isZoned()
              && (!term.spelling(scope).equals(Spellings.VALUE) || term.type.fallback() != null);
      if (respelled) {
        term.renderSortable(sql, scope);
      }
      positions[i + 1] = positions[i] + (respelled ? 1 : term.renderSelected(sql, scope));
    }
    return positions;
  }

  @Override
  boolean summarizes() {
    TableScope scope = table.scope();
    renderColumns(new SqlText(), scope);
    return scope.from.anyAggregate
        || clauses.distinct
        || !clauses.groups.isEmpty()
        || clauses.having != null;
  }

  /** Returns this as a subquery whose one column is named {@link #VALUE}. */
  @Override
  public SqlText subquery() {
    if (terms.size() != 1) {
      throw new IllegalArgumentException(
          "A subquery must select one value, but this one selects " + terms.size() + ".");
    }
    Fragment value = Fragment.enclose("", terms.get(0)::renderComparable, " AS " + VALUE);
    return Select.inner(clauses, value, clauses.isLimited());
  }

  @Override
  void read(Session session, Clauses<T> narrowed, Receiver<? super R> action) {
    int[] positions = renderColumns(new SqlText(), table.scope());
    try (Rows rows = session.query(Select.of(narrowed, columns(), true))) {
      Projection.Values<T> values =
          new Projection.Values<T>() {
            @Override
            public <V> @Nullable V get(Expression<T, V> expression) {
              int index = terms.indexOf(Term.of(expression));
              if (index < 0) {
                throw new IllegalArgumentException(
                    expression
                        + " was not selected. Keep an expression in a variable, and use that in both places.");
              }
              return Term.of(expression).read(table.catalog, rows, positions[index]);
            }
          };
      while (rows.next()) {
        action.accept(builder.apply(values));
      }
    }
  }

  @Override
  public Projection<T, R> distinct() {
    return next(refinable().distinct(terms));
  }

  @Override
  public Projection<T, R> groupBy(Expression<T, ?> expression) {
    return next(refinable().groupBy(Term.of(expression)));
  }

  @Override
  public Projection<T, R> having(Condition<T> condition) {
    return next(refinable().having(condition));
  }

  @Override
  public Projection<T, R> orderBy(Ordering<T> ordering) {
    return next(refinable().orderBy(ordering));
  }

  @Override
  public Projection<T, R> limit(long count) {
    return next(refinable().limit(count));
  }

  @Override
  public Projection<T, R> offset(long count) {
    return next(refinable().offset(count));
  }
}
