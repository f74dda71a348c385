package dev.coffer.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.inject.Inject;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.process.CommandLineArgumentProvider;
import org.gradle.work.NormalizeLineEndings;

/**
 * The processor's options, as the inputs and outputs of a compilation. No path is part of a cache
 * key.
 */
abstract class ProcessorArguments implements CommandLineArgumentProvider {

  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle makes the subclass.
  public ProcessorArguments() {}

  @Internal
  public abstract DirectoryProperty getSchemas();

  @OutputDirectory
  public abstract DirectoryProperty getStaging();

  @Input
  @Optional
  public abstract Property<Boolean> getStrict();

  @Input
  public abstract Property<Integer> getMinSdk();

  @Input
  public abstract Property<Boolean> getDesugared();

  @Input
  public abstract Property<String> getSqlite();

  @Internal
  public abstract ListProperty<File> getSourceFolders();

  /** The exports, unless {@link DigestSchemas} stands for them. */
  @InputFiles
  @IgnoreEmptyDirectories
  @NormalizeLineEndings
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract ConfigurableFileCollection getExports();

  @Override
  public Iterable<String> asArguments() {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Acoffer.schemas=" + getSchemas().get(),
                "-Acoffer.staging=" + getStaging().get(),
                "-Acoffer.sqlite=" + getSqlite().get(),
                "-Acoffer.desugared=" + getDesugared().get(),
                "-Acoffer.minSdk=" + getMinSdk().get()));
    if (getStrict().isPresent()) {
      arguments.add("-Acoffer.strict=" + getStrict().get());
    }
    if (!getSourceFolders().get().isEmpty()) {
      arguments.add(
          "-Acoffer.sources="
              + getSourceFolders().get().stream()
                  .map(File::getPath)
                  .collect(Collectors.joining(File.pathSeparator)));
    }
    return arguments;
  }
}
