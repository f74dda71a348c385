package dev.coffer.android;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.CofferException;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.spi.SqlCursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Before API 35: finds a table from which to read a result that is too large for one window. Its
 * rows are those of one moment.
 */
final class LargeResults {
  static final String PREFIX = Names.RESERVED_PREFIX + "rows_";

  /** Counts the stored tables of a name whose rowids can be read as {@code _rowid_}. */
  private static final String WITH_ROWID =
      "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ?1 COLLATE NOCASE AND sql NOT LIKE '%rowid%' AND NOT EXISTS (SELECT 1 FROM sqlite_temp_master WHERE name = ?1 COLLATE NOCASE)";

  private final AndroidConnection connection;
  private int copies;

  /** The cursors that share the savepoint which holds their tables still. */
  private int inPlace;

  LargeResults(AndroidConnection connection) {
    this.connection = connection;
  }

  SqlCursor open(String sql, @Nullable Object[] args, String[] names) {
    List<Token> tokens = Tokenizer.tokens(sql);
    // In a pool, the next statement may get another connection than the savepoint has.
    List<String> columns =
        connection instanceof SharedConnection ? null : plainColumns(tokens, names);
    Token table = tokens.get(tokens.size() - 1);
    return columns != null && hasRowid(table.name())
        ? readInPlace(table.text, columns, names)
        : readCopy(sql, args, names);
  }

  /** Returns the columns of a statement like {@code SELECT a, t.b FROM t}, and else null. */
  private static @Nullable List<String> plainColumns(List<Token> tokens, String[] names) {
    int from = tokens.size() - 2;
    if (from < 2 || !tokens.get(0).is("SELECT") || !tokens.get(from).is("FROM")) {
      return null;
    }
    List<String> columns = new ArrayList<>();
    if (from == 2 && tokens.get(1).is("*")) {
      for (String name : names) {
        columns.add(quote(name));
      }
      return columns;
    }
    for (int i = 1; i < from; i += 2) {
      boolean last = i + 1 == from || tokens.get(i + 1).is(",");
      if (!tokens.get(i).isName() || !(last || tokens.get(i + 1).is("."))) {
        return null;
      }
      if (last) {
        columns.add(tokens.get(i).text);
      }
    }
    return columns;
  }

  private boolean hasRowid(String table) {
    try (WindowCursor count = connection.window(WITH_ROWID, new Object[] {table})) {
      return count.lastNumber() > 0;
    }
  }

  private SqlCursor readInPlace(String table, List<String> columns, String[] names) {
    if (inPlace == 0) {
      run("SAVEPOINT " + PREFIX);
    }
    inPlace++;
    return new Chunks(
        connection,
        table,
        columns,
        names,
        () -> {
          if (--inPlace == 0) {
            run("RELEASE " + PREFIX);
          }
        });
  }

  private SqlCursor readCopy(String sql, @Nullable Object[] args, String[] names) {
    String table = "temp." + PREFIX + ++copies;
    List<String> columns = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      columns.add("c" + i);
    }
    // Without types, so that no value is converted.
    run("CREATE TABLE " + table + " (" + Names.join(", ", columns) + ")");
    Chunks chunks =
        new Chunks(connection, table, columns, names, () -> run("DROP TABLE IF EXISTS " + table));
    try {
      connection.execute("INSERT INTO " + table + " " + sql, args);
      return chunks;
    } catch (CofferException e) {
      try {
        chunks.close();
      } catch (CofferException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  private void run(String sql) {
    connection.execute(sql, AndroidConnection.NO_ARGS);
  }
}
