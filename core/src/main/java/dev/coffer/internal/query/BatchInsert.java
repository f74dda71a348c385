package dev.coffer.internal.query;

import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.Stored;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inserts many rows to a statement. SQLite would tell only the last key, so this class picks the
 * keys itself, as SQLite would: one more than the largest so far.
 */
final class BatchInsert {
  /** Fewer rows do not pay for the look at the table. */
  static final int FEWEST_ROWS = 16;

  private static final int MOST_ROWS = 128;

  /** Beyond this SQLite may run out of keys, and then picks at random. */
  private static final long LAST_SAFE_KEY = Long.MAX_VALUE - Integer.MAX_VALUE;

  private final Session session;
  private final RowStatements statements;
  private final int width;
  private final int rowsPerStatement;
  private final String fullSql;
  private final @Nullable Object[] pending;
  private int rows;
  private long largestKey;
  private boolean anyKey;

  private BatchInsert(Session session, RowStatements statements, int width) {
    this.session = session;
    this.statements = statements;
    this.width = width;
    this.rowsPerStatement = Math.min(MOST_ROWS, SqlText.BIND_LIMIT / width);
    this.fullSql = sql(rowsPerStatement);
    this.pending = new Object[rowsPerStatement * width];
  }

  /**
   * Returns null if a batch could end differently from single inserts. A transaction must be open.
   */
  static @Nullable BatchInsert start(
      Session session, BoundTable<?, ?> table, RowStatements statements) {
    TableDef definition = plainTable(session, table.name);
    if (definition == null) {
      return null;
    }
    BatchInsert batch = new BatchInsert(session, statements, table.columns.size());
    if (table.generatedKey != null) {
      Object largest =
          session.list("SELECT max(" + table.generatedKey.quoted + ") FROM " + table.quoted)
              .get(0)[0];
      if (largest != null) {
        batch.noteKey(Stored.asLong(largest));
      }
      if (definition.autoIncrement) {
        batch.noteKey(
            session.number("SELECT seq FROM sqlite_sequence WHERE name = ?", definition.name));
      }
    }
    return batch;
  }

  /**
   * Returns the table's definition, unless it has triggers, conflict rules or rows that refer to
   * each other.
   */
  static @Nullable TableDef plainTable(Session session, String name) {
    String of = " WHERE type <> 'index' AND tbl_name = ?1 COLLATE NOCASE";
    List<String> parts =
        session.strings(
            "SELECT sql FROM sqlite_master"
                + of
                + " UNION ALL SELECT sql FROM sqlite_temp_master"
                + of
                + " AND name NOT GLOB ?2",
            name,
            Names.RESERVED_PREFIX + "*");
    TableDef table =
        parts.size() == 1 && !Names.fold(parts.get(0)).contains("conflict")
            ? Schema.parse(parts).table(name)
            : null;
    if (table == null) {
      return null;
    }
    for (Constraint key : table.foreignKeys()) {
      if (Names.same(key.parent().table, name)) {
        return null;
      }
    }
    return table;
  }

  boolean canPickKeys() {
    return largestKey < LAST_SAFE_KEY;
  }

  long nextKey() {
    return largestKey + 1;
  }

  void noteKey(long key) {
    largestKey = anyKey ? Math.max(largestKey, key) : key;
    anyKey = true;
  }

  void add(@Nullable Object[] row) {
    System.arraycopy(row, 0, pending, rows * width, width);
    if (++rows == rowsPerStatement) {
      rows = 0;
      session.execute(fullSql, pending);
    }
  }

  /** Writes what is left, in powers of two, so that few different statements get prepared. */
  void flush() {
    int from = 0;
    while (rows > 0) {
      int count = Integer.highestOneBit(rows);
      rows -= count;
      session.execute(sql(count), Arrays.copyOfRange(pending, from, from + count * width));
      from += count * width;
    }
  }

  private String sql(int count) {
    return "INSERT" + statements.into + SqlText.repeat(statements.marks, count);
  }
}
