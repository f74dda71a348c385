package dev.coffer.samples.notes;

import static com.google.common.truth.Truth.assertThat;

import android.app.Activity;
import android.app.Application;
import android.database.sqlite.SQLiteDatabase;
import android.os.Looper;
import android.view.View;
import android.widget.EditText;
import android.widget.ListView;
import android.widget.SearchView;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.After;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.Shadows;
import org.robolectric.android.controller.ActivityController;

/** Knows the app only as a person sees it, so that it can run on the shrunk code too. */
@RunWith(RobolectricTestRunner.class)
public class ScreenTest {
  private final Application app = RuntimeEnvironment.getApplication();
  private ActivityController<? extends Activity> screen;

  private void launch() throws ClassNotFoundException {
    String name =
        app.getPackageManager()
            .getLaunchIntentForPackage(app.getPackageName())
            .getComponent()
            .getClassName();
    screen = Robolectric.buildActivity(Class.forName(name).asSubclass(Activity.class)).setup();
  }

  @After
  public void leave() {
    screen.close();
  }

  private <V extends View> V view(String id) {
    return screen
        .get()
        .findViewById(app.getResources().getIdentifier(id, "id", app.getPackageName()));
  }

  private void add(String title) {
    this.<EditText>view("title").setText(title);
    view("add").performClick();
  }

  private List<Object> lines() {
    ListView list = view("list");
    return IntStream.range(0, list.getCount())
        .mapToObj(list::getItemAtPosition)
        .collect(Collectors.toList());
  }

  private void awaitLines(Object... expected) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
    while (!lines().equals(List.of(expected)) && System.nanoTime() < deadline) {
      Shadows.shadowOf(Looper.getMainLooper()).idle();
      LockSupport.parkNanos(1_000_000);
    }
    assertThat(lines()).containsExactly(expected).inOrder();
  }

  @Test
  public void theListFollowsWritesAndSearchAndOutlivesARotation() throws ClassNotFoundException {
    launch();
    add("Buy milk");
    add("Call the plumber");
    awaitLines("Buy milk", "Call the plumber");
    Shadows.shadowOf(this.<ListView>view("list")).performItemClick(1);
    awaitLines("\u2605 Call the plumber", "Buy milk");
    screen.recreate();
    this.<SearchView>view("search").setQuery("mil", false);
    awaitLines("Buy milk");
    add("Milk");
    awaitLines("Milk", "Buy milk");
  }

  @Test
  public void theNotesOfTheFirstReleaseAreMigrated() throws ClassNotFoundException {
    try (SQLiteDatabase first = app.openOrCreateDatabase("notes.db", 0, null)) {
      first.execSQL("CREATE TABLE note (id INTEGER NOT NULL PRIMARY KEY, caption TEXT)");
      first.execSQL("INSERT INTO note (caption) VALUES ('Water the fern'), ('!Pay the rent')");
      first.setVersion(1);
    }
    launch();
    awaitLines("\u2605 Pay the rent", "Water the fern");
    this.<SearchView>view("search").setQuery("fern", false);
    awaitLines("Water the fern");
  }
}
