package dev.coffer.salvage;

import dev.coffer.Store;
import dev.coffer.internal.dao.RawSql;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.files.FirstOpen;
import dev.coffer.internal.locks.SideFiles;
import dev.coffer.salvage.internal.Rescue;
import dev.coffer.salvage.internal.Tally;
import java.io.File;
import java.util.Collections;
import java.util.List;

/**
 * Gets the rows that are still intact out of a damaged database, and into a sound store.
 *
 * <p>Open the store with {@code moveAsideIfCorrupt()}, and call {@link #into} for each of its
 * {@link #damagedFiles}. If damage shows later, call {@link #moveAside} and open the store again.
 */
public final class Salvage {
  private Salvage() {}

  /** Hears how far the reading of a damaged file has come, on the calling thread. */
  public interface Progress {
    /** Both count pages, or for an encrypted file tables. */
    void read(long done, long total);
  }

  /**
   * Adds to a store, in one transaction, each row that a damaged file and its log still hold. Rows
   * of another version are migrated. What the app has written to the store stays, and what {@code
   * onCreate} alone has written gives way. The damaged file is not changed.
   *
   * @throws dev.coffer.StorageException if the file is missing or open, or the disk fails
   * @throws dev.coffer.MigrationException if the rows cannot be migrated
   */
  public static SalvageReport into(Store store, File damaged) {
    return into(store, damaged, (done, total) -> {});
  }

  /** Like {@link #into(Store, File)}, with a listener. */
  public static SalvageReport into(Store store, File damaged, Progress progress) {
    Tally tally = new Tally(progress::read);
    Rescue.into(catalogOf(store), damaged, tally);
    return new SalvageReport(tally);
  }

  /** Returns the files of a store that were moved aside as damaged, and have not been deleted. */
  public static List<File> damagedFiles(Store store) {
    File file = catalogOf(store).engine.ownFile();
    return file == null ? Collections.emptyList() : SideFiles.damaged(file);
  }

  /**
   * Closes a store that has met damage, and renames its file as {@code moveAsideIfCorrupt()} would.
   * No other store or process may have the file open. Returns the new name.
   */
  public static File moveAside(Store store) {
    Engine engine = catalogOf(store).engine;
    File file = engine.ownFile();
    if (file == null) {
      throw new IllegalArgumentException("This store has no file of its own to move aside.");
    }
    store.close();
    return FirstOpen.moveAside(engine, file);
  }

  private static Catalog catalogOf(Store store) {
    return ((RawSql) store.sql()).catalog;
  }
}
