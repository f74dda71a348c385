package dev.coffer.android.internal;

import android.os.Build;
import android.system.ErrnoException;
import android.system.Os;
import android.system.OsConstants;
import dev.coffer.internal.disk.PrivateFiles;
import dev.coffer.spi.FileSystem;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The file system of the Android levels that lack {@code java.nio.file}. */
public final class OldFileSystem implements FileSystem {
  /** Robolectric has no real {@code Os} on any level, and the JVM's classes on all. */
  public static boolean isNeeded() {
    return PrivateFiles.ON_ANDROID && Build.VERSION.SDK_INT < 26;
  }

  @Override
  public void syncFolder(File folder) throws IOException {
    try {
      FileDescriptor opened = Os.open(folder.getPath(), OsConstants.O_RDONLY, 0);
      try {
        Os.fsync(opened);
      } finally {
        Os.close(opened);
      }
    } catch (ErrnoException e) {
      throw new IOException(e);
    }
  }

  @Override
  public @Nullable Object identityOf(File file) {
    try {
      return Os.stat(file.getPath()).st_ino;
    } catch (ErrnoException missing) {
      return null;
    }
  }
}
