package dev.coffer;

/**
 * Hears what happens as a store opens. Its methods run on the opening thread and may use the store.
 * One that throws fails the opening.
 */
public interface StoreListener<S extends Store> {
  /** The file is new and has its tables. What this stores commits together with them. */
  default void onCreate(S store) {}

  /**
   * The file has been migrated from an earlier version, or from another schema of the same version.
   * If this throws or the process dies, the next opening calls it again.
   */
  default void onUpgrade(S store, int from, int to) {}

  /**
   * The file has been migrated from a later version. Like {@link #onUpgrade}, it is called until it
   * has returned once.
   */
  default void onDowngrade(S store, int from, int to) {}

  /**
   * A migration has moved data out of the way, where it stays until the program deals with it. This
   * comes before {@link #onUpgrade} or {@link #onDowngrade}, and is repeated together with it.
   */
  default void onSetAside(S store, SetAside data) {}

  /**
   * The store is ready. This comes last, at every opening. A pragma or a temporary table from here
   * belongs to the writing connection, and goes with {@link Store#closeIdleConnections}.
   */
  default void onOpen(S store) {}

  /**
   * A migration has copied {@code done} of the rows of a table that it rebuilds. The store must not
   * be used here.
   */
  default void onProgress(String table, long done, long total) {}
}
