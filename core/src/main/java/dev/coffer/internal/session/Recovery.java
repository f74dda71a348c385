package dev.coffer.internal.session;

import dev.coffer.Transform;

/** Decides what becomes of a file that turns out damaged as it is opened. */
public interface Recovery {
  Session connect(Engine engine, Transform<Engine, Session> attempt);
}
