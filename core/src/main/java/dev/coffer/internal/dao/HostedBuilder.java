package dev.coffer.internal.dao;

import dev.coffer.internal.engine.Host;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.entity.Catalog;

/** What a store's builder offers to a {@link Host}, beside its public methods. */
public interface HostedBuilder {
  /** Returns the settings that the store will get. */
  Settings settings();

  /** Makes the store, and leaves its file alone until the first use. */
  Catalog build();
}
