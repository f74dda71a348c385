package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.Driver;

/** A database as its generated class describes it. Immutable. */
public abstract class Blueprint<S extends Store> {
  /**
   * Refuses code that another version of Coffer has generated. That is the first call which such
   * code makes, so this signature must never change.
   */
  @SuppressWarnings("this-escape") // Only the name of the class is read.
  protected Blueprint(String generatedBy) {
    CofferVersion.check(this, generatedBy);
  }

  /** Refuses code from before 0.3.0, which calls this instead. */
  protected Blueprint(int version, String fingerprint, boolean migrate) {
    this(CofferVersion.UNNAMED);
  }

  /** Returns the version of the database. */
  protected abstract int version();

  /** Returns a digest of the schema. If it is empty, opening leaves the file's schema alone. */
  protected abstract String fingerprint();

  protected abstract S newStore(Backend backend);

  /** Tells the tables and the schema. It is not called to open a file that has the fingerprint. */
  protected abstract void declare(Declaration schema);

  /** Registers the table of a class that is not declared, if this kind of store can map it. */
  protected void addUnlisted(Store store, Class<?> type) {
    throw new IllegalArgumentException(
        type.getName() + " is not in this database. Add it to the tables of @Database.");
  }

  public final StoreBuilder<S> builder(Driver driver) {
    return new DefaultBuilder<>(this, requireNonNull(driver, "driver"));
  }

  Opening opening() {
    return new MigratingOpening(version(), fingerprint());
  }
}
