package dev.coffer.room.internal;

import androidx.sqlite.db.SupportSQLiteDatabase;
import androidx.sqlite.db.SupportSQLiteOpenHelper;
import org.jspecify.annotations.Nullable;

/** What {@code getOpenHelper()} returns: it opens the file and gives the database. */
final class DatabaseOpener implements SupportSQLiteOpenHelper {
  private final RoomConnections connections;

  DatabaseOpener(RoomConnections connections) {
    this.connections = connections;
  }

  @Override
  public @Nullable String getDatabaseName() {
    return connections.options.name;
  }

  @Override
  public void setWriteAheadLoggingEnabled(boolean enabled) {
    connections.database.setWriteAheadLogging(enabled);
  }

  @Override
  public SupportSQLiteDatabase getWritableDatabase() {
    // An empty read opens the file. Unlike a write, it does not wait for another thread's
    // transaction.
    connections.onAnyThread(() -> connections.engine.read(session -> true));
    return connections.database;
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
