package dev.coffer.gradle;

import static java.util.Objects.requireNonNull;

import com.android.build.api.AndroidPluginVersion;
import com.android.build.api.dsl.CommonExtension;
import com.android.build.api.variant.AndroidComponentsExtension;
import com.android.build.api.variant.SourceDirectories;
import com.android.build.api.variant.Variant;
import java.io.File;
import java.util.List;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.tasks.TaskProvider;

/** The only class that names the Android Gradle plugin, which a Java project does not have. */
final class AndroidVariants {
  private AndroidVariants() {}

  static void addAll(Project project, Compilations compilations) {
    AndroidComponentsExtension<?, ?, ?> android =
        project.getExtensions().getByType(AndroidComponentsExtension.class);
    if (isBefore(android, 8, 2)) {
      throw new GradleException("Coffer needs the Android plugin 8.2 or later. Upgrade it.");
    }
    addAll(project, android, compilations);
  }

  private static boolean isBefore(
      AndroidComponentsExtension<?, ?, ?> android, int major, int minor) {
    return android.getPluginVersion().compareTo(new AndroidPluginVersion(major, minor)) < 0;
  }

  static boolean desugarsLibrary(Project project) {
    return project
        .getExtensions()
        .getByType(CommonExtension.class)
        .getCompileOptions()
        .isCoreLibraryDesugaringEnabled();
  }

  private static <V extends Variant> void addAll(
      Project project, AndroidComponentsExtension<?, ?, V> android, Compilations compilations) {
    android.onVariants(
        android.selector().all(),
        (Action<V>)
            variant -> {
              String name =
                  Character.toUpperCase(variant.getName().charAt(0))
                      + variant.getName().substring(1);
              SourceDirectories.Flat java = requireNonNull(variant.getSources().getJava());
              TaskProvider<DigestSchemas> digest =
                  compilations.add(
                      name,
                      "compile" + name + "JavaWithJavac",
                      variant.getMinSdk().getApiLevel(),
                      // Without the folders, the processor looks for them beside the sources.
                      isBefore(android, 8, 7)
                          ? project.provider(List::<File>of)
                          : java.getStatic()
                              .map(folders -> folders.stream().map(Directory::getAsFile).toList()));
              java.addGeneratedSourceDirectory(digest, DigestSchemas::getFolder);
            });
  }
}
