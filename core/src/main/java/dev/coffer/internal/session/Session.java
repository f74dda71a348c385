package dev.coffer.internal.session;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.CorruptException;
import dev.coffer.StatementException;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A connection in use. Every statement passes through here, to be logged and to have its failure
 * explained.
 */
public final class Session {
  static final Object[] NO_ARGS = {};

  public final SqlConnection connection;
  final StatementLog log;
  public final Transaction transaction = new Transaction(this);
  public final Collations collations = new Collations(this);
  private final Cascade cascade = new Cascade(this);
  private final List<Rows> running = new ArrayList<>();
  private int minorVersion;
  private boolean explainsViolations = true;

  public final Driver driver;

  /** Whether rows must reach no file but through the driver. */
  public final boolean confidential;

  /** The pragmas that the app's hook has set, by their folded names. Coffer leaves those alone. */
  public final Set<String> appPragmas = new HashSet<>();

  /** The files that the app's hook has attached. */
  public final List<File> attached = new ArrayList<>();

  /**
   * Whether this writes with a collation of the app's. SQLite cannot be told that a comparison has
   * failed and goes on, so each write then runs where it can be rolled back.
   */
  public boolean writesWithAppCollation;

  public Session(
      SqlConnection connection, Driver driver, StatementLog log, boolean mayBeEncrypted) {
    this.driver = driver;
    this.confidential = mayBeEncrypted || driver.isEncrypted();
    this.connection = connection;
    this.log = log;
  }

  /** Runs a statement without rows. For an INSERT, UPDATE or DELETE, returns the rows changed. */
  public int execute(String sql, @Nullable Object... args) {
    return cascade.execute(sql, args);
  }

  int executeAsItIs(String sql, @Nullable Object[] args) {
    return needsUndo(sql) ? atomically(inner -> run(sql, args)) : run(sql, args);
  }

  private boolean needsUndo(String sql) {
    if (!writesWithAppCollation || sql.contains("temp." + Names.RESERVED_PREFIX)) {
      return false;
    }
    Statement statement = Statement.of(sql);
    return statement.kind == Statement.Kind.CHANGE || statement.verb().isAny("CREATE", "REINDEX");
  }

