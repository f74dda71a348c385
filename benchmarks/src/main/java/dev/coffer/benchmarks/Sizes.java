package dev.coffer.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.coffer.benchmarks.work.Options;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Measures the jars, and the dex of a small program after R8 in full mode for API 21. */
final class Sizes {
  private final Options options;
  private final List<String> classPath =
      List.of(requireNonNull(System.getProperty("java.class.path")).split(File.pathSeparator, -1));

  Sizes(Options options) {
    this.options = options;
  }

  private List<String> jars(String pattern) {
    return classPath.stream()
        .filter(path -> new File(path).getName().matches("(" + pattern + ")-\\d.*\\.jar"))
        .toList();
  }

  String report() throws IOException, InterruptedException, ExecutionException {
    List<String> coffer = jars("coffer-core|coffer-android");
    FutureTask<Long> room =
        new FutureTask<>(
            () ->
                dex(
                    "RoomCrud",
                    jars("coffer-androidx|room-common|core-common|lifecycle-common|kotlin-stdlib"),
                    "-keep class dev.coffer.benchmarks.size.* extends androidx.room.RoomDatabase { <init>(); }"));
    new Thread(room).start();
    return "| Size | KB |\n|---|--:|\n| coffer-core and coffer-android, as jars | "
        + coffer.stream().mapToLong(jar -> new File(jar).length()).sum() / 1024
        + " |\n| one-table program on Coffer, as dex | "
        + dex("CofferCrud", coffer, "")
        + " |\n| the same with migrate = false | "
        + dex("CofferFixed", coffer, "")
        + " |\n| the same on Room, with its own keep rule | "
        + room.get()
        + " |\n";
  }

  private long dex(String program, List<String> libraries, String rules)
      throws IOException, InterruptedException {
    Path r8 = Path.of(requireNonNull(System.getProperty("bench.r8")));
    List<Path> paths = libraries.stream().map(Path::of).toList();
    return ShrunkProgram.of(program, paths, rules, r8, options.folder().toPath()).dexBytes() / 1024;
  }
}
