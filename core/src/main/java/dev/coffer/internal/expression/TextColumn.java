package dev.coffer.internal.expression;

import dev.coffer.Condition;
import dev.coffer.TextProperty;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.ColumnType;

/** A mapped column of text. */
public final class TextColumn<T> extends Column<T, String> implements TextProperty<T> {
  /** SQLite refuses a pattern of more than 50,000 bytes, and a character takes up to three. */
  private static final int LONGEST_PATTERN = 16_000;

  public TextColumn(Class<T> owner, int index, String field, String name, ColumnType<String> type) {
    super(owner, index, field, name, type);
  }

  @Override
  public Condition<T> contains(String text) {
    return holds(text, TextMatch.Place.ANYWHERE, false);
  }

  @Override
  public Condition<T> containsExactCase(String text) {
    return holds(text, TextMatch.Place.ANYWHERE, true);
  }

  @Override
  public Condition<T> startsWith(String text) {
    return holds(text, TextMatch.Place.START, false);
  }

  @Override
  public Condition<T> startsWithExactCase(String text) {
    return holds(text, TextMatch.Place.START, true);
  }

  @Override
  public Condition<T> endsWith(String text) {
    return holds(text, TextMatch.Place.END, false);
  }

  @Override
  public Condition<T> endsWithExactCase(String text) {
    return holds(text, TextMatch.Place.END, true);
  }

  @Override
  public Condition<T> like(String pattern) {
    return holds(pattern, TextMatch.Place.AS_PATTERN, false);
  }

  private Condition<T> holds(String text, TextMatch.Place place, boolean exactCase) {
    check(text);
    return new Predicate<>(new TextMatch(this, text, place, exactCase));
  }

  private void check(String pattern) {
    if (pattern.indexOf('\0') >= 0) {
      throw new IllegalArgumentException(
          "Cannot search "
              + this
              + " for a NUL character, at which SQLite would cut the pattern off. Use eq().");
    }
    if (pattern.length() > LONGEST_PATTERN) {
      throw new IllegalArgumentException(
          String.format(
              "Cannot search %s for more than %s characters. Shorten the text.",
              this, LONGEST_PATTERN));
    }
    Stored.checkedText(pattern);
  }
}