  private int run(String sql, @Nullable Object[] args) {
    beforeWrite();
    long start = log.start();
    try {
      return connection.execute(sql, args);
    } catch (CofferException e) {
      throw failed(e, sql, args);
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
    return writesWithAppCollation
        ? atomically(inner -> runInsert(sql, args))
        : runInsert(sql, args);
  }

  private long runInsert(String sql, @Nullable Object[] args) {
    beforeWrite();
    long start = log.start();
    try {
      return connection.insert(sql, args);
    } catch (CofferException e) {
      throw failed(e, sql, args);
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
      throw failed(e, sql, args);
    }
    Rows rows = new Rows(this, cursor, () -> log.end(start, sql, args));
    rows.sql = sql;
    running.add(rows);
    return rows;
  }

  public Rows query(SqlText text) {
    QueryTap tap = QueryTap.current();
    return tap == null ? queryUntapped(text) : new Rows(this, tap.open(this, text), () -> {});
  }

  /** Runs a query whose rows are no part of a result, past any {@link QueryTap}. */
  public Rows queryUntapped(SqlText text) {
    ExtraValues extra = new ExtraValues(this, text);
    Rows rows = query(extra.sql, extra.load());
    rows.onClose(extra::close);
    return rows;
  }

  /** Prepares a statement without running it, and returns the names of its result's columns. */
  public String[] columnNames(String sql) {
    return connection.columnNames(sql);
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
    try (Rows rows = query(sql, args)) {
      Object value = rows.next() ? rows.get(0) : null;
      return value == null ? 0 : Stored.asLong(value);
    }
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

  /** Runs {@code work} in a transaction, or within one in a savepoint. */
  public <R extends @Nullable Object> R atomically(Work<R> work) {
    return transaction.run(true, work);
  }

  /**
   * Like {@link #atomically}, but throws a {@link BusyException} at once if another connection is
   * writing.
   */
  public <R> R atomicallyWithoutWaiting(Work<R> work) {
    String timeout = pragma("busy_timeout");
    pragma("busy_timeout = 0");
    try {
      return atomically(work);
    } finally {
      pragma("busy_timeout = " + timeout);
    }
  }

  /** Runs {@code work} in a transaction that only reads, unless one is open. */
  public <R extends @Nullable Object> R inSnapshot(Work<R> work) {
    return inTransaction() ? work.run(this) : transaction.run(false, work);
  }

  /**
   * Like {@link #atomically}, for work on whole tables: foreign keys neither check nor cascade,
   * renaming a table touches nothing else, and the commit waits for the disk. If a transaction is
   * open already, only the renaming differs, since SQLite cannot change the other two settings
   * there.
   */
  public <R extends @Nullable Object> R withoutForeignKeys(Work<R> work) {
    // A driver may hold a transaction for a running query.
    bufferRemaining();
    // No other user of a shared database may meet these settings.
    Runnable release = driver.hold();
    try {
      return withTableSettings(work);
    } finally {
      release.run();
    }
  }

  private <R extends @Nullable Object> R withTableSettings(Work<R> work) {
    List<String> restore = new ArrayList<>();
    R result;
    try {
      restore.add(change("legacy_alter_table", "ON"));
      if (!inTransaction()) {
        restore.add(change("foreign_keys", "OFF"));
      }
      if (!inTransaction() && !driver.isShared()) {
        restore.add(change("synchronous", "FULL"));
      }
      result = atomically(work);
    } catch (Throwable failure) {
      try {
        restoreSettings(restore);
      } catch (RuntimeException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
    restoreSettings(restore);
    return result;
  }

  private void restoreSettings(List<String> pragmas) {
    for (int i = 0; i < pragmas.size() && !transaction.isLost(); i++) {
      pragma(pragmas.get(i));
    }
  }

  /** Returns the pragma that undoes the change. */
  private String change(String name, String value) {
    String before = pragma(name);
    pragma(name + " = " + value);
    return name + " = " + (before.equals("1") ? "ON" : before.isEmpty() ? "OFF" : before);
  }

  /**
   * Moves the write-ahead log into the file, unless a transaction is open, or the database's owner
   * may have one.
   */
  public void emptyLog() {
    if (inTransaction() || driver.isShared()) {
      return;
    }
    if (isAtLeast(9)) {
      pragma("wal_checkpoint(TRUNCATE)");
      return;
    }
    // An older SQLite cuts the log off only at the first commit after it has started afresh.
    String limit = pragma("journal_size_limit");
    pragma("journal_size_limit = 0");
    pragma("wal_checkpoint(RESTART)");
    pragma("user_version = " + pragma("user_version"));
    pragma("journal_size_limit = " + limit);
  }

  /** Runs work while another database is attached. It belongs outside a transaction. */
  public <R extends @Nullable Object> R withAttached(File file, String name, Work<R> work) {
    bufferRemaining();
    driver.attach(connection, file, name);
    try {
      return work.run(this);
    } finally {
      execute("DETACH " + Names.quote(name));
    }
  }

  /** Has {@code undo} run if the open transaction, or the savepoint, is rolled back. */
  public void onRollback(Undo undo) {
    transaction.onRollback(undo);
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

  CofferException failed(CofferException failure, Rows rows) {
    try {
      rows.finish();
    } catch (CofferException e) {
      failure.addSuppressed(e);
    }
    return failed(
        failure,
        failure instanceof StatementException && ((StatementException) failure).sql().isEmpty()
            ? rows.sql
            : "",
        NO_ARGS);
  }

  private CofferException failed(CofferException failure, String sql, @Nullable Object[] args) {
    transaction.noteFailure(failure);
    if (Cascade.wasTooDeep(failure)) {
      return cascade.explain(failure);
    }
    if (failure instanceof ConstraintException && explainsViolations && !transaction.isLost()) {
      return new Violation(this, (ConstraintException) failure).explain(sql, args);
    }
    if (!(failure instanceof StatementException) || sql.isEmpty()) {
      return namingAttached(failure);
    }
    return new StatementException(
        failure.getMessage() + ", in: " + shorten(sql),
        ((StatementException) failure).reason(),
        sql,
        ((StatementException) failure).code(),
        failure.getCause());
  }

  /** SQLite does not say which file is locked or damaged, and a driver names the store's own. */
  CofferException namingAttached(CofferException failure) {
    if (attached.isEmpty()) {
      return failure;
    }
    String message =
        failure.getMessage() + " The cause may instead be an attached file: " + attached + ".";
    return failure instanceof BusyException
        ? new BusyException(message, failure.getCause())
        : failure.getClass() == CorruptException.class
            ? new CorruptException(message, failure.getCause())
            : failure;
  }

  private static String shorten(String sql) {
    return sql.length() > 500 ? sql.substring(0, 500) + "..." : sql;
  }
}
