package dev.coffer.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.coffer.benchmarks.jvm.Yardsticks;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.Work;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns a run's samples into tables and a chart. */
final class Report {
  private static final List<String> NO_RIVALS =
      List.of(
          Work.Names.COFFER,
          Work.Names.FLOOR,
          Work.Names.REFLECT,
          Yardsticks.OBJECT_BOX,
          Yardsticks.C);

  /** By platform, work and contender. */
  private final Map<String, Map<String, Map<String, List<Double>>>> samples = new LinkedHashMap<>();

  Report(Options options) throws IOException {
    for (String line : Files.readAllLines(new File(options.folder(), "samples.tsv").toPath())) {
      String[] cells = line.split("\t", -1);
      samples
          .computeIfAbsent(cells[0], key -> new LinkedHashMap<>())
          .computeIfAbsent(cells[1], key -> new LinkedHashMap<>())
          .computeIfAbsent(cells[2], key -> new ArrayList<>())
          .add(Double.valueOf(cells[3]));
    }
  }

  private static double quantile(List<Double> times, double part) {
    List<Double> sorted = times.stream().sorted().toList();
    double at = part * (sorted.size() - 1);
    return (sorted.get((int) Math.floor(at)) + sorted.get((int) Math.ceil(at))) / 2;
  }

  /** Returns Coffer's median over that of the fastest rival, if there is one. */
  private static OptionalDouble ratio(Map<String, List<Double>> row) {
    return row.entrySet().stream()
        .filter(each -> !NO_RIVALS.contains(each.getKey()))
        .mapToDouble(
            each ->
                quantile(requireNonNull(row.get(Work.Names.COFFER)), 0.5)
                    / quantile(each.getValue(), 0.5))
        .max();
  }

  private static String cell(@Nullable List<Double> times) {
    if (times == null) {
      return "";
    }
    double median = quantile(times, 0.5);
    return String.format(
        Locale.ROOT,
        median < 100 ? "%.1f \u00b1%.0f%%" : "%.0f \u00b1%.0f%%",
        median,
        50 * (quantile(times, 0.75) - quantile(times, 0.25)) / median);
  }

  String tables() {
    StringBuilder text = new StringBuilder();
    samples.forEach(
        (platform, rows) -> {
          List<String> contenders =
              rows.values().stream().flatMap(row -> row.keySet().stream()).distinct().toList();
          text.append("| ")
              .append(platform)
              .append(", ms | ratio | ")
              .append(String.join(" | ", contenders))
              .append(" |\n|---|")
              .append("--:|".repeat(contenders.size() + 1))
              .append('\n');
          rows.forEach(
              (work, row) ->
                  text.append("| ")
                      .append(work)
                      .append(" | ")
                      .append(
                          ratio(row).isEmpty()
                              ? ""
                              : String.format(Locale.ROOT, "**%.2f**", ratio(row).getAsDouble()))
                      .append(" | ")
                      .append(
                          contenders.stream()
                              .map(name -> cell(row.get(name)))
                              .collect(joining(" | ")))
                      .append(" |\n"));
          text.append('\n');
        });
    return text.toString();
  }

  /** Draws each ratio as a bar, against a line at 1. */
  String chart() {
    List<String> works =
        samples.values().stream()
            .flatMap(rows -> rows.entrySet().stream())
            .filter(row -> ratio(row.getValue()).isPresent())
            .map(Map.Entry::getKey)
            .distinct()
            .toList();

    List<String> colours = List.of("#1b6ca8", "#e08e0b", "#5b8c3a");
    // The platforms come first in a run. The drivers that follow them have only their tables.
    List<String> platforms = samples.keySet().stream().limit(colours.size()).toList();
    int height = 70 + works.size() * 46;
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' width='760' height='"
                + height
                + "' font-family='sans-serif' font-size='12'>\n<rect width='760' height='"
                + height
                + "' fill='white'/>\n<text x='10' y='18' font-weight='bold'>Coffer's time over the fastest other contender's. Left of the line is faster.</text>\n");
    for (int p = 0; p < platforms.size(); p++) {
      svg.append(
          "<text x='"
              + (210 + p * 100)
              + "' y='40' fill='"
              + colours.get(p)
              + "' font-weight='bold'>"
              + platforms.get(p)
              + "</text>\n");
      for (int w = 0; w < works.size(); w++) {
        int y = 54 + w * 46 + p * 13;
        OptionalDouble ratio =
            ratio(
                requireNonNull(samples.get(platforms.get(p))).getOrDefault(works.get(w), Map.of()));
        svg.append(
            p == 0
                ? "<text x='200' y='"
                    + (y + 23)
                    + "' text-anchor='end'>"
                    + works.get(w)
                    + "</text>\n"
                : "");
        if (ratio.isPresent()) {
          long width = Math.min(510, Math.round(ratio.getAsDouble() * 300));
          svg.append(
              String.format(
                  Locale.ROOT,
                  "<rect x='210' y='%d' width='%d' height='11' fill='%s'/><text x='%d' y='%d' font-size='10'>%.2f</text>\n",
                  y,
                  width,
                  colours.get(p),
                  214 + width,
                  y + 9,
                  ratio.getAsDouble()));
        }
      }
    }
    return svg.append(
            "<line x1='510' y1='48' x2='510' y2='"
                + (height - 14)
                + "' stroke='#444' stroke-dasharray='3'/>\n</svg>\n")
        .toString();
  }
}
