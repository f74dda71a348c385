package dev.coffer.internal.files;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.StorageException;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Plain file work that is made to last. */
final class Disk {
  private Disk() {}

  static File beside(File file, String suffix) {
    return new File(file.getPath() + suffix);
  }

  static File temporaryFolder() {
    return new File(String.valueOf(System.getProperty("java.io.tmpdir")));
  }

  /**
   * Finds a file that other code than Coffer has open. Only Linux and Android tell; elsewhere a
   * side file has to.
   */
  static boolean isOpenInThisProcess(File file) {
    File[] descriptors = new File("/proc/self/fd").listFiles();
    if (descriptors == null) {
      return beside(file, "-shm").exists();
    }
    String path = OpenFiles.resolved(file);
    for (File descriptor : descriptors) {
      if (OpenFiles.resolved(descriptor).equals(path)) {
        return true;
      }
    }
    return false;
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
   * Puts a finished file in place. A log left by an earlier file of that name would be played into
   * it.
   */
  static void publish(File finished, File target) {
    try (RandomAccessFile file = new RandomAccessFile(finished, "rw")) {
      file.getFD().sync();
    } catch (IOException e) {
      throw new StorageException("Cannot write " + finished + " to the disk.", e);
    }
    for (String suffix : new String[] {"-wal", "-shm", "-journal"}) {
      DatabaseFiles.delete(beside(target, suffix));
    }
    // Windows does not rename over a file.
    if (!finished.renameTo(target)
        && !(File.separatorChar == '\\' && target.delete() && finished.renameTo(target))) {
      throw new StorageException(
          "Cannot move " + finished + " to " + target + ". Check its permissions.");
    }
  }

  static File temporary(File folder) {
    try {
      return File.createTempFile(Names.RESERVED_PREFIX, ".tmp", folder);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot create a file in " + folder + ". Check its permissions and its free space.", e);
    }
  }

  static void checkOther(File file, @Nullable File live) {
    try {
      if (live != null
          && file.getCanonicalPath()
              .replaceFirst("-(wal|shm|journal)$", "")
              .equals(live.getCanonicalPath())) {
        throw new IllegalArgumentException(file + " is this store's own file. Name another.");
      }
    } catch (IOException e) {
      throw new StorageException("Cannot resolve the path " + file + ".", e);
    }
  }

  /** Refuses a copy of {@code name} that is not a whole database with tables. */
  static void checkWhole(Session copy, String name) {
    Schema schema = copy.schema();
    // Android's lower, upper and LIKE know all letters, and a desktop's only ASCII. So an index
    // that uses them is right only where it was built.
    for (IndexDef index : schema.indexes) {
      if (Names.fold(index.terms + " " + index.where)
          .matches("(?s).*\\b((lower|upper)\\s*\\(|like\\b).*")) {
        copy.execute("REINDEX " + Names.quote(index.name));
      }
    }
    if (schema.withoutReserved().tables.isEmpty() || !isSound(copy)) {
      throw damaged(name, null);
    }
  }

  static boolean isSound(Session session) {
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
