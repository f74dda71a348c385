package dev.coffer.gradle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.gradle.api.GradleException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.plugins.PluginManager;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.util.GradleVersion;

/** Sets a Java or Android project up for Coffer: it adds the processor, and exports the schemas. */
public final class CofferPlugin implements Plugin<Project> {
  @Override
  public void apply(Project project) {
    if (GradleVersion.current().getBaseVersion().compareTo(GradleVersion.version("8.9")) < 0) {
      throw new GradleException("Coffer needs Gradle 8.9 or later. Upgrade it.");
    }
    CofferExtension options = project.getExtensions().create("coffer", CofferExtension.class);
    options.getSchemas().convention(project.getLayout().getProjectDirectory().dir("schemas"));
    options.getSqlite().convention("platform");
    Compilations compilations = new Compilations(project, options);
    String processor = "dev.coffer:coffer-compiler:" + version();
    PluginManager plugins = project.getPluginManager();
    for (String kapt : Compilations.KAPT) {
      plugins.withPlugin(kapt, applied -> addTo(project, "kapt", () -> List.of(processor)));
    }
    Runnable addToJavac =
        () ->
            addTo(
                project,
                "annotationProcessor",
                () -> compilations.usesKapt() ? List.of() : List.of(processor));
    plugins.withPlugin(
        "java",
        applied -> {
          addToJavac.run();
          SourceSet main =
              project.getExtensions().getByType(SourceSetContainer.class).getByName("main");
          TaskProvider<DigestSchemas> digest =
              compilations.add(
                  "",
                  main.getCompileJavaTaskName(),
                  0,
                  project.provider(() -> main.getJava().getSrcDirs()));
          project
              .getTasks()
              .named(main.getCompileJavaTaskName(), JavaCompile.class)
              .configure(javac -> javac.source(digest.flatMap(DigestSchemas::getFolder)));
        });
    for (String android :
        List.of("com.android.application", "com.android.library", "com.android.dynamic-feature")) {
      plugins.withPlugin(
          android,
          applied -> {
            addToJavac.run();
            AndroidVariants.addAll(project, compilations);
          });
    }
  }

  /**
   * Another plugin may create the configuration only later, and kapt may be applied after this one.
   */
  private static void addTo(
      Project project, String configuration, Supplier<List<String>> artifacts) {
    project
        .getConfigurations()
        .matching(each -> each.getName().equals(configuration))
        .configureEach(
            each ->
                each.getDependencies()
                    .addAllLater(
                        project
                            .getObjects()
                            .listProperty(Dependency.class)
                            .value(
                                project.provider(
                                    () ->
                                        artifacts.get().stream()
                                            .map(project.getDependencies()::create)
                                            .toList()))));
  }

  private static String version() {
    try (InputStream in = requireNonNull(CofferPlugin.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
