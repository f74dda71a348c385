package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Settings;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;

/** Writes a store to a file, and reads it back from one. */
public final class Backups {
  private static final int WAL_FLAG_OFFSET = 18;

  private Backups() {}

  public static void write(Engine engine, File file) {
    File target = file.getAbsoluteFile();
    engine.checkOutsideTransaction("backupTo");
    Disk.checkOther(target, engine.file());
    if (OpenFiles.contains(target)) {
      throw new StorageException(
          "Cannot replace "
              + target
              + " while a store has it open, whose later writes would be lost. Close that store, or call its restoreFrom.");
    }
    SqlErrors.checkFile(target, Driver.Access.CREATE);
    File partial = Disk.temporary(requireNonNull(target.getParentFile()));
    try {
      boolean done =
          engine.read(
              session ->
                  session.isAtLeast(27)
                      && !engine.driver.isShared()
                      && session.execute("VACUUM INTO ?", partial.getPath()) >= 0);
      if (!done) {
        engine.snapshot(
            from ->
                engine.onOtherFile(
                    partial,
                    to ->
                        to.withoutForeignKeys(
                            inner -> {
                              Transfer.copy(from, to);
                              return true;
                            })));
      }
      Disk.publish(partial, target);
    } finally {
      DatabaseFiles.delete(partial);
    }
  }

  /**
   * Replaces the content in one transaction, within which {@code migrate} runs last. The file
   * itself stays, so other connections and its log need no care.
   */
  public static void restore(Engine engine, File file, Receiver<Session> migrate) {
    checkReplaceable(engine, "restoreFrom");
    File live = engine.file();
    Disk.checkOther(file, live);
    SqlErrors.checkFile(file, Driver.Access.READ);
    // A copy, since merely opening a database may change it.
    File copy =
        Disk.temporary(
            live == null ? Disk.temporaryFolder() : requireNonNull(live.getParentFile()));
    try {
      copy(engine, file, copy);
      check(engine, copy, file.getPath());
      engine.onOtherFile(
          copy,
          from ->
              from.atomically(
                  open ->
                      replace(
                          engine,
                          to -> {
                            Transfer.copy(from, to);
                            migrate.accept(to);
                          })));
    } finally {
      DatabaseFiles.delete(copy);
    }
  }

  /** Refuses to replace the content where that cannot be done, or is not Coffer's to do. */
  private static void checkReplaceable(Engine engine, String method) {
    engine.checkOutsideTransaction(method);
    if (engine.driver.isShared()) {
      throw new IllegalStateException(
          method
              + " would also drop the tables of the code that shares this database. Close it there, and open the file with Coffer alone.");
    }
  }

  /**
   * Copies a database that may be in use. Closing a stream on it would then drop this process's
   * locks, so SQLite reads it.
   */
  static void copy(Engine engine, File source, File target) {
    if (OpenFiles.contains(source) || Disk.isOpenInThisProcess(source)) {
      copyThroughSqlite(engine, source, target);
    } else {
      copyAsStream(source, target);
    }
  }

  static void copyAsStream(File source, File target) {
    Disk.copy(() -> new FileInputStream(source), target);
    if (usesLog(target) && Disk.beside(source, "-wal").isFile()) {
      Disk.copy(
          () -> new FileInputStream(Disk.beside(source, "-wal")), Disk.beside(target, "-wal"));
    }
  }

  static void check(Engine engine, File copy, String name) {
    try {
      engine.onOtherFile(
          copy,
          session -> {
            Disk.checkWhole(session, name);
            return true;
          });
    } catch (CorruptException e) {
      throw Disk.damaged(name, e);
    }
  }

  /**
   * Like {@link #replace}, and leaves nothing of the old content readable in the file, its journal
   * or its log.
   */
  public static void reset(Engine engine, Receiver<Session> fill) {
    checkReplaceable(engine, "reset");
    engine.write(
        session -> {
          // Older Android levels keep the journal, with the old pages in it, up to this size.
          String limit = session.pragma("journal_size_limit");
          session.pragma("journal_size_limit = 0");
          try {
            replace(engine, fill);
            session.execute("VACUUM");
            session.emptyLog();
          } finally {
            session.pragma("journal_size_limit = " + limit);
          }
          return true;
        });
  }

  /** Empties the database and has {@code fill} make its new content. */
  private static boolean replace(Engine engine, Receiver<Session> fill) {
    return engine.write(
        session -> {
          session.withoutForeignKeys(
              inner -> {
                Transfer.empty(session);
                fill.accept(session);
                return true;
              });
          engine.schemaChanged();
          return true;
        });
  }

  /**
   * SQLite would play any log that it finds into a file, even one whose header says that it has
   * none.
   */
  private static boolean usesLog(File database) {
    try (RandomAccessFile file = new RandomAccessFile(database, "r")) {
      file.seek(WAL_FLAG_OFFSET);
      return file.read() == 2;
    } catch (IOException e) {
      throw new StorageException("Cannot read " + database + ".", e);
    }
  }

  /** Reads a file through a store of its own, which leaves it as it is. */
  private static void copyThroughSqlite(Engine engine, File source, File target) {
    Settings reading = new Settings();
    reading.access = Driver.Access.READ;
    reading.allowMainThread = true;
    reading.timeoutMillis = engine.settings.timeoutMillis;
    Engine other = new Engine(engine.driver.forFile(source), reading);
    try {
      write(other, target);
    } finally {
      other.close();
    }
  }
}
