package dev.coffer.benchmarks.jvm;

import dev.coffer.benchmarks.pairs.Pairs;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.jdbc.JdbcDriver;

/** Runs the pairs on the JVM. */
public final class JvmPairs {
  private JvmPairs() {}

  /** The options come from the parent process. */
  public static void main(String[] args) throws Exception {
    new Pairs(Options.inherited(), JvmBench.PLATFORM, JdbcDriver::file).measure();
  }
}
