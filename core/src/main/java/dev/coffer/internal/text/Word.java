package dev.coffer.internal.text;

/** A unit of search: a word, or one character of a script that has no spaces. */
public final class Word {
  /** How a word is found. */
  public enum Kind {
    /** As a whole, unless it is the last that a person has typed. */
    SPACED,
    /** By its start, since Korean joins particles to a word's end. */
    KOREAN,
    /** As part of a run of adjacent characters. */
    CHARACTER,
    /** Never. It stands between two characters that are not adjacent. */
    GAP
  }

  public final Kind kind;
  public final String folded;

  /** Where it stands in the original text. */
  public final int start;

  public final int end;

  Word(Kind kind, String folded, int start, int end) {
    this.kind = kind;
    this.folded = folded;
    this.start = start;
    this.end = end;
  }
}
