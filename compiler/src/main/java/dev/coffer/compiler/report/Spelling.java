package dev.coffer.compiler.report;

import static java.util.stream.Collectors.joining;

import dev.coffer.internal.sql.Names;
import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Guesses which name was meant. */
public final class Spelling {
  private static final int MOST_LISTED = 12;

  private Spelling() {}

  /** Returns a sentence that offers the nearest name, or else lists the names. */
  public static String suggest(String wrong, Collection<String> names) {
    return names.stream()
        .filter(name -> distance(wrong, name) <= Math.max(2, wrong.length() / 3))
        .min(Comparator.comparingInt(name -> distance(wrong, name)))
        .map(name -> "Did you mean " + name + "?")
        .orElseGet(
            () ->
                names.isEmpty()
                    ? "There is none to choose from."
                    : "Choose from: "
                        + names.stream().distinct().limit(MOST_LISTED).collect(joining(", "))
                        + (names.size() > MOST_LISTED ? ", ..." : "."));
  }

  /** Counts the edits between two names, apart from case and underscores. */
  private static int distance(String first, String second) {
    String a = Names.fold(first).replace("_", "");
    String b = Names.fold(second).replace("_", "");
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
