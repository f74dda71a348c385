package dev.coffer.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The prepared statements of a connection that are not in use. The one unused for longest goes
 * first.
 */
final class StatementCache {
  private static final int CAPACITY = 100;

  private final Connection connection;
  private final Map<String, PreparedStatement> idle = new LinkedHashMap<>();

  StatementCache(Connection connection) {
    this.connection = connection;
  }

  /** Pragmas act as they are prepared, and EXPLAIN would describe an old schema. */
  static boolean isReusable(String sql) {
    return !startsWith(sql, "PRAGMA")
        && !startsWith(sql, "EXPLAIN")
        && !startsWith(sql, "CREATE")
        && !startsWith(sql, "ALTER")
        && !startsWith(sql, "DROP");
  }

  private static boolean startsWith(String sql, String keyword) {
    return (sql.charAt(0) & ~0x20) == keyword.charAt(0)
        && sql.regionMatches(true, 0, keyword, 0, keyword.length());
  }

  PreparedStatement take(String sql, @Nullable Object[] args) throws SQLException {
    PreparedStatement statement = idle.remove(sql);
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

  void giveBack(String sql, PreparedStatement statement) throws SQLException {
    if (!isReusable(sql) || idle.containsKey(sql)) {
      statement.close();
      return;
    }
    // Or a large value would stay in memory.
    statement.clearParameters();
    idle.put(sql, statement);
    if (idle.size() > CAPACITY) {
      Iterator<PreparedStatement> all = idle.values().iterator();
      PreparedStatement eldest = all.next();
      all.remove();
      eldest.close();
    }
  }

  void close() throws SQLException {
    for (PreparedStatement statement : idle.values()) {
      statement.close();
    }
    idle.clear();
  }
}
