package dev.coffer.internal.session;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.driver.Keywords;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A connection in use. Every statement passes through here, to be logged and to have its failure
 * explained by {@link Failures}.
 */
public final class Session {
  static final Object[] NO_ARGS = {};

  public final SqlConnection connection;
  public final Driver driver;
  public final Transaction transaction = new Transaction(this);
  final StatementLog log;

  private final List<Rows> running = new ArrayList<>();

  /** The statements that have yet to give a setting its value back. */
  private final ArrayDeque<String> owed = new ArrayDeque<>();

  /** Whether the file is known to be damaged, so that no failed read needs a check of it. */
  public boolean isDamaged;

  /**
   * The rows that the last write changed, Coffer's own upkeep aside, or -1 if that is not known.
   */
  public int lastChanges = -1;

  private int minorVersion;
  private boolean explainsViolations = true;

  /** Null unless the app has a connection hook. */
  private @Nullable AppSetup appSetup;

  // These two depend on the schema. Each is null until it is needed.
  private @Nullable Cascade cascade;
  private @Nullable Boolean hasOtherCollations;

  public Session(SqlConnection connection, Driver driver, StatementLog log) {
    this.connection = connection;
    this.driver = driver;
    this.log = log;
  }

  /** Runs a statement without rows. For an INSERT, UPDATE or DELETE, returns the rows changed. */
  public int execute(String sql, @Nullable Object... args) {
    if (Keywords.startsWith(sql, "CREATE") || Keywords.startsWith(sql, "ALTER")) {
      schemaChanged();
    }
    int count = Cascade.isDelete(sql) ? cascade().delete(sql, args) : executeWhole(sql, args);
    lastChanges = Keywords.changesRows(sql) ? count : lastChanges;
    return count;
  }

  /** Runs a statement so that a collation which throws leaves none of its changes behind. */
  int executeWhole(String sql, @Nullable Object[] args) {
    if (appSetup != null && appSetup.mayFailHalfway(sql)) {
      return atomically(inner -> executeOwn(sql, args));
    }
    return executeOwn(sql, args);
  }

  /**
   * Like {@link #execute}, for Coffer's own tables. They have no cascades and no collation of the
   * app's, so this needs no savepoint.
   */
  public int executeOwn(String sql, @Nullable Object... args) {
    beforeWrite();
    long start = log.start();
    try {
      return connection.execute(sql, args);
    } catch (CofferException e) {
      throw Failures.explain(this, e, sql, args);
    } finally {
      log.end(start, sql, args);
    }
  }

  public int execute(SqlText text) {
    try (ExtraValues extra = new ExtraValues(this, text)) {
      return execute(extra.sql, extra.load());
    }
  }

  /** Inserts one row. Returns its rowid, or -1 if a conflict rule or a trigger ignored it. */
  public long insert(String sql, @Nullable Object[] args) {
    if (appSetup != null && appSetup.hasCollation()) {
      return atomically(inner -> runInsert(sql, args));
    }
    return runInsert(sql, args);
  }

  private long runInsert(String sql, @Nullable Object[] args) {
    beforeWrite();
    long start = log.start();
    try {
      long rowid = connection.insert(sql, args);
      lastChanges = rowid == -1 ? 0 : 1;
      return rowid;
    } catch (CofferException e) {
      throw Failures.explain(this, e, sql, args);
    } finally {
      log.end(start, sql, args);
    }
  }

  public Rows query(String sql, @Nullable Object... args) {
    transaction.checkAlive();
    long start = log.start();
    SqlCursor cursor;
    try {
      cursor = connection.query(sql, args);
    } catch (CofferException e) {
      log.end(start, sql, args);
      throw Failures.explain(this, e, sql, args);
    }
    Rows rows = new Rows(this, sql, cursor, () -> log.end(start, sql, args));
    running.add(rows);
    return rows;
  }

  public Rows query(SqlText text) {
    QueryTap tap = QueryTap.current();
    return tap == null ? queryUntapped(text) : new Rows(this, "", tap.open(this, text), () -> {});
  }

  /** Runs a query whose rows are no part of a result, past any {@link QueryTap}. */
  public Rows queryUntapped(SqlText text) {
    ExtraValues extra = new ExtraValues(this, text);
    Rows rows = query(extra.sql, extra.load());
    rows.onClose(extra::close);
    return rows;
  }

  /**
   * Runs work for a caller that wants SQLite's own message for a broken constraint, and so spares
   * the search for its table and columns.
   */
  public <R extends @Nullable Object> R withPlainViolations(Work<R> work) {
    boolean before = explainsViolations;
    explainsViolations = false;
    try {
      return work.run(this);
    } finally {
      explainsViolations = before;
    }
  }

  /** Returns all the rows of a small query. */
  public List<@Nullable Object[]> list(String sql, @Nullable Object... args) {
    List<@Nullable Object[]> all = new ArrayList<>();
    try (Rows rows = query(sql, args)) {
      while (rows.next()) {
        all.add(rows.values());
      }
    }
    return all;
  }

  /** Returns the first column of a small query as text. */
  public List<String> strings(String sql, @Nullable Object... args) {
    List<String> all = new ArrayList<>();
    for (Object[] row : list(sql, args)) {
      all.add(String.valueOf(row[0]));
    }
    return all;
  }

