package dev.coffer.internal.engine;

import dev.coffer.CorruptException;
import dev.coffer.MissingKeyException;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.internal.locks.OpenFiles;
import java.io.File;
import org.jspecify.annotations.Nullable;

/** Tells an encrypted file from a damaged one, for a driver without a key. */
final class MissingKey {
  private MissingKey() {}

  /**
   * Returns what to throw for a file that could not be opened. The failed connection must be closed
   * by now.
   */
  static CorruptException explain(CorruptException failure, File file) {
    FileContent content = file.length() % 512 == 0 ? FileContent.of(file) : FileContent.OTHER;
    return content == FileContent.RANDOM
            || (content == FileContent.UNKNOWN && OpenFiles.hasKey(file))
        ? looksEncrypted(file, failure.getCause())
        : failure;
  }

  /**
   * Refuses an encrypted file that a crash left with a journal. SQLite would play that back before
   * it finds that it cannot read the file, and without the key it may discard it.
   */
  static void checkJournal(File file) {
    if (new File(file.getPath() + "-journal").length() > 0
        && FileContent.of(file) == FileContent.RANDOM) {
      throw looksEncrypted(file, null);
    }
  }

  private static MissingKeyException looksEncrypted(File file, @Nullable Throwable cause) {
    return new MissingKeyException(
        "Cannot read "
            + file
            + ": it looks encrypted, so a missing key is the likely cause. Open it with its key. It was left as it is.",
        cause);
  }
}
