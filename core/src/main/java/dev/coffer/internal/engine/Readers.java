package dev.coffer.internal.engine;

import dev.coffer.BusyException;
import dev.coffer.internal.session.Session;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The read-only connections of a store. There are as many as there are reads at once. */
final class Readers {
  private static final int MOST_IDLE = 8;

  private final ArrayDeque<Session> idle = new ArrayDeque<>();
  private final IdentityHashMap<Session, Thread> lent = new IdentityHashMap<>();

  /** Lent before the schema changed, and so not to be lent again. */
  private final List<Session> stale = new ArrayList<>();

  /** Returns an idle connection, or null if a new one must be {@linkplain #add added}. */
  synchronized @Nullable Session take() {
    Session session = idle.pollLast();
    if (session != null) {
      add(session);
    }
    return session;
  }

  synchronized void add(Session session) {
    lent.put(session, Thread.currentThread());
  }

  synchronized void giveBack(Session session, boolean keep) {
    lent.remove(session);
    notifyAll();
    if (!stale.remove(session) && keep && idle.size() < MOST_IDLE) {
      idle.add(session);
    } else {
      session.close();
    }
  }

  /** Closes the idle connections now, and the others when they come back. */
  synchronized void retire() {
    stale.clear();
    stale.addAll(lent.keySet());
    while (!idle.isEmpty()) {
      idle.remove().close();
    }
  }

  synchronized boolean anyLent() {
    return !lent.isEmpty();
  }

  synchronized boolean isLentToThisThread() {
    return lent.containsValue(Thread.currentThread());
  }

  /** Waits until no other thread reads. */
  synchronized void awaitOthers(long millis, String ifTimedOut) {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (Collections.frequency(lent.values(), Thread.currentThread()) < lent.size()) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new BusyException(
            "Waited " + millis + " ms for other threads to finish reading. " + ifTimedOut);
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        throw WriteLock.interrupted(e);
      }
    }
  }
}
