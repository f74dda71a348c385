package dev.coffer.internal.session;

import java.lang.ref.WeakReference;

/** Takes back what a write did to an object. It does not keep that object alive. */
public abstract class Undo extends WeakReference<Object> {
  protected Undo(Object target) {
    super(target);
  }

  protected abstract void undo(Object target);
}
