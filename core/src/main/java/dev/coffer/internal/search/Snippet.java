package dev.coffer.internal.search;

import dev.coffer.internal.text.Word;
import dev.coffer.internal.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Quotes the parts of a row's texts that show why it was found. It is one part, unless the phrases
 * lie far apart.
 */
public final class Snippet {
  private static final String ELLIPSIS = "...";
  private static final int MOST_PARTS = 4;

  /**
   * The width of a part, where a word counts two and a character of a script without spaces one.
   */
  private static final int WIDTH = 30;

  private final List<Field> fields = new ArrayList<>();
  private final BitSet shownPhrases = new BitSet();

  private Snippet() {}

  public static String of(List<String> texts, List<Phrase> phrases, String before, String after) {
    Snippet snippet = new Snippet();
    for (String text : texts) {
      snippet.fields.add(new Field(text, phrases));
    }
    for (int part = 0;
        part < MOST_PARTS && snippet.shownPhrases.cardinality() < phrases.size();
        part++) {
      snippet.showBestPart();
    }
    StringBuilder out = new StringBuilder();
    boolean cutOff = false;
    for (Field field : snippet.fields) {
      for (int from = field.shown.nextSetBit(0); from >= 0; ) {
        int to = field.shown.nextClearBit(from);
        field.quote(
            out.append(from > 0 || out.length() > 0 ? ELLIPSIS : ""), from, to, before, after);
        cutOff = to < field.words.size();
        from = field.shown.nextSetBit(to);
      }
    }
    return out.append(cutOff ? ELLIPSIS : "").toString();
  }

  /** The best part has the most phrases that are not shown yet, and then the most hits. */
  private void showBestPart() {
    Field bestField = null;
    List<Hit> bestHits = Collections.emptyList();
    int mostNew = 0;
    for (Field field : fields) {
      for (int first = 0; first < field.hits.size(); first++) {
        List<Hit> hits = field.hitsWithinWidth(first);
        BitSet fresh = phrasesOf(hits);
        fresh.andNot(shownPhrases);
        if (fresh.cardinality() > mostNew
            || (mostNew > 0 && fresh.cardinality() == mostNew && hits.size() > bestHits.size())) {
          bestField = field;
          bestHits = hits;
          mostNew = fresh.cardinality();
        }
      }
    }
    if (bestField != null) {
      bestField.showAround(bestHits);
      shownPhrases.or(phrasesOf(bestHits));
    }
  }

  private static BitSet phrasesOf(List<Hit> hits) {
    BitSet phrases = new BitSet();
    for (Hit hit : hits) {
      phrases.set(hit.phrase);
    }
    return phrases;
  }

  /** A phrase that stands at the words from {@code from} up to, but without, {@code to}. */
  private static final class Hit {
    final int phrase;
    final int from;
    final int to;

    Hit(int phrase, int from, int to) {
      this.phrase = phrase;
      this.from = from;
      this.to = to;
    }
  }

  private static final class Field {
    final String text;
    final List<Word> words;
    final List<Hit> hits = new ArrayList<>();
    final BitSet shown = new BitSet();

    /** For each word, the width of all before it. */
    private final int[] offsets;

    Field(String text, List<Phrase> phrases) {
      this.text = text;
      this.words = Words.of(text);
      this.offsets = new int[words.size() + 1];
      for (int i = 0; i < words.size(); i++) {
        Word.Kind kind = words.get(i).kind;
        offsets[i + 1] =
            offsets[i] + (kind == Word.Kind.GAP ? 0 : kind == Word.Kind.CHARACTER ? 1 : 2);
        for (int phrase = 0; phrase < phrases.size(); phrase++) {
          if (phrases.get(phrase).standsAt(words, i)) {
            hits.add(new Hit(phrase, i, i + phrases.get(phrase).length()));
          }
        }
      }
    }

    private boolean fits(int from, int to) {
      return from >= 0 && to <= words.size() && offsets[to] - offsets[from] <= WIDTH;
    }

    List<Hit> hitsWithinWidth(int first) {
      int end = first + 1;
      while (end < hits.size() && fits(hits.get(first).from, hits.get(end).to)) {
        end++;
      }
      return hits.subList(first, end);
    }

    void showAround(List<Hit> within) {
      int from = within.get(0).from;
      int to = from;
      for (Hit hit : within) {
        to = Math.max(to, hit.to);
      }
      while (fits(from - 1, to) || fits(from, to + 1)) {
        from -= fits(from - 1, to) ? 1 : 0;
        to += fits(from, to + 1) ? 1 : 0;
      }
      shown.set(from, to);
    }

    void quote(StringBuilder out, int from, int to, String before, String after) {
      int copied = from == 0 ? 0 : words.get(from).start;
      for (int i = 0; i < hits.size(); ) {
        Hit hit = hits.get(i++);
        if (hit.from >= from && hit.to <= to) {
          int start = words.get(hit.from).start;
          int end = words.get(hit.to - 1).end;
          // Hits that overlap share one pair of marks.
          while (i < hits.size() && words.get(hits.get(i).from).start < end) {
            end = Math.max(end, words.get(Math.min(to, hits.get(i++).to) - 1).end);
          }
          out.append(text, copied, start).append(before).append(text, start, end).append(after);
          copied = end;
        }
      }
      out.append(text, copied, to == words.size() ? text.length() : words.get(to - 1).end);
    }
  }
}
