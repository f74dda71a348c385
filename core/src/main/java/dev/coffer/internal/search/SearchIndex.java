package dev.coffer.internal.search;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.text.Folding;
import dev.coffer.internal.text.Word;
import dev.coffer.internal.text.Words;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.Driver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The full-text index of one table, as a connection sees it.
 *
 * <p>The index holds folded text, which only Java code can produce. Triggers cannot call that code,
 * since they also run when another program writes to the file. They only note which rows the index
 * lacks, and this class adds those later. Until then a search reads such rows itself, so it never
 * needs to write.
 */
public final class SearchIndex {
  /** Other writers get their turn after this many rows. */
  private static final int ROWS_PER_TRANSACTION = 4096;

  private static final int ROWS_IN_MEMORY = 128;

  final Session session;
  final String quoted;
  final List<String> columns;
  private final String table;

  /**
   * Whether the index holds folded text. It does not if Coffer 0.1.0 made it and this store may not
   * migrate the file.
   */
  private final boolean holdsFoldedText;

  /**
   * Whether the entries were folded by the rules of this runtime, which depend on its version of
   * Unicode.
   */
  private final boolean hasOurRules;

  public SearchIndex(Session session, String table) {
    String name = FullTextIndex.nameFor(table);
    List<SchemaObject> found =
        Schema.parse(
                session.strings(
                    "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE",
                    name))
            .objects;
    if (found.isEmpty()) {
      throw new CofferException(
          "The file has no full-text index of "
              + table
              + ". Open it once with a store that migrates it.");
    }
    this.session = session;
    this.table = Names.fold(table);
    this.quoted = quote(name);
    this.columns = found.get(0).virtualColumns();
    this.holdsFoldedText = FullTextIndex.holdsFoldedText(found.get(0));
    this.hasOurRules =
        holdsFoldedText
            && session.number(
                    "SELECT count(*) FROM " + FullTextIndex.RULES + " WHERE name = ? AND rules = ?",
                    this.table,
                    Folding.rules())
                > 0;
  }

  /** Returns whether there are rows to add. */
  public boolean isBehind() {
    String any = "SELECT EXISTS (SELECT 1 FROM " + FullTextIndex.UNINDEXED + " WHERE name = ?)";
    return holdsFoldedText && (!hasOurRules || session.number(any, table) > 0);
  }

  /** Returns whether the entries that the index has can be searched. */
  boolean isUsable() {
    return hasOurRules;
  }

  /** Returns the indexed columns of the table that has this alias, for a select list. */
  public String columnsOf(String alias) {
    List<String> parts = new ArrayList<>();
    for (String column : columns) {
      parts.add("CAST(" + alias + "." + quote(column) + " AS TEXT)");
    }
    return Names.join(", ", parts);
  }

  /** Returns the rowid and texts of each row that a search cannot find in the index. */
  Rows rowsWithoutEntry() {
    return isUsable()
        ? session.query("SELECT t._rowid_, " + columnsOf("t") + fromUnindexed(), table)
        : session.query("SELECT t._rowid_, " + columnsOf("t") + " FROM " + quote(table) + " AS t");
  }

  /** Returns the rowids whose entries, if they have any, are out of date. */
  Set<Long> unindexed() {
    Set<Long> rowids = new HashSet<>();
    for (Object[] row :
        session.list("SELECT docid FROM " + FullTextIndex.UNINDEXED + " WHERE name = ?", table)) {
      rowids.add(Stored.asLong(row[0]));
    }
    return rowids;
  }

  private String fromUnindexed() {
    return String.format(
        " FROM %s AS u CROSS JOIN %s AS t ON t._rowid_ = u.docid WHERE u.name = ?",
        FullTextIndex.UNINDEXED, quote(table));
  }

  /** Adds every row that the index lacks, and waits for the writer as any write does. */
  public static void catchUp(Engine engine, String table) {
    boolean behind =
        engine.settings.access != Driver.Access.READ
            && engine.read(session -> new SearchIndex(session, table).isBehind());
    while (behind) {
      behind =
          engine.transaction(session -> new SearchIndex(session, table).add(ROWS_PER_TRANSACTION));
    }
  }

