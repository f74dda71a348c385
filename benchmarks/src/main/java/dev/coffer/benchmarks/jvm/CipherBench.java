package dev.coffer.benchmarks.jvm;

import dev.coffer.benchmarks.model.CofferBench;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.CofferContender;
import dev.coffer.benchmarks.work.Contender;
import dev.coffer.benchmarks.work.Rounds;
import dev.coffer.benchmarks.work.Work;
import dev.coffer.cipher.CipherDriver;
import java.util.LinkedHashMap;
import java.util.Map;

/** Runs with the sqlite-jdbc that has the ciphers, and with {@code -Dbench.encrypted}. */
public final class CipherBench {
  private CipherBench() {}

  public static void main(String[] args) throws Exception {
    Map<String, Contender.Opener> contenders = new LinkedHashMap<>();
    contenders.put(
        Work.Names.COFFER,
        file ->
            new CofferContender(
                CofferBench.builder(CipherDriver.file(file, BareFile.key()))
                    .withoutCommitSync()
                    .open()));
    contenders.put(Work.Names.HAND, JdbcByHand::new);
    Rounds.compareDriver("coffer-cipher", contenders);
  }
}
