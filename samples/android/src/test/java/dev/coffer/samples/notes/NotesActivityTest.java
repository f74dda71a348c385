package dev.coffer.samples.notes;

import static com.google.common.truth.Truth.assertThat;

import android.os.Looper;
import android.widget.ListView;
import java.io.File;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.Shadows;
import org.robolectric.android.controller.ActivityController;
import org.robolectric.annotation.Config;
import org.robolectric.shadows.ShadowToast;

@RunWith(RobolectricTestRunner.class)
@Config(sdk = 35, manifest = Config.NONE)
public class NotesActivityTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private ActivityController<NotesActivity> controller;
  private NotesActivity activity;

  @Before
  public void start() {
    controller = Robolectric.buildActivity(NotesActivity.class).setup();
    activity = controller.get();
  }

  @After
  public void stop() {
    controller.close();
  }

  private static void await(Supplier<Object> actual, Object expected) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!expected.equals(actual.get()) && System.nanoTime() < deadline) {
      Shadows.shadowOf(Looper.getMainLooper()).idle();
      LockSupport.parkNanos(1_000_000);
    }
    assertThat(actual.get()).isEqualTo(expected);
  }

  private void awaitList(String... lines) {
    ListView list = activity.findViewById(android.R.id.list);
    await(
        () ->
            IntStream.range(0, list.getCount())
                .mapToObj(i -> list.getItemAtPosition(i).toString())
                .toList(),
        List.of(lines));
  }

  @Test
  public void theListUpdatesItselfAndEachUserHasTheirOwn() {
    activity.signIn("ada");
    activity.add("hers");
    awaitList("hers");
    activity.signIn("bob");
    activity.add("his");
    awaitList("his");
    activity.signOut();
    awaitList();
    activity.signIn("ada");
    awaitList("hers");
  }

  @Test
  public void aRestoredBackupShowsInTheList() {
    File backup = new File(folder.getRoot(), "backup.db");
    activity.signIn("ada");
    activity.add("first");
    activity.backUp(backup);
    activity.add("second");
    awaitList("first", "second");
    activity.restore(backup);
    awaitList("first");
    await(ShadowToast::getTextOfLatestToast, "Restored");
  }
}
