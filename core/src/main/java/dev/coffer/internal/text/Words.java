package dev.coffer.internal.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits text into folded words. Documents and queries both pass through here, so they agree.
 *
 * <p>Where words end in Chinese or Thai takes a dictionary to know. So each character of such a
 * script is a word of its own, and a search asks for adjacent ones.
 */
public final class Words {
  /** Ends a word, but leaves the characters on either side adjacent, as they are to the eye. */
  static final int ZERO_WIDTH_SPACE = 0x200B;

  /** No text folds to this, and FTS4 takes it for a word. */
  private static final String GAP = "\u00b7";

  /**
   * Pairs of first and last code point: Thai, Lao, Burmese, Khmer, the Tai scripts, kana,
   * ideographs and Yi.
   */
  private static final int[] WITHOUT_SPACES = {
    0x0E00, 0x0EFF, 0x1000, 0x109F, 0x1780, 0x17FF, 0x1950, 0x19DF, 0x1A20, 0x1AAF, 0x3005, 0x312F,
    0x31A0, 0x9FFF, 0xA000, 0xA4CF, 0xA9E0, 0xA9FF, 0xAA60, 0xAADF, 0xF900, 0xFAFF, 0x1AFF0,
    0x1B16F, 0x20000, 0x3FFFF
  };

  private static final int[] KOREAN = {0x1100, 0x11FF, 0xA960, 0xA97F, 0xAC00, 0xD7FF};

  private final List<Word> words = new ArrayList<>();
  private final StringBuilder letters = new StringBuilder();
  private Word.Kind kind = Word.Kind.SPACED;
  private int start;
  private int end;
  private boolean separated;

  private Words() {}

  public static List<Word> of(String text) {
    Words splitter = new Words();
    for (int start = 0; start < text.length(); ) {
      int end = start + Character.charCount(text.codePointAt(start));
      while (end < text.length() && Folding.continues(text.codePointAt(end))) {
        end += Character.charCount(text.codePointAt(end));
      }
      splitter.read(text, start, end);
      start = end;
    }
    splitter.endWord();
    return splitter.words;
  }

  /**
   * Returns the folded words with a space between each two, which is all that FTS4 then splits at.
   */
  public static String spaced(List<Word> words) {
    StringBuilder text = new StringBuilder();
    for (Word word : words) {
      text.append(text.length() == 0 ? "" : " ").append(word.folded);
    }
    return text.toString();
  }

  private void read(String text, int from, int to) {
    char first = text.charAt(from);
    if (to == from + 1 && first < 0x80) {
      add(Character.isLetterOrDigit(first) ? Character.toLowerCase(first) : ' ', from, to);
      return;
    }
    String folded = Folding.of(text.substring(from, to));
    if (first == ZERO_WIDTH_SPACE) {
      endWord();
      folded = folded.substring(1);
    }
    for (int i = 0; i < folded.length(); i = folded.offsetByCodePoints(i, 1)) {
      add(folded.codePointAt(i), from, to);
    }
  }

  private void add(int c, int from, int to) {
    if (c == ' ') {
      endWord();
      separated = true;
      return;
    }
    Word.Kind next = kindOf(c);
    if (next != kind || next == Word.Kind.CHARACTER) {
      endWord();
    }
    if (separated && next == Word.Kind.CHARACTER && kind == Word.Kind.CHARACTER) {
      words.add(new Word(Word.Kind.GAP, GAP, end, end));
    }
    start = letters.length() == 0 ? from : start;
    end = to;
    kind = next;
    separated = false;
    letters.appendCodePoint(c);
  }

  private static Word.Kind kindOf(int c) {
    if (Folding.isIn(WITHOUT_SPACES, c) && !Character.isDigit(c)) {
      return Word.Kind.CHARACTER;
    }
    return Folding.isIn(KOREAN, c) ? Word.Kind.KOREAN : Word.Kind.SPACED;
  }

  private void endWord() {
    if (letters.length() > 0) {
      words.add(new Word(kind, letters.toString(), start, end));
      letters.setLength(0);
    }
  }
}
