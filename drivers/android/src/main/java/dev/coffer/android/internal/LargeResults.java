package dev.coffer.android.internal;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.CofferException;
import dev.coffer.internal.driver.Keywords;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.spi.SqlCursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a result that is too large for one window. Android's own cursor would run the query again
 * for each window, which is slow and may see other rows each time. This class gives {@link
 * WindowedTableCursor} a table to read by rowid, so that all rows come from one state of the
 * database.
 *
 * <p>A plain SELECT of a whole table in rowid order is read in place, inside a savepoint. If it
 * filters or sorts one table, only the matching rowids are copied to a temporary table. Any other
 * result is copied there in full.
 */
public final class LargeResults {
  private static final Object[] NO_ARGS = {};

  private static final String PREFIX = Names.RESERVED_PREFIX + "rows_";

  /**
   * Gives 1 if the name is that of an ordinary table whose rowids can be read as {@code _rowid_},
   * and otherwise 0.
   */
  private static final String WITH_ROWID =
      "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ?1 COLLATE NOCASE AND sql NOT LIKE '%rowid%' AND NOT EXISTS (SELECT 1 FROM sqlite_temp_master WHERE name = ?1 COLLATE NOCASE)";

  private final WindowConnection connection;
  private int copies;
  private int schemaChanges;
  private boolean prepared;

  /** The number of open cursors that share the savepoint of {@link #holdStill}. */
  private int inPlace;

  public LargeResults(WindowConnection connection) {
    this.connection = connection;
  }

  /**
   * Sets up the temporary database so that dropping a table frees its memory. Android keeps
   * temporary tables in memory, and without these pragmas SQLite would keep the pages of a dropped
   * one, and first copy them in order to zero them. Call this before the first transaction that
   * touches the temporary database.
   */
  public void prepare() {
    if (!prepared) {
      prepared = true;
      run("PRAGMA temp.auto_vacuum = FULL");
      connection.query("PRAGMA temp.secure_delete = OFF", NO_ARGS).close();
    }
  }

  /**
   * Counts schema changes for {@link #uncached}. Call it for each statement that is run without a
   * window.
   */
  public void noteStatement(String sql) {
    if (Keywords.startsWith(sql, "ALTER")
        || (Keywords.startsWith(sql, "DROP") && !sql.contains(PREFIX))) {
      schemaChanges++;
    }
  }

  /**
   * Returns a query's text with a comment that changes after each ALTER or DROP. Android and
   * SQLCipher cache column names by a statement's text, so {@code SELECT *} would otherwise report
   * the old columns.
   */
  public String uncached(String select) {
    return schemaChanges == 0 ? select : select + " /* " + schemaChanges + " */";
  }

  /** Returns a cursor over all the rows of a SELECT whose columns have these names. */
  public SqlCursor open(String sql, @Nullable Object[] args, String[] names) {
    List<Token> tokens = Tokenizer.tokens(sql);
    int from = 0;
    while (from < tokens.size() && !tokens.get(from).is("FROM")) {
      from++;
    }
    // In a pool, the next statement may get another connection than the savepoint has.
    List<String> columns = connection.isPool() ? null : plainColumns(tokens, from, names);
    if (columns == null || !picksRows(tokens, from + 2) || !hasRowid(tokens.get(from + 1).name())) {
      return readCopy(sql, args, names);
    }
    String table = tokens.get(from + 1).text;
    boolean byRowid = sortsByRowidAlone(tokens, from + 2, sql);
    Runnable release = holdStill();
    if (from + 2 == tokens.size() || byRowid) {
      return new WindowedTableCursor(connection, table, "_rowid_", columns, names, release);
    }
    // This gives only the rowid, since coalesce never reaches its second argument. That argument
    // names the columns so that SQLite picks the same index as for the app's query, and with that
    // the same order of rows.
    String select =
        "SELECT coalesce(_rowid_, 0 IN ("
            + Names.join(", ", columns)
            + ")) "
            + sql.substring(tokens.get(from).start);
    for (int i = 0; i < columns.size(); i++) {
      // The list of rowids has a rowid of its own.
      if (columns.get(i).matches("(?i)\\W?(rowid|_rowid_|oid)\\W?")) {
        columns.set(i, table + "." + columns.get(i));
      }
    }
    String list = "temp." + PREFIX + ++copies;
    String joined =
        list
            + " AS "
            + PREFIX
            + " CROSS JOIN "
            + table
            + " ON "
            + table
            + "._rowid_ = "
            + PREFIX
            + "id";
    return fill(
        list,
        PREFIX + "id",
        select,
        args,
        new WindowedTableCursor(
            connection,
            joined,
            PREFIX + "._rowid_",
            columns,
            names,
            () -> {
              try {
                drop(list);
              } finally {
                release.run();
              }
            }));
  }

