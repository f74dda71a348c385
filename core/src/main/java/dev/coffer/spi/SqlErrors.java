package dev.coffer.spi;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.CorruptException;
import dev.coffer.StatementException;
import dev.coffer.StorageException;
import dev.coffer.WrongKeyException;
import java.io.File;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Turns SQLite's result codes into Coffer's exceptions, the same for every driver. */
public final class SqlErrors {
  public static final int ERROR = 1;
  public static final int PERMISSION = 3;
  public static final int BUSY = 5;
  public static final int LOCKED = 6;
  public static final int READ_ONLY = 8;
  public static final int IO_ERROR = 10;
  public static final int CORRUPT = 11;
  public static final int FULL = 13;
  public static final int CANNOT_OPEN = 14;
  public static final int CONSTRAINT = 19;
  public static final int NOT_A_DATABASE = 26;

  private SqlErrors() {}

  /**
   * Returns the exception to throw.
   *
   * @param code SQLite's result code, primary or extended
   * @param message SQLite's own message, without the platform's additions
   * @param file the database's file, if it has one
   */
  public static CofferException of(
      int code, String message, @Nullable File file, @Nullable Throwable cause) {
    String name = file == null ? "the database" : file.getPath();
    switch (code & 0xff) {
      case CONSTRAINT:
        return new ConstraintException(
            message, ConstraintException.Kind.OTHER, null, Collections.emptyList(), cause);
      case BUSY:
      case LOCKED:
        return new BusyException(
            "Another connection or process kept "
                + name
                + " locked beyond the timeout. Try again, or raise busyTimeout.",
            cause);
      case CORRUPT:
      case NOT_A_DATABASE:
        return new CorruptException(
            "Cannot read "
                + name
                + ": it is damaged, encrypted or not a SQLite database. It was left as it is.",
            cause);
      case FULL:
        return new StorageException(
            "Cannot write to "
                + name
                + ": the disk or the database is full. Free some space and try again.",
            cause);
      case READ_ONLY:
      case PERMISSION:
        return new StorageException(
            "Cannot write to "
                + name
                + ": it is read-only. Check the permissions of the file, its -wal and -shm files and its folder.",
            cause);
      case CANNOT_OPEN:
        return new StorageException(
            "Cannot open "
                + name
                + ". Check that it is a file, and that its folder exists and may be used.",
            cause);
      case IO_ERROR:
        return new StorageException(
            "The disk failed while using " + name + ": " + message + ".", cause);
      default:
        return new StatementException(message, "", code & 0xff, cause);
    }
  }

  /** Returns the exception for a file whose first page the key does not open. */
  public static WrongKeyException wrongKey(File file, @Nullable Throwable cause) {
    return new WrongKeyException(
        "Cannot read "
            + file
            + ": a wrong key is the likely cause, or else its first page is damaged. Check the key. It was left as it is.",
        cause);
  }

  /**
   * Checks that a file is there, or for {@link Driver.Access#CREATE} makes its folders. For
   * writing, it makes the side files of a writable file writable too.
   */
  public static void checkFile(File file, Driver.Access access) {
    File folder = file.getAbsoluteFile().getParentFile();
    if (access != Driver.Access.CREATE) {
      if (!file.exists()) {
        throw new StorageException("Cannot open " + file + ": there is no such file.");
      }
    } else if (folder != null && !folder.mkdirs() && !folder.isDirectory()) {
      throw new StorageException(
          "Cannot create the folder "
              + folder
              + ". Check its permissions, and that no file is in the way.");
    }
    if (file.isDirectory()) {
      throw new StorageException("Cannot open " + file + ": it is a folder, not a file.");
    }
    if (access != Driver.Access.READ && file.canWrite()) {
      // SQLite makes these with the file's permissions, and leaves them if it could only read. If
      // they are another user's they stay as they are, and the first write reports it.
      new File(file.getPath() + "-wal").setWritable(true);
      new File(file.getPath() + "-shm").setWritable(true);
    }
  }
}
