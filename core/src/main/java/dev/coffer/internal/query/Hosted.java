package dev.coffer.internal.query;

import dev.coffer.internal.session.Host;
import dev.coffer.internal.session.Settings;

/** What a store's builder offers to a {@link Host}, beside its public methods. */
public interface Hosted {
  /** Returns the settings that the store will get. */
  Settings settings();

  /** Makes the store, and leaves its file alone until the first use. */
  Catalog build();
}
