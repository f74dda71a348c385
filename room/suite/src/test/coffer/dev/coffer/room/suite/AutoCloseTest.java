package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;
import static org.robolectric.Shadows.shadowOf;

import android.os.Looper;
import dev.coffer.room.suite.oncoffer.Raw;
import dev.coffer.room.suite.oncoffer.WithNotes;
import dev.coffer.room.suite.oncoffer.notes.Notes1;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.Test;

public class AutoCloseTest extends WithNotes {
  private static void letPass(Duration time) {
    shadowOf(Looper.getMainLooper()).idleFor(time);
  }

  @Test
  public void idleConnectionsCloseAlsoIfTheTimeRanOutDuringATransaction()
      throws InterruptedException {
    Notes1 db = open(builder(Notes1.class).setAutoCloseTimeout(1, TimeUnit.MINUTES));
    db.beginTransaction();
    letPass(Duration.ofMinutes(2));
    // The closing is tried on another thread, and must leave the transaction alone.
    Thread.sleep(100);
    assertThat(db.isOpen()).isTrue();
    db.endTransaction();
    letPass(Duration.ofMinutes(2));
    for (int i = 0; i < 3000 && db.isOpen(); i++) {
      Thread.sleep(10);
    }
    assertThat(db.isOpen()).isFalse();
    assertThat(Raw.rows(db, "SELECT count(*) FROM Note")).containsExactly("2");
  }
}
