package dev.coffer.tests.releases;

import static org.junit.Assume.assumeTrue;

import dev.coffer.tests.model.RandomWalk;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Trials;
import java.io.File;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

/** Random walks with releases that the processor has built. */
public class CompiledWalkTest extends Releasing {
  @Before
  public void onOneBackEnd() {
    assumeTrue("RandomWalkTest covers the others", BACK_END == BackEnd.JDBC);
  }

  @Test
  public void theFiveRulesHoldOnAnyWalk() {
    RandomWalk.seeds(Trials.count(3, 200)).forEach(seed -> walk(seed, Toolchain.CURRENT));
  }

  @Test
  public void upgradesGiveWhatTheLastReleaseGives() {
    RandomWalk.seeds(Trials.count(2, 50)).forEach(seed -> walk(seed, Toolchain.last()));
  }

  private void walk(int seed, Toolchain ofStepper) {
    RandomWalk walk = new RandomWalk(seed, ofStepper != Toolchain.CURRENT);
    walk.run(
        subject(walk, Toolchain.CURRENT, file(seed + "-jumps.db")),
        subject(walk, ofStepper, file(seed + "-steps.db")));
  }

  private static RandomWalk.Subject subject(RandomWalk walk, Toolchain coffer, File file) {
    App app = new App(true);
    List<Build> builds =
        walk.sources().stream().map(source -> app.release(coffer, source)).toList();
    return new RandomWalk.Subject(
        BACK_END.file(file), (session, version) -> builds.get(version - 1).read(file, "T1"));
  }
}
