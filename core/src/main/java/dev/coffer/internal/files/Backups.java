package dev.coffer.internal.files;

import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.Receiver;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.disk.PrivateFiles;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Connector;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.session.FileLayout;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.spi.Driver;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes a store to a file. */
public final class Backups {
  private Backups() {}

  public static void write(Engine engine, File file) {
    write(
        engine,
        file,
        engine.driver,
        draft -> {
          boolean done =
              engine.read(
                  session ->
                      session.isAtLeast(27)
                          && !engine.driver.isShared()
                          && session.execute("VACUUM INTO ?", draft.getPath()) >= 0);
          if (!done) {
            copyRows(engine, engine.driver.forFile(draft));
          }
        });
  }

  /** Writes to the file of {@code target}, with its key. */
  public static void write(Engine engine, Driver target) {
    write(
        engine,
        requireNonNull(target.file()),
        target,
        draft -> copyRows(engine, target.forFile(draft)));
  }

  /** {@code kind} has the backup's key. */
  private static void write(Engine engine, File file, Driver kind, Receiver<File> fill) {
    File target = file.getAbsoluteFile();
    engine.checkOutsideTransaction("backupTo");
    File live = engine.file();
    Disk.checkReplaceable(target, live);
    try (Scratch draft = new Scratch(target, live)) {
      fill.accept(draft.file);
      if (!Connector.onCopy(
          kind.forFile(draft.file), engine.settings, Driver.Access.WRITE, Backups::finish)) {
        throw new CorruptException(
            "Cannot back up "
                + (live == null ? "the database" : live)
                + ": it is damaged. Any earlier backup was left as it is.",
            null);
      }
      share(live, draft.file);
      Disk.publish(kind, draft.file, target);
    }
  }

  /** Some file systems have no permissions to change. The draft then stays its owner's alone. */
  private static void share(@Nullable File live, File draft) {
    try {
      if (live != null) {
        PrivateFiles.copyPermissions(live, draft);
      }
    } catch (IOException e) {
      Aftermath.report("Cannot give the backup the permissions of " + live + ".", e);
    }
  }

  private static void copyRows(Engine engine, Driver target) {
    engine.snapshot(from -> Transfer.copy(from, target, engine.settings));
  }

  /** Takes deleted words out of a draft, and returns whether it could be restored. */
  private static boolean finish(Session draft) {
    try {
      draft.pragma("secure_delete = ON");
      draft.atomically(
          same -> {
            Upkeep.purgeIndexes(draft);
            FileLayout.refresh(draft);
            return true;
          });
      return Disk.isSound(draft);
    } catch (CorruptException damage) {
      return false;
    }
  }
}
