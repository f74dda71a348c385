package dev.coffer.jdbc.internal;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.SqlFunction;
import dev.coffer.Transform;
import dev.coffer.internal.driver.Keywords;
import dev.coffer.internal.driver.OpenFlags;
import dev.coffer.internal.driver.StatementCache;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlConnection;
import dev.coffer.spi.SqlCursor;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JDBC connection with its prepared statements. */
public final class JdbcConnection implements SqlConnection {
  private static final Object[] NO_ARGS = {};

  /** It frees a page at each step, and sqlite-jdbc takes only one of a query without columns. */
  private static final Pattern INCREMENTAL_VACUUM =
      Pattern.compile("(?is)\\s*PRAGMA\\s+([^.=(]+\\.\\s*)?incremental_vacuum\\b.*");

  private final Connection connection;
  private final @Nullable File file;
  private final StatementCache<PreparedStatement> statements = new StatementCache<>();
  final JdbcFunctions functions;

  /** The answer of {@link #readsDirectly}, or null until a query has decided it. */
  private @Nullable Boolean direct;

  private JdbcConnection(Connection connection, @Nullable File file) {
    this.connection = connection;
    this.file = file;
    this.functions = new JdbcFunctions(connection);
  }

  /**
   * Opens a file, or a database in memory if {@code file} is null. {@code parameters} is empty, or
   * the query part of SQLite's URI, including its question mark. This method adds its own settings
   * to {@code properties}, and passes them to sqlite-jdbc.
   */
  public static JdbcConnection open(
      @Nullable File file, String parameters, Driver.Access access, Properties properties) {
    properties.setProperty("open_mode", String.valueOf(OpenFlags.of(access) | OpenFlags.URI));
    // Otherwise sqlite-jdbc matches each statement against a pattern, and runs a query after each
    // INSERT.
    properties.setProperty("jdbc.get_generated_keys", "false");
    String name = file == null ? ":memory:" : location(file.toPath().toUri()) + parameters;
    try {
      return over(new org.sqlite.JDBC().connect("jdbc:sqlite:" + name, properties), file);
    } catch (SQLException e) {
      throw translate(e, file);
    }
  }

  /**
   * Returns a file's URI in the form that SQLite opens. A URI is used because it escapes "?" and
   * "#" in the path. SQLite refuses a host name in it, so that of a Windows share becomes part of
   * the path.
   */
  public static String location(java.net.URI uri) {
    return uri.toASCIIString().replaceFirst("^file://(?=[^/])", "file:////");
  }