  /** Returns the first value of a query as a number. No row, or NULL, gives 0. */
  public long number(String sql, @Nullable Object... args) {
    return firstNumber(query(sql, args));
  }

  public long number(SqlText text) {
    return firstNumber(query(text));
  }

  private static long firstNumber(Rows query) {
    try (Rows rows = query) {
      Object value = rows.next() ? rows.get(0) : null;
      return value == null ? 0 : Stored.asLong(value);
    }
  }

  /** Returns whether a query finds any row. */
  public boolean exists(String select) {
    return number("SELECT EXISTS (" + select + ")") != 0;
  }

  /** Runs a pragma, which may or may not give a row, and returns its first value or "". */
  public String pragma(String pragma) {
    List<String> values = strings("PRAGMA " + pragma);
    return values.isEmpty() ? "" : values.get(0);
  }

  /** Reads the file's schema, without SQLite's own tables. */
  public Schema schema() {
    return Schema.parse(
        strings(
            "SELECT sql FROM sqlite_master WHERE sql NOT NULL AND substr(name, 1, 7) <> 'sqlite_' ORDER BY rowid"));
  }

  /** Returns the {@link FileTable#outline} of a table that must exist. */
  public TableDef outline(String table) {
    return requireNonNull(FileTable.named(this, table), table).outline();
  }

  public boolean hasTable(String name) {
    return number(
            "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE",
            name)
        > 0;
  }

  /** Returns whether this SQLite is at least 3.{@code minor}. */
  public boolean isAtLeast(int minor) {
    if (minorVersion == 0) {
      minorVersion =
          Integer.parseInt(strings("SELECT sqlite_version()").get(0).split("\\.", -1)[1]);
    }
    return minorVersion >= minor;
  }

  public boolean inTransaction() {
    return transaction.isOpen();
  }

  /**
   * Runs a statement that undoes a passing setup of the connection, such as a pragma. If that fails
   * now, as on a full disk, it is left to {@link #recover}.
   */
  public void putBack(String statement) {
    owed.add(statement);
    try {
      transaction.settle();
      runOwed();
    } catch (CofferException e) {
      Logger.getLogger("dev.coffer").log(Level.FINE, "Left for the next use: " + statement, e);
    }
  }

  /** Finishes what a failure has left undone, or throws. It belongs before each use. */
  public void recover() {
    if (!inTransaction()) {
      transaction.settle();
      runOwed();
    }
  }

  private void runOwed() {
    for (String statement; (statement = owed.peek()) != null; owed.remove()) {
      if (Keywords.startsWith(statement, "PRAGMA")) {
        list(statement);
      } else {
        executeOwn(statement);
      }
    }
  }

  public void close() {
    try {
      transaction.settle();
    } finally {
      connection.close();
    }
  }

  /** Runs {@code work} in a transaction, or within one in a savepoint. */
  public <R extends @Nullable Object> R atomically(Work<R> work) {
    return transaction.run(true, work);
  }

  /** Runs {@code work} in a transaction that only reads, unless one is open. */
  public <R extends @Nullable Object> R inSnapshot(Work<R> work) {
    return inTransaction() ? work.run(this) : transaction.run(false, work);
  }

  /**
   * Refuses a write in a transaction that must not commit, and buffers the rows of running queries
   * so that the write cannot change them. Call it before a write that is run by {@link #query},
   * such as one with RETURNING.
   */
  public void beforeWrite() {
    transaction.checkAlive();
    bufferRemaining();
  }

  void bufferRemaining() {
    while (!running.isEmpty()) {
      running.get(0).bufferRemaining();
    }
  }

  void finished(Rows rows) {
    running.remove(rows);
  }

  boolean explainsViolations() {
    return explainsViolations;
  }

  /** Returns what the app's hooks have done to this connection, or null if it has none. */
  public @Nullable AppSetup appSetup() {
    return appSetup;
  }

  /** Returns where the app's hooks note what they do to this connection. */
  public AppSetup beginAppSetup() {
    if (appSetup == null) {
      appSetup = new AppSetup();
    }
    return appSetup;
  }

  public Cascade cascade() {
    if (cascade == null) {
      cascade = new Cascade(this);
    }
    return cascade;
  }

  boolean hasOtherCollations() {
    if (hasOtherCollations == null) {
      hasOtherCollations = findOtherCollation();
    }
    return hasOtherCollations;
  }

  /** Finds out whether the file's schema names a collation that is not one of SQLite's own. */
  private boolean findOtherCollation() {
    List<String> ofSqlite = Arrays.asList("BINARY", "NOCASE", "RTRIM");
    for (String sql :
        strings("SELECT sql FROM sqlite_master WHERE type <> 'trigger' AND sql LIKE '%collate%'")) {
      List<Token> tokens = Tokenizer.tokens(sql);
      for (int i = 0; i + 1 < tokens.size(); i++) {
        if (tokens.get(i).is("COLLATE") && !Names.contains(ofSqlite, tokens.get(i + 1).name())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Forgets what is known of the schema. */
  public void schemaChanged() {
    cascade = null;
    hasOtherCollations = null;
  }
}
