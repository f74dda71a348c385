package dev.coffer.internal.engine;

import dev.coffer.Transform;
import dev.coffer.internal.session.Session;

/** Decides what becomes of a file that turns out damaged as it is opened. */
public interface Recovery {
  /**
   * Returns the writer that {@code attempt} opens for the engine. If that finds the file damaged,
   * this may move the file away and try again.
   */
  Session connect(Engine engine, Transform<Engine, Session> attempt);
}
