package dev.coffer;

import java.util.List;

/**
 * A full-text search, whose matches come best first. Immutable and safe to share. Not for programs
 * to implement.
 */
public interface Search<T> {
  /** One row that has all the words. Immutable. */
  interface Match<T> {
    /** Returns the row. */
    T entity();

    /** Returns its BM25 score, which is higher for a better match. */
    double score();

    /** Returns a short piece of its text with the words marked. Nothing in it is escaped. */
    String snippet();
  }

  /** Keeps the best {@code count} matches. */
  Search<T> limit(int count);

  /** Sets what stands around each word in a snippet. The default is square brackets. */
  Search<T> highlight(String before, String after);

  /** Returns the matches. */
  List<Match<T>> list();

  /** Returns the matches as a live query. */
  Live<List<Match<T>>> observe();
}
