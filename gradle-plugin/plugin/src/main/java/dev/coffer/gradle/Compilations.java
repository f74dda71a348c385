package dev.coffer.gradle;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.Collection;
import java.util.List;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * Gives each compilation of a project the processor's options.
 *
 * <p>The exported schemas are both read and written, which one Gradle task cannot do. So a
 * compilation reads them as an input, and writes the current one to a folder of its own, which the
 * build cache can restore. {@link ExportSchemas} then copies it over.
 */
final class Compilations {
  static final List<String> KAPT = List.of("org.jetbrains.kotlin.kapt", "com.android.legacy-kapt");

  private final Project project;
  private final CofferExtension options;

  Compilations(Project project, CofferExtension options) {
    this.project = project;
    this.options = options;
  }

  boolean usesKapt() {
    return KAPT.stream().anyMatch(project.getPluginManager()::hasPlugin);
  }

  /**
   * {@code variant} is the part of the tasks' names that tells it from others, and "" on the JVM.
   * Returns the task whose folder the caller must add to javac's sources.
   */
  TaskProvider<DigestSchemas> add(
      String variant, String javac, int minSdk, Provider<? extends Collection<File>> sources) {
    String kapt = "kapt" + variant + "Kotlin";
    Provider<Directory> staging =
        project.getLayout().getBuildDirectory().dir("coffer/schemas" + variant);
    TaskProvider<ExportSchemas> export =
        project
            .getTasks()
            .register(
                "export" + variant + "CofferSchemas",
                ExportSchemas.class,
                task -> {
                  task.getStaging().set(staging);
                  task.getSchemas().set(options.getSchemas());
                  // A finalizer also runs after a failure, unless it depends on the task that
                  // failed.
                  task.dependsOn(project.provider(() -> usesKapt() ? kapt : javac));
                });
    project
        .getTasks()
        .configureEach(
            task -> {
              if (task.getName().equals(kapt)) {
                ProcessorArguments arguments = arguments(staging, minSdk, sources);
                arguments.getExports().from(exports());
                addToKapt(task, arguments);
                task.finalizedBy(export);
              } else if (task.getName().equals(javac) && !usesKapt()) {
                ((JavaCompile) task)
                    .getOptions()
                    .getCompilerArgumentProviders()
                    .add(arguments(staging, minSdk, sources));
                task.finalizedBy(export);
              }
            });
    return project
        .getTasks()
        .register(
            "digest" + variant + "CofferSchemas",
            DigestSchemas.class,
            task -> {
              task.getExports().from(exports());
              task.getFolder()
                  .convention(
                      project.getLayout().getBuildDirectory().dir("coffer/digest" + variant));
            });
  }

  private FileCollection exports() {
    return options
        .getSchemas()
        .getAsFileTree()
        .matching(files -> files.include(ExportSchemas.PATTERNS));
  }

  private ProcessorArguments arguments(
      Provider<Directory> staging, int minSdk, Provider<? extends Collection<File>> sources) {
    ProcessorArguments arguments = project.getObjects().newInstance(ProcessorArguments.class);
    arguments.getSchemas().set(options.getSchemas());
    arguments.getStaging().set(staging);
    arguments.getStrict().set(options.getStrict());
    arguments.getMinSdk().set(minSdk);
    arguments.getDesugared().set(project.provider(this::isDesugared));
    arguments.getSqlite().set(options.getSqlite());
    arguments.getSourceFolders().set(sources);
    return arguments;
  }

  private boolean isDesugared() {
    return project.getPluginManager().hasPlugin("com.android.base")
        && AndroidVariants.desugarsLibrary(project);
  }

  /** Goes by the property's name, since Kotlin's classes may be out of this plugin's sight. */
  @SuppressWarnings("unchecked") // Kotlin's plugin declares these types.
  private static void addToKapt(Task task, ProcessorArguments arguments) {
    ((List<Object>) requireNonNull(task.property("annotationProcessorOptionProviders")))
        .add(List.of(arguments));
  }
}
