package dev.coffer.internal.engine;

import dev.coffer.CorruptException;
import dev.coffer.DatabaseFiles;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.PrivateFiles;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * The connections of an {@link Engine}: one that writes and any number that read. This opens and
 * closes them, and the engine lends them.
 */
final class Connections {
  final Readers readers = new Readers();
  final OpenedFile opened = new OpenedFile();
  volatile Connector connector;
  volatile @Nullable Session writer;

  /** Checks or migrates the schema, on the first connection. */
  volatile @Nullable Receiver<Session> opener;

  /** Whether the opener has done its work, which a later connection does not repeat. */
  boolean prepared;

  /** Whether the file is open, and reads can have connections of their own. */
  volatile boolean parallel;

  volatile boolean closed;
  volatile Runnable afterClose = () -> {};

  private final Engine engine;
  private final Driver driver;
  private final Settings settings;
  private final WriteLock writeLock;

  Connections(Engine engine, WriteLock writeLock) {
    this.engine = engine;
    this.driver = engine.driver;
    this.settings = engine.settings;
    this.writeLock = writeLock;
    this.connector = new Connector(driver, settings);
  }

  /** Opens the writer, whose lock the caller holds. */
  Session open() {
    engine.checkOpen();
    Receiver<Session> first = prepared ? null : opener;
    try {
      return first == null || settings.recovery == null
          ? connect(first)
          : settings.recovery.connect(engine, same -> connect(first));
    } catch (StorageException e) {
      File copy =
          settings.readableCopy == null || prepared ? null : settings.readableCopy.copyFor(engine);
      if (copy == null) {
        throw e;
      }
      connector = new Connector(driver.forFile(copy), settings);
      return connect(first);
    }
  }

  private Session connect(@Nullable Receiver<Session> first) {
    if (first != null && settings.beforeConnect != null) {
      settings.beforeConnect.accept(engine);
    }
    File file = driver.isEncrypted() ? driver.file() : null;
    boolean creates = file != null && file.length() == 0;
    if (file != null && first != null && settings.access != Driver.Access.READ) {
      // A kill during createFrom leaves the plain source behind.
      DatabaseFiles.delete(new File(file.getPath() + PrivateFiles.UNPACKED_SUFFIX));
    }
    try {
      return connectWriter(first);
    } catch (CorruptException e) {
      if (!creates) {
        throw e;
      }
      // Another opener has created the file meanwhile, with a salt of its own.
      return connectWriter(first);
    }
  }

  private Session connectWriter(@Nullable Receiver<Session> first) {
    Session session = connector.connectFirst(settings.access, false);
    writer = session;
    try {
      opened.connected(session);
      if (first != null) {
        first.accept(session);
      }
      boolean wal = connector.setJournal(session);
      if (settings.host != null) {
        settings.host.opened(session);
      }
      parallel = wal && !settings.oneConnection;
      prepared = true;
      return session;
    } catch (Throwable failure) {
      writer = null;
      if (!prepared) {
        opened.closed();
      }
      Connector.close(session, failure);
      throw failure;
    }
  }

  /** Waits until no other thread is writing or reading. */
  void awaitWork() {
    writeLock.acquire();
    writeLock.unlock();
    readers.awaitOthers(settings.timeoutMillis);
  }

  /** After the engine is closed, the last work to end closes the file. */
  void closeIfUnused() {
    if (closed) {
      closeConnections();
      if (writer == null) {
        opened.closed();
        afterClose.run();
      }
    }
  }

  /** Closes every connection. It does nothing while any is in use. */
  void closeConnections() {
    synchronized (readers) {
      Session session = writer;
      // A read may have begun just as the writer was closed.
      if (session == null) {
        readers.retire();
      }
      if (session != null
          && !readers.anyLent()
          && !writeLock.isHeldByCurrentThread()
          && writeLock.tryLock()) {
        try {
          writer = null;
          parallel = false;
          // The writer goes last, because only it can fold the log into the file.
          engine.schemaChanged();
          session.connection.close();
        } finally {
          writeLock.unlock();
        }
      }
    }
  }
}
