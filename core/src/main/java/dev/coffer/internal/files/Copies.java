package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.MissingKeyException;
import dev.coffer.StorageException;
import dev.coffer.WrongKeyException;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Connector;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;

/** Copies a database that is not Coffer's to change, such as a backup or a prepackaged one. */
public final class Copies {
  static final int WAL_FLAG_OFFSET = 18;

  private Copies() {}

  /**
   * Makes a copy that opens with the key of {@code source}, if that has one, even where the
   * original is plain.
   */
  static void make(Driver source, File target, Settings settings) {
    File file = requireNonNull(source.file());
    FileContent content = FileContent.of(file);
    if (source.isEncrypted()
        && (content == FileContent.PLAIN
            || (content == FileContent.UNKNOWN && opens(source.forFile(file, null), settings)))) {
      throughSqlite(source.forFile(file, null), source.forFile(target), settings);
    } else if (content == FileContent.UNKNOWN) {
      // Closing a stream on it would drop this process's locks.
      throughSqlite(source, source.forFile(target), settings);
    } else {
      asStream(source, target, settings);
    }
  }

  /** Returns whether the driver can read its file, and changes nothing. */
  public static boolean opens(Driver driver, Settings settings) {
    try {
      return Connector.onCopy(driver, settings, Driver.Access.READ, session -> true);
    } catch (WrongKeyException | CorruptException unreadable) {
      return false;
    }
  }

  public static void throughSqlite(Driver source, Driver target, Settings settings) {
    SqlErrors.checkFile(requireNonNull(target.file()), Driver.Access.CREATE);
    Connector.onCopy(
        source,
        settings,
        Driver.Access.READ,
        from -> from.inSnapshot(open -> Transfer.copy(from, target, settings)));
  }

  public static void asStream(Driver source, File target, Settings settings) {
    File file = requireNonNull(source.file());
    Disk.copy(() -> new FileInputStream(file), target);
    // Without it, the copy would have half of a transaction that a crash has cut off.
    if (Disk.beside(file, "-journal").length() > 0) {
      copyBeside(file, target, "-journal");
    }
    File log = Disk.beside(file, "-wal");
    // SQLite would play any log that it finds into a file, even one whose header says that it has
    // none.
    if (log.isFile()
        && (FileContent.of(target) == FileContent.RANDOM
            ? usesLog(source.forFile(target), settings)
            : usesLog(target))) {
      Aftermath.delete(Disk.beside(target, "-shm"));
      copyBeside(file, target, "-wal");
    }
  }

  private static void copyBeside(File source, File target, String suffix) {
    try (Scratch draft = new Scratch(target, null)) {
      Disk.copy(() -> new FileInputStream(Disk.beside(source, suffix)), draft.file);
      Disk.rename(draft.file, Disk.beside(target, suffix));
    }
  }

  private static boolean usesLog(Driver encrypted, Settings settings) {
    try {
      return Connector.onCopy(
          encrypted,
          settings,
          Driver.Access.READ,
          session -> Names.same(session.pragma("journal_mode"), "wal"));
    } catch (WrongKeyException | CorruptException unreadable) {
      // The log may hold what the file lacks. If not, the check of the copy tells why.
      return true;
    }
  }

  private static boolean usesLog(File database) {
    try (RandomAccessFile file = new RandomAccessFile(database, "r")) {
      file.seek(WAL_FLAG_OFFSET);
      return file.read() == 2;
    } catch (IOException e) {
      throw new StorageException("Cannot read " + database + ".", e);
    }
  }

  /**
   * Refuses a copy that is not a whole database with tables. A failure gives the original's {@code
   * name}.
   */
  static void check(Driver copy, Settings settings, String name) {
    try {
      Connector.onCopy(
          copy,
          settings,
          Driver.Access.WRITE,
          session -> {
            Disk.reindexAndCheck(session, name);
            return true;
          });
    } catch (WrongKeyException e) {
      throw new WrongKeyException(
          "Cannot read "
              + name
              + ": a wrong key is the likely cause. Give the key that it was written with. Nothing was changed.",
          e);
    } catch (MissingKeyException e) {
      throw new MissingKeyException(
          "Cannot read "
              + name
              + ": it looks encrypted, so a missing key is the likely cause. Use a driver with its key. Nothing was changed.",
          e);
    } catch (CorruptException e) {
      throw Disk.damaged(name, e);
    }
  }
}
