package dev.coffer.internal.engine;

import dev.coffer.internal.session.Session;

/**
 * Runs on the writer around each write that is not part of a transaction, and around each whole
 * transaction.
 */
public interface WriteListener {
  void beforeWrite(Session session);

  /** Must not throw, since the write may have been committed. */
  void afterWrite(Session session, boolean succeeded);

  void schemaChanged();
}
