package dev.coffer.gradle;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/**
 * Writes a digest of the exports as a Java file that has only a comment, and so gives no class. As
 * an ordinary input, a changed export would make javac compile the whole module. As a changed
 * source file, it makes the processor look at just the databases.
 */
@DisableCachingByDefault(because = "It is quicker than the cache.")
abstract class DigestSchemas extends DefaultTask {
  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle makes the subclass.
  public DigestSchemas() {}

  @InputFiles
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract ConfigurableFileCollection getExports();

  @OutputDirectory
  public abstract DirectoryProperty getFolder();

  @TaskAction
  public void digest() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (File export : getExports()) {
      texts.put(
          requireNonNull(export.getParentFile()).getName() + "/" + export.getName(),
          Files.readString(export.toPath()).replace("\r\n", "\n"));
    }
    UUID digest = UUID.nameUUIDFromBytes(texts.toString().getBytes(StandardCharsets.UTF_8));
    Files.writeString(
        getFolder().file("CofferExportsDigest.java").get().getAsFile().toPath(),
        "// " + digest + "\n");
  }
}
