package dev.coffer.benchmarks.work;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The size of a run: its rows, and its rounds before and while measuring. */
public record Options(int scale, int warmUps, int rounds, File folder) {
  /** Reads what {@link #asProperty} passed to a child process. */
  public static Options inherited() {
    String[] parts = requireNonNull(System.getProperty("bench.options")).split(",", 4);
    return new Options(
        Integer.parseInt(parts[0]),
        Integer.parseInt(parts[1]),
        Integer.parseInt(parts[2]),
        new File(parts[3]));
  }

  public String asProperty() {
    return "-Dbench.options=" + scale + "," + warmUps + "," + rounds + "," + folder;
  }

  private static boolean isLarge(Work work) {
    return work.name().endsWith("_LARGE");
  }

  /**
   * The large works follow small ones of the same kind, and take long. The families take a tenth as
   * long as the rest, so the JIT needs ten times the rounds.
   */
  public int warmUps(Work work) {
    return isLarge(work) ? Math.min(1, warmUps) : work == Work.FAMILIES ? 10 * warmUps : warmUps;
  }

  public int rounds(Work work) {
    return isLarge(work) ? Math.max(1, rounds / 2) : rounds;
  }

  /** {@code -Dbench.works=READ,FIND} narrows a run, for tuning. */
  public static List<Work> works() {
    return Stream.of(Work.values())
        .filter(
            work ->
                List.of(System.getProperty("bench.works", work.name()).split(",", -1))
                    .contains(work.name()))
        .toList();
  }

  /** Adds one measurement to the run's file, which outlasts the process. */
  public void record(String platform, String work, String contender, double millis)
      throws IOException {
    Files.writeString(
        new File(folder, "samples.tsv").toPath(),
        String.join("\t", platform, work, contender, String.valueOf(millis)) + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  /** Adds a line below the tables. */
  public void note(String line) throws IOException {
    Files.writeString(
        new File(folder, "notes.txt").toPath(),
        line + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }
}
