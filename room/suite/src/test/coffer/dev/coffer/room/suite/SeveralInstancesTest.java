package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;

import android.content.BroadcastReceiver;
import android.content.Context;
import android.content.Intent;
import android.content.IntentFilter;
import dev.coffer.room.suite.oncoffer.OnDevice;
import dev.coffer.room.suite.oncoffer.app.Book;
import dev.coffer.room.suite.oncoffer.app.Library;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.Test;

public class SeveralInstancesTest extends OnDevice {
  private Library joined() {
    return open(builder(Library.class).enableMultiInstanceInvalidation());
  }

  @Test
  public void eachHearsOfTheOthersCommits() throws Exception {
    Library first = joined();
    Library second = joined();
    BlockingQueue<String> books = observe(first.live().books());
    assertThat(next(books)).isEqualTo("[]");
    second.books().insert(Book.of(null, null, "Ash"));
    assertThat(next(books)).isEqualTo("[1:Ash]");
  }

  @Test
  public void aCommitIsBroadcastToTheAppsOtherProcesses() throws Exception {
    BlockingQueue<Intent> sent = new LinkedBlockingQueue<>();
    context.registerReceiver(
        new BroadcastReceiver() {
          @Override
          public void onReceive(Context receiving, Intent intent) {
            sent.add(intent);
          }
        },
        new IntentFilter("dev.coffer.room.TABLES_CHANGED"));
    Library db = joined();
    db.books().insert(Book.of(null, null, "Ash"));
    Intent intent = next(sent);
    assertThat(intent.getPackage()).isEqualTo(context.getPackageName());

    // An instance that has not joined stands in for the other process.
    BlockingQueue<String> books = observe(db.live().books());
    assertThat(next(books)).isEqualTo("[1:Ash]");
    open(builder(Library.class)).books().insert(Book.of(null, null, "Birch"));
    context.sendBroadcast(new Intent(intent).putExtra("sender", "another process"));
    assertThat(next(books)).isEqualTo("[1:Ash, 2:Birch]");
  }
}