  /**
   * Returns whether the tokens after the table's name only filter, sort and limit its rows, and
   * mean the same under another select list. {@code ORDER BY 2}, for example, does not.
   */
  private static boolean picksRows(List<Token> tokens, int start) {
    boolean picks =
        start == tokens.size() || Tokenizer.at(tokens, start).isAny("WHERE", "ORDER", "LIMIT");
    int depth = 0;
    boolean sorting = false;
    for (int i = start; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      sorting |= depth == 0 && token.is("ORDER");
      boolean byPosition =
          sorting && depth == 0 && token.isAny("BY", ",") && !Tokenizer.at(tokens, i + 1).isName();
      picks &=
          !byPosition
              && !(depth == 0 && token.isAny("GROUP", "HAVING", "UNION", "EXCEPT", "INTERSECT"));
    }
    return picks;
  }

  /**
   * Returns the columns of a statement that starts like {@code SELECT a, t.b FROM}, and else null.
   */
  private static @Nullable List<String> plainColumns(List<Token> tokens, int from, String[] names) {
    if (from < 2 || !tokens.get(0).is("SELECT")) {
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

  /**
   * Returns whether the table's name is followed only by ORDER BY its rowid, under any name. The
   * query plan tells: only a sort by the rowid needs neither an index nor a sorting step.
   */
  private boolean sortsByRowidAlone(List<Token> tokens, int start, String sql) {
    int end = tokens.size() - (tokens.get(tokens.size() - 1).is("ASC") ? 1 : 0);
    if (!Tokenizer.at(tokens, start).is("ORDER") || end != start + 3) {
      return false;
    }
    try (Window plan = connection.window("EXPLAIN QUERY PLAN " + sql, NO_ARGS)) {
      return plan.rows() == 1 && plan.next() && !String.valueOf(plan.get(3)).contains("USING");
    }
  }

  private boolean hasRowid(String table) {
    try (Window count = connection.window(WITH_ROWID, new Object[] {table})) {
      return count.lastNumber() > 0;
    }
  }

  /** Keeps the tables as they are until the returned task has run. */
  private Runnable holdStill() {
    if (inPlace == 0) {
      run("SAVEPOINT " + PREFIX);
    }
    inPlace++;
    return () -> {
      if (--inPlace == 0) {
        run("RELEASE " + PREFIX);
      }
    };
  }

  private SqlCursor readCopy(String sql, @Nullable Object[] args, String[] names) {
    String table = "temp." + PREFIX + ++copies;
    List<String> columns = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      columns.add("c" + i);
    }
    return fill(
        table,
        Names.join(", ", columns),
        sql,
        args,
        new WindowedTableCursor(connection, table, "_rowid_", columns, names, () -> drop(table)));
  }

  private void drop(String table) {
    run("DROP TABLE IF EXISTS " + table);
  }

  /**
   * Creates the temporary table that {@code chunks} reads, fills it from {@code select}, and
   * returns {@code chunks}. If that fails, it closes them.
   */
  private SqlCursor fill(
      String table,
      String columns,
      String select,
      @Nullable Object[] args,
      WindowedTableCursor chunks) {
    try {
      prepare();
      // Without types, so that no value is converted.
      run("CREATE TABLE " + table + " (" + columns + ")");
      connection.execute("INSERT INTO " + table + " " + select, args);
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
    connection.execute(sql, NO_ARGS);
  }
}
