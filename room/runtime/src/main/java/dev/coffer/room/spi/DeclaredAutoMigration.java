package dev.coffer.room.spi;

import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.Receiver;
import dev.coffer.Transform;
import dev.coffer.internal.schema.Hint;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.upgrade.AppMigration;
import java.util.ArrayList;
import java.util.List;

/**
 * A declared {@code @AutoMigration}: what its spec renames and deletes, and what runs afterwards.
 * Not thread-safe.
 */
public final class DeclaredAutoMigration {
  private final int from;
  private final int to;
  private final List<Hint> hints = new ArrayList<>();
  private Transform<List<Object>, Receiver<SupportSQLiteDatabase>> after = specs -> db -> {};

  /** A spec's {@code onPostMigrate}. */
  public interface PostMigrate<S> {
    /** Calls the method. */
    void run(S spec, SupportSQLiteDatabase db);
  }

  /** Starts a step that renames and deletes nothing. */
  public DeclaredAutoMigration(int from, int to) {
    this.from = from;
    this.to = to;
  }

  private DeclaredAutoMigration with(Hint.Kind kind, String table, String column, String value) {
    hints.add(new Hint(kind, table, column, value));
    return this;
  }

  /** Adds a {@code @RenameTable}. */
  public DeclaredAutoMigration renameTable(String before, String table) {
    return with(Hint.Kind.TABLE_WAS, table, "", before);
  }

  /** Adds a {@code @RenameColumn}. */
  public DeclaredAutoMigration renameColumn(String table, String before, String column) {
    return with(Hint.Kind.COLUMN_WAS, table, column, before);
  }

  /** Adds a {@code @DeleteTable}. */
  public DeclaredAutoMigration deleteTable(String table) {
    return with(Hint.Kind.DROP_TABLE, table, "", "");
  }

  /** Adds a {@code @DeleteColumn}. */
  public DeclaredAutoMigration deleteColumn(String table, String column) {
    return with(Hint.Kind.DROP_COLUMN, table, column, "");
  }

  /** Sets the spec whose {@code onPostMigrate} runs after the migration. */
  public <S> DeclaredAutoMigration then(S spec, PostMigrate<S> method) {
    after = specs -> db -> method.run(spec, db);
    return this;
  }

  /** Like {@link #then}, for a spec whose instance the app passes to the builder. */
  public <S> DeclaredAutoMigration thenProvided(Class<S> type, PostMigrate<S> method) {
    after =
        specs -> {
          S spec = Options.required(type, specs, "addAutoMigrationSpec");
          return db -> method.run(spec, db);
        };
    return this;
  }

  /** Returns the migration to run. Throws if it needs a spec that is not among the builder's. */
  AppMigration resolve(List<Object> specs) {
    return AppMigration.declared(from, to, hints, after.apply(specs));
  }
}
