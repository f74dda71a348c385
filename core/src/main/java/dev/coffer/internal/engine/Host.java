package dev.coffer.internal.engine;

import dev.coffer.internal.session.Session;

/**
 * A library on top of Coffer that decides by its own rules what becomes of a file of another
 * version, as coffer-room does.
 */
public interface Host {
  /** Runs before the connection that prepares the schema, and may put a first file in place. */
  void beforeConnect(Engine engine);

  /**
   * Creates or migrates the schema: at each opening, and within the transaction that replaces the
   * content.
   */
  void prepareSchema(Session session);

  /**
   * Runs each time that the writer has connected and has its settings, and before any other thread
   * can use the database.
   */
  void opened(Session session);
}
