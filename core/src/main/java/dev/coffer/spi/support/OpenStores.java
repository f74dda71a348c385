package dev.coffer.spi.support;

import dev.coffer.Receiver;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.session.Session;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The stores of this process that have opened a file, whose content one of them may replace for
 * all.
 */
final class OpenStores {
  private static final Set<Backend> ALL =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<Backend, Boolean>()));

  private OpenStores() {}

  static void add(Backend store) {
    ALL.add(store);
  }

  /**
   * Runs work while the other stores of a file wait, and gives it their engines. Each then brings
   * the content to its schema, at its next use.
   */
  static void replaceContent(Backend replacing, Receiver<List<Engine>> work) {
    Receiver<Session> due = replacing.engine.requireFirst(null);
    try {
      if (others(replacing).isEmpty()) {
        work.accept(Collections.emptyList());
      } else {
        whileOthersWait(replacing, work);
      }
    } catch (RuntimeException e) {
      replacing.engine.requireFirst(due);
      throw e;
    }
    // A store may have opened meanwhile.
    outdateOthers(replacing);
  }

  /** It is synchronized, or two stores that do this at once would each wait for the other. */
  private static synchronized void whileOthersWait(Backend replacing, Receiver<List<Engine>> work) {
    List<Engine> waiting = new ArrayList<>();
    Runnable whole =
        () -> {
          outdateOthers(replacing);
          work.accept(waiting);
          // A listener may have used one of them, on the old content.
          outdateOthers(replacing);
        };
    for (Backend other : others(replacing)) {
      waiting.add(other.engine);
      Runnable inner = whole;
      whole = () -> other.engine.suspend(inner);
    }

    // The store's own transactions end first, since they may read the others.
    replacing.engine.exclusively(whole);
  }

  private static void outdateOthers(Backend replacing) {
    for (Backend other : others(replacing)) {
      other.engine.requireFirst(other::catchUp);
    }
  }

  private static List<Backend> others(Backend store) {
    File file = store.engine.driver.file();
    List<Backend> others = new ArrayList<>();
    for (Backend other : ALL.toArray(new Backend[0])) {
      File its = other.engine.driver.file();
      if (other != store
          && file != null
          && its != null
          && !other.engine.isClosed()
          && OpenFiles.isPartOf(its, file)) {
        others.add(other);
      }
    }
    return others;
  }
}
