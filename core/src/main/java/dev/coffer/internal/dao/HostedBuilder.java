package dev.coffer.internal.dao;

import dev.coffer.internal.engine.Host;
import dev.coffer.internal.entity.Catalog;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a store's builder offers to a {@link Host}, beside its public methods. */
public interface HostedBuilder {
  /**
   * Makes the store, and leaves its file alone until the first use.
   *
   * @param onAppsLibrary whether the driver wraps a library of the app's, which has its own pool of
   *     connections and sets its own journal mode
   * @param writeExecutor where enqueued writes run, or null for the query executor
   */
  Catalog buildFor(Host host, boolean onAppsLibrary, @Nullable Executor writeExecutor);
}
