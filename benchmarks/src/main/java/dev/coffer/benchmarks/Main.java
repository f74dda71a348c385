package dev.coffer.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.coffer.benchmarks.android.AndroidBench;
import dev.coffer.benchmarks.jvm.CipherBench;
import dev.coffer.benchmarks.jvm.JvmBench;
import dev.coffer.benchmarks.jvm.JvmCold;
import dev.coffer.benchmarks.jvm.JvmPairs;
import dev.coffer.benchmarks.jvm.RebuildBench;
import dev.coffer.benchmarks.jvm.Yardsticks;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.Work;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Runs each part in processes of its own, then prints the tables. Its first argument is an empty
 * folder to work in.
 */
public final class Main {
  private static final List<String> PARTS =
      List.of(
          "android35",
          "android28",
          "jvm",
          "cold",
          "first",
          "rebuild",
          "yardsticks",
          "pairs",
          "cipher",
          "sqlcipher",
          "bundled",
          "room",
          "size");

  private Main() {}

  public static void main(String[] args) throws Exception {
    List<String> words = new ArrayList<>(List.of(args).subList(1, args.length));
    File folder = new File(args[0]);
    Options options =
        words.remove("--smoke")
            ? new Options(1000, 0, 1, folder)
            : words.remove("--quick")
                ? new Options(10_000, 1, 3, folder)
                : new Options(100_000, 2, 7, folder);
    if (!PARTS.containsAll(words)) {
      System.err.println(
          "Usage: bin/bench [--quick | --smoke] [" + String.join("] [", PARTS) + "]");
      System.exit(2);
    }
    StringBuilder others = new StringBuilder();
    for (String part : words.isEmpty() ? PARTS : words) {
      System.err.println("Running " + part);
      switch (part) {
        case "jvm" -> JvmBench.measure(options);
        case "cold" -> cold(options);
        case "first" -> firstCalls(options);
        case "yardsticks" ->
            child(
                options,
                path("java.class.path"),
                "-Xms3g",
                "-Xmx3g",
                Yardsticks.class.getName(),
                path("bench.c"));
        case "rebuild" ->
            child(options, path("java.class.path"), "-Xmx64m", RebuildBench.class.getName());
        case "cipher" ->
            child(
                options,
                encrypting(),
                "-Xms3g",
                "-Xmx3g",
                "-Dbench.encrypted=true",
                CipherBench.class.getName());
        case "pairs" -> {
          child(options, path("java.class.path"), "-Xms3g", "-Xmx3g", JvmPairs.class.getName());
          android(options, "35", "pairs", 0);
        }
        case "sqlcipher" -> sqlCipher(options);
        case "bundled" ->
            child(
                options,
                path("bench.bundled"),
                robolectric("35", "dev.coffer.benchmarks.android.BundledBench")
                    .toArray(String[]::new));
        case "room" -> others.append(roomApp(options, "35")).append(roomApp(options, "28"));
        case "size" -> others.append(new Sizes(options).report());
        default -> android(options, part.substring("android".length()), "works", 0);
      }
    }
    print(options, words.isEmpty() || !List.of("room", "size").containsAll(words), others);
  }

  private static void print(Options options, boolean hasSamples, CharSequence others)
      throws IOException {
    File folder = options.folder();
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    if (hasSamples) {
      Report report = new Report(options);
      out.printf(
          Locale.ROOT,
          "%,d rows; medians of %d rounds, \u00b1 half the interquartile range.%n%n%s",
          options.scale(),
          options.rounds(),
          report.tables());
      Files.writeString(new File(folder, "ratios.svg").toPath(), report.chart());
    }
    out.print(others);
    Path notes = folder.toPath().resolve("notes.txt");
    if (Files.exists(notes)) {
      out.print(Files.readString(notes));
    }
  }

  private static String path(String property) {
    return requireNonNull(System.getProperty(property));
  }

