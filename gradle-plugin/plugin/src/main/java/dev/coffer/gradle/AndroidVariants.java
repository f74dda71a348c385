package dev.coffer.gradle;

import static java.util.Objects.requireNonNull;

import com.android.build.api.dsl.CommonExtension;
import com.android.build.api.variant.AndroidComponentsExtension;
import com.android.build.api.variant.SourceDirectories;
import com.android.build.api.variant.Variant;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.tasks.TaskProvider;

/** The only class that names the Android Gradle plugin, which a Java project does not have. */
final class AndroidVariants {
  private AndroidVariants() {}

  static void addAll(Project project, Compilations compilations) {
    AndroidComponentsExtension<?, ?, ?> android =
        project.getExtensions().getByType(AndroidComponentsExtension.class);
    addAll(android, compilations);
  }

  static boolean desugarsLibrary(Project project) {
    return project
        .getExtensions()
        .getByType(CommonExtension.class)
        .getCompileOptions()
        .isCoreLibraryDesugaringEnabled();
  }

  private static <V extends Variant> void addAll(
      AndroidComponentsExtension<?, ?, V> android, Compilations compilations) {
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
                      java.getStatic()
                          .map(folders -> folders.stream().map(Directory::getAsFile).toList()));
              java.addGeneratedSourceDirectory(digest, DigestSchemas::getFolder);
            });
  }
}
