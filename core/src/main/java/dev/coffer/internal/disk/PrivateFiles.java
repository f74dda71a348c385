package dev.coffer.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.locks.SideFiles;
import dev.coffer.internal.value.AboveApi21;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;

/** Makes files that only their owner can read. On Android every file of an app is such. */
public final class PrivateFiles {
  public static final boolean ON_ANDROID = "Dalvik".equals(System.getProperty("java.vm.name"));

  private PrivateFiles() {}

  /**
   * Returns a neighbour for {@link #create} in the system's temporary folder, one for each user.
   */
  public static File inTemporaryFolder() {
    int user = System.getProperty("user.name", "").hashCode();
    return new File(System.getProperty("java.io.tmpdir"), "db" + Integer.toHexString(user));
  }

  /** Makes an empty file with a new name, which {@link SideFiles} counts as {@code neighbour}'s. */
  public static File create(File neighbour, String suffix) throws IOException {
    File folder = requireNonNull(neighbour.getAbsoluteFile().getParentFile());
    String prefix = neighbour.getName() + SideFiles.OWN;
    return ON_ANDROID
        ? File.createTempFile(prefix, suffix, folder)
        : createOnJvm(folder, prefix, suffix);
  }

  /**
   * The file has its permissions from the start. Were they set afterwards, another user could open
   * it in between.
   */
  @AboveApi21
  private static File createOnJvm(File folder, String prefix, String suffix) throws IOException {
    return Files.createTempFile(folder.toPath(), prefix, suffix).toFile();
  }

  /** Lets those use {@code target} who may use {@code source}, and no others. */
  public static void copyPermissions(File source, File target) throws IOException {
    if (!ON_ANDROID) {
      copyPermissionsOnJvm(source, target);
    }
  }

  @AboveApi21
  private static void copyPermissionsOnJvm(File source, File target) throws IOException {
    if (source.toPath().getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(source.toPath());
      permissions.add(PosixFilePermission.OWNER_WRITE);
      Files.setPosixFilePermissions(target.toPath(), permissions);
    }
  }
}
