package dev.coffer.room.spi;

import static java.util.Objects.requireNonNull;

import dev.coffer.Store;
import dev.coffer.internal.schema.Schema;
import dev.coffer.spi.support.AbstractStore;
import dev.coffer.spi.support.Backend;
import dev.coffer.spi.support.Blueprint;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Room database as its generated class describes it. Each database object has its own. */
public abstract class RoomSchema extends Blueprint<Store> {
  public final int version;

  /** What Room would write in {@code room_master_table} for this schema. */
  public final String identity;

  /**
   * Whether any table or view has Coffer's annotations. Those can declare things that Room's
   * validation does not compare, so Coffer's own migration then finishes each upgrade.
   */
  public final boolean mixed;

  private @Nullable Schema parsed;
  private @Nullable Backend backend;

  /** Takes what the fields of the same names hold. */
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

  /** For the runtime: returns the schema that {@link #statements} describe, parsed once. */
  public final synchronized Schema parsed() {
    if (parsed == null) {
      parsed = Schema.parse(statements());
    }
    return parsed;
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