  /**
   * Returns the class path with the sqlite-jdbc that has the ciphers in the place of the plain one.
   */
  private static String encrypting() {
    return Stream.of(path("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> entry.contains("sqlite-jdbc") ? path("bench.cipher") : entry)
        .collect(joining(File.pathSeparator));
  }

  private static void sqlCipher(Options options) throws IOException, InterruptedException {
    if (path("bench.sqlcipher").isEmpty()) {
      System.err.println(
          "SKIPPED: sqlcipher, for want of its library for Linux. bin/tools installs it.");
      return;
    }
    child(
        options,
        encrypting(),
        robolectric(
                "35",
                "-Dbench.encrypted=true",
                "-Djava.library.path=" + path("bench.sqlcipher"),
                AndroidBench.class.getName(),
                "sqlCipher")
            .toArray(String[]::new));
  }

  private static void cold(Options options) throws IOException, InterruptedException {
    for (int round = 0; round <= options.rounds(); round++) {
      android(options, "35", "cold", round);
      android(options, "28", "cold", round);
      for (String contender : JvmCold.CONTENDERS) {
        child(options, path("java.class.path"), JvmCold.class.getName(), contender);
      }
    }
  }

  /** A phone's first calls run before any optimizing compiler has seen them. */
  private static void firstCalls(Options options) throws IOException, InterruptedException {
    String firstTier = "-XX:TieredStopAtLevel=1";
    for (int round = 0; round <= options.rounds(); round++) {
      for (String sdk : List.of("35", "28")) {
        child(
            options,
            path("java.class.path"),
            robolectric(
                    sdk,
                    firstTier,
                    "-Dbench.round=" + round,
                    AndroidBench.class.getName(),
                    "firstCalls")
                .toArray(String[]::new));
      }
      for (String contender : JvmCold.CONTENDERS) {
        child(
            options,
            path("java.class.path"),
            firstTier,
            JvmCold.class.getName(),
            contender,
            "first");
      }
    }
  }

  private static void android(Options options, String sdk, String method, int round)
      throws IOException, InterruptedException {
    child(
        options,
        path("java.class.path"),
        robolectric(sdk, "-Dbench.round=" + round, AndroidBench.class.getName(), method)
            .toArray(String[]::new));
  }

  /** The suite of coffer-room has a class path of its own, with another release of Room. */
  private static String roomApp(Options options, String sdk)
      throws IOException, InterruptedException {
    Path table = new File(options.folder(), "room-" + sdk + ".md").toPath();
    java(
        robolectric(
            sdk,
            "-Drobolectric.sqliteMode=NATIVE",
            "-Dbench.rows=" + Math.max(100, options.scale() / 5),
            "-Dbench.warmUps=" + 2 * options.warmUps(),
            "-Dbench.rounds=" + options.rounds(),
            "-Dbench.table=" + table,
            "-cp",
            path("bench.room"),
            "dev.coffer.room.suite.Benchmark"));
    return Files.readString(table) + "\n";
  }

  private static List<String> robolectric(String sdk, String... rest) {
    return Stream.concat(
            Stream.of(
                "-Xms3g",
                "-Xmx3g",
                "-XX:+UseParallelGC",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/jdk.internal.access=ALL-UNNAMED",
                "-Drobolectric.enabledSdks=" + sdk,
                "-Drobolectric.graphicsMode=LEGACY"),
            Stream.of(rest))
        .toList();
  }

  private static void child(Options options, String classPath, String... arguments)
      throws IOException, InterruptedException {
    String works = Options.works().stream().map(Work::name).collect(joining(","));
    java(
        Stream.concat(
                Stream.of(
                    "-cp",
                    classPath,
                    options.asProperty(),
                    "-Dbench.works=" + works,
                    "-Dbench.pairs=" + System.getProperty("bench.pairs", ".*")),
                Stream.of(arguments))
            .toList());
  }

  /** Shows what a process printed only if it fails. */
  static void java(List<String> arguments) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(
                            Path.of(System.getProperty("java.home"), "bin", "java").toString()),
                        arguments.stream())
                    .toList())
            // ObjectBox unpacks its native library into the working folder.
            .directory(new File(System.getProperty("java.io.tmpdir")))
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException("A benchmark failed:\n" + output);
    }
  }
}
