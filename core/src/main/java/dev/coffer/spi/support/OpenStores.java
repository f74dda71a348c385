package dev.coffer.spi.support;

import dev.coffer.internal.locks.OpenFiles;
import java.io.File;
import java.util.Collections;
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
   * Runs work while the other stores of a file wait. Each then brings the content to its schema, at
   * its next use.
   */
  static void replaceContent(Backend replacing, Runnable work) {
    File file = replacing.engine.file();
    Runnable whole = work;
    for (Backend other : ALL.toArray(new Backend[0])) {
      File its = other.engine.driver.file();
      if (other != replacing
          && file != null
          && its != null
          && !other.engine.isClosed()
          && OpenFiles.isPartOf(its, file)) {
        Runnable inner = whole;
        whole = () -> other.engine.suspend(inner, other::catchUp);
      }
    }
    whole.run();
  }
}
