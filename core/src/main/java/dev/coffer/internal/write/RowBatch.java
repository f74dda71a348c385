package dev.coffer.internal.write;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.StoredKey;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.ForeignKey;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.CreateStatement;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects rows and writes many of them with one INSERT, which is an upsert for a save or an
 * update. SQLite reports only the last key that such a statement generates, so the caller gives new
 * rows their keys beforehand, from a {@link KeyPicker}.
 */
final class RowBatch {
  /**
   * With fewer rows, a batch saves less time than {@link #start} takes to read the table's
   * definition.
   */
  static final int FEWEST_ROWS = 16;

  /** Longer statements are no quicker, and take longer to prepare. */
  private static final int MOST_ROWS = 32;

  private final int capacity;
  private final Session session;
  private final RowStatements statements;
  private final String ending;
  private final int width;
  private final String fullSql;
  private final @Nullable Object[] pending;
  private int rows;

  private RowBatch(Session session, RowStatements statements, int width, String ending) {
    this.session = session;
    this.statements = statements;
    this.width = width;
    this.ending = ending;
    this.capacity = Math.min(MOST_ROWS, SqlText.BIND_LIMIT / width);
    this.fullSql = sql(capacity);
    this.pending = new Object[capacity * width];
  }

  /**
   * Returns null if a batch could end differently from single statements. With {@code upsert} set,
   * a row whose key exists is updated. A transaction must be open.
   */
  static @Nullable RowBatch start(
      Session session, BoundTable<?, ?> table, RowStatements statements, boolean upsert) {
    FileTable stored = FileTable.named(session, table.name);
    if (stored == null || !isPlain(stored) || (upsert && !canUpsert(session, table, stored))) {
      return null;
    }
    return new RowBatch(
        session, statements, table.columns.size(), upsert ? statements.onConflict : "");
  }

  /** Returns whether a table has no triggers, conflict rules or rows that refer to each other. */
  private static boolean isPlain(FileTable table) {
    for (ForeignKey key : table.foreignKeys()) {
      if (Names.same(key.parent, table.name)) {
        return false;
      }
    }
    return !table.definition().has("ON", "CONFLICT") && !table.hasAppTriggers();
  }

  /**
   * Returns whether an upsert, which needs SQLite 3.24, can stand in for an UPDATE. Every column
   * must have a field, because SQLite checks the row as a new one first, and an unmapped NOT NULL
   * column would fail. The table must have no creation time, because an upsert does not report
   * which rows were new.
   */
  private static boolean canUpsert(Session session, BoundTable<?, ?> table, FileTable stored) {
    return table.createdAt == null
        && session.isAtLeast(24)
        && stored.columns().size() == table.columns.size()
        && hasKeyOf(table, stored);
  }

  /** Returns whether the file's primary key finds the same row as a WHERE on the key's fields. */
  private static boolean hasKeyOf(BoundTable<?, ?> table, FileTable stored) {
    for (String terms : stored.definition().parenthesesAfter("KEY")) {
      if (new CreateStatement(terms).has("COLLATE")) {
        return false;
      }
    }
    List<String> key = stored.key();
    for (Column<?, ?> column : table.key) {
      if (!Names.contains(key, column.name())) {
        return false;
      }
    }
    return key.size() == table.key.size();
  }

  /**
   * Adds a copy of the row, and returns whether there is room for another. If there is not, the
   * caller must flush or discard the batch.
   */
  boolean add(@Nullable Object[] row) {
    System.arraycopy(row, 0, pending, rows * width, width);
    return ++rows < capacity;
  }

  int size() {
    return rows;
  }

  /**
   * Returns whether each waiting row has a row of its own in the table, going by a generated key.
   */
  boolean allExist(Column<?, ?> key) {
    @Nullable Object[] keys = new Object[rows];
    for (int i = 0; i < rows; i++) {
      keys[i] = pending[i * width + key.index];
    }
    if (!StoredKey.areConsecutive(Arrays.asList(keys))) {
      String count = statements.countByKey + " IN (" + SqlText.marks(rows) + ")";
      return session.number(count, keys) == rows;
    }
    return session.number(statements.countBetween, keys[0], keys[rows - 1]) == rows;
  }

  /** Forgets the waiting rows. */
  void discard() {
    rows = 0;
  }

  /**
   * Writes the waiting rows. An incomplete batch goes in powers of two, so that few different
   * statements get prepared.
   */
  void flush() {
    if (rows == capacity) {
      rows = 0;
      session.execute(fullSql, pending);
    }
    for (int from = 0; rows > 0; ) {
      int count = Integer.highestOneBit(rows);
      rows -= count;
      session.execute(sql(count), Arrays.copyOfRange(pending, from, from + count * width));
      from += count * width;
    }
  }

  private String sql(int count) {
    return "INSERT" + statements.into + SqlText.repeat(statements.marks, count) + ending;
  }
}
