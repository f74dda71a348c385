package dev.coffer.benchmarks.work;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times contenders in one process, in turns. */
public record Rounds(Options options, String platform, Map<String, Contender.Opener> contenders) {
  /**
   * For a driver beside its own library: the works that have rivals, in twice the rounds. The
   * writes take a fifth of the rows, since Room needs seconds for some.
   */
  public static void compareDriver(String platform, Map<String, Contender.Opener> contenders)
      throws Exception {
    Options run = Options.inherited();
    // Shorter rounds need more of them to warm the JIT up.
    Options smaller =
        new Options(
            Math.max(1000, run.scale() / 5), run.warmUps() * 5, run.rounds() * 2 + 1, run.folder());
    for (Work work : Options.works()) {
      if (work.isFor(contenders.containsKey(Work.Names.HAND) ? Work.Names.HAND : "Room")
          && work != Work.READ_LARGE
          && work != Work.SCREEN_DECLARED) {
        boolean reads = List.of(Work.READ, Work.FIND, Work.SCREEN, Work.FAMILIES).contains(work);
        new Rounds(
                reads
                    ? new Options(run.scale(), run.warmUps(), smaller.rounds(), run.folder())
                    : smaller,
                platform,
                contenders)
            .measure(work);
      }
    }
  }

  public void measure(Work work) throws Exception {
    Map<String, File> templates = new LinkedHashMap<>();
    for (String name : contenders.keySet().stream().filter(work::isFor).toList()) {
      templates.put(
          name,
          Trial.template(
              work,
              requireNonNull(contenders.get(name)),
              new File(options.folder(), platform + "-" + work + "-" + name),
              options.scale()));
    }
    // The small reads have warmed the code of the large one, where a peer takes many seconds.
    for (int round = work == Work.READ_LARGE ? 0 : -options.warmUps(work);
        round < options.rounds(work);
        round++) {
      for (Map.Entry<String, File> each : templates.entrySet()) {
        Trial<?> trial =
            Trial.prepare(
                work,
                requireNonNull(contenders.get(each.getKey())),
                each.getValue(),
                options.scale());
        long start = System.nanoTime();
        trial.run();
        long nanos = System.nanoTime() - start;
        trial.check();
        if (round >= 0) {
          options.record(platform, work.label, each.getKey(), nanos / 1e6);
        }
      }
    }
    templates.values().forEach(Trial::delete);
  }
}
