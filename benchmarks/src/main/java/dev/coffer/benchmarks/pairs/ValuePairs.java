package dev.coffer.benchmarks.pairs;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.Subscription;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;

/** Rich types, restores, observers and long conditions, each beside the same work without them. */
final class ValuePairs {
  enum Status {
    OPEN,
    PAID,
    SENT
  }

  @Table
  record Rich(long id, Instant at, Status status, UUID token, BigDecimal price) {}

  @Table
  record Lean(long id, long at, long status, String token, long price) {}

  @Database(tables = {Rich.class, Lean.class})
  interface Orders extends Store {
    Dao<Rich, Long> rich();

    Dao<Lean, Long> lean();
  }

  private final Pairs pairs;
  private final int rows;

  ValuePairs(Pairs pairs) {
    this.pairs = pairs;
    this.rows = pairs.options().scale();
  }

  private static long cents(int number) {
    return number * 7919L % 1_000_003;
  }

  private static UUID token(int number) {
    return new UUID(number * 0x9E3779B97F4A7C15L, number);
  }

  private static Lean lean(int number) {
    return new Lean(
        0,
        1_700_000_000_000L + number * 1001L,
        number % 3,
        token(number).toString(),
        cents(number));
  }

  private Orders fresh() {
    return CofferOrders.builder(pairs.fresh("orders"))
        .allowMainThreadQueries()
        .withoutCommitSync()
        .callbackExecutor(Runnable::run)
        .open();
  }

  void measure() throws Exception {
    try (Orders db = fresh()) {
      db.lean().insertAll(IntStream.range(0, rows).mapToObj(ValuePairs::lean).toList());
      db.rich()
          .insertAll(
              IntStream.range(0, rows)
                  .mapToObj(
                      i ->
                          new Rich(
                              0,
                              Instant.ofEpochMilli(lean(i).at),
                              Status.values()[i % 3],
                              token(i),
                              BigDecimal.valueOf(cents(i), 2)))
                  .toList());
      pairs.compare(
          "read rows with a time, an enum, a UUID and a decimal",
          rows,
          () -> db.rich().all().list().size(),
          () -> db.lean().all().list().size());
      decimals(db);
      pairs.compare(
          "restoreFrom, beside backupTo",
          rows,
          () -> db.backupTo(pairs.file("backup")),
          () -> {
            db.restoreFrom(pairs.file("backup"));
            return db.lean().count();
          },
          () -> {
            db.backupTo(pairs.file("backup"));
            return db.lean().count();
          });
      pairs.compare(
          "a condition of or terms, beside ten of a tenth",
          rows / 10,
          () -> anyOf(db, rows / 10),
          () -> IntStream.range(0, 10).mapToLong(i -> anyOf(db, rows / 100)).sum());
    }
    observedInserts();
    syncedInserts();
  }

  private void syncedInserts() throws Exception {
    try (Orders quick = fresh();
        Orders synced =
            CofferOrders.builder(pairs.fresh("synced")).allowMainThreadQueries().open()) {
      pairs.compare(
          "single inserts by default, beside withoutCommitSync()",
          rows / 100,
          () -> insertSingly(synced, rows / 100),
          () -> insertSingly(quick, rows / 100));
    }
  }

  private static long insertSingly(Orders db, int count) {
    return IntStream.range(0, count).filter(i -> db.lean().insert(lean(i)).id > 0).count();
  }

  private void decimals(Orders db) throws Exception {
    long twentieth =
        IntStream.range(0, rows)
            .mapToLong(ValuePairs::cents)
            .sorted()
            .skip(rows - 20L)
            .findFirst()
            .orElseThrow();
    pairs.compare(
        "the top 20 by a decimal",
        twentieth,
        () ->
            db.rich()
                .all()
                .orderBy(RichTable.PRICE.desc())
                .limit(20)
                .list()
                .get(19)
                .price
                .unscaledValue()
                .longValue(),
        () -> db.lean().all().orderBy(LeanTable.PRICE.desc()).limit(20).list().get(19).price);
    pairs.compare(
        "count by a decimal comparison",
        IntStream.range(0, rows).filter(i -> cents(i) > 500_000).count(),
        () -> db.rich().where(RichTable.PRICE.gt(new BigDecimal("5000.00"))).count(),
        () -> db.lean().where(LeanTable.PRICE.gt(500_000L)).count());
  }

  private static long anyOf(Orders db, int terms) {
    return db.lean()
        .where(
            IntStream.rangeClosed(1, terms)
                .mapToObj(i -> LeanTable.ID.eq((long) i))
                .reduce(Condition::or)
                .orElseThrow())
        .count();
  }

  private void observedInserts() throws Exception {
    Orders[] db = {fresh()};
    Pairs.Form inserts =
        () ->
            IntStream.range(0, rows / 10)
                .mapToLong(i -> db[0].lean().insert(lean(i)).id)
                .max()
                .orElseThrow();
    pairs.compare(
        "single inserts while one query is observed",
        rows / 10,
        () -> {
          db[0].close();
          db[0] = fresh();
        },
        () -> {
          CountDownLatch started = new CountDownLatch(1);
          Subscription latest =
              db[0]
                  .lean()
                  .all()
                  .orderBy(LeanTable.ID.desc())
                  .limit(20)
                  .observe()
                  .subscribe(list -> started.countDown());
          started.await();
          long last = inserts.run();
          latest.close();
          return last;
        },
        inserts);
    db[0].close();
  }
}
