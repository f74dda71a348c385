package dev.coffer.android.internal;

import android.os.Build;
import android.system.ErrnoException;
import android.system.Os;
import android.system.OsConstants;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;

/** Syncs a folder on the Android levels that lack {@code java.nio.file}. */
public final class AndroidFolders {
  private AndroidFolders() {}

  /** Returns false, and does nothing, on a level where a driver's default way works. */
  public static boolean syncIfOld(File folder) throws IOException {
    if (Build.VERSION.SDK_INT >= 26) {
      return false;
    }
    try {
      FileDescriptor opened = Os.open(folder.getPath(), OsConstants.O_RDONLY, 0);
      try {
        Os.fsync(opened);
      } finally {
        Os.close(opened);
      }
      return true;
    } catch (ErrnoException e) {
      throw new IOException(e);
    }
  }
}
