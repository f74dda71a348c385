package dev.coffer.spi.support;

import dev.coffer.Store;
import dev.coffer.spi.CofferVersion;

/** A database with {@code migrate = false}. It reaches no migrator, so a shrinker removes that. */
public abstract class FixedBlueprint<S extends Store> extends Blueprint<S> {
  /** Refuses code that another version of Coffer has generated, as {@link Blueprint} does. */
  protected FixedBlueprint(String generatedBy) {
    super(generatedBy);
  }

  /** Refuses code from before 0.3.0, which calls this instead. */
  protected FixedBlueprint(int version, String fingerprint) {
    super(CofferVersion.UNNAMED);
  }

  @Override
  final Opening opening() {
    return new CheckingOpening("Check that it is the right file, or correct the classes.");
  }
}
