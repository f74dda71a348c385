package dev.coffer.internal.text;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * Removes from text what a person who searches does not type: case, accents, strokes, vowel marks
 * and width. Marks that make another letter stay, as in Thai, Devanagari and Japanese.
 */
public final class Folding {
  /** Raise this with any change to the words that a text gives, so that indexes are made anew. */
  private static final int RULES_VERSION = 1;

  /**
   * Pairs of first and last code point: accents, variation selectors, and Hebrew, Arabic and Syriac
   * vowels.
   */
  private static final int[] OPTIONAL_MARKS = {
    0x0300, 0x036F, 0x0483, 0x0489, 0x0591, 0x05C7, 0x0610, 0x074A, 0x0898, 0x08FF, 0x180B, 0x180F,
    0x1AB0, 0x1AFF, 0x1DC0, 0x1DFF, 0x20D0, 0x20FF, 0xFB1E, 0xFB1E, 0xFE00, 0xFE2F, 0xE0100, 0xE01EF
  };

  /** Letters that Unicode does not take apart, each before its plain form. */
  private static final String[] PLAIN_FORMS =
      ("\u00df ss \u00e6 ae \u00f0 d \u00f8 o \u00fe th \u0111 d \u0127 h \u0142 l \u0153 oe \u0167 t "
              + "\u0180 b \u019a l \u01b6 z \u01e5 g \u023c c \u0247 e \u0249 j \u024d r \u024f y \u0268 i "
              + "\u0289 u \u1d7d p \u2c65 a \u2c66 t \ua741 k \u0493 \u0433 \u049f \u043a \u04b1 \u04af \u0671 \u0627")
          .split(" ", -1);

  private static final int ARABIC_FILLER = 0x0640;
  private static final int MIDDLE_DOT = 0x00B7;
  private static final int KEYCAP = 0x20E3;
  private static final int INFORMATION_EMOJI = 0x2139;

  /**
   * The results for single characters of most alphabets. Threads may race, since they store the
   * same.
   */
  private static final @Nullable String[] KNOWN = new String[0x3100];

  private static volatile long rules;

  private Folding() {}

  /**
   * Returns a number that differs between devices that may fold some text differently, as those
   * with another version of Unicode do.
   */
  public static long rules() {
    if (rules == 0) {
      long digest = RULES_VERSION;
      for (int c = 0; c < 0x20000; c++) {
        digest = 31 * digest + Character.getType(c);
      }
      rules = digest;
    }
    return rules;
  }

  /** Returns whether a character belongs to the one before it, as an accent does. */
  static boolean continues(int c) {
    if (c < 0xAD) {
      return false;
    }
    boolean koreanVowelOrEnding = (c >= 0x1160 && c <= 0x11FF) || (c >= 0xD7B0 && c <= 0xD7FF);
    boolean halfWidthVoicing = c == 0xFF9E || c == 0xFF9F;
    return koreanVowelOrEnding || halfWidthVoicing || isMark(c) || isInvisible(c);
  }

  /** Folds one character with those that continue it. A space in the result ends a word. */
  static String of(String character) {
    char first = character.charAt(0);
    if (character.length() > 1) {
      return fold(character);
    }
    if ((first >= 0x4E00 && first <= 0x9FFF) || (first >= 0xAC00 && first <= 0xD7A3)) {
      return character;
    }
    if (first >= KNOWN.length) {
      return fold(character);
    }
    String known = KNOWN[first];
    if (known == null) {
      known = fold(character);
      KNOWN[first] = known;
    }
    return known;
  }

  private static String fold(String character) {
    // Symbols become spaces before normalizing, which would turn a trade mark sign into letters.
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < character.length(); i = character.offsetByCodePoints(i, 1)) {
      int c = character.codePointAt(i);
      if (!isInvisible(c)) {
        letters.appendCodePoint(isOfWord(c) ? c : ' ');
      }
    }
    // The Thai and Lao vowel "am" is one letter, though Unicode offers to take it apart.
    boolean staysWhole = character.charAt(0) == 0x0E33 || character.charAt(0) == 0x0EB3;
    String parts =
        Normalizer.normalize(letters, staysWhole ? Normalizer.Form.NFD : Normalizer.Form.NFKD);
    StringBuilder folded = new StringBuilder();
    for (int i = 0; i < parts.length(); i = parts.offsetByCodePoints(i, 1)) {
      int c = parts.codePointAt(i);
      if (c != ARABIC_FILLER && c != MIDDLE_DOT && !(isMark(c) && isIn(OPTIONAL_MARKS, c))) {
        folded.append(isOfWord(c) ? plain(LetterCase.fold(c)) : " ");
      }
    }
    return Normalizer.normalize(folded, Normalizer.Form.NFC);
  }

  private static String plain(int letter) {
    for (int i = 0; i < PLAIN_FORMS.length; i += 2) {
      if (PLAIN_FORMS[i].charAt(0) == letter) {
        return PLAIN_FORMS[i + 1];
      }
    }
    return new String(Character.toChars(letter));
  }

  private static boolean isOfWord(int c) {
    if (c == KEYCAP || c == INFORMATION_EMOJI) {
      return false;
    }
    int type = Character.getType(c);
    // A device may not know the newest ideographs. Radicals stand for theirs in text from PDF
    // files.
    boolean ideograph =
        (c >= 0x20000 && c <= 0x3FFFF)
            || (c >= 0x3400 && c <= 0x4DBF)
            || (c >= 0x4E00 && c <= 0x9FFF)
            || (c >= 0x2F00 && c <= 0x2FD5);
    return ideograph
        || Character.isLetterOrDigit(c)
        || isMark(c)
        || type == Character.LETTER_NUMBER
        || type == Character.OTHER_NUMBER;
  }

  private static boolean isMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK;
  }

  /** Returns whether a character does not show, such as a soft hyphen or a mark of direction. */
  private static boolean isInvisible(int c) {
    return c != Words.ZERO_WIDTH_SPACE && Character.getType(c) == Character.FORMAT;
  }

  /**
   * Returns whether a character lies within any of these pairs of first and last code point, which
   * are in order.
   */
  static boolean isIn(int[] ranges, int c) {
    for (int i = 0; i < ranges.length && c >= ranges[i]; i += 2) {
      if (c <= ranges[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