  /** Like {@link #catchUp}, but stops where it would wait for another writer, or cannot write. */
  public static void catchUpIfFree(Engine engine, String table) {
    boolean behind = true;
    while (behind) {
      behind =
          engine.transactionIfFree(
              session -> new SearchIndex(session, table).add(ROWS_PER_TRANSACTION));
    }
  }

  /** Adds at most this many rows within the caller's transaction, if the file has the index. */
  public static void addAtOnce(Session session, String table, int most) {
    if (session.hasTable(FullTextIndex.nameFor(table))) {
      new SearchIndex(session, table).add(most);
    }
  }

  /** Adds at most this many rows, inside a transaction. Returns whether there may be more. */
  private boolean add(int most) {
    if (!holdsFoldedText) {
      return false;
    }
    if (!hasOurRules) {
      adoptOurRules();
    }
    String waiting = " FROM " + FullTextIndex.UNINDEXED + " WHERE name = ?";
    Object last =
        session.list(
                "SELECT max(docid) FROM (SELECT docid" + waiting + " ORDER BY docid LIMIT ?)",
                table,
                (long) most)
            .get(0)[0];
    if (last == null) {
      return false;
    }
    // REPLACE fires no trigger for the row that it deletes, and so leaves its entry behind.
    session.execute(
        "DELETE FROM " + quoted + " WHERE docid IN (SELECT docid" + waiting + " AND docid <= ?)",
        table,
        last);
    String insert = "INSERT INTO " + quoted + " (docid, " + Names.quoteAll(columns) + ") ";
    String select =
        "SELECT t._rowid_, " + columnsOf("t") + fromUnindexed() + " AND u.docid <= ? AND ";
    // FTS4 splits and folds ASCII as Words does, so those rows need not pass through Java.
    int added = session.execute(insert + select + isAscii() + " ORDER BY u.docid", table, last);
    if (added < most) {
      addFolded(insert, select + "NOT " + isAscii(), last);
    }
    return session.executeOwn("DELETE" + waiting + " AND docid <= ?", table, last) == most;
  }

  /**
   * Folds in Java the texts of the rows that {@code select} finds, up to the rowid {@code last},
   * and adds them to the index. It reads a few rows at a time to limit memory.
   */
  private void addFolded(String insert, String select, Object last) {
    String values = insert + "VALUES (" + SqlText.marks(1 + columns.size()) + ")";
    for (long next = Long.MIN_VALUE; ; next++) {
      List<@Nullable Object[]> rows =
          session.list(
              select + " AND u.docid >= ? ORDER BY u.docid LIMIT " + ROWS_IN_MEMORY,
              table,
              last,
              next);
      for (@Nullable Object[] row : rows) {
        for (int i = 1; i < row.length; i++) {
          row[i] = Words.spaced(wordsOf(row[i]));
        }
        session.execute(values, row);
        next = Stored.asLong(requireNonNull(row[0]));
      }
      if (rows.size() < ROWS_IN_MEMORY || last.equals(next)) {
        return;
      }
    }
  }

  static List<Word> wordsOf(@Nullable Object text) {
    return Words.of(text == null ? "" : (String) text);
  }

  /**
   * Records that the index now follows this runtime's folding rules, and queues each row with
   * non-ASCII text to be indexed again. A runtime with another version of Unicode may have folded
   * those differently, and a search would miss them.
   */
  private void adoptOurRules() {
    if (!session.list("SELECT docid FROM " + quoted + " LIMIT 1").isEmpty()) {
      session.execute(
          String.format(
              "INSERT OR IGNORE INTO %s SELECT ?, t._rowid_ FROM %s AS t WHERE NOT %s",
              FullTextIndex.UNINDEXED, quote(table), isAscii()),
          table);
    }
    session.execute(
        "INSERT OR REPLACE INTO " + FullTextIndex.RULES + " VALUES (?, ?)", table, Folding.rules());
  }

  /**
   * Returns an SQL condition that holds if the indexed columns of the row {@code t} are all ASCII.
   * In UTF-8, only such text has as many bytes as characters.
   */
  private String isAscii() {
    List<String> parts = new ArrayList<>();
    for (String column : Names.quoteEach(columns)) {
      parts.add("length(t." + column + ") IS length(CAST(t." + column + " AS BLOB))");
    }
    return "(" + Names.join(" AND ", parts) + ")";
  }
}
