package dev.coffer.benchmarks.jvm;

import static java.util.Objects.requireNonNull;

import com.j256.ormlite.jdbc.JdbcConnectionSource;
import dev.coffer.benchmarks.model.CofferBench;
import dev.coffer.benchmarks.work.CofferContender;
import dev.coffer.benchmarks.work.Contender;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.OrmLite;
import dev.coffer.benchmarks.work.Trial;
import dev.coffer.benchmarks.work.Work;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.reflect.Reflective;
import java.io.File;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One JMH fork for each work. The contenders take turns from one iteration to the next, so that
 * drift hits them alike.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class JvmBench {
  public static final String PLATFORM = "JVM";
  static final Map<String, Contender.Opener> CONTENDERS = new LinkedHashMap<>();

  static {
    CONTENDERS.put(
        Work.Names.COFFER,
        file ->
            new CofferContender(
                CofferBench.builder(JdbcDriver.file(file)).withoutCommitSync().open()));
    CONTENDERS.put(Work.Names.HAND, JdbcByHand::new);
    CONTENDERS.put("Jdbi", JdbiContender::new);
    CONTENDERS.put(
        "ORMLite",
        file -> {
          JdbcConnectionSource source = ormLite(file);
          return new OrmLite(source, source);
        });
    CONTENDERS.put(Work.Names.FLOOR, JdbcFloor::new);
    CONTENDERS.put(
        Work.Names.REFLECT, file -> new CofferContender(Reflective.open(JdbcDriver.file(file))));
  }

  @Param("READ")
  public Work work = Work.READ;

  private final Map<String, File> templates = new HashMap<>();
  private int iteration;
  private @Nullable Trial<?> trial;

  static JdbcConnectionSource ormLite(File file) throws SQLException {
    return new JdbcConnectionSource("jdbc:sqlite:" + file + "?journal_mode=WAL&synchronous=NORMAL");
  }

  private static List<String> contenders(Work work) {
    return CONTENDERS.keySet().stream().filter(work::isFor).toList();
  }

  @Setup(Level.Iteration)
  public void prepare() throws Exception {
    Options options = Options.inherited();
    String name = contenders(work).get(iteration++ % contenders(work).size());
    Contender.Opener opener = requireNonNull(CONTENDERS.get(name));
    if (!templates.containsKey(name)) {
      templates.put(
          name,
          Trial.template(
              work,
              opener,
              new File(options.folder(), "jvm-" + work + "-" + name.replace(' ', '-')),
              options.scale()));
    }
    trial = Trial.prepare(work, opener, requireNonNull(templates.get(name)), options.scale());
  }

  @Benchmark
  public void run() throws Exception {
    requireNonNull(trial).run();
  }

  @TearDown(Level.Iteration)
  public void check() throws Exception {
    requireNonNull(trial).check();
  }

  @TearDown(Level.Trial)
  public void clean() {
    templates.values().forEach(Trial::delete);
  }

  public static void measure(Options options) throws RunnerException, IOException {
    for (Work work : Options.works()) {
      List<String> names = contenders(work);
      Runner runner =
          new Runner(
              new OptionsBuilder()
                  .include(JvmBench.class.getName())
                  .param("work", work.name())
                  .forks(1)
                  .jvmArgs(options.asProperty(), "-Xms3g", "-Xmx3g")
                  .warmupIterations(options.warmUps(work) * names.size())
                  .measurementIterations(options.rounds(work) * names.size())
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build());
      int index = 0;
      for (IterationResult result :
          runner.runSingle().getAggregatedResult().getIterationResults()) {
        options.record(
            PLATFORM,
            work.label,
            names.get(index++ % names.size()),
            result.getPrimaryResult().getScore());
      }
    }
  }
}
