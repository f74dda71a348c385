package dev.coffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a table. Immutable and safe to share: each refinement returns a new selection, and
 * nothing is read until a result is asked for.
 *
 * <pre>{@code
 * List<Note> urgent = db.notes()
 *     .where(NoteTable.DONE.eq(false))
 *     .orderBy(NoteTable.PRIORITY.desc())
 *     .limit(20)
 *     .list();
 * }</pre>
 *
 * <p>Rows that tie in the order asked for, and limited rows with no order, are sorted by key.
 */
public interface Selection<T> extends Results<T> {
  /** Keeps only the rows that also meet {@code condition}. */
  Selection<T> and(Condition<T> condition);

  /**
   * Like {@link #and}, unless {@code value} is null or empty text, as a blank field of a search
   * form is.
   */
  <V> Selection<T> andIfPresent(@Nullable V value, Transform<V, Condition<T>> condition);

  /**
   * Keeps only the rows that equal {@code example} in each field that is not null and differs from
   * a new object's. So unlike {@link Dao#matching(Object)}, it leaves initial values out.
   */
  Selection<T> matchingChanges(T example);

  /** Adds a join that no condition, order or chosen value uses. */
  Selection<T> join(Join<T, ?> join);

  /** Adds the rows that meet {@code condition}. On {@code all()}, it starts the condition. */
  Selection<T> or(Condition<T> condition);

  /** Sorts the rows. A second call adds to the first. */
  Selection<T> orderBy(Ordering<T> ordering);

  /** Sorts by two terms. */
  default Selection<T> orderBy(Ordering<T> first, Ordering<T> second) {
    return orderBy(first).orderBy(second);
  }

  /** Sorts by three terms. */
  default Selection<T> orderBy(Ordering<T> first, Ordering<T> second, Ordering<T> third) {
    return orderBy(first, second).orderBy(third);
  }

  /** Keeps at most {@code count} rows. */
  Selection<T> limit(long count);

  /** Skips the first {@code count} rows. */
  Selection<T> offset(long count);

  /** Loads a relation ahead, in the same snapshot, with at most one statement for each 999 rows. */
  Selection<T> with(Relation<T, ?> relation);

  /**
   * Returns the next {@code size} rows after {@code last}, or with null the first. Given an index
   * on the order, it is as quick at any depth.
   */
  List<T> pageAfter(@Nullable T last, int size);

  /** Chooses one value. */
  <A> Projection<T, A> select(Expression<T, A> a);

  /** Chooses two values, such as {@code select(TITLE, DONE, Summary::new)}. */
  <A, B, R> Projection<T, R> select(
      Expression<T, A> a, Expression<T, B> b, Projection.Two<A, B, R> result);

  /** Chooses three values. */
  <A, B, C, R> Projection<T, R> select(
      Expression<T, A> a,
      Expression<T, B> b,
      Expression<T, C> c,
      Projection.Three<A, B, C, R> result);

  /** Chooses any number of values. */
  <R> Projection<T, R> select(
      List<? extends Expression<T, ?>> expressions, Transform<Projection.Values<T>, R> result);

  /**
   * Searches the {@code @FullText} fields of these rows for all the words of {@code text}, the last
   * of which may be unfinished. Case and accents make no difference, and text without spaces, such
   * as Chinese, is found by any run of its characters. Nothing in the text is an operator. The best
   * match comes first, unless this selection has an order.
   */
  Search<T> search(String text);

  /**
   * Copies to the rows each field of {@code values} that is {@linkplain Dao#matching(Object) set},
   * and returns how many rows there were.
   */
  int update(T values);

  /**
   * Like {@link #update}, but copies the fields that differ from a new object's and are not null.
   * This leaves initial values out.
   */
  int updateChanges(T values);

  /** Like {@link #set}, with an expression over the old row, such as {@code STARS.plus(1)}. */
  <V> Assignments<T> setTo(Property<T, V> property, Expression<T, V> value);

  /** Deletes the rows, and returns how many there were. */
  int delete();

  /** Starts an update of the rows, which {@link Assignments#update} runs. */
  <V> Assignments<T> set(Property<T, V> property, @Nullable V value);
}
