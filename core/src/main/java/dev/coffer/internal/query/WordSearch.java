package dev.coffer.internal.query;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.Live;
import dev.coffer.Search;
import dev.coffer.internal.observe.LiveQuery;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A search of a table's full-text index. FTS4 has no ranking of its own, so that is done here. */
final class WordSearch<T> implements Search<T> {
  private static final int MOST_WORDS = 64;
  private static final Pattern WORD =
      Pattern.compile("[a-zA-Z0-9[^\\x00-\\x7f\\p{Z}\\p{P}\\p{Cs}]]+");
  private static final Pattern LETTER = Pattern.compile("[\\p{L}\\p{N}]");
  // The usual parameters of BM25.
  private static final double K1 = 1.2;
  private static final double B = 0.75;

  private final TableSelection<T> selection;
  private final BoundTable<T, ?> table;
  private final String index;
  private final String query;
  private int limit = Integer.MAX_VALUE;
  private String before = "[";
  private String after = "]";

  WordSearch(TableSelection<T> selection, String text) {
    this.selection = selection;
    this.table = selection.table;
    this.index = quote(FullTextIndex.nameFor(table.name));
    this.query = queryOf(text);
    if (!table.mapping.hasFullText()) {
      throw new UnsupportedOperationException(
          table.name + " has no full-text index. Mark its text fields @FullText.");
    }
  }

  private WordSearch(WordSearch<T> other) {
    this.selection = other.selection;
    this.table = other.table;
    this.index = other.index;
    this.query = other.query;
    this.limit = other.limit;
    this.before = other.before;
    this.after = other.after;
  }

  /** Quotes each word, so that none is an operator. The last may be unfinished. */
  private static String queryOf(String text) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      if (words.size() == MOST_WORDS) {
        throw new IllegalArgumentException(
            "A search takes at most " + MOST_WORDS + " words. Shorten the text.");
      }
      // Which symbols belong to a word is left to SQLite, which has split the text in the same way.
      if (LETTER.matcher(word.group()).find()) {
        words.add(word.group());
      }
    }
    return words.isEmpty() ? "" : '"' + Names.join("\" \"", words) + "*\"";
  }

  @Override
  public Search<T> limit(int count) {
    WordSearch<T> copy = new WordSearch<>(this);
    copy.limit = (int) Clauses.notNegative(count, "limit");
    return copy;
  }

  @Override
  public Search<T> highlight(String before, String after) {
    WordSearch<T> copy = new WordSearch<>(this);
    copy.before = Stored.checkedText(before);
    copy.after = Stored.checkedText(after);
    return copy;
  }

  @Override
  public Live<List<Search.Match<T>>> observe() {
    return new LiveQuery<>(table.catalog.watcher(), selection.sources(), this::list);
  }

  @Override
  public List<Search.Match<T>> list() {
    return query.isEmpty()
        ? new ArrayList<Search.Match<T>>()
        : table.engine.snapshot(session -> complete(session, rank(session)));
  }

  private Rows matches(Session session, Clauses<T> clauses, Fragment columns) {
    Predicate<T> match =
        new Predicate<>(
            (sql, scope) ->
                sql.append(index + " MATCH ")
                    .value(query)
                    .append(" AND " + scope.alias + "._rowid_ = " + index + ".docid"));
    return session.query(Select.of(clauses.and(match), columns, index + " CROSS JOIN ", false));
  }

  private List<Hit<T>> rank(Session session) {
    // In a subquery, where the index's columns cannot be mistaken for the table's.
    Clauses<T> rows =
        selection.clauses.isLimited() || selection.clauses.where != null
            ? new Clauses<>(table).and(Select.among(selection.clauses))
            : selection.clauses;
    Map<Long, Hit<T>> hits = new LinkedHashMap<>();
    try (Rows found =
        matches(
            session,
            rows,
            (sql, scope) -> sql.append(index + ".docid, matchinfo(" + index + ", 'pcnalx')"))) {
      while (found.next()) {
        long rowid = Stored.asLong(requireNonNull(found.get(0)));
        hits.put(rowid, new Hit<T>(rowid, score(Stored.asBlob(requireNonNull(found.get(1))))));
      }
    }
    List<Hit<T>> ranked = new ArrayList<>(hits.values());
    Collections.sort(ranked, (a, b) -> Double.compare(b.score, a.score));
    return ranked.subList(0, Math.min(limit, ranked.size()));
  }

  /**
   * The counts are: phrases, columns, rows; each column's mean and own length; then three for each
   * phrase in each column.
   */
  private static double score(byte[] matchInfo) {
    IntBuffer counts = ByteBuffer.wrap(matchInfo).order(ByteOrder.nativeOrder()).asIntBuffer();
    int columns = counts.get(1);
    double score = 0;
    for (int i = 0; i < counts.get(0) * columns; i++) {
      int at = 3 + 2 * columns + 3 * i;
      double here = counts.get(at);
      double rowsWithIt = counts.get(at + 2);
      double length =
          counts.get(3 + columns + i % columns) / Math.max(1.0, counts.get(3 + i % columns));
      score +=
          Math.log(1 + (counts.get(2) - rowsWithIt + 0.5) / (rowsWithIt + 0.5))
              * here
              * (K1 + 1)
              / (here + K1 * (1 - B + B * length));
    }
    return score;
  }

  /** Reads entities and snippets, for the best matches alone. */
  private List<Search.Match<T>> complete(Session session, List<Hit<T>> hits) {
    Map<Object, Hit<T>> byRowid = new HashMap<>();
    for (Hit<T> hit : hits) {
      byRowid.put(hit.rowid, hit);
    }
    List<T> entities = new ArrayList<>();
    // The plus keeps SQLite from running the search once for each of them.
    Clauses<T> best =
        new Clauses<>(table)
            .and(
                new Predicate<T>(
                    (sql, scope) ->
                        sql.append("+" + index + ".docid IN (")
                            .values(new ArrayList<>(byRowid.keySet()))
                            .append(")")));
    try (Rows rows =
        matches(
            session,
            best,
            (sql, scope) ->
                sql.append(index + ".docid, snippet(" + index + ", ")
                    .value(before)
                    .append(", ")
                    .value(after)
                    .append(", '...'), " + table.selectList(scope.alias)))) {
      EntityReader<T> reader = new EntityReader<>(table, rows, 2);
      while (rows.next()) {
        Hit<T> hit = requireNonNull(byRowid.get(rows.get(0)));
        hit.snippet = String.valueOf(rows.get(1));
        hit.entity = reader.read();
        entities.add(hit.entity);
      }
    }
    for (Link<T, ?> link : selection.clauses.links) {
      link.preload(session, table, entities);
    }
    return new ArrayList<Search.Match<T>>(hits);
  }

  private static final class Hit<T> implements Search.Match<T> {
    final long rowid;
    final double score;
    @Nullable T entity;
    String snippet = "";

    Hit(long rowid, double score) {
      this.rowid = rowid;
      this.score = score;
    }

    @Override
    public T entity() {
      return requireNonNull(entity);
    }

    @Override
    public double score() {
      return score;
    }

    @Override
    public String snippet() {
      return snippet;
    }
  }
}
