package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.CofferException;
import dev.coffer.Subscription;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;

public class ContentionTest extends Behaviour {
  private Bank bank;

  @Before
  public void found() {
    bank = open(CofferBank::builder).found(0);
  }

  /** Has 16 threads transfer, read and observe, and returns the number of transfers. */
  static long contend(Bank bank, BooleanSupplier goOn) {
    Set<Object> totals = ConcurrentHashMap.newKeySet();
    List<Future<Long>> threads =
        IntStream.range(0, 16)
            .mapToObj(
                seed ->
                    elsewhere(
                        () -> {
                          Random random = new Random(seed);
                          long transfers = 0;
                          for (;
                              transfers < Trials.count(15, 2000) || goOn.getAsBoolean();
                              transfers++) {
                            Subscription subscription =
                                bank.accounts()
                                    .all()
                                    .select(AccountTable.BALANCE.sum())
                                    .observe()
                                    .inBackground()
                                    .subscribe(totals::addAll, totals::add);
                            bank.transfer(random);
                            totals.add(bank.total());
                            subscription.close();
                          }
                          return transfers;
                        }))
            .toList();
    long transfers = threads.stream().mapToLong(Behaviour::await).sum();
    assertThat(totals).containsExactly(Bank.TOTAL);
    return transfers;
  }

  @Test
  public void sixteenThreadsKeepTheTotal() {
    long transfers = contend(bank, () -> false);
    bank.audit();
    assertThat(bank.transfers().count()).isEqualTo(transfers);
  }

  @Test
  public void anInterruptedWaitChangesNothingAndKeepsTheFlag() {
    bank.transaction(
        () -> {
          boolean flagged =
              await(
                  elsewhere(
                      () -> {
                        Thread.currentThread().interrupt();
                        assertThat(refusal(CofferException.class, bank.accounts()::deleteAll))
                            .startsWith("Interrupted while waiting");
                        return Thread.interrupted();
                      }));
          assertThat(flagged).isTrue();
        });
    bank.audit();
  }

  @Test
  public void closingDuringWorkLetsEachCallFinishOrRefusesItCleanly() {
    AtomicLong done = new AtomicLong();
    List<Future<String>> threads =
        IntStream.range(0, 8)
            .mapToObj(
                seed ->
                    elsewhere(
                        () ->
                            refusal(
                                IllegalStateException.class,
                                () -> {
                                  for (Random random = new Random(seed);
                                      bank.total() + bank.accounts().get(1L).id() > 0;
                                      done.incrementAndGet()) {
                                    bank.transfer(random);
                                  }
                                })))
            .toList();
    await(() -> done.get() > 30);
    bank.close();
    threads.forEach(
        thread -> assertThat(await(thread)).isEqualTo("This store is closed. Open it again."));
    assertThat(watch.connections()).isEqualTo(0);
    Bank again = open(CofferBank::builder);
    again.audit();
    assertThat(again.transfers().count()).isEqualTo(done.get());
  }
}
