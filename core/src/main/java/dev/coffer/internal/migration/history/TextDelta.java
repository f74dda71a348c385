package dev.coffer.internal.migration.history;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a text as its difference from another, which keeps years of schemas small.
 *
 * <p>A delta is the text itself, except that <code>{120,45}</code> stands for the 45 characters
 * from index 120 of the base, and <code>{}</code> for an opening brace. Generated code and files
 * hold deltas, so this form is fixed.
 */
public final class TextDelta {
  /** A shorter run is cheaper to spell out. */
  private static final int SHORTEST_COPY = 16;

  private TextDelta() {}

  public static String apply(String base, String delta) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (int open = delta.indexOf('{'); open >= 0; open = delta.indexOf('{', at)) {
      text.append(delta, at, open);
      at = delta.indexOf('}', open) + 1;
      String[] range = delta.substring(open + 1, at - 1).split(",", -1);
      if (range.length == 1) {
        text.append('{');
      } else {
        int start = Integer.parseInt(range[0]);
        text.append(base, start, start + Integer.parseInt(range[1]));
      }
    }
    return text.append(delta, at, delta.length()).toString();
  }

  public static String between(String base, String text) {
    Map<String, List<Integer>> starts = new HashMap<>();
    for (int i = 0; i + SHORTEST_COPY <= base.length(); i++) {
      String run = base.substring(i, i + SHORTEST_COPY);
      if (!starts.containsKey(run)) {
        starts.put(run, new ArrayList<Integer>());
      }
      requireNonNull(starts.get(run)).add(i);
    }
    StringBuilder delta = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      List<Integer> candidates =
          starts.get(text.substring(at, Math.min(text.length(), at + SHORTEST_COPY)));
      if (candidates == null || Character.isLowSurrogate(text.charAt(at))) {
        delta.append(text.charAt(at)).append(text.charAt(at) == '{' ? "}" : "");
        at++;
        continue;
      }
      int best = 0;
      int longest = 0;
      for (int start : candidates) {
        int length = sharedLength(base, start, text, at);
        if (length > longest) {
          best = start;
          longest = length;
        }
      }
      delta.append('{').append(best).append(',').append(longest).append('}');
      at += longest;
    }
    return delta.toString();
  }

  private static int sharedLength(String base, int start, String text, int at) {
    int length = 0;
    while (start + length < base.length()
        && at + length < text.length()
        && base.charAt(start + length) == text.charAt(at + length)) {
      length++;
    }
    // A delta is stored as UTF-8, which cannot hold half of a surrogate pair.
    return Character.isHighSurrogate(text.charAt(at + length - 1)) ? length - 1 : length;
  }
}
