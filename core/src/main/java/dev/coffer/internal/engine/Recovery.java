package dev.coffer.internal.engine;

import dev.coffer.Transform;
import dev.coffer.internal.session.Session;

/** Decides what becomes of a file that turns out damaged as it is opened. */
public interface Recovery {
  Session connect(Engine engine, Transform<Engine, Session> attempt);
}
