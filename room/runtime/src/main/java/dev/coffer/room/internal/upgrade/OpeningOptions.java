package dev.coffer.room.internal.upgrade;

import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.Receiver;
import dev.coffer.internal.files.Seed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an app has told the builder about preparing its file. Immutable. */
public final class OpeningOptions {
  /** The methods of one of the app's {@code Callback}s. */
  public static final class Callbacks {
    final Receiver<SupportSQLiteDatabase> onCreate;
    final Receiver<SupportSQLiteDatabase> onOpen;
    final Receiver<SupportSQLiteDatabase> onDestructiveMigration;

    public Callbacks(
        Receiver<SupportSQLiteDatabase> onCreate,
        Receiver<SupportSQLiteDatabase> onOpen,
        Receiver<SupportSQLiteDatabase> onDestructiveMigration) {
      this.onCreate = onCreate;
      this.onOpen = onOpen;
      this.onDestructiveMigration = onDestructiveMigration;
    }
  }

  final List<AppMigration> migrations;

  /** The instances of the {@code @ProvidedAutoMigrationSpec} classes. */
  public final List<Object> specs;

  final Fallback fallback;
  final List<Callbacks> callbacks;
  final Seed.@Nullable Source prepackaged;
  final @Nullable Receiver<SupportSQLiteDatabase> onPrepackaged;

  /** Refuses a migration that contradicts the fallback. */
  public OpeningOptions(
      List<AppMigration> migrations,
      List<Object> specs,
      Fallback fallback,
      List<Callbacks> callbacks,
      Seed.@Nullable Source prepackaged,
      @Nullable Receiver<SupportSQLiteDatabase> onPrepackaged) {
    for (AppMigration migration : migrations) {
      fallback.refuseOverlap(migration);
    }
    this.migrations = new ArrayList<>(migrations);
    this.specs = Collections.unmodifiableList(new ArrayList<>(specs));
    this.fallback = fallback;
    this.callbacks = new ArrayList<>(callbacks);
    this.prepackaged = prepackaged;
    this.onPrepackaged = onPrepackaged;
  }
}
