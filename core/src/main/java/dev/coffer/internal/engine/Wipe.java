package dev.coffer.internal.engine;

import dev.coffer.CofferException;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.locks.SideFiles;
import dev.coffer.internal.session.FileLayout;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import java.io.File;
import java.io.IOException;

/**
 * Removes from a file and its log what was there before a reset. A full disk or a long read may put
 * that off. It is then tried again after each use, and a mark beside the file outlasts the process.
 */
public final class Wipe {
  private static final String PUT_OFF = "Cannot wipe the old content yet.";

  private final Engine engine;
  private volatile boolean due;
  private boolean vacuumed;

  /** Whether the last attempt has met an error, which only a write makes it worth meeting again. */
  private volatile boolean failed;

  Wipe(Engine engine) {
    this.engine = engine;
  }

  /** Takes over what an earlier store of this file has left undone. */
  void resume(File database) {
    if (!due && SideFiles.wipeMark(database).exists()) {
      vacuumed = false;
      due = true;
    }
  }

  /** Runs work that replaces the content, and then wipes, for which it waits as a write does. */
  public void after(Runnable replace) {
    engine.exclusively(
        () -> {
          boolean wasDue = due;
          setMark(true);
          try {
            replace.run();
          } catch (RuntimeException e) {
            setMark(wasDue);
            throw e;
          }
          vacuumed = false;
          due = true;
          try {
            engine.write(this::attempt);
          } catch (CofferException e) {
            Aftermath.report(PUT_OFF, e);
          }
        });
  }

  private void setMark(boolean present) {
    File database = engine.ownFile();
    try {
      if (database != null && present) {
        SideFiles.wipeMark(database).createNewFile();
      } else if (database != null) {
        Aftermath.delete(SideFiles.wipeMark(database));
      }
    } catch (IOException e) {
      Aftermath.report("Cannot write beside " + database + ".", e);
    }
  }

  /** The caller still has the turn. */
  void afterWrite(Session writer) {
    try {
      if (due && engine.isPrepared()) {
        Upkeep.withoutWaiting(writer, this::attempt);
      }
    } catch (CofferException e) {
      Aftermath.report(PUT_OFF, e);
    }
  }

  /** Each write ends with an attempt, so an empty one will do. */
  void tryIfFree(boolean isLastChance) {
    if (!due
        || (failed && !isLastChance)
        || engine.isClosed()
        || !engine.mayBlock()
        || engine.isWriting()
        || engine.isInUseByThisThread()) {
      return;
    }
    try {
      engine.writeIfFree(session -> true);
    } catch (CofferException e) {
      Aftermath.report(PUT_OFF, e);
    }
  }

  private boolean attempt(Session writer) {
    failed = true;
    // Older Android levels keep the journal, with the old pages in it, up to this size.
    String limit = writer.pragma("journal_size_limit");
    writer.pragma("journal_size_limit = 0");
    try {
      if (!vacuumed) {
        writer.execute("VACUUM");
        vacuumed = true;
        FileLayout.refresh(writer);
      }
      due = !Upkeep.emptyLog(writer);
      failed = false;
    } finally {
      writer.putBack("PRAGMA journal_size_limit = " + limit);
    }
    if (!due) {
      setMark(false);
    }
    return !due;
  }
}
