package dev.coffer;

/**
 * A text column. {@link #contains}, {@link #startsWith} and {@link #endsWith} ignore the case of
 * all letters, as {@link String#equalsIgnoreCase} does. Accents count.
 */
public interface TextProperty<T> extends Property<T, String> {
  /** Contains {@code text}, in which no character has a special meaning. */
  Condition<T> contains(String text);

  /**
   * Starts with {@code text}, in which no character has a special meaning. An index on the column
   * serves it.
   */
  Condition<T> startsWith(String text);

  /** Ends with {@code text}, in which no character has a special meaning. */
  Condition<T> endsWith(String text);

  /**
   * Matches a LIKE pattern, in which {@code %} is any text and {@code _} any one character. Case is
   * ignored, as by {@link #contains}.
   */
  Condition<T> like(String pattern);

  /** Like {@link #contains}, but case counts. */
  Condition<T> containsExactCase(String text);

  /** Like {@link #startsWith}, but case counts. */
  Condition<T> startsWithExactCase(String text);

  /** Like {@link #endsWith}, but case counts. */
  Condition<T> endsWithExactCase(String text);
}
