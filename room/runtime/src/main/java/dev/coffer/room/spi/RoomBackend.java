package dev.coffer.room.spi;

import androidx.sqlite.db.SupportSQLiteQuery;
import dev.coffer.Store;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.room.internal.SupportDatabase;
import dev.coffer.room.internal.upgrade.KeptData;
import dev.coffer.room.internal.upgrade.OpeningOptions;
import dev.coffer.room.internal.upgrade.RoomOpening;
import dev.coffer.spi.support.Backend;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The entry point through which a Room database's generated classes run queries, writes and
 * transactions. Thread-safe.
 */
public final class RoomBackend {
  /** For the runtime. */
  public final RoomConnections connections;

  /** For the runtime: the database as raw SQL sees it. */
  public final SupportDatabase support;

  private final Backend coffer;
  private final Object database;

  /** For the runtime. {@code database} is the instance of the app's {@code @Database} class. */
  public RoomBackend(RoomSchema schema, Options options, OpeningOptions opening, Object database) {
    RoomOpening host = schema.setUp(options, opening);
    this.connections = host.connections;
    this.support = host.database;
    this.coffer = schema.backend();
    this.database = database;
  }

  /** Returns the database, for a DAO whose constructor takes it. */
  public Object database() {
    return database;
  }

  /** Returns what a DAO with Coffer's own annotations works on. */
  public Backend coffer() {
    return coffer;
  }

  /** Returns Coffer's view of the database. */
  public Store store() {
    return coffer().store();
  }

  /** Starts a call of a statement that only reads. */
  public RoomQuery read() {
    return new RoomQuery(connections, false);
  }

  /** Starts a call of an INSERT, UPDATE or DELETE. */
  public RoomQuery write() {
    return new RoomQuery(connections, true);
  }

  /** Starts a call of a {@code @RawQuery} method, which observes the tables that it names. */
  public RoomQuery raw(SupportSQLiteQuery query, String... observed) {
    return new RoomQuery(connections, query, observed);
  }

  /** Starts a call that writes entities. */
  public RoomWrite entities() {
    return new RoomWrite(connections);
  }

  /** Runs a {@code @Transaction} method. */
  public <R extends @Nullable Object> R transaction(Callable<R> body) {
    connections.checkThread();
    return connections.transactions.join(body);
  }

  /** Implements {@code clearAllTables}. {@code tables} must list children before their parents. */
  public void clear(String... tables) {
    connections.write(
        false,
        session -> {
          // Tables may refer to each other in a circle.
          session.pragma("defer_foreign_keys = ON");
          for (String table : tables) {
            session.execute("DELETE FROM " + Names.quote(table));
          }
          // Empty the tables with kept data too. Otherwise a later release that declares them again
          // would show their rows, perhaps to another user.
          for (String table : KeptData.tables(session)) {
            session.execute("DELETE FROM " + Names.quote(table));
          }
          return true;
        });
    connections.onAnyThread(
        () ->
            connections.engine.onWriter(
                session -> {
                  if (!session.inTransaction()) {
                    session.execute("VACUUM");
                    Upkeep.emptyLog(session);
                  }
                  return true;
                }));
  }
}
