package dev.coffer.benchmarks.jvm;

import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.benchmarks.model.CofferBench;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.CofferContender;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.Trial;
import dev.coffer.benchmarks.work.Work;
import dev.coffer.jdbc.JdbcDriver;
import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a column NOT NULL in a large table, by migration and by hand. It is started with a heap of
 * 64 MB.
 */
public final class RebuildBench {
  public static final String LABEL = "rebuild, ten times the rows";

  /** The next version of {@link Item}. */
  @Table("item")
  static final class Strict {
    long id;

    @Column(notNull = true)
    String name = "";

    @Nullable String city;
    byte @Nullable [] payload;
    long stamp;
    int size;
    double score;
    boolean active;
  }

  @Database(version = 2, tables = Strict.class)
  @SuppressWarnings("CofferMissingSchema") // There is one earlier version, and no step.
  interface Next extends Store {}

  private RebuildBench() {}

  public static void main(String[] args) throws Exception {
    Options options = Options.inherited();
    File template =
        Trial.template(
            Work.READ_LARGE,
            file -> new CofferContender(CofferBench.open(JdbcDriver.file(file))),
            new File(options.folder(), "rebuild"),
            options.scale());
    for (int round = -1; round < options.rounds(); round++) {
      for (String contender : List.of(Work.Names.COFFER, Work.Names.HAND)) {
        File file = Trial.freshCopy(template);
        long start = System.nanoTime();
        if (contender.equals(Work.Names.COFFER)) {
          CofferNext.open(JdbcDriver.file(file)).close();
        } else {
          BareFile.execute(
              file,
              "PRAGMA synchronous = FULL",
              "BEGIN",
              StrictTable.TABLE.createSql().replace("\"item\"", "next"),
              "INSERT INTO next (id, "
                  + Item.COLUMNS
                  + ") SELECT id, "
                  + Item.COLUMNS
                  + " FROM item",
              "DROP TABLE item",
              "ALTER TABLE next RENAME TO item",
              "COMMIT");
        }
        long nanos = System.nanoTime() - start;
        if (BareFile.digest(file) != BareFile.digest(template)) {
          throw new IllegalStateException(contender + " changed a row.");
        }
        if (round >= 0) {
          options.record(JvmBench.PLATFORM, LABEL, contender, nanos / 1e6);
        }
      }
    }
  }
}
