package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.DatabaseFiles;
import dev.coffer.Receiver;
import dev.coffer.internal.engine.Connector;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.List;

/** Writes a store to a file, and reads it back from one. */
public final class Backups {
  private static final String ATTACHED = Names.RESERVED_PREFIX + "backup";

  private Backups() {}

  public static void write(Engine engine, File file) {
    write(
        engine,
        file,
        partial -> {
          boolean done =
              engine.read(
                  session ->
                      session.isAtLeast(27)
                          && !engine.driver.isShared()
                          && session.execute("VACUUM INTO ?", partial.getPath()) >= 0);
          if (!done) {
            copyRows(engine, engine.driver.forFile(partial));
          }
        });
  }

  /** Writes to the file of {@code target}, with its key. */
  public static void write(Engine engine, Driver target) {
    write(
        engine,
        requireNonNull(target.file()),
        partial -> copyRows(engine, target.forFile(partial)));
  }

  private static void write(Engine engine, File file, Receiver<File> fill) {
    File target = file.getAbsoluteFile();
    engine.checkOutsideTransaction("backupTo");
    Disk.checkReplaceable(target, engine.file());
    File partial = Disk.draft(requireNonNull(target.getParentFile()));
    try {
      fill.accept(partial);
      Disk.publish(partial, target);
    } finally {
      DatabaseFiles.delete(partial);
    }
  }

  private static void copyRows(Engine engine, Driver target) {
    engine.snapshot(from -> Transfer.copy(from, target, engine.settings));
  }

  /**
   * Replaces the content in one transaction, within which {@code migrate} runs last. The file
   * itself stays, so other connections and its log need no care.
   */
  public static void restore(Engine engine, Driver source, Receiver<Session> migrate) {
    checkReplaceable(engine, "restoreFrom");
    // An attached file would have to have the store's key.
    boolean mayAttach = !source.isEncrypted() && !engine.driver.mayBeEncrypted();
    File file = requireNonNull(source.file());
    File live = engine.file();
    Disk.checkOther(file, live);
    SqlErrors.checkFile(file, Driver.Access.READ);
    // A copy, since merely opening a database may change it.
    File copy =
        Disk.temporary(
            live == null ? Disk.temporaryFolder() : requireNonNull(live.getParentFile()));
    try {
      Copies.make(source, copy, engine.settings);
      Copies.check(source.forFile(copy), engine.settings, file.getPath());
      Connector.onCopy(
          source.forFile(copy),
          engine.settings,
          Driver.Access.WRITE,
          from -> engine.write(to -> takeOver(engine, from, to, mayAttach, migrate)));
    } finally {
      DatabaseFiles.delete(copy);
    }
  }

  private static boolean takeOver(
      Engine engine, Session from, Session to, boolean mayAttach, Receiver<Session> migrate) {
    boolean attaches = mayAttach && hasSameSchema(from, to);
    Receiver<Session> fill =
        emptied -> {
          Transfer.copy(from, emptied, attaches ? ATTACHED : null);
          migrate.accept(emptied);
        };
    if (!attaches) {
      return from.atomically(open -> replace(engine, fill));
    }
    // SQLite then moves the rows itself, which is several times as fast.
    return Upkeep.withAttached(
        to, requireNonNull(from.driver.file()), ATTACHED, same -> replace(engine, fill));
  }

  /**
   * Returns whether the backup needs no migration and has the store's text encoding. Only then may
   * it be attached, since a migration's SQL could take an attached table for one of its own.
   */
  private static boolean hasSameSchema(Session from, Session to) {
    List<String> fingerprints = RecordTables.fingerprints(to);
    return !fingerprints.isEmpty()
        && fingerprints.equals(RecordTables.fingerprints(from))
        && from.pragma("encoding").equals(to.pragma("encoding"));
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
            Upkeep.emptyLog(session);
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
          Upkeep.withoutForeignKeys(
              session,
              inner -> {
                Transfer.empty(session);
                fill.accept(session);
                return true;
              });
          engine.schemaChanged();
          return true;
        });
  }
}
