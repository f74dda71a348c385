package dev.coffer.benchmarks.android;

import androidx.sqlite.driver.bundled.BundledSQLiteDriver;
import dev.coffer.android.AndroidDriver;
import dev.coffer.androidxsqlite.AndroidxDriver;
import dev.coffer.benchmarks.model.CofferBench;
import dev.coffer.benchmarks.work.CofferContender;
import dev.coffer.benchmarks.work.Contender;
import dev.coffer.benchmarks.work.Rounds;
import dev.coffer.benchmarks.work.Work;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;

/** The bundled SQLite, under Robolectric for Room's sake. */
@RunWith(RobolectricTestRunner.class)
@Config(sdk = 35, manifest = Config.NONE)
public class BundledBench {
  public static void main(String[] args) {
    AndroidBench.run(BundledBench.class, "works");
  }

  @Test
  public void works() throws Exception {
    Map<String, Contender.Opener> contenders = new LinkedHashMap<>();
    contenders.put(
        Work.Names.COFFER,
        file ->
            new CofferContender(
                CofferBench.builder(AndroidxDriver.file(new BundledSQLiteDriver(), file))
                    .allowMainThreadQueries()
                    .withoutCommitSync()
                    .open()));
    contenders.put(Work.Names.HAND, BundledByHand::new);
    contenders.put(
        "Room",
        file -> new RoomContender(file, builder -> builder.setDriver(new BundledSQLiteDriver())));
    Rounds.compareDriver("Bundled SQLite", contenders);
    Map<String, Contender.Opener> onPlatform = new LinkedHashMap<>();
    onPlatform.put(
        Work.Names.COFFER,
        file ->
            new CofferContender(
                CofferBench.builder(AndroidDriver.file(file))
                    .allowMainThreadQueries()
                    .withoutCommitSync()
                    .open()));
    onPlatform.put("Room 2.8", file -> new RoomContender(file, builder -> builder));
    Rounds.compareDriver("Android 35, beside Room 2.8", onPlatform);
  }
}
