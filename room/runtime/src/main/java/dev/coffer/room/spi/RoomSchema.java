package dev.coffer.room.spi;

import static java.util.Objects.requireNonNull;

import dev.coffer.Store;
import dev.coffer.room.internal.AppSchema;
import dev.coffer.room.internal.Options;
import dev.coffer.room.internal.upgrade.AppMigration;
import dev.coffer.room.internal.upgrade.OpeningOptions;
import dev.coffer.room.internal.upgrade.RoomOpening;
import dev.coffer.spi.support.AbstractStore;
import dev.coffer.spi.support.Backend;
import dev.coffer.spi.support.Blueprint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Room database as its generated class describes it. Each database object has its own. */
public abstract class RoomSchema extends Blueprint<Store> {
  private final int version;
  private final String identity;
  private final boolean mixed;
  private @Nullable Backend backend;

  /**
   * Takes the version, Room's identity hash, and whether any table or view has Coffer's
   * annotations.
   */
  protected RoomSchema(int version, String identity, boolean mixed) {
    super(version, identity, true);
    this.version = version;
    this.identity = identity;
    this.mixed = mixed;
  }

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
    AppSchema schema = new AppSchema(version, identity, mixed, hasForeignKeys(), this::statements);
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
