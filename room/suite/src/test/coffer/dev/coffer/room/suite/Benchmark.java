package dev.coffer.room.suite;

import android.os.Build;
import dev.coffer.room.suite.oncoffer.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;

/**
 * Times the suite's app on both libraries, which take turns. {@code bin/bench} runs it, and passes
 * the rows and the rounds.
 */
@RunWith(RobolectricTestRunner.class)
public class Benchmark {
  private final int rows = Integer.getInteger("bench.rows");
  private final int warmUps = Integer.getInteger("bench.warmUps");
  private final int rounds = Integer.getInteger("bench.rounds");

  /** Robolectric takes JUnit to start. */
  public static void main(String[] args) {
    org.junit.runner.Result result = new org.junit.runner.JUnitCore().run(Benchmark.class);
    result.getFailures().forEach(failure -> System.err.println(failure.getTrace()));
    System.exit(result.wasSuccessful() ? 0 : 1);
  }

  @Test
  public void measure() throws IOException {
    Workload coffer = new Workload(rows);
    var room = new dev.coffer.room.suite.onroom.Workload(rows);
    StringBuilder table =
        new StringBuilder(
            "| A Room app on Android "
                + Build.VERSION.SDK_INT
                + ", ms | ratio | coffer-room | Room |\n|---|--:|--:|--:|\n");
    for (String work :
        coffer.names().stream()
            .filter(name -> name.matches(System.getProperty("bench.only", ".*")))
            .toList()) {
      double[] onCoffer = new double[rounds];
      double[] onRoom = new double[rounds];
      for (int round = -warmUps; round < rounds; round++) {
        onCoffer[Math.max(0, round)] = coffer.time(work);
        onRoom[Math.max(0, round)] = room.time(work);
      }
      Arrays.sort(onCoffer);
      Arrays.sort(onRoom);
      table.append(
          String.format(
              Locale.ROOT,
              "| %s | **%.2f** | %s | %s |%n",
              work,
              onCoffer[rounds / 2] / onRoom[rounds / 2],
              cell(onCoffer),
              cell(onRoom)));
    }
    Files.writeString(Path.of(System.getProperty("bench.table")), table);
  }

  private String cell(double[] sorted) {
    double median = sorted[rounds / 2];
    return String.format(
        Locale.ROOT,
        "%.1f ±%.0f%%",
        median,
        50 * (sorted[rounds * 3 / 4] - sorted[rounds / 4]) / median);
  }
}
