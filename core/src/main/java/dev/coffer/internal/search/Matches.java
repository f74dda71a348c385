package dev.coffer.internal.search;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.session.Rows;
import dev.coffer.internal.text.Word;
import dev.coffer.internal.value.Stored;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows that have all the phrases of a search, best first by BM25. FTS4 has no ranking of its
 * own.
 */
public final class Matches {
  // The usual parameters of BM25.
  private static final double K1 = 1.2;
  private static final double B = 0.75;

  /** One row that matches. */
  public static final class Match {
    public final long rowid;
    public final double score;

    Match(long rowid, double score) {
      this.rowid = rowid;
      this.score = score;
    }
  }

  private final List<Phrase> phrases;
  private final int columns;
  private final PriorityQueue<Match> best = new PriorityQueue<>(16, Matches::bestFirst);

  // The totals of the whole table, which BM25 needs. An array "by phrase" has an element for each
  // phrase in each column, at phrase * columns + column.
  private long rows;
  private final double[] wordsByColumn;
  private final long[] rowsByPhrase;
  private double @Nullable [] rarityByPhrase;

  public Matches(SearchIndex index, List<Phrase> phrases) {
    this.phrases = phrases;
    this.columns = index.columns.size();
    this.wordsByColumn = new double[columns];
    this.rowsByPhrase = new long[phrases.size() * columns];
    Map<Long, int[]> unindexed = readRowsWithoutEntry(index);
    if (index.isUsable()) {
      readIndex(index);
    }
    for (Map.Entry<Long, int[]> row : unindexed.entrySet()) {
      best.add(new Match(row.getKey(), score(row.getValue())));
    }
  }

  private static int bestFirst(Match a, Match b) {
    int order = Double.compare(b.score, a.score);
    return order == 0 ? Long.compare(a.rowid, b.rowid) : order;
  }

  public boolean hasMore() {
    return !best.isEmpty();
  }

  /** Removes and returns at most {@code count} of the best. */
  public List<Match> take(int count) {
    List<Match> taken = new ArrayList<>();
    while (taken.size() < count && hasMore()) {
      taken.add(best.remove());
    }
    return taken;
  }

  /**
   * Searches in Java the rows that the index lacks, and adds them to the totals. Returns, by rowid,
   * the counts of each row that matches, as {@link #score} takes them.
   */
  private Map<Long, int[]> readRowsWithoutEntry(SearchIndex index) {
    Map<Long, int[]> found = new HashMap<>();
    try (Rows row = index.rowsWithoutEntry()) {
      while (row.next()) {
        int[] counts = new int[rowsByPhrase.length + columns];
        BitSet present = new BitSet();
        for (int column = 0; column < columns; column++) {
          List<Word> words = SearchIndex.wordsOf(row.get(1 + column));
          counts[rowsByPhrase.length + column] = words.size();
          wordsByColumn[column] += words.size();
          for (int phrase = 0; phrase < phrases.size(); phrase++) {
            int place = phrase * columns + column;
            counts[place] = phrases.get(phrase).countIn(words);
            if (counts[place] > 0) {
              rowsByPhrase[place]++;
              present.set(phrase);
            }
          }
        }
        rows++;
        if (present.cardinality() == phrases.size()) {
          found.put(Stored.asLong(requireNonNull(row.get(0))), counts);
        }
      }
    }
    return found;
  }

  /**
   * The match information is a list of integers: the number of rows, each column's mean length,
   * each column's length in this row, and for each phrase in each column its hits here, its hits in
   * all, and the rows that have it.
   */
  private void readIndex(SearchIndex index) {
    Set<Long> outOfDate = index.unindexed();
    String name = index.quoted;
    int[] counts = new int[rowsByPhrase.length + columns];
    try (Rows row =
        index.session.query(
            String.format(
                "SELECT docid, matchinfo(%1$s, 'nalx') FROM %1$s WHERE %1$s MATCH ?", name),
            Phrase.toMatch(phrases))) {
      for (boolean first = true; row.next(); first = false) {
        ByteBuffer info =
            ByteBuffer.wrap(Stored.asBlob(requireNonNull(row.get(1))))
                .order(ByteOrder.nativeOrder());
        if (first) {
          addTotals(info.asIntBuffer());
        }
        for (int column = 0; column < columns; column++) {
          counts[rowsByPhrase.length + column] = info.getInt(4 * (1 + columns + column));
        }
        for (int place = 0; place < rowsByPhrase.length; place++) {
          counts[place] = info.getInt(4 * (1 + 2 * columns + 3 * place));
        }
        long rowid = Stored.asLong(requireNonNull(row.get(0)));
        if (outOfDate.isEmpty() || !outOfDate.contains(rowid)) {
          best.add(new Match(rowid, score(counts)));
        }
      }
    }
  }

  private void addTotals(IntBuffer info) {
    rows += info.get(0);
    for (int column = 0; column < columns; column++) {
      wordsByColumn[column] += (double) info.get(0) * info.get(1 + column);
    }
    for (int place = 0; place < rowsByPhrase.length; place++) {
      rowsByPhrase[place] += info.get(3 + 2 * columns + 3 * place);
    }
  }

  /** Takes the hits of each phrase in each column, followed by each column's length. */
  private double score(int[] counts) {
    double[] rarity = rarityByPhrase();
    double score = 0;
    for (int place = 0; place < rarity.length; place++) {
      int column = place % columns;
      double length = counts[rarity.length + column] / Math.max(1.0, wordsByColumn[column] / rows);
      score +=
          rarity[place] * counts[place] * (K1 + 1) / (counts[place] + K1 * (1 - B + B * length));
    }
    return score;
  }

  private double[] rarityByPhrase() {
    if (rarityByPhrase == null) {
      rarityByPhrase = new double[rowsByPhrase.length];
      for (int place = 0; place < rowsByPhrase.length; place++) {
        rarityByPhrase[place] =
            Math.log(1 + (rows - rowsByPhrase[place] + 0.5) / (rowsByPhrase[place] + 0.5));
      }
    }
    return rarityByPhrase;
  }
}