  public static JdbcConnection over(Connection connection, @Nullable File file)
      throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      // In auto-commit mode, sqlite-jdbc tries a BEGIN after each statement. So turn that mode off
      // and commit in SQL: sqlite-jdbc then believes that a transaction is open, while SQLite
      // commits each statement by itself.
      connection.setAutoCommit(false);
      statement.execute("COMMIT");
    } catch (SQLException e) {
      try {
        connection.close();
      } catch (SQLException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    return new JdbcConnection(connection, file);
  }

  @Override
  public void begin(boolean write) {
    execute(write ? "BEGIN IMMEDIATE" : "BEGIN", NO_ARGS);
  }

  @Override
  public void commit() {
    execute("COMMIT", NO_ARGS);
  }

  @Override
  public void rollback() {
    execute("ROLLBACK", NO_ARGS);
  }

  @Override
  public int execute(String sql, @Nullable Object[] args) {
    PreparedStatement statement = null;
    try {
      statement = take(sql, args);
      int changed = 0;
      if (Keywords.isReusable(sql)) {
        changed = statement.executeUpdate();
      } else {
        // Some ALTER statements claim a result, which executeUpdate refuses.
        statement.execute();
      }
      functions.checkCollations();
      release(sql, args, statement);
      return changed;
    } catch (SQLException e) {
      throw discard(statement, e);
    }
  }

  @Override
  public long insert(String sql, @Nullable Object[] args) {
    if (execute(sql, args) == 0) {
      return -1;
    }
    try (SqlCursor cursor = query("SELECT last_insert_rowid()", NO_ARGS)) {
      cursor.next();
      return (Long) requireNonNull(cursor.get(0));
    }
  }

  @Override
  public SqlCursor query(String sql, @Nullable Object[] args) {
    PreparedStatement statement = null;
    try {
      if (Keywords.startsWith(sql, "PRAGMA") && INCREMENTAL_VACUUM.matcher(sql).matches()) {
        try (java.sql.Statement toItsEnd = connection.createStatement()) {
          toItsEnd.executeUpdate(sql);
        }
        return query("SELECT 1 WHERE 0", args);
      }
      statement = take(sql, args);
      return new JdbcCursor(
          this, sql, args, statement, statement.execute() ? statement.getResultSet() : null);
    } catch (SQLException e) {
      throw discard(statement, e);
    }
  }

  /**
   * Returns whether rows can be read through {@link DirectColumns}. The first SELECT from a table
   * decides this for the connection. The statement must be positioned on a row.
   */
  boolean readsDirectly(String sql, PreparedStatement statement) throws SQLException {
    // Until a statement has read the file, the connection does not know its encoding. After that,
    // hex('a') is 61 only in UTF-8, which DirectColumns needs.
    if (direct == null && sql.startsWith("SELECT") && sql.contains(" FROM ")) {
      try (java.sql.Statement probe = connection.createStatement();
          ResultSet text = probe.executeQuery("SELECT hex('a')")) {
        direct = text.next() && text.getString(1).equals("61") && DirectColumns.workFor(statement);
      }
    }
    return direct != null && direct;
  }

  private PreparedStatement take(String sql, @Nullable Object[] args) throws SQLException {
    PreparedStatement statement = statements.take(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
    }
    for (int i = 0; i < args.length; i++) {
      Object arg = args[i];
      if (arg instanceof Long) {
        statement.setLong(i + 1, (Long) arg);
      } else if (arg instanceof String) {
        statement.setString(i + 1, (String) arg);
      } else {
        statement.setObject(i + 1, arg);
      }
    }
    return statement;
  }

  void release(String sql, @Nullable Object[] args, PreparedStatement statement)
      throws SQLException {
    if (StatementCache.mustUnbind(args)) {
      statement.clearParameters();
    }
    PreparedStatement surplus = statements.giveBack(sql, statement);
    if (surplus != null) {
      surplus.close();
    }
  }

  @Override
  public void addFunction(String name, int argumentCount, SqlFunction function) {
    functions.add(name, argumentCount, function);
  }

  @Override
  public void addTextFunction(String name, Transform<String, @Nullable String> function) {
    functions.addForText(name, function);
  }

  @Override
  public void addCollation(String name, Comparator<String> order) {
    functions.addCollation(name, order);
  }

  /** Closes a statement that failed, which sqlite-jdbc may have finalized already. */
  CofferException discard(@Nullable PreparedStatement statement, SQLException failure) {
    try {
      if (statement != null) {
        statement.close();
      }
    } catch (SQLException e) {
      failure.addSuppressed(e);
    }
    CofferException ofFunction = functions.takeFailure();
    return ofFunction == null ? translate(failure, file) : ofFunction;
  }

  public static CofferException translate(SQLException failure, @Nullable File file) {
    // The form is "[SQLITE_CODE] The code's meaning (SQLite's message)".
    String message = String.valueOf(failure.getMessage());
    int open = message.indexOf(" (");
    if (message.startsWith("[SQLITE_") && open > 0 && message.endsWith(")")) {
      message = message.substring(open + 2, message.length() - 1);
    }
    return SqlErrors.of(failure.getErrorCode(), message, file, failure);
  }

  @Override
  public void close() {
    try (Connection closing = connection;
        java.sql.Statement statement = closing.createStatement()) {
      for (PreparedStatement idle : statements.takeAll()) {
        idle.close();
      }
      // A pool must get the connection back in the state that sqlite-jdbc believes it has.
      statement.execute("BEGIN");
      closing.setAutoCommit(true);
    } catch (SQLException e) {
      throw translate(e, file);
    }
  }
}
