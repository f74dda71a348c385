package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.MissingKeyException;
import dev.coffer.Receiver;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.disk.LockFile;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Connector;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.locks.SideFiles;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a store other content, in one transaction. The file itself stays, so other connections and
 * its log need no care. Only a damaged file, which SQLite cannot empty, makes way for a new one.
 */
public final class Replacement {
  private static final String ATTACHED = Names.RESERVED_PREFIX + "backup";

  private final Engine engine;
  private final List<Engine> others;
  private final Receiver<Session> migrate;

  /**
   * {@code others} are this process's other stores of the file, which the caller has suspended.
   * {@code migrate} runs last in the transaction.
   */
  public Replacement(Engine engine, List<Engine> others, Receiver<Session> migrate) {
    this.engine = engine;
    this.others = others;
    this.migrate = migrate;
  }

  /** Refuses to replace the content where that cannot be done, or is not Coffer's to do. */
  public static void checkAllowed(Engine engine, String method) {
    engine.checkOutsideTransaction(method);
    if (engine.driver.isShared()) {
      throw new IllegalStateException(
          method
              + " would also drop the tables of the code that shares this database. Close it there, and open the file with Coffer alone.");
    }
  }

  public void restore(Driver source) {
    File file = requireNonNull(source.file());
    File live = engine.file();
    Disk.checkOther(file, live);
    SqlErrors.checkFile(file, Driver.Access.READ);
    // A copy, since merely opening a database may change it.
    try (Scratch copy = Scratch.of(live)) {
      Copies.make(source, copy.file, engine.settings);
      Copies.check(source.forFile(copy.file), engine.settings, file.getPath());
      takeOver(source.forFile(copy.file));
    }
  }

  /** Starts afresh, from {@code seed} if there is one, and leaves nothing of the old content. */
  public void reset(@Nullable Seed seed) {
    File live = engine.file();
    engine.wipe.after(
        () -> {
          if (seed == null) {
            overAnyDamage(() -> replace(migrate));
            return;
          }
          try (Scratch copy = Scratch.of(live)) {
            seed.copyTo(engine, copy.file);
            takeOver(engine.driver.forFile(copy.file));
          }
        });
    if (live != null) {
      for (File damaged : SideFiles.damaged(live)) {
        Aftermath.deleteDatabase(damaged);
      }
      LockFile locks = LockFile.of(live);
      locks.sweep();
      locks.leave();
    }
  }

  private void takeOver(Driver copy) {
    Connector.onCopy(
        copy,
        engine.settings,
        Driver.Access.READ,
        from -> {
          overAnyDamage(() -> engine.write(to -> takeOver(from, to)));
          return true;
        });
  }

  private boolean takeOver(Session from, Session to) {
    boolean attaches = mayAttach(from, to);
    Receiver<Session> fill =
        emptied -> {
          Transfer.copy(from, emptied, attaches ? ATTACHED : null);
          migrate.accept(emptied);
        };
    if (!attaches) {
      return from.inSnapshot(open -> replace(fill));
    }
    // SQLite then moves the rows itself, which is several times as fast.
    return Upkeep.withAttached(
        to, requireNonNull(from.driver.file()), ATTACHED, same -> replace(fill));
  }

  /**
   * An attached file needs the store's key and text encoding. A migration's SQL could take its
   * tables for the store's. And without a write-ahead log, or on an old SQLite, the commit would
   * depend on a journal of both files, which SQLite finds by its full path.
   */
  private boolean mayAttach(Session from, Session to) {
    if (from.driver.isEncrypted()
        || engine.driver.mayBeEncrypted()
        || !to.isAtLeast(18)
        || !Names.same(to.pragma("journal_mode"), "wal")) {
      return false;
    }
    List<String> fingerprints = RecordTables.fingerprints(to);
    return !fingerprints.isEmpty()
        && fingerprints.equals(RecordTables.fingerprints(from))
        && from.pragma("encoding").equals(to.pragma("encoding"));
  }

  /** Empties the database and has {@code fill} make its new content. */
  private boolean replace(Receiver<Session> fill) {
    return engine.write(
        session ->
            Upkeep.withoutForeignKeys(
                session,
                inner -> {
                  Transfer.empty(session);
                  // All that is left to check is the list of free pages, where the new rows will
                  // go.
                  if (!session.pragma("main.quick_check(1)").equals("ok")) {
                    throw SqlErrors.of(SqlErrors.CORRUPT, "", engine.ownFile(), null);
                  }
                  fill.accept(session);
                  engine.schemaChanged();
                  return true;
                }));
  }

  private void overAnyDamage(Runnable replace) {
    try {
      replace.run();
    } catch (CorruptException damage) {
      File file = engine.driver.file();
      if (file == null || damage instanceof MissingKeyException || engine.isInUseByThisThread()) {
        throw damage;
      }
      File real = new File(OpenFiles.resolved(file));
      engine.exclusively(() -> engine.asMigration(() -> inNewFile(real, replace)));
    }
  }

  private void inNewFile(File file, Runnable replace) {
    try (Scratch draft = Scratch.of(file)) {
      engine.onNewFile(draft.file, replace);
      for (Engine other : others) {
        other.letGoOfFile();
      }
      Disk.refuseIfOpenElsewhere(engine, file);
      Disk.copyPermissions(file, draft.file);
      Disk.publish(engine.driver, draft.file, file);
    }
  }
}
