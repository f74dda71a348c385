package dev.coffer.internal.files;

import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.internal.disk.Aftermath;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Connector;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Turns;
import dev.coffer.internal.locks.OpenFiles;
import dev.coffer.internal.session.Session;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.util.concurrent.Callable;

/** A prepackaged database, from which a store starts. */
public final class Seed {
  private static final String NAME = "the prepackaged database";

  /** Puts the database into a new file. */
  public interface Source {
    void copyTo(Engine engine, File copy);
  }

  private final Source source;
  private final Receiver<Session> prepare;

  /** {@code prepare} may change each copy. */
  public Seed(Source source, Receiver<Session> prepare) {
    this.source = source;
    this.prepare = prepare;
  }

  public static Source from(Callable<InputStream> stream) {
    return (engine, copy) -> {
      if (engine.driver.isEncrypted()) {
        copyEncrypting(engine, stream, copy);
      } else {
        Disk.copy(stream, copy);
      }
    };
  }

  public static Source from(File file) {
    return (engine, copy) -> {
      if (Disk.beside(file, "-wal").length() > 0) {
        throw new StorageException(
            "Cannot copy "
                + file
                + ": it has commits in its -wal file. Close it first, or make the copy with backupTo. Nothing was changed.");
      }
      Copies.make(engine.driver.forFile(file), copy, engine.settings);
    };
  }

  /** A stream that is encrypted already is copied as it is. */
  private static void copyEncrypting(Engine engine, Callable<InputStream> stream, File copy) {
    try (InputStream in = new BufferedInputStream(stream.call())) {
      byte[] start = new byte[FileContent.MARK_BYTES];
      in.mark(start.length);
      new DataInputStream(in).readFully(start);
      in.reset();
      if (FileContent.startsPlain(start)) {
        encrypt(engine, in, copy);
      } else {
        Disk.copy(() -> in, copy);
      }
    } catch (CorruptException | EOFException e) {
      throw Disk.damaged(NAME, e);
    } catch (CofferException e) {
      throw e;
    } catch (Exception e) {
      throw Disk.cannotCopy(copy, e);
    }
  }

  /**
   * SQLite cannot read a stream. So it opens an empty file, which loses its name before it gets the
   * plain bytes. Windows alone lets no open file lose its name.
   */
  private static void encrypt(Engine engine, InputStream in, File copy) throws IOException {
    try (Scratch plain = Scratch.of(engine.ownFile());
        RandomAccessFile out = new RandomAccessFile(plain.file, "rw")) {
      Connector.onCopy(
          engine.driver.forFile(plain.file, null),
          engine.settings,
          Driver.Access.READ,
          from -> {
            if (!plain.file.delete() && !Disk.ON_WINDOWS) {
              throw new StorageException("Cannot delete " + plain.file + ". Nothing was changed.");
            }
            fill(out, in, copy);
            return from.inSnapshot(
                open -> Transfer.copy(from, engine.driver.forFile(copy), engine.settings));
          });
    }
  }

  private static void fill(RandomAccessFile out, InputStream in, File copy) {
    try {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
      }
      // In WAL mode, SQLite would make files beside the name that has gone.
      out.seek(Copies.WAL_FLAG_OFFSET);
      out.write(new byte[] {1, 1});
    } catch (IOException e) {
      throw Disk.cannotCopy(copy, e);
    }
  }

  /** Puts the database in place, unless the store's file is there. */
  public void copyIfMissing(Engine engine) {
    File file = engine.driver.file();
    if (file == null) {
      throw new IllegalArgumentException(
          "createFrom needs a driver with a file. For a database in memory, use restoreFrom.");
    }
    if (file.length() > 0) {
      return;
    }
    SqlErrors.checkFile(file, Driver.Access.CREATE);
    Turns.exclusively(
        file,
        () -> {
          if (file.length() == 0) {
            try (Scratch copy = Scratch.of(file)) {
              // Made anew, it has the permissions that any new database gets.
              Aftermath.delete(copy.file);
              copyTo(engine, copy.file);
              Disk.publish(engine.driver, copy.file, new File(OpenFiles.resolved(file)));
            }
          }
        });
  }

  /** Makes a copy that is checked and prepared. */
  void copyTo(Engine engine, File copy) {
    source.copyTo(engine, copy);
    Copies.check(engine.driver.forFile(copy), engine.settings, NAME);
    engine.onOtherFile(
        copy,
        session -> {
          prepare.accept(session);
          return true;
        });
  }
}
