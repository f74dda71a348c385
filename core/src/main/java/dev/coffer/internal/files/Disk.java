package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.PrivateFiles;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.AboveApi21;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Copies, renames and checks database files. What it copies or publishes is synced to the disk. */
public final class Disk {
  public static final boolean ON_WINDOWS = File.separatorChar == '\\';

  private Disk() {}

  public static File beside(File file, String suffix) {
    return new File(file.getPath() + suffix);
  }

  static File temporaryFolder() {
    return new File(String.valueOf(System.getProperty("java.io.tmpdir")));
  }

  static void copy(Callable<InputStream> source, File target) {
    try (InputStream in = source.call();
        FileOutputStream out = new FileOutputStream(target)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
      }
      out.getFD().sync();
    } catch (Exception e) {
      throw new StorageException(
          "Cannot copy the database to " + target + ": " + e + ". Nothing was changed.", e);
    }
  }

  /**
   * Renames a finished file to {@code target}. It first deletes any log or journal that an earlier
   * file of that name has left, which SQLite would play into the new one.
   */
  public static void publish(File finished, File target) {
    try (RandomAccessFile file = new RandomAccessFile(finished, "rw")) {
      file.getFD().sync();
    } catch (IOException e) {
      throw new StorageException("Cannot write " + finished + " to the disk.", e);
    }
    for (String suffix : new String[] {"-wal", "-shm", "-journal"}) {
      DatabaseFiles.delete(beside(target, suffix));
    }
    rename(finished, target);
  }

  private static void rename(File file, File target) {
    try {
      if (ON_WINDOWS) {
        renameOnWindows(file, target);
      } else if (!file.renameTo(target)) {
        throw new IOException("The file system refused.");
      }
    } catch (IOException e) {
      throw new StorageException(
          "Cannot move " + file + " to " + target + ". Check its permissions.", e);
    }
  }

  /** There, {@code File.renameTo} does not replace a file. */
  @AboveApi21
  private static void renameOnWindows(File file, File target) throws IOException {
    Files.move(file.toPath(), target.toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Makes an empty file that only its owner can read. */
  static File temporary(File folder) {
    try {
      return PrivateFiles.create(folder, ".tmp");
    } catch (IOException e) {
      throw cannotCreate(folder, e);
    }
  }

  /** Like {@link #temporary}, under a name by which a later attempt finds what a crash has left. */
  public static File temporaryNamed(File file) {
    DatabaseFiles.delete(file);
    rename(temporary(requireNonNull(file.getParentFile())), file);
    return file;
  }

  /** Makes an empty file with the usual permissions, which will be published. */
  static File draft(File folder) {
    try {
      return File.createTempFile(Names.RESERVED_PREFIX, ".tmp", folder);
    } catch (IOException e) {
      throw cannotCreate(folder, e);
    }
  }

  private static StorageException cannotCreate(File folder, IOException cause) {
    return new StorageException(
        "Cannot create a file in " + folder + ". Check its permissions and its free space.", cause);
  }

  /** Refuses a file that is the store's own, or its log or journal. */
  static void checkOther(File file, @Nullable File live) {
    if (live != null && OpenFiles.isPartOf(file, live)) {
      throw new IllegalArgumentException(file + " is this store's own file. Name another.");
    }
  }

  /** Refuses a target that a store has open, and makes its folders. */
  public static void checkReplaceable(File target, @Nullable File source) {
    checkOther(target, source);
    if (OpenFiles.contains(target)) {
      throw new StorageException(
          "Cannot replace "
              + target
              + " while a store has it open, whose later writes would be lost. Close that store, or call its restoreFrom.");
    }
    SqlErrors.checkFile(target, Driver.Access.CREATE);
  }

  /**
   * Refuses a copy of {@code name} that is not a whole database with tables. It first rebuilds the
   * copy's indexes that may depend on the platform, so the session must be able to write.
   */
  static void reindexAndCheck(Session copy, String name) {
    Schema schema = copy.schema();
    // Android's lower, upper and LIKE know all letters, and a desktop's only ASCII. So an index
    // that computes anything may be right only where it was built.
    for (IndexDef index : schema.indexes) {
      if (index.computes()) {
        copy.execute("REINDEX " + Names.quote(index.name));
      }
    }
    if (schema.withoutReserved().tables.isEmpty() || !isSound(copy)) {
      throw damaged(name, null);
    }
  }

  public static boolean isSound(Session session) {
    for (String finding : session.strings("PRAGMA integrity_check")) {
      // SQLite 3.44 finds fault with sound full-text tables that have no content. Their pages are
      // checked like any others.
      if (!finding.equals("ok") && !finding.contains("inverted index")) {
        return false;
      }
    }
    return true;
  }

  static CorruptException damaged(String name, @Nullable Throwable cause) {
    return new CorruptException(
        "Cannot use "
            + name
            + ": it is damaged, empty, encrypted or not a SQLite database. Nothing was changed.",
        cause);
  }
}
