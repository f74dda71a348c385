package dev.coffer.internal.observe;

import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.SqlCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows that equal live queries read after one commit. The first of them asks SQLite. Each still
 * makes objects of its own, since its observer may change them.
 */
final class SharedRun {
  private final Map<Object, Table> results = new HashMap<>();

  /**
   * The caller holds this object's lock for all of a result's queries, so that they show one state.
   */
  SqlCursor rowsOf(Session session, SqlText query) {
    Object identity = query.identity();
    Table table = results.get(identity);
    if (table == null) {
      table = new Table();
      try (Rows rows = session.queryUntapped(query)) {
        while (rows.next()) {
          table.names = table.rows.isEmpty() ? rows.columnNames() : table.names;
          table.rows.add(rows.values(table.names.length));
        }
      }
      results.put(identity, table);
    }
    return new Replay(table);
  }

  /** After a failure, the next query must not join what is left to rows of a later state. */
  void forget() {
    results.clear();
  }

  private static final class Table {
    String[] names = {};
    final List<@Nullable Object[]> rows = new ArrayList<>();
  }

  private static final class Replay implements SqlCursor {
    private final Table table;
    private int position = -1;

    Replay(Table table) {
      this.table = table;
    }

    @Override
    public boolean next() {
      return ++position < table.rows.size();
    }

    @Override
    public int columnCount() {
      return table.names.length;
    }

    @Override
    public String columnName(int index) {
      return table.names[index];
    }

    @Override
    public @Nullable Object get(int index) {
      Object value = table.rows.get(position)[index];
      return value instanceof byte[] ? ((byte[]) value).clone() : value;
    }

    @Override
    public void close() {}
  }
}
