package dev.coffer.spi;

import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What Coffer needs of a file system, and {@code java.io} lacks. */
public interface FileSystem {
  /** Has the names in a folder reach the disk, after a rename or a deletion. */
  void syncFolder(File folder) throws IOException;

  /**
   * Returns a value that equals no other file's, so that a file which was made anew shows. It is
   * null if the file is missing.
   */
  @Nullable Object identityOf(File file);
}
