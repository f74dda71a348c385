package dev.coffer.internal.select;

import static java.util.Objects.requireNonNull;

import dev.coffer.Live;
import dev.coffer.Search;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.EntityReader;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.expression.Predicate;
import dev.coffer.internal.observe.LiveQuery;
import dev.coffer.internal.search.Matches;
import dev.coffer.internal.search.Phrase;
import dev.coffer.internal.search.SearchIndex;
import dev.coffer.internal.search.Snippet;
import dev.coffer.internal.session.QueryTap;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A full-text search among the rows of a selection. */
final class WordSearch<T> implements Search<T> {
  /** How many matches are looked up in the table at once. */
  private static final int BATCH = 512;

  private final TableSelection<T> selection;
  private final BoundTable<T, ?> table;
  private final List<Phrase> phrases;
  private int limit = Integer.MAX_VALUE;
  private String before = "[";
  private String after = "]";

  WordSearch(TableSelection<T> selection, String text) {
    this.selection = selection;
    this.table = selection.table;
    this.phrases = Phrase.parse(text);
    if (!table.mapping.hasFullText()) {
      throw new UnsupportedOperationException(
          table.name + " has no full-text index. Mark its text fields @FullText.");
    }
  }

  private WordSearch(WordSearch<T> other) {
    this.selection = other.selection;
    this.table = other.table;
    this.phrases = other.phrases;
    this.limit = other.limit;
    this.before = other.before;
    this.after = other.after;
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
    List<Search.Match<T>> found = new ArrayList<>();
    if (phrases.isEmpty()) {
      return found;
    }
    boolean done =
        table.engine.snapshot(
            session -> {
              SearchIndex index = new SearchIndex(session, table.name);
              return !index.isBehind() && search(session, index, found);
            });
    if (!done) {
      SearchIndex.catchUpIfFree(table.engine, table.name);
      table.engine.snapshot(
          session -> search(session, new SearchIndex(session, table.name), found));
    }
    return found;
  }

  private boolean search(Session session, SearchIndex index, List<Search.Match<T>> found) {
    Matches matches = new Matches(index, phrases);
    // The first batch suffices unless the selection leaves some out, or has its own order.
    for (int size = selection.clauses.orders.isEmpty() ? Math.min(limit, BATCH) : Integer.MAX_VALUE;
        found.size() < limit && matches.hasMore();
        size = BATCH) {
      List<Matches.Match> selected = selected(session, matches.take(size));
      int wanted = Math.min(selected.size(), limit - found.size());
      for (int from = 0; from < wanted; from += BATCH) {
        load(session, index, selected.subList(from, Math.min(wanted, from + BATCH)), found);
      }
    }

    List<T> entities = new ArrayList<>();
    for (Search.Match<T> match : found) {
      entities.add(match.entity());
      QueryTap.alsoInResult(match.score());
    }
    selection.preload(session, entities, false);
    return true;
  }

  /** Returns the matches that are rows of the selection, in its order if it has one. */
  private List<Matches.Match> selected(Session session, List<Matches.Match> matches) {
    Clauses<T> rows = selection.clauses;
    if (rows.isLimited()) {
      rows = rows.unlimited().and(Select.among(rows));
    }
    Map<Object, Matches.Match> byRowid = new LinkedHashMap<>();
    for (Matches.Match match : matches) {
      byRowid.put(match.rowid, match);
    }
    Map<Object, Matches.Match> inOrder = new LinkedHashMap<>();
    try (Rows row =
        session.queryUntapped(
            Select.of(
                rows.and(isAmong(matches)),
                (sql, scope) -> sql.append(scope.alias + "._rowid_"),
                true))) {
      while (row.next()) {
        Object rowid = requireNonNull(row.get(0));
        inOrder.put(rowid, requireNonNull(byRowid.get(rowid)));
      }
    }
    byRowid.keySet().retainAll(inOrder.keySet());
    return new ArrayList<>((rows.orders.isEmpty() ? byRowid : inOrder).values());
  }

  private Predicate<T> isAmong(List<Matches.Match> matches) {
    List<Long> rowids = new ArrayList<>();
    for (Matches.Match match : matches) {
      rowids.add(match.rowid);
    }
    return new Predicate<>(
        (sql, scope) -> sql.append(scope.alias + "._rowid_ IN (").values(rowids).append(")"));
  }

  private void load(
      Session session,
      SearchIndex index,
      List<Matches.Match> matches,
      List<Search.Match<T>> found) {
    Map<Object, Integer> places = new HashMap<>();
    for (int i = 0; i < matches.size(); i++) {
      places.put(matches.get(i).rowid, i);
    }
    Fragment columns =
        (sql, scope) ->
            sql.append(
                String.format(
                    "%s, %s._rowid_, %s",
                    table.selectList(scope.alias), scope.alias, index.columnsOf(scope.alias)));
    Map<Integer, Search.Match<T>> loaded = new TreeMap<>();
    try (Rows row =
        session.query(Select.of(new Clauses<>(table).and(isAmong(matches)), columns, false))) {
      EntityReader<T> reader = new EntityReader<>(table, row, 0);
      while (row.next()) {
        int place = requireNonNull(places.get(row.get(table.selected.size())));
        List<String> texts = new ArrayList<>();
        for (int i = table.selected.size() + 1; i < row.columnCount(); i++) {
          Object text = row.get(i);
          texts.add(text == null ? "" : (String) text);
        }
        loaded.put(
            place,
            new Found<>(
                reader.read(),
                matches.get(place).score,
                Snippet.of(texts, phrases, before, after)));
      }
    }
    found.addAll(loaded.values());
  }

  private static final class Found<T> implements Search.Match<T> {
    private final T entity;
    private final double score;
    private final String snippet;

    Found(T entity, double score, String snippet) {
      this.entity = entity;
      this.score = score;
      this.snippet = snippet;
    }

    @Override
    public T entity() {
      return entity;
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
