package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.internal.store.DeclaredSchema;
import dev.coffer.internal.store.DefaultBuilder;
import dev.coffer.internal.store.StoreDesign;
import dev.coffer.internal.store.StoreParts;
import dev.coffer.spi.Driver;
import java.util.Collections;
import java.util.List;

/** A database as its generated class describes it. Immutable. */
public abstract class Blueprint<S extends Store> {
  private final int version;
  private final String fingerprint;
  private final boolean migrate;

  /** With an empty fingerprint, opening leaves the schema alone. */
  protected Blueprint(int version, String fingerprint, boolean migrate) {
    this.version = version;
    this.fingerprint = fingerprint;
    this.migrate = migrate;
  }

  /** Makes the store. */
  protected abstract S newStore(Backend backend);

  /** Tells the tables and the schema. It is not called to open a file that has the fingerprint. */
  protected abstract void declare(Declaration schema);

  /**
   * Returns the mappings to register when a program asks for a class that is not declared: its own,
   * and those that it refers to.
   */
  protected List<Mapping<?, ?>> mappingsFor(Class<?> type) {
    return Collections.emptyList();
  }

  /** Returns a new builder. */
  public final StoreBuilder<S> builder(Driver driver) {
    return new DefaultBuilder<>(design(), requireNonNull(driver, "driver"));
  }

  StoreDesign<S> design() {
    return new Design();
  }

  /** Shows this class to Coffer's internals, which know no generated code. */
  class Design extends StoreDesign<S> {
    Design() {
      super(Blueprint.this.version, Blueprint.this.fingerprint, Blueprint.this.migrate);
    }

    @Override
    public S newStore(StoreParts parts) {
      return Blueprint.this.newStore(new Backend(parts));
    }

    @Override
    public void declare(DeclaredSchema schema) {
      Blueprint.this.declare(new Declaration(schema));
    }

    @Override
    public List<Mapping<?, ?>> mappingsFor(Class<?> type) {
      return Blueprint.this.mappingsFor(type);
    }
  }
}
