package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.content.Context;
import android.os.Looper;
import androidx.lifecycle.LiveData;
import androidx.lifecycle.Observer;
import androidx.room.Room;
import androidx.room.RoomDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.After;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;

/** Gives a test a context, and closes the databases that it opens. */
@RunWith(RobolectricTestRunner.class)
public abstract class OnDevice {
  protected static final String FILE = "app.db";

  protected final Context context = RuntimeEnvironment.getApplication();
  private final List<RoomDatabase> opened = new ArrayList<>();
  private final List<Runnable> observations = new ArrayList<>();

  @After
  public void closeDatabases() {
    observations.forEach(Runnable::run);
    opened.forEach(RoomDatabase::close);
    opened.clear();
  }

  protected <T extends RoomDatabase> RoomDatabase.Builder<T> builder(Class<T> type) {
    return Room.databaseBuilder(context, type, FILE).allowMainThreadQueries();
  }

  protected <T extends RoomDatabase> T open(RoomDatabase.Builder<T> builder) {
    T database = builder.build();
    opened.add(database);
    return database;
  }

  protected static void assertText(Object actual, String expected) {
    assertThat(String.valueOf(actual)).isEqualTo(expected);
  }

  /** Returns the next value, and lets the main thread work meanwhile. */
  protected static <T> T next(BlockingQueue<T> values) throws InterruptedException {
    for (int i = 0; i < 2000; i++) {
      shadowOf(Looper.getMainLooper()).idle();
      T value = values.poll(5, TimeUnit.MILLISECONDS);
      if (value != null) {
        return value;
      }
    }
    throw new AssertionError("No value came.");
  }

  protected BlockingQueue<String> observe(LiveData<?> data) {
    BlockingQueue<String> values = new LinkedBlockingQueue<>();
    Observer<Object> observer = value -> values.add(String.valueOf(value));
    data.observeForever(observer);
    observations.add(() -> data.removeObserver(observer));
    return values;
  }

  protected static <T> T inBackground(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task.get(20, TimeUnit.SECONDS);
  }
}
