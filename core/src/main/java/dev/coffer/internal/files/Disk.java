package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.BusyException;
import dev.coffer.CorruptException;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.disk.PrivateFiles;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.locks.SideFiles;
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
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Copies, renames and checks database files. What it copies or publishes is synced to the disk. */
public final class Disk {
  public static final boolean ON_WINDOWS = File.separatorChar == '\\';

  private Disk() {}

  public static File beside(File file, String suffix) {
    return new File(file.getPath() + suffix);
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
      throw cannotCopy(target, e);
    }
  }

  static StorageException cannotCopy(File target, Exception cause) {
    return new StorageException(
        "Cannot copy the database to " + target + ": " + cause + ". Nothing was changed.", cause);
  }

  /**
   * Renames a finished file to {@code target}, for good. It first deletes any log or journal that
   * an earlier file of that name has left, which SQLite would play into the new one.
   */
  public static void publish(Driver driver, File finished, File target) {
    try (RandomAccessFile file = new RandomAccessFile(finished, "rw")) {
      file.getFD().sync();
    } catch (IOException e) {
      throw new StorageException("Cannot write " + finished + " to the disk.", e);
    }
    for (File part : SideFiles.partsOf(target)) {
      if (!part.equals(target) && !part.delete() && part.exists()) {
        throw new StorageException(
            "Cannot delete " + part + ". Check the permissions of its folder.");
      }
    }
    rename(finished, target);
    Aftermath.syncFolderOf(driver, target);
  }

  /** Renames a damaged database and its logs. */
  public static void moveAside(Driver driver, File file, File aside) {
    List<File> parts = SideFiles.partsOf(file);
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).exists()) {
        rename(parts.get(i), SideFiles.partsOf(aside).get(i));
      }
    }
    Aftermath.syncFolderOf(driver, file);
  }

  /** Like {@link #endLog}, for a file that may be too damaged for any process to use. */
  static void refuseIfOpenElsewhere(Engine engine, File file) {
    try {
      engine.onOtherFile(file, Disk::endLog);
    } catch (CorruptException e) {
      Logger.getLogger("dev.coffer").log(Level.FINE, "No process can be using " + file, e);
    }
  }

  /** Gives a copy the permissions of its original. */
  public static void copyPermissions(File original, File copy) {
    try {
      PrivateFiles.copyPermissions(original, copy);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot give " + copy + " the permissions of " + original + ". Nothing was changed.", e);
    }
  }

  /**
   * Moves the write-ahead log into a file that is about to be replaced. SQLite refuses while
   * another process has the file open.
   */
  public static boolean endLog(Session session) {
    if (Names.same(session.pragma("journal_mode = DELETE"), "wal")) {
      throw new BusyException(
          "Another process has " + session.driver.file() + " open. Close it there, and try again.");
    }
    return true;
  }

  static void rename(File file, File target) {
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

  /** Returns whether the file passes SQLite's check. One finding may come from a failed read. */
  public static boolean isSound(Session session) {
    for (int attempt = 0; attempt < 2; attempt++) {
      if (passesCheck(session)) {
        return true;
      }
    }
    return false;
  }

  private static boolean passesCheck(Session session) {
    for (String finding : session.strings("PRAGMA integrity_check")) {
      if (!finding.equals("ok") && !isFalseAlarm(session, finding)) {
        return false;
      }
    }
    return true;
  }

  /**
   * SQLite 3.44 finds fault with sound full-text tables that have no content, whose pages are
   * checked like any others. And 3.40 sees a NULL that is not there, in a table without rowids.
   */
  private static boolean isFalseAlarm(Session session, String finding) {
    Matcher place = Pattern.compile("NULL value in (\\w+)\\.(\\w+)").matcher(finding);
    if (!place.matches()) {
      return finding.contains("inverted index");
    }
    String column = Names.quote(requireNonNull(place.group(2)));
    return !session.exists(
        "SELECT 1 FROM "
            + Names.quote(requireNonNull(place.group(1)))
            + " WHERE typeof("
            + column
            + ") = 'null'");
  }

  static CorruptException damaged(String name, @Nullable Throwable cause) {
    return new CorruptException(
        "Cannot use "
            + name
            + ": it is damaged, empty, encrypted or not a SQLite database. Nothing was changed.",
        cause);
  }
}
