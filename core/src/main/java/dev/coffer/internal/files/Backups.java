package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.internal.session.Engine;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** Writes a store to a file, and reads it back from one. */
public final class Backups {
  private static final int WAL_FLAG_OFFSET = 18;

  private Backups() {}

  public static void write(Engine engine, File file) {
    File target = file.getAbsoluteFile();
    engine.checkOutsideTransaction("backupTo");
    Disk.checkOther(target, fileOf(engine));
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
    File live = fileOf(engine);
    Disk.checkOther(file, live);
    SqlErrors.checkFile(file, Driver.Access.READ);
    // A copy, since merely opening a database may change it.
    File copy =
        Disk.temporary(
            live == null
                ? new File(String.valueOf(System.getProperty("java.io.tmpdir")))
                : requireNonNull(live.getParentFile()));
    try {
      Disk.copy(() -> new FileInputStream(file), copy);
      if (usesLog(copy) && Disk.beside(file, "-wal").isFile()) {
        Disk.copy(() -> new FileInputStream(Disk.beside(file, "-wal")), Disk.beside(copy, "-wal"));
      }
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
  public static void checkReplaceable(Engine engine, String method) {
    engine.checkOutsideTransaction(method);
    if (engine.driver.isShared()) {
      throw new IllegalStateException(
          method
              + " would also drop the tables of the code that shares this database. Close it there, and open the file with Coffer alone.");
    }
  }

  /** Asks SQLite where the driver does not know. */
  private static @Nullable File fileOf(Engine engine) {
    if (engine.driver.file() != null) {
      return engine.driver.file();
    }
    Object path = engine.read(session -> session.list("PRAGMA database_list")).get(0)[2];
    return path == null || path.equals("") ? null : new File(path.toString());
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

  /** Empties the database and has {@code fill} make its new content. */
  public static boolean replace(Engine engine, Receiver<Session> fill) {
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
}
