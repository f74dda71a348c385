package dev.coffer.room.internal.upgrade;

import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.Receiver;
import dev.coffer.internal.files.FirstOpen;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an app has told the builder about preparing its file. Immutable. */
public final class OpeningOptions {
  /** The app's callbacks. Each method calls all of them, in their order. */
  public interface Callbacks {
    void onCreate(SupportSQLiteDatabase db);

    void onOpen(SupportSQLiteDatabase db);

    void onDestructiveMigration(SupportSQLiteDatabase db);
  }

  final List<AppMigration> migrations;

  /** The instances of the {@code @ProvidedAutoMigrationSpec} classes. */
  public final List<Object> specs;

  final Fallback fallback;
  final Callbacks callbacks;
  final FirstOpen.@Nullable Source prepackaged;
  final @Nullable Receiver<SupportSQLiteDatabase> onPrepackaged;

  public OpeningOptions(
      List<AppMigration> migrations,
      List<Object> specs,
      Fallback fallback,
      Callbacks callbacks,
      FirstOpen.@Nullable Source prepackaged,
      @Nullable Receiver<SupportSQLiteDatabase> onPrepackaged) {
    this.migrations = new ArrayList<>(migrations);
    this.specs = Collections.unmodifiableList(new ArrayList<>(specs));
    this.fallback = fallback;
    this.callbacks = callbacks;
    this.prepackaged = prepackaged;
    this.onPrepackaged = onPrepackaged;
  }
}
