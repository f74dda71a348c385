package dev.coffer.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which letters differ only in case. They are those that {@link String#equalsIgnoreCase} takes for
 * equal.
 */
public final class LetterCase {
  private LetterCase() {}

  /** Returns the one letter that stands for all the cases of this one. */
  public static int fold(int c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      folded.appendCodePoint(fold(text.codePointAt(i)));
    }
    return folded.toString();
  }

  /**
   * Returns each case of a letter, starting with the folded one. Any other character is its only
   * case.
   */
  public static List<Integer> casesOf(int c) {
    int folded = fold(c);
    int upper = Character.toUpperCase(folded);
    List<Integer> cases = new ArrayList<>(Collections.singleton(folded));
    if (upper != folded) {
      cases.add(upper);
    }
    List<Integer> others = Irregular.BY_FOLDED.get(folded);
    if (others != null) {
      cases.addAll(others);
    }
    return cases;
  }

  /**
   * The letters that are neither their folded form nor its upper case, such as the final sigma and
   * the dotless i. Only a search through the code points finds them.
   */
  private static final class Irregular {
    static final Map<Integer, List<Integer>> BY_FOLDED = new HashMap<>();

    /** The last of them is the sign for the angstrom. */
    private static final int LAST = 0x212B;

    static {
      for (int c = 0x80; c <= LAST; c++) {
        int folded = fold(c);
        if (c != folded && c != Character.toUpperCase(folded)) {
          if (!BY_FOLDED.containsKey(folded)) {
            BY_FOLDED.put(folded, new ArrayList<Integer>());
          }
          requireNonNull(BY_FOLDED.get(folded)).add(c);
        }
      }
    }

    private Irregular() {}
  }
}
