package dev.coffer.room.internal;

import android.database.sqlite.SQLiteDoneException;
import android.database.sqlite.SQLiteException;
import androidx.sqlite.db.SupportSQLiteStatement;
import dev.coffer.CofferException;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Tokenizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An app's own statement. Each run borrows the connection that suits it. */
public final class SupportStatement extends BoundValues implements SupportSQLiteStatement {
  private final RoomConnections connections;
  private final Statement statement;

  SupportStatement(RoomConnections connections, String sql) {
    this.connections = connections;
    this.statement = first(sql);
  }

  /** Returns the first statement of a text. Android too ignores any that follow. */
  public static Statement first(String sql) {
    List<Statement> statements;
    try {
      statements = Statement.split(sql);
    } catch (CofferException e) {
      throw Failures.asAndroid(e);
    }
    if (statements.isEmpty()) {
      throw new SQLiteException("There is no statement in: " + sql);
    }
    return statements.get(0);
  }

  /** Has SQLite check the statement, without running it. */
  void prepare() {
    if (!isTransactionControl()) {
      connections.onAnyThread(
          () ->
              connections.engine.onWriter(
                  session -> session.connection.columnNames(statement.sql)));
    }
  }

  private <R extends @Nullable Object> R run(Work<R> work) {
    return connections.onAnyThread(
        () -> connections.rawSql.run(statement, session -> session.withPlainViolations(work)));
  }

  private boolean isTransactionControl() {
    return statement.verb().isAny("BEGIN", "COMMIT", "END")
        || (statement.verb().is("ROLLBACK")
            && !Tokenizer.at(statement.tokens, 1).is("TO")
            && !Tokenizer.at(statement.tokens, 2).is("TO"));
  }

  /**
   * Runs the statement and returns the number of rows changed. As on Android, BEGIN, COMMIT and
   * ROLLBACK act like calls of {@code beginTransaction} and {@code endTransaction}, so they nest.
   */
  int execute(@Nullable Object[] args) {
    if (!isTransactionControl()) {
      return run(
          session -> {
            int count =
                statement.returnsRows()
                    ? session.list(statement.sql, args).size()
                    : session.execute(statement.sql, args);
            return statement.kind == Statement.Kind.CHANGE ? count : 0;
          });
    }
    if (statement.verb().is("BEGIN")) {
      connections.transactions.begin(null);
      return 0;
    }
    if (!statement.verb().is("ROLLBACK")) {
      connections.transactions.markSuccessful();
    }
    connections.transactions.end();
    return 0;
  }

  long insert(@Nullable Object[] args) {
    return run(session -> session.insert(statement.sql, args));
  }

  @Override
  public void execute() {
    execute(toArray());
  }

  @Override
  public int executeUpdateDelete() {
    return execute(toArray());
  }

  @Override
  public long executeInsert() {
    return insert(toArray());
  }

  @Override
  public long simpleQueryForLong() {
    return LenientValues.asLong(firstValue());
  }

  @Override
  public @Nullable String simpleQueryForString() {
    Object value = firstValue();
    return value instanceof Double ? value.toString() : LenientValues.asString(value);
  }

  @SuppressWarnings("NullAway") // It does not read the type argument.
  private @Nullable Object firstValue() {
    return run(
        session -> {
          try (Rows rows = session.query(statement.sql, toArray())) {
            if (!rows.next()) {
              throw new SQLiteDoneException("The query gave no row: " + statement.sql);
            }
            return rows.get(0);
          }
        });
  }
}
