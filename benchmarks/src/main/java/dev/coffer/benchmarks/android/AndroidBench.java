package dev.coffer.benchmarks.android;

import static java.util.Objects.requireNonNull;

import android.database.sqlite.SQLiteDatabase;
import android.os.Build;
import com.j256.ormlite.android.AndroidConnectionSource;
import dev.coffer.android.AndroidDriver;
import dev.coffer.benchmarks.model.CofferBench;
import dev.coffer.benchmarks.model.Item;
import dev.coffer.benchmarks.pairs.Pairs;
import dev.coffer.benchmarks.wide.CofferWide;
import dev.coffer.benchmarks.wide.RoomWide;
import dev.coffer.benchmarks.wide.Wide;
import dev.coffer.benchmarks.wide.green.DaoMaster;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.CofferContender;
import dev.coffer.benchmarks.work.ColdOpen;
import dev.coffer.benchmarks.work.Contender;
import dev.coffer.benchmarks.work.FirstCalls;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.OrmLite;
import dev.coffer.benchmarks.work.Rounds;
import dev.coffer.benchmarks.work.Work;
import dev.coffer.sqlcipher.SqlCipherDriver;
import java.io.File;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import net.zetetic.database.sqlcipher.SupportOpenHelperFactory;
import org.jspecify.annotations.Nullable;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;
import org.robolectric.annotation.SQLiteMode;

/** Runs inside Robolectric, which takes JUnit to start. */
@RunWith(RobolectricTestRunner.class)
@Config(
    sdk = {28, 35},
    manifest = Config.NONE)
@SQLiteMode(SQLiteMode.Mode.NATIVE)
public class AndroidBench {
  private final Options options = Options.inherited();

  /** The argument is the method to run. */
  public static void main(String[] args) {
    run(AndroidBench.class, args[0]);
  }

  static void run(Class<?> bench, String method) {
    org.junit.runner.Result result =
        new JUnitCore().run(org.junit.runner.Request.method(bench, method));
    result.getFailures().forEach(failure -> System.err.println(failure.getTrace()));
    System.exit(result.wasSuccessful() ? 0 : 1);
  }

  private static String platform() {
    return "Android " + Build.VERSION.SDK_INT;
  }

  @Test
  public void works() throws Exception {
    for (Work work : Options.works()) {
      new Rounds(options, platform(), contenders()).measure(work);
    }
  }

  private static Map<String, Contender.Opener> contenders() {
    Map<String, Contender.Opener> contenders = new LinkedHashMap<>();
    contenders.put(
        Work.Names.COFFER,
        file ->
            new CofferContender(
                CofferBench.builder(AndroidDriver.file(file))
                    .allowMainThreadQueries()
                    .withoutCommitSync()
                    .open()));
    contenders.put(Work.Names.HAND, AndroidByHand::new);
    contenders.put("Room", file -> new RoomContender(file, builder -> builder));
    contenders.put("greenDAO", GreenContender::new);
    contenders.put(
        "ORMLite",
        file -> {
          SQLiteDatabase database = AndroidByHand.open(file);
          return new OrmLite(new AndroidConnectionSource(database), database);
        });
    contenders.put(Work.Names.FLOOR, AndroidFloor::new);
    return contenders;
  }

  @Test
  public void sqlCipher() throws Exception {
    System.loadLibrary("sqlcipher");
    Map<String, Contender.Opener> contenders = new LinkedHashMap<>();
    contenders.put(
        Work.Names.COFFER,
        file ->
            new CofferContender(
                CofferBench.builder(SqlCipherDriver.file(file, BareFile.key()))
                    .allowMainThreadQueries()
                    .withoutCommitSync()
                    .open()));
    contenders.put(Work.Names.HAND, SqlCipherByHand::new);
    contenders.put(
        "Room",
        file ->
            new RoomContender(
                file,
                builder ->
                    builder.openHelperFactory(
                        new SupportOpenHelperFactory(BareFile.key(), null, true))));
    Rounds.compareDriver("SQLCipher", contenders);
  }

  /** Times works beside their plainest forms. */
  @Test
  public void pairs() throws Exception {
    new Pairs(options, platform(), AndroidDriver::file).measure();
  }

  /**
   * Each library is used for the first time. Which goes first changes from one process to the next.
   */
  @Test
  public void cold() throws Exception {
    warmPlatform();
    Map<String, ColdOpen> contenders =
        Map.of(
            Work.Names.COFFER,
            AndroidBench::coffer,
            "Room",
            AndroidBench::room,
            "greenDAO",
            AndroidBench::green,
            "ORMLite",
            AndroidBench::ormLite);
    List<String> order = new ArrayList<>(new TreeSet<>(contenders.keySet()));
    Collections.rotate(order, Integer.getInteger("bench.round", 0));
    for (String name : order) {
      requireNonNull(contenders.get(name)).run(options, platform(), name);
    }
  }

  private static @Nullable String coffer(File file, boolean create, List<AutoCloseable> opened) {
    Wide store =
        CofferWide.builder(AndroidDriver.file(file))
            .allowMainThreadQueries()
            .withoutCommitSync()
            .open();
    opened.add(store);
    return create ? null : store.first().get(1L).name;
  }

  private static @Nullable String room(File file, boolean create, List<AutoCloseable> opened) {
    RoomWide database = RoomContender.builder(RoomWide.class, file).build();
    opened.add(database::close);
    dev.coffer.benchmarks.wide.T0 row = database.first().find(1);
    return create ? null : row.name;
  }

  private static @Nullable String green(File file, boolean create, List<AutoCloseable> opened) {
    SQLiteDatabase database = AndroidByHand.open(file);
    opened.add(database);
    DaoMaster master = new DaoMaster(database);
    if (create) {
      DaoMaster.createAllTables(master.getDatabase(), false);
    }
    return create ? null : master.newSession().getG0Dao().load(1L).getName();
  }

  private static @Nullable String ormLite(File file, boolean create, List<AutoCloseable> opened)
      throws SQLException {
    SQLiteDatabase database = AndroidByHand.open(file);
    opened.add(database);
    return OrmLite.cold(new AndroidConnectionSource(database), create);
  }

  /** Times the first calls of each ORM, in another order in each round. */
  @Test
  public void firstCalls() throws Exception {
    warmPlatform();
    List<String> order = new ArrayList<>(List.of(Work.Names.COFFER, "Room", "greenDAO", "ORMLite"));
    Collections.rotate(order, Integer.getInteger("bench.round", 0));
    for (String name : order) {
      FirstCalls.run(options, platform(), name, requireNonNull(contenders().get(name)));
    }
  }

  private void warmPlatform() throws Exception {
    // A phone has the platform's classes loaded before the app starts.
    try (AndroidFloor warm = new AndroidFloor(new File(options.folder(), platform() + "-warm"))) {
      warm.insert(Item.of(0, 1));
      warm.readAll();
      warm.families();
    }
  }
}
