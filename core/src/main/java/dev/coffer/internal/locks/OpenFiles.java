package dev.coffer.internal.locks;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.regex.Pattern;

/**
 * The database files that stores of this process have open. Such a file must not be deleted or
 * replaced, since later writes would be lost. Nor may it be read as a stream: closing that drops
 * all the process's locks on it.
 */
public final class OpenFiles {
  /** A store that was forgotten unclosed stops counting once it is collected. */
  private static final Map<Object, File> BY_STORE = new WeakHashMap<>();

  private static final Map<Object, File> WITH_KEY = new WeakHashMap<>();

  private OpenFiles() {}

  public static synchronized void add(Object store, File file, boolean withKey) {
    BY_STORE.put(store, file);
    if (withKey) {
      WITH_KEY.put(store, file);
    }
  }

  public static synchronized void remove(Object store) {
    BY_STORE.remove(store);
    WITH_KEY.remove(store);
  }

  /**
   * Returns whether a store has this file open, or the database whose -wal, -shm or -journal file
   * it is.
   */
  public static boolean contains(File file) {
    return isAmong(BY_STORE, file);
  }

  /** Returns whether a store with a key has the file open. */
  public static boolean hasKey(File file) {
    return isAmong(WITH_KEY, file);
  }

  private static boolean isAmong(Map<Object, File> files, File file) {
    List<File> open;
    synchronized (OpenFiles.class) {
      open = new ArrayList<>(files.values());
    }
    for (File each : open) {
      if (isPartOf(file, each)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a file is a database itself, or its log or journal. */
  public static boolean isPartOf(File file, File database) {
    return resolved(file).matches(Pattern.quote(resolved(database)) + "(-wal|-shm|-journal)?");
  }

  /**
   * Like {@link #contains}, and also finds a file that other code than Coffer has open. Only Linux
   * and Android list a process's open files. Elsewhere, a file counts as open if it has a -shm
   * file.
   */
  public static boolean isOpenInThisProcess(File file) {
    if (contains(file)) {
      return true;
    }
    File[] descriptors = new File("/proc/self/fd").listFiles();
    if (descriptors == null) {
      return new File(file.getPath() + "-shm").exists();
    }
    String path = resolved(file);
    for (File descriptor : descriptors) {
      if (resolved(descriptor).equals(path)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the path without any symbolic links. */
  public static String resolved(File file) {
    try {
      return file.getCanonicalPath();
    } catch (IOException unresolvable) {
      // The work on the file that follows reports what is wrong with it.
      return file.getAbsolutePath();
    }
  }
}
