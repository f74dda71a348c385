package dev.coffer.internal.dao;

import dev.coffer.Mapping;
import dev.coffer.Row;
import dev.coffer.RowMapper;
import dev.coffer.Sql;
import dev.coffer.Transform;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.expression.CursorRow;
import dev.coffer.internal.session.ChangeCount;
import dev.coffer.internal.session.FileLayout;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.spi.Driver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a program's own SQL, each statement on the connection that suits it. */
public final class RawSql implements Sql {
  public final Catalog catalog;

  /**
   * Whether the program has made temporary tables or attached a file, which only the writer sees.
   */
  private volatile boolean writerHasOwnTables;

  public RawSql(Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public int execute(String sql, @Nullable Object... args) {
    Statement statement = parse(sql);
    @Nullable Object[] stored = catalog.arguments().encode(statement, args);
    return run(
        statement,
        session -> {
          boolean changes = statement.kind == Statement.Kind.CHANGE;
          int count =
              statement.returnsRows()
                  ? session.list(statement.sql, stored).size()
                  : session.execute(statement.sql, stored);
          return changes ? count : 0;
        });
  }

  @Override
  public <R extends @Nullable Object> List<R> query(
      String sql, RowMapper<R> mapper, @Nullable Object... args) {
    return rows(
        sql,
        args,
        rows -> {
          List<R> results = new ArrayList<>();
          Row row = new CursorRow(rows);
          while (rows.next()) {
            results.add(mapper.map(row));
          }
          return results;
        });
  }

  @Override
  @SuppressWarnings("NullAway") // No row gives a null object.
  public <R> List<R> query(String sql, Mapping<R, ?> mapping, @Nullable Object... args) {
    ResultReader<R> objects =
        catalog.knows(mapping) ? ResultReader.entity(mapping) : ResultReader.object(mapping);
    return rows(sql, args, rows -> objects.list(catalog, rows, Integer.MAX_VALUE));
  }

  private <R> R rows(String sql, @Nullable Object[] args, Transform<Rows, R> reader) {
    Statement statement = parse(sql);
    if (!statement.returnsRows()) {
      throw new IllegalArgumentException(
          "This " + statement.verb().text + " gives no rows. Run it with execute().");
    }
    @Nullable Object[] stored = catalog.arguments().encode(statement, args);
    return run(
        statement,
        session -> {
          try (Rows rows = session.query(statement.sql, stored)) {
            return reader.apply(rows);
          }
        });
  }

  private static Statement parse(String sql) {
    Statement statement = Statement.of(sql);
    if (statement.kind == Statement.Kind.TRANSACTION_CONTROL) {
      throw new IllegalArgumentException(
          statement.verb().text
              + " would go behind Coffer's back. Use Store.transaction, which nests.");
    }
    return statement;
  }

  /**
   * Returns whether reads must use the writer, to see the program's temporary tables and attached
   * files.
   */
  public boolean readsNeedWriter() {
    return writerHasOwnTables;
  }

  /** Lends {@code work} the connection that suits a statement. */
  public <R> R run(Statement statement, Work<R> work) {
    Engine engine = catalog.engine;
    if (statement.kind != Statement.Kind.OTHER) {
      catalog.completeIndexesNamedIn(statement.sql);
    } else if (makesOwnTables(statement)) {
      writerHasOwnTables = true;
    }
    if (statement.kind == Statement.Kind.QUERY) {
      if (statement.readsConnectionState()) {
        return engine.onWriter(ChangeCount.restoredFor(statement.sql, work));
      }
      return writerHasOwnTables ? engine.onWriter(work) : engine.read(work);
    }
    if (isWritingPragma(statement) && engine.settings.access != Driver.Access.READ) {
      return engine.write(work);
    }
    if (statement.verb().isAny("PRAGMA", "EXPLAIN")) {
      return engine.onWriter(work);
    }
    if (statement.kind == Statement.Kind.CHANGE) {
      // The rows of RETURNING are mapped after the write, which a failure there must undo.
      return statement.returnsRows()
          ? engine.transaction(ChangeCount.unknownAfter(work))
          : engine.write(work);
    }
    return engine.write(
        session -> {
          if (statement.verb().is("VACUUM") && !session.inTransaction()) {
            Upkeep.purgeIndexes(session);
          }
          R result = work.run(session);
          engine.schemaChanged();
          // The file shrinks only as the log moves into it.
          if (statement.verb().is("VACUUM")) {
            FileLayout.refresh(session);
            Upkeep.emptyLog(session);
          }
          return result;
        });
  }

  /**
   * Returns whether a statement attaches a file or makes something temporary. It goes by where a
   * word stands, since a column may be named {@code temp}.
   */
  private static boolean makesOwnTables(Statement statement) {
    List<Token> tokens = statement.tokens;
    for (int i = 0; i < tokens.size(); i++) {
      if (Names.same(tokens.get(i).name(), "temp") && Tokenizer.at(tokens, i + 1).is(".")) {
        return true;
      }
    }
    return statement.verb().is("ATTACH")
        || (statement.verb().is("CREATE") && Tokenizer.at(tokens, 1).isAny("TEMP", "TEMPORARY"));
  }

  private static boolean isWritingPragma(Statement statement) {
    if (!statement.verb().is("PRAGMA")) {
      return false;
    }
    int name = Tokenizer.at(statement.tokens, 2).is(".") ? 3 : 1;
    Token pragma = Tokenizer.at(statement.tokens, name);
    return pragma.isAny("wal_checkpoint", "incremental_vacuum", "optimize")
        || (pragma.isAny("user_version", "application_id") && statement.tokens.size() > name + 1);
  }
}
