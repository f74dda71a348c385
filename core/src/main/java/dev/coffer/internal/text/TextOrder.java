package dev.coffer.internal.text;

import java.nio.charset.StandardCharsets;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An order of texts that SQLite does not know. Immutable. */
public final class TextOrder {
  /** The order of code points, from which the others are made. */
  public static final TextOrder PLAIN = new TextOrder(false, null);

  private final boolean ignoresCase;
  private final @Nullable Locale language;

  private TextOrder(boolean ignoresCase, @Nullable Locale language) {
    this.ignoresCase = ignoresCase;
    this.language = language;
  }

  public TextOrder ignoringCase() {
    return new TextOrder(true, language);
  }

  public TextOrder in(Locale other) {
    return new TextOrder(ignoresCase, other);
  }

  /** Returns the texts from the least upwards. Those that tie share an inner list. */
  public List<List<String>> sort(Set<String> texts) {
    Collator collator = language == null ? null : Collator.getInstance(language);
    if (collator != null) {
      collator.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
    }
    List<Keyed> sorted = new ArrayList<>();
    for (String text : texts) {
      String compared = ignoresCase ? LetterCase.fold(text) : text;
      sorted.add(
          new Keyed(
              text,
              collator == null
                  ? compared.getBytes(StandardCharsets.UTF_8)
                  : collator.getCollationKey(compared).toByteArray()));
    }
    Collections.sort(sorted, TextOrder::compare);
    List<List<String>> ties = new ArrayList<>();
    for (int i = 0; i < sorted.size(); i++) {
      if (i == 0 || compare(sorted.get(i - 1), sorted.get(i)) != 0) {
        ties.add(new ArrayList<String>(1));
      }
      ties.get(ties.size() - 1).add(sorted.get(i).text);
    }
    return ties;
  }

  private static int compare(Keyed a, Keyed b) {
    for (int i = 0; i < a.key.length && i < b.key.length; i++) {
      if (a.key[i] != b.key[i]) {
        return (a.key[i] & 0xFF) - (b.key[i] & 0xFF);
      }
    }
    return a.key.length - b.key.length;
  }

  private static final class Keyed {
    final String text;
    final byte[] key;

    Keyed(String text, byte[] key) {
      this.text = text;
      this.key = key;
    }
  }
}
