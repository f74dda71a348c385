package dev.coffer.internal.expression;

import static java.util.Objects.requireNonNull;

import dev.coffer.Ordering;
import dev.coffer.internal.session.Ranks;
import dev.coffer.internal.sql.Ranking;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.text.TextOrder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A term of ORDER BY. */
public final class Order<T> implements Ordering<T>, Fragment {
  public final Term<T, ?> term;
  public final boolean descending;

  /** Null for the order that SQLite has. */
  public final @Nullable TextOrder textOrder;

  /** Whether values that compare as equal must tie, since the program has given a further term. */
  public final boolean ties;

  public Order(Term<T, ?> term, boolean descending) {
    this(term, descending, null, false);
  }

  private Order(Term<T, ?> term, boolean descending, @Nullable TextOrder textOrder, boolean ties) {
    this.ties = ties;
    this.term = term;
    this.descending = descending;
    this.textOrder = textOrder;
  }

  @Override
  public Order<T> reversed() {
    return new Order<>(term, !descending, textOrder, ties);
  }

  /** Returns this as a term that another follows. No index serves a zoned time then. */
  public Order<T> followed() {
    return new Order<>(term, descending, textOrder, true);
  }

  @Override
  public Order<T> ignoringCase() {
    return new Order<>(term, descending, ofText().ignoringCase(), ties);
  }

  @Override
  public Order<T> inLanguage(Locale language) {
    return new Order<>(term, descending, ofText().in(requireNonNull(language, "language")), ties);
  }

  private TextOrder ofText() {
    if (term.type.javaType() != String.class) {
      throw new IllegalArgumentException(
          term + " is no text, and so has no case or language. Use asc() or desc() alone.");
    }
    return textOrder == null ? TextOrder.PLAIN : textOrder;
  }

  @Override
  public void render(SqlText sql, TableScope scope) {
    if (textOrder == null && ties) {
      term.renderComparable(sql, scope);
    } else if (textOrder == null) {
      term.renderSortable(sql, scope);
    } else {
      renderPlace(sql, scope, new Ranking(textOrder, new SqlText().append("SELECT ")));
    }
    sql.append(descending ? " DESC" : "");
  }

  /**
   * Writes the position of this term's text in the text order, which is looked up in {@link Ranks}.
   * The query that collects the texts gets only its select list here. {@code Select} adds its FROM
   * and WHERE clauses once all joins are known.
   */
  private void renderPlace(SqlText sql, TableScope scope, Ranking ranking) {
    boolean anyAggregate = scope.from.anyAggregate;
    scope.from.anyAggregate = false;
    term.render(ranking.texts, scope);
    if (scope.from.anyAggregate) {
      throw new IllegalArgumentException(
          "SQLite cannot sort by the min or max of "
              + term
              + " in a language's or a case-blind order. Sort the result in Java.");
    }
    scope.from.anyAggregate = anyAggregate;
    sql.needs(ranking);
    sql.note(SqlText.Trait.SUBQUERY)
        .append("(SELECT place FROM " + Ranks.TABLE + " WHERE ranking = ")
        .value(ranking.id)
        .append(" AND value = CAST(");
    term.render(sql, scope);
    sql.append(" AS TEXT))");
  }
}
