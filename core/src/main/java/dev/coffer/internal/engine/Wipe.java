package dev.coffer.internal.engine;

import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.locks.SideFiles;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Removes from a file and its log what was there before a reset. A full disk or a long read may put
 * that off. It is then tried again after each use, and a mark beside the file outlasts the process.
 */
final class Wipe {
  private volatile boolean due;
  private boolean vacuumed;
  private @Nullable File mark;

  boolean isDue() {
    return due;
  }

  /** Takes over what an earlier store of this file has left undone. */
  void resume(File database) {
    File found = SideFiles.wipeMark(database);
    if (!due && found.exists()) {
      mark = found;
      vacuumed = false;
      due = true;
    }
  }

  /** Runs work that replaces the content of a file, or of a database in memory. */
  void after(@Nullable File database, Runnable replace) {
    File made = database == null ? null : SideFiles.wipeMark(database);
    try {
      made = made != null && made.createNewFile() ? made : null;
    } catch (IOException e) {
      Aftermath.report("Cannot create " + made + ".", e);
    }
    boolean replaced = false;
    try {
      replace.run();
      replaced = true;
    } finally {
      if (replaced) {
        mark = database == null ? null : SideFiles.wipeMark(database);
        vacuumed = false;
        due = true;
      } else if (made != null) {
        Aftermath.delete(made);
      }
    }
  }

  /** The caller has the turn to write. */
  boolean attempt(Session writer) {
    // Older Android levels keep the journal, with the old pages in it, up to this size.
    String limit = writer.pragma("journal_size_limit");
    writer.pragma("journal_size_limit = 0");
    try {
      if (!vacuumed) {
        writer.execute("VACUUM");
        vacuumed = true;
      }
      due = !Upkeep.emptyLog(writer);
    } finally {
      writer.putBack("PRAGMA journal_size_limit = " + limit);
    }
    if (!due && mark != null) {
      Aftermath.delete(mark);
    }
    return !due;
  }
}
