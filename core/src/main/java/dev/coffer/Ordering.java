package dev.coffer;

import java.util.Locale;

/**
 * A column and a direction, made by a {@link Property}. Immutable. Not for programs to implement.
 */
public interface Ordering<T> {
  /** Returns the same column in the other direction. */
  Ordering<T> reversed();

  /**
   * Returns this order of a text, with no difference between the cases of any letter. No index
   * serves it: each query reads and sorts the texts of all its rows.
   */
  Ordering<T> ignoringCase();

  /**
   * Returns this order of a text as a language has it, by {@link java.text.Collator}. It costs what
   * {@link #ignoringCase} does.
   */
  Ordering<T> inLanguage(Locale language);
}
