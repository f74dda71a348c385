package dev.coffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every query offers. Nothing is read until one of these methods is called. Immutable and safe
 * to share.
 */
public interface Results<R extends @Nullable Object> {
  /** Returns the rows. */
  List<R> list();

  /** Returns the first row, or null. */
  @Nullable R first();

  /** Returns the number of rows that {@link #list} would give. */
  long count();

  /** Returns whether there is a row. */
  boolean exists();

  /**
   * Hands the rows to {@code action} one by one, without collecting them. They are the rows as they
   * were at the start, whatever {@code action} or another thread writes meanwhile.
   */
  void forEach(Receiver<? super R> action);

  /**
   * Returns one page, counted from 1, and the total as of the same moment. A page past the end is
   * empty.
   */
  Page<R> page(int number, int size);

  /** Returns the rows as a live query. */
  Live<List<R>> observe();

  /** Returns {@link #first} as a live query. */
  Live<@Nullable R> observeFirst();

  /** Returns {@link #count} as a live query. */
  Live<Long> observeCount();

  /** Returns {@link #exists} as a live query. */
  Live<Boolean> observeExists();

  /** Returns {@link #page} as a live query. */
  Live<Page<R>> observePage(int number, int size);

  /** Returns {@link #list} as a call, which can run in the background. */
  Call<List<R>> listCall();

  /** Returns {@link #first} as a call, which can run in the background. */
  Call<@Nullable R> firstCall();

  /** Returns {@link #count} as a call, which can run in the background. */
  Call<Long> countCall();

  /** Returns {@link #exists} as a call, which can run in the background. */
  Call<Boolean> existsCall();

  /** Returns {@link #page} as a call, which can run in the background. */
  Call<Page<R>> pageCall(int number, int size);

  /** Returns the statement, with a question mark for each value. */
  String sql();

  /** Returns SQLite's query plan, a step to a line. */
  List<String> explain();
}
