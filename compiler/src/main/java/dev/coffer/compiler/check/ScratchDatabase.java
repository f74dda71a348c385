package dev.coffer.compiler.check;

import dev.coffer.compiler.model.SqlTarget;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.jdbc.internal.JdbcFunctions;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** An empty in-memory SQLite database, on which the processor tries the program's SQL. */
public final class ScratchDatabase implements AutoCloseable {
  private final Connection connection;
  private final boolean strictNames;

  /** SQLite's refusal of a statement. */
  public static final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(SQLException cause) {
      super(
          String.valueOf(cause.getMessage())
              .replaceFirst("(?s)^\\[SQLITE_\\w+][^(]*\\((.*)\\)$", "$1"),
          cause);
    }

    public String reason() {
      return String.valueOf(getMessage());
    }

    /** Returns whether no schema would make the statement valid. SQLite has no code for that. */
    public boolean isOfSyntax() {
      return reason().matches("(?s).*(syntax error|incomplete input|unrecognized token).*");
    }
  }

  public ScratchDatabase() {
    this(true);
  }

  /**
   * With {@code strictNames}, a name in double quotes must be a column. SQLite otherwise takes an
   * unknown one for a text.
   */
  public ScratchDatabase(boolean strictNames) {
    this.strictNames = strictNames;
    try {
      connection = new org.sqlite.JDBC().connect("jdbc:sqlite::memory:", new Properties());
    } catch (SQLException e) {
      throw new IllegalStateException(
          "Coffer's processor cannot start SQLite. It unpacks a native library into java.io.tmpdir, or into org.sqlite.tmpdir if that is set.",
          e);
    }
  }

  /**
   * Registers stand-ins for the collations that Android adds to SQLite, so that statements that
   * name them can be prepared. Their order does not matter, since there are no rows.
   */
  public void addAndroidCollations() {
    List.of("LOCALIZED", "UNICODE").forEach(this::addCollation);
  }

  /**
   * Registers stand-ins for the app's own collations and functions, so that statements that name
   * them can be prepared. Each function accepts any number of arguments.
   */
  void addOwnNames(SqlTarget target) {
    target.collations().forEach(this::addCollation);
    target
        .functions()
        .forEach(name -> new JdbcFunctions(connection).add(name, -1, arguments -> null));
  }

  private void addCollation(String name) {
    new JdbcFunctions(connection).addCollation(name, Comparator.naturalOrder());
  }

  private String toJudge(String sql) {
    return strictNames ? Expressions.withStrictNames(sql) : sql;
  }

  /**
   * Returns the declared type of a query's first column. The answer is meaningless if that column
   * is an expression.
   */
  public String firstType(String sql) throws Refusal {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return statement.getMetaData().getColumnTypeName(1);
    } catch (SQLException e) {
      throw new Refusal(e);
    }
  }

  public void execute(String sql) throws Refusal {
    execute(sql, List.of());
  }

  public void execute(String sql, Collection<@Nullable Object> arguments) throws Refusal {
    try (PreparedStatement statement = connection.prepareStatement(toJudge(sql))) {
      int position = 1;
      for (Object argument : arguments) {
        statement.setObject(position++, argument);
      }
      statement.execute();
    } catch (SQLException e) {
      throw new Refusal(e);
    }
  }

  /** Runs a query and returns its first value, or null. */
  public @Nullable Object value(String sql) throws Refusal {
    List<Map<String, @Nullable Object>> rows = rows(sql);
    return rows.isEmpty() ? null : rows.get(0).values().iterator().next();
  }

  /** Runs a query and returns its rows by column name. An integer is a Long, as from a driver. */
  public List<Map<String, @Nullable Object>> rows(String sql) throws Refusal {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet found = statement.executeQuery()) {
      List<Map<String, @Nullable Object>> rows = new ArrayList<>();
      while (found.next()) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
          Object value = found.getObject(i);
          row.put(
              found.getMetaData().getColumnName(i),
              value instanceof Integer small ? Long.valueOf(small) : value);
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new Refusal(e);
    }
  }

  /** Prepares a statement without running it, and returns the names of its result's columns. */
  public List<String> columns(String sql) throws Refusal {
    // The strict form checks the statement, but the names come from the original. SQLite names an
    // expression's column after its text, which the strict form may alter.
    try (PreparedStatement strict = connection.prepareStatement(toJudge(sql));
        PreparedStatement statement = connection.prepareStatement(sql)) {
      List<String> names = new ArrayList<>();
      int count =
          dev.coffer.internal.sql.Statement.of(sql).returnsRows()
              ? strict.getMetaData().getColumnCount()
              : 0;
      for (int i = 1; i <= count; i++) {
        names.add(statement.getMetaData().getColumnName(i));
      }
      return names;
    } catch (SQLException e) {
      throw new Refusal(e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot close the processor's SQLite.", e);
    }
  }
}
