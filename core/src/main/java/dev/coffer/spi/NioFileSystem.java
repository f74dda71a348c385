package dev.coffer.spi;

import dev.coffer.internal.value.AboveApi21;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** The file system of the JVM, and of Android from API 26. */
@AboveApi21
final class NioFileSystem implements FileSystem {
  /** Windows cannot open a folder, and logs each rename by itself. */
  @Override
  public void syncFolder(File folder) throws IOException {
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

  /** Windows gives no key, and lets no open file be deleted. */
  @Override
  public @Nullable Object identityOf(File file) {
    try {
      Object key = Files.readAttributes(file.toPath(), BasicFileAttributes.class).fileKey();
      return key == null ? file : key;
    } catch (IOException missing) {
      return null;
    }
  }
}
