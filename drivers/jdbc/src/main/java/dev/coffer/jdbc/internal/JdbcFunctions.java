package dev.coffer.jdbc.internal;

import dev.coffer.CofferException;
import dev.coffer.SqlFunction;
import dev.coffer.Transform;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;

/** The app's own functions and collations on one connection. */
public final class JdbcFunctions {
  private final Connection connection;

  /**
   * What a function or a collation threw. Of a function, sqlite-jdbc passes on only the message.
   */
  private @Nullable CofferException failure;

  public JdbcFunctions(Connection connection) {
    this.connection = connection;
  }

  @Nullable CofferException takeFailure() {
    CofferException taken = failure;
    failure = null;
    return taken;
  }

  /** Fails a statement in which a collation has thrown, since SQLite has gone on without it. */
  void checkCollations() throws SQLException {
    if (failure != null) {
      throw new SQLException(failure);
    }
  }

  public void add(String name, int argumentCount, SqlFunction function) {
    create(name, argumentCount, new Callback(name, function, false));
  }

  void addForText(String name, Transform<String, @Nullable String> function) {
    create(
        name,
        1,
        new Callback(
            name,
            arguments -> arguments[0] == null ? null : function.apply((String) arguments[0]),
            true));
  }

  private void create(String name, int argumentCount, Callback callback) {
    try {
      org.sqlite.Function.create(sqlite(), name, callback, argumentCount, 0);
    } catch (SQLException e) {
      throw refused(name, e);
    }
  }

  public void addCollation(String name, Comparator<String> order) {
    try {
      Collating.add(
          sqlite(),
          name,
          (one, other) -> {
            try {
              return order.compare(one, other);
            } catch (RuntimeException e) {
              failure = new CofferException("The collation " + name + " threw " + e, e);
              return one.compareTo(other);
            }
          });
    } catch (SQLException e) {
      throw refused(name, e);
    }
  }

  /** Returns sqlite-jdbc's own connection, which a connection pool may have wrapped. */
  private Connection sqlite() throws SQLException {
    return connection.unwrap(org.sqlite.SQLiteConnection.class);
  }

  private static CofferException refused(String name, SQLException cause) {
    return new CofferException(
        "Cannot add " + name + " to the connection: " + cause.getMessage(), cause);
  }

  private final class Callback extends org.sqlite.Function {
    private final String name;
    private final SqlFunction function;
    private final boolean asText;

    Callback(String name, SqlFunction function, boolean asText) {
      this.name = name;
      this.function = function;
      this.asText = asText;
    }

    @Override
    protected void xFunc() throws SQLException {
      @Nullable Object[] arguments = new Object[args()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = argument(i);
      }
      try {
        give(function.apply(arguments));
      } catch (RuntimeException e) {
        failure = new CofferException("The function " + name + " threw " + e, e);
        throw e;
      }
    }

    private @Nullable Object argument(int index) throws SQLException {
      int type = value_type(index);
      if (type == Codes.SQLITE_NULL) {
        return null;
      }
      if (asText || type == Codes.SQLITE_TEXT) {
        return value_text(index);
      }
      if (type == Codes.SQLITE_BLOB) {
        byte[] bytes = value_blob(index);
        return bytes == null ? new byte[0] : bytes;
      }
      return type == Codes.SQLITE_INTEGER
          ? (Object) value_long(index)
          : (Object) value_double(index);
    }

    private void give(@Nullable Object value) throws SQLException {
      if (value instanceof Long) {
        result((long) (Long) value);
      } else if (value instanceof Double) {
        result((double) (Double) value);
      } else if (value instanceof String) {
        result((String) value);
      } else if (value instanceof byte[]) {
        result((byte[]) value);
      } else {
        result();
      }
    }
  }

  /**
   * A collation that calls a comparator. It is a separate class, loaded only when it is needed,
   * because old releases of sqlite-jdbc lack its superclass.
   */
  private static final class Collating extends org.sqlite.Collation {
    private final Comparator<String> order;

    private Collating(Comparator<String> order) {
      this.order = order;
    }

    static void add(Connection connection, String name, Comparator<String> order)
        throws SQLException {
      create(connection, name, new Collating(order));
    }

    @Override
    protected int xCompare(String one, String other) {
      return order.compare(one, other);
    }
  }
}
