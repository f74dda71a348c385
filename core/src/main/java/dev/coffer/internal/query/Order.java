package dev.coffer.internal.query;

import dev.coffer.Ordering;
import dev.coffer.internal.sql.SqlText;

/** A term of ORDER BY. */
final class Order<T> implements Ordering<T>, Fragment {
  final Term<T, ?> term;
  final boolean descending;

  Order(Term<T, ?> term, boolean descending) {
    this.term = term;
    this.descending = descending;
  }

  @Override
  public Order<T> reversed() {
    return new Order<>(term, !descending);
  }

  @Override
  public void render(SqlText sql, Scope scope) {
    term.renderSortable(sql, scope);
    sql.append(descending ? " DESC" : "");
  }
}
