package dev.coffer.spi;

import dev.coffer.internal.value.AboveApi21;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;

/** Syncs a folder where {@code java.nio.file} is there to do it. */
final class Folders {
  private Folders() {}

  /** Windows cannot open a folder, and logs each rename by itself. */
  @AboveApi21
  static void sync(File folder) throws IOException {
    if (File.separatorChar == '\\') {
      return;
    }
    // A channel closes itself on a thread that is interrupted.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(folder.toPath(), StandardOpenOption.READ)) {
      channel.force(true);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
