package dev.coffer.internal.disk;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.AboveApi21;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** Makes files that only their owner can read. On Android every file of an app is such. */
public final class PrivateFiles {
  public static final boolean ON_ANDROID = "Dalvik".equals(System.getProperty("java.vm.name"));

  /** Ends the name of the file in which a prepackaged database waits to be encrypted. */
  public static final String UNPACKED_SUFFIX = "-coffer-plain";

  private PrivateFiles() {}

  /**
   * Makes an empty file with a new name, in the system's temporary folder if {@code folder} is
   * null.
   */
  public static File create(@Nullable File folder, String suffix) throws IOException {
    return ON_ANDROID
        ? File.createTempFile(Names.RESERVED_PREFIX, suffix, folder)
        : createOnJvm(folder, suffix);
  }

  /**
   * The file has its permissions from the start. Were they set afterwards, another user could open
   * it in between.
   */
  @AboveApi21
  private static File createOnJvm(@Nullable File folder, String suffix) throws IOException {
    return (folder == null
            ? Files.createTempFile(Names.RESERVED_PREFIX, suffix)
            : Files.createTempFile(folder.toPath(), Names.RESERVED_PREFIX, suffix))
        .toFile();
  }
}
