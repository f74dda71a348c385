package dev.coffer.spi.support;

import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;

/**
 * What a store does about its file's schema: it either migrates it, or only checks it. A shrinker
 * removes the kind that a program does not make. Immutable.
 */
interface Opening {
  /** Returns what the store's connections may do, unless it is read-only. */
  Driver.Access access();

  /** Returns the opening of the same store after {@code readOnly()}. */
  Opening readOnly();

  /**
   * Makes sure that the file fits the declared schema. With {@code restored} set, its content is
   * new and has yet to be committed.
   */
  void prepare(Backend backend, Session session, boolean restored);

  /** Makes sure that the file fits a table that no {@code @Database} lists. */
  void prepareTable(Backend backend, Session session, TableMapping<?, ?> table);

  /** Refuses a backup that is another program's, unless {@link #prepare} would. */
  default void refuseForeign(Backend backend, Session restored) {}

  /** Tells the listeners of a committed migration, if they have not heard of it yet. */
  default void tellListeners(Backend backend, Session session) {}

  /** Gives the copy of a prepackaged file the version that the program names, or else 0. */
  default void stamp(Session copy, Blueprint<?> blueprint, int version) {}
}
