package dev.coffer.room.spi;

import static java.util.Objects.requireNonNull;

import dev.coffer.Store;
import dev.coffer.room.internal.AppSchema;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.upgrade.AppMigration;
import dev.coffer.room.internal.upgrade.OpeningOptions;
import dev.coffer.room.internal.upgrade.RoomOpening;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.support.AbstractStore;
import dev.coffer.spi.support.Backend;
import dev.coffer.spi.support.Blueprint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Room database as its generated class describes it, with Room's identity hash as the
 * fingerprint. Each database object has its own.
 */
public abstract class RoomSchema extends Blueprint<Store> {
  private @Nullable Backend backend;

  /** Refuses code that another version of Coffer has generated, as {@link Blueprint} does. */
  protected RoomSchema(String generatedBy) {
    super(generatedBy);
  }

  /** Refuses code from before 0.3.0, which calls this instead. */
  protected RoomSchema(int version, String identity, boolean mixed) {
    super(CofferVersion.UNNAMED);
  }

  /** Returns whether any table or view has Coffer's annotations. */
  protected abstract boolean isMixed();

  /** Returns the CREATE statements, spelled as Room spells them. */
  public abstract List<String> statements();

  /** Returns whether any entity has a foreign key. Room enforces none otherwise. */
  public boolean hasForeignKeys() {
    return false;
  }

  /** Returns the {@code @ProvidedTypeConverter} classes that are in use. */
  public List<Class<?>> providedConverters() {
    return Collections.emptyList();
  }

  /** Returns the declared {@code @AutoMigration}s. */
  public List<DeclaredAutoMigration> autoMigrations() {
    return Collections.emptyList();
  }

  /**
   * Sets the database up. A converter or a spec that the builder was not given fails here, and not
   * at the query or the migration that needs it.
   */
  final RoomOpening setUp(Options options, OpeningOptions opening) {
    for (Class<?> converter : providedConverters()) {
      Options.required(converter, options.converters, "addTypeConverter");
    }
    List<AppMigration> declared = new ArrayList<>();
    for (DeclaredAutoMigration migration : autoMigrations()) {
      declared.add(migration.resolve(opening.specs));
    }
    AppSchema schema =
        new AppSchema(version(), fingerprint(), isMixed(), hasForeignKeys(), this::statements);
    return new RoomOpening(schema, declared, this::builder, options, opening);
  }

  @Override
  protected final Store newStore(Backend made) {
    backend = made;
    return new AbstractStore(made) {};
  }

  final Backend backend() {
    return requireNonNull(backend);
  }
}
