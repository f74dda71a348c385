package dev.coffer.tests.model;

import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.session.Session;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.Test;

/** Walks with releases that are given to the engine directly, which is quick. */
public class RandomWalkTest extends Behaviour {
  @Test
  public void theFiveRulesHoldOnAnyWalk() {
    RandomWalk.seeds(Trials.count(BACK_END == BackEnd.JDBC ? 60 : 8, 10_000))
        .forEach(RandomWalkTest::walk);
  }

  /** They keep a table for a while, or give a file a column that only older builds have. */
  @Test
  public void theyHoldOnSomeRareWalks() {
    IntStream.of(4091, 6961, 8227).forEach(RandomWalkTest::walk);
  }

  private static void walk(int seed) {
    RandomWalk walk = new RandomWalk(seed, false);
    ObjIntConsumer<Session> opening =
        (file, version) -> {
          History build = walk.app.build(version, file);
          new Migrator(
                  file, build, build.current, "", "App", Set.of(), new Migrator.WithoutClasses())
              .run(build.current.fingerprint());
        };
    walk.run(
        new RandomWalk.Subject(BACK_END.inMemory(), opening),
        new RandomWalk.Subject(BACK_END.inMemory(), opening));
  }
}
