package dev.coffer.internal.engine;

import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.session.AppSetup;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The file of one engine, from its first connection until it closes. A database in memory has none.
 */
final class OpenedFile {
  private static final long NANOS_BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(10);

  private volatile @Nullable File file;

  /** The same, if the store can connect to it again. */
  private volatile @Nullable File ownFile;

  private volatile @Nullable Object identity;
  private volatile long lastLook;

  /** For each attached file, the object under which {@link OpenFiles} knows it. */
  private final Map<File, Object> attached = new ConcurrentHashMap<>();

  /** Whether the file was read-only as the writer connected. That connection then stays so. */
  private volatile boolean connectedReadOnly;

  /**
   * Notes the file of a writer that has just connected. If the driver does not know the path, as
   * for a DataSource, this asks SQLite.
   */
  void connected(Session writer) {
    File known = writer.driver.file();
    ownFile = writer.driver.isShared() ? null : known;
    identity = known == null ? null : writer.driver.fileSystem().identityOf(known);
    Object path = known == null ? writer.list("PRAGMA database_list").get(0)[2] : null;
    known = path == null || path.equals("") ? known : new File(path.toString());
    file = known;
    AppSetup setup = writer.appSetup();
    if (setup != null) {
      noteAttached(setup.attached());
    }
    if (known != null) {
      OpenFiles.add(this, known, writer.driver.mayBeEncrypted());
      connectedReadOnly = !known.canWrite();
    }
  }

  private void noteAttached(List<File> files) {
    for (File other : files) {
      if (!attached.containsKey(other)) {
        Object holder = new Object();
        attached.put(other, holder);
        OpenFiles.add(holder, other, false);
      }
    }
  }

  @Nullable File path() {
    return file;
  }

  /**
   * Returns whether the file has gone or been made anew, or a new connection could write where the
   * present one cannot. A look at the file costs as much as a small write that is not synced, so
   * those share one.
   */
  boolean isOutdated(Driver driver, boolean looksEachTime) {
    File known = ownFile;
    long now = System.nanoTime();
    if (known == null
        || !(looksEachTime || connectedReadOnly || now - lastLook > NANOS_BETWEEN_LOOKS)) {
      return false;
    }
    lastLook = now;
    return connectedReadOnly ? known.canWrite() : isReplaced(driver);
  }

  /** Returns whether the file is another than at the last connection. */
  boolean isReplaced(Driver driver) {
    File known = ownFile;
    return known != null && !Objects.equals(identity, driver.fileSystem().identityOf(known));
  }

  void closed() {
    ownFile = null;
    OpenFiles.remove(this);
    for (Object holder : attached.values()) {
      OpenFiles.remove(holder);
    }
    attached.clear();
  }
}
