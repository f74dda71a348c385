package dev.coffer.room.internal;

import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import org.jspecify.annotations.Nullable;

/** What {@code getOpenHelper()} returns: it opens the file and gives the database. */
public final class DatabaseOpener implements SupportSQLiteOpenHelper {
  private final RoomConnections connections;
  private final SupportDatabase database;

  public DatabaseOpener(RoomConnections connections, SupportDatabase database) {
    this.connections = connections;
    this.database = database;
  }

  @Override
  public @Nullable String getDatabaseName() {
    return connections.options.name;
  }

  @Override
  public void setWriteAheadLoggingEnabled(boolean enabled) {
    database.setWriteAheadLogging(enabled);
  }

  @Override
  public SupportSQLiteDatabase getWritableDatabase() {
    // An empty read opens the file. Unlike a write, it does not wait for another thread's
    // transaction.
    connections.onAnyThread(() -> connections.engine.read(session -> true));
    return database;
  }

  @Override
  public SupportSQLiteDatabase getReadableDatabase() {
    return getWritableDatabase();
  }

  @Override
  public void close() {
    connections.close();
  }
}
