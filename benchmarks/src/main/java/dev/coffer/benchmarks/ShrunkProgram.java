package dev.coffer.benchmarks;

import static java.util.Objects.requireNonNull;

import android.content.Context;
import dev.coffer.benchmarks.size.CofferCrud;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One of the programs of the package {@code size}, after R8 in full mode for API 21. */
record ShrunkProgram(Path folder) {
  private static final String PACKAGE = "dev.coffer.benchmarks.size";

  /** The name of a class, at the start of its entry in R8's map or before an inlined method. */
  private static final Pattern IN_MAP =
      Pattern.compile("(?:^| )((?:[a-z]\\w*\\.)+[A-Z]\\w*)[\\w$]*(?: -> \\S+:$|\\.[\\w$<>]+\\()");

  /**
   * Runs R8 in a process of its own.
   *
   * @param r8 R8's jar
   * @param libraries jars, or folders of classes
   */
  static ShrunkProgram of(String program, List<Path> libraries, String rules, Path r8, Path parent)
      throws IOException, InterruptedException {
    Path out = Files.createDirectories(parent.resolve(program));
    String keep =
        "-keep class %s.%s { public *; }\n-dontwarn **\n".formatted(PACKAGE, program) + rules;
    List<String> command = new ArrayList<>();
    // Two run at once, which leaves no core for the optimizing compiler.
    Collections.addAll(command, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    Collections.addAll(command, "-cp", r8.toString(), "com.android.tools.r8.R8");
    Collections.addAll(command, "--release", "--min-api", "21", "--output", out.toString());
    Collections.addAll(command, "--map-diagnostics", "warning", "none");
    Collections.addAll(command, "--map-diagnostics", "info", "none");
    Collections.addAll(command, "--pg-map-output", out.resolve("map.txt").toString());
    Collections.addAll(
        command, "--pg-conf", Files.writeString(out.resolve("rules.pro"), keep).toString());
    Collections.addAll(command, "--lib", locationOf(Context.class).toString());
    Collections.addAll(command, "--lib", requireNonNull(System.getProperty("java.home")));
    for (Path library : libraries) {
      command.addAll(Files.isDirectory(library) ? classesIn(library) : List.of(library.toString()));
    }
    for (String file : classesIn(locationOf(CofferCrud.class).resolve(PACKAGE.replace('.', '/')))) {
      if (new File(file).getName().startsWith("Room") == program.startsWith("Room")) {
        command.add(file);
      }
    }
    Main.java(command);
    return new ShrunkProgram(out);
  }

  /** Returns the jar or the folder that a class has come from. */
  static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static List<String> classesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.map(Path::toString).filter(name -> name.endsWith(".class")).sorted().toList();
    }
  }

  long dexBytes() throws IOException {
    return Files.size(folder.resolve("classes.dex"));
  }

  /** Returns the top-level classes of which any code is left, also where it was inlined. */
  Set<String> classes() throws IOException {
    Set<String> classes = new TreeSet<>();
    for (String line : Files.readAllLines(folder.resolve("map.txt"))) {
      Matcher name = IN_MAP.matcher(line);
      if (!line.strip().startsWith("#") && name.find()) {
        classes.add(name.group(1));
      }
    }
    return classes;
  }
}
