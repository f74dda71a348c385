package dev.coffer.internal.search;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.text.Word;
import dev.coffer.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/** One thing that a row must contain: a word, the start of one, or a run of adjacent characters. */
public final class Phrase {
  private static final int MOST_PHRASES = 1024;

  private final List<Word> words;
  private final boolean unfinished;

  private Phrase(List<Word> words, boolean unfinished) {
    this.words = words;
    this.unfinished = unfinished;
  }

  /** Reads what a person has typed. Nothing in it is an operator. */
  public static List<Phrase> parse(String text) {
    List<Word> words = Words.of(text);
    List<Phrase> phrases = new ArrayList<>();

    for (int from = 0; from < words.size(); ) {
      Word first = words.get(from);
      int to = from + 1;
      while (first.kind == Word.Kind.CHARACTER
          && to < words.size()
          && words.get(to).kind == Word.Kind.CHARACTER) {
        to++;
      }
      if (first.kind != Word.Kind.GAP) {
        boolean unfinished =
            first.kind == Word.Kind.KOREAN
                || (first.kind == Word.Kind.SPACED && to == words.size());
        phrases.add(new Phrase(words.subList(from, to), unfinished));
      }
      from = to;
    }
    if (phrases.size() > MOST_PHRASES) {
      throw new IllegalArgumentException(
          "A search takes at most " + MOST_PHRASES + " words. Shorten the text.");
    }
    return phrases;
  }

  /**
   * Returns the right side of MATCH that asks for all the phrases. Folded words hold no quote or
   * star.
   */
  static String toMatch(List<Phrase> phrases) {
    List<String> quoted = new ArrayList<>();
    for (Phrase phrase : phrases) {
      quoted.add('"' + Words.spaced(phrase.words) + (phrase.unfinished ? "*\"" : "\""));
    }
    return Names.join(" ", quoted);
  }

  int length() {
    return words.size();
  }

  boolean standsAt(List<Word> text, int position) {
    if (unfinished) {
      return text.get(position).folded.startsWith(words.get(0).folded);
    }
    int same = 0;
    while (same < words.size()
        && position + same < text.size()
        && text.get(position + same).folded.equals(words.get(same).folded)) {
      same++;
    }
    return same == words.size();
  }

  int countIn(List<Word> text) {
    int count = 0;
    for (int i = 0; i < text.size(); i++) {
      count += standsAt(text, i) ? 1 : 0;
    }
    return count;
  }
}
