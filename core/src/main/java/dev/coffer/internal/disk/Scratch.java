package dev.coffer.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.coffer.StorageException;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.locks.SideFiles;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * An empty file for a copy of a database, which only its owner can read. Closing deletes it, and so
 * does the database's next opening if the process is killed.
 */
public final class Scratch implements AutoCloseable {
  public final File file;

  private final @Nullable LockFile locks;
  private final LockFile.@Nullable Range inUse;
  private @Nullable File note;

  /**
   * Makes one beside {@code neighbour}, to whose name it can then be renamed. {@code database} is
   * null for one in memory.
   */
  public Scratch(File neighbour, @Nullable File database) {
    locks = database == null ? null : LockFile.of(database);
    inUse = locks == null ? null : locks.beginCopy();
    try {
      File resolved = new File(OpenFiles.resolved(neighbour));
      File own = database == null ? resolved : new File(OpenFiles.resolved(database));
      // The note comes first, so that no kill leaves a copy without one.
      if (!own.equals(resolved)) {
        leaveNote(own, neighbour);
      }
      file = PrivateFiles.create(own.equals(resolved) ? own : neighbour, SideFiles.SCRATCH);

    } catch (IOException e) {
      release();
      throw new StorageException(
          "Cannot create a file in "
              + neighbour.getAbsoluteFile().getParent()
              + ". Check its permissions and its free space.",
          e);
    }
  }

  /** Makes one beside a database, or else in the system's temporary folder. */
  public static Scratch of(@Nullable File database) {
    if (database != null) {
      return new Scratch(database, database);
    }
    // No opening sweeps that folder, so each copy there does.
    File place = PrivateFiles.inTemporaryFolder();
    LockFile locks = LockFile.of(place);
    try {
      locks.sweep();
      return new Scratch(place, place);
    } finally {
      locks.leave();
    }
  }

  /** A backup must also work where the database's own folder is read-only or full. */
  private void leaveNote(File database, File neighbour) {
    try {
      note = PrivateFiles.create(database, SideFiles.NOTE);
      ByteArrayOutputStream path = new ByteArrayOutputStream();
      new DataOutputStream(path).writeUTF(neighbour.getAbsolutePath());
      try (FileOutputStream out = new FileOutputStream(note)) {
        path.writeTo(out);
      }
    } catch (IOException e) {
      Logger.getLogger("dev.coffer").log(Level.FINE, "Cannot write beside " + database, e);
    }
  }

  @Override
  public void close() {
    Aftermath.deleteDatabase(file);
    release();
  }

  private void release() {
    if (note != null) {
      Aftermath.delete(note);
    }
    if (locks != null) {
      requireNonNull(inUse).unlock();
      locks.leave();
    }
  }
}
