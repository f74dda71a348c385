package dev.coffer.gradle;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Copies the schemas that a compilation has written to the project's exports. */
@UntrackedTask(
    because = "The exports are also the input of each compilation, and belong to the project.")
abstract class ExportSchemas extends DefaultTask {
  /** A database with Room's annotations exports JSON. */
  static final List<String> PATTERNS = List.of("*/*.sql", "*/*.json");

  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle makes the subclass.
  public ExportSchemas() {}

  @Internal
  public abstract DirectoryProperty getStaging();

  @Internal
  public abstract DirectoryProperty getSchemas();

  @TaskAction
  public void export() throws IOException {
    Path staging = getStaging().get().getAsFile().toPath();
    boolean copied = false;
    for (File staged : getStaging().getAsFileTree().matching(files -> files.include(PATTERNS))) {
      copied |=
          copy(
              staged.toPath(),
              getSchemas().get().getAsFile().toPath().resolve(staging.relativize(staged.toPath())));
    }
    setDidWork(copied);
  }

  /** Replaces the file in one step, since another variant may be reading or writing it. */
  private static boolean copy(Path staged, Path export) throws IOException {
    String text = Files.readString(staged);
    if (Files.exists(export) && Files.readString(export).replace("\r\n", "\n").equals(text)) {
      return false;
    }
    Path partial =
        Files.createDirectories(requireNonNull(export.getParent()))
            .resolve(UUID.randomUUID() + ".tmp");
    Files.move(Files.writeString(partial, text), export, StandardCopyOption.ATOMIC_MOVE);
    return true;
  }
}
