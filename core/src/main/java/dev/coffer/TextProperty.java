package dev.coffer;

/** A text column. Its searches ignore the case of ASCII letters, as SQLite's LIKE does. */
public interface TextProperty<T> extends Property<T, String> {
  /** Contains {@code text}, in which no character has a special meaning. */
  Condition<T> contains(String text);

  /** Starts with {@code text}, in which no character has a special meaning. */
  Condition<T> startsWith(String text);

  /** Ends with {@code text}, in which no character has a special meaning. */
  Condition<T> endsWith(String text);

  /** Matches a LIKE pattern, in which {@code %} is any text and {@code _} any one character. */
  Condition<T> like(String pattern);
}
