package dev.coffer.room.internal;

import android.content.BroadcastReceiver;
import android.content.Context;
import android.content.Intent;
import android.content.IntentFilter;
import android.os.Build;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.observe.TableListener;
import dev.coffer.internal.observe.Watcher;
import dev.coffer.internal.value.AboveApi21;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Passes the names of changed tables between the instances that have one file open. Within a
 * process it calls them, and it reaches the app's other processes by a broadcast, which needs no
 * entry in the manifest.
 */
final class OtherInstances implements TableListener {
  private static final String ACTION = "dev.coffer.room.TABLES_CHANGED";
  private static final String SENDER = "sender";
  private static final String FILE = "file";
  private static final String TABLES = "tables";
  private static final String THIS_PROCESS = UUID.randomUUID().toString();

  /** The instances in this process. The set is weak, since each is kept alive by its database. */
  private static final Set<OtherInstances> MEMBERS =
      Collections.newSetFromMap(new WeakHashMap<OtherInstances, Boolean>());

  private static final Set<Context> LISTENING =
      Collections.newSetFromMap(new WeakHashMap<Context, Boolean>());

  private final Context application;
  private final String file;
  private final Watcher watcher;

  private OtherInstances(Context application, String file, Watcher watcher) {
    this.application = application;
    this.file = file;
    this.watcher = watcher;
  }

  static synchronized void join(Context context, String file, Watcher watcher, Set<String> tables) {
    Context application =
        context.getApplicationContext() == null ? context : context.getApplicationContext();
    OtherInstances member = new OtherInstances(application, file, watcher);
    MEMBERS.add(member);
    watcher.watch(member, tables);
    if (LISTENING.add(application)) {
      listen(application);
    }
  }

  /**
   * Registers the receiver for broadcasts from the app's other processes. Before API 33 another app
   * can send such a broadcast too, but that causes only a needless query.
   */
  @AboveApi21
  private static void listen(Context application) {
    BroadcastReceiver receiver =
        new BroadcastReceiver() {
          @Override
          public void onReceive(Context context, Intent intent) {
            String[] tables = intent.getStringArrayExtra(TABLES);
            if (tables != null && !THIS_PROCESS.equals(intent.getStringExtra(SENDER))) {
              tell(intent.getStringExtra(FILE), new HashSet<>(Arrays.asList(tables)), null);
            }
          }
        };
    if (Build.VERSION.SDK_INT >= 33) {
      application.registerReceiver(
          receiver, new IntentFilter(ACTION), Context.RECEIVER_NOT_EXPORTED);
    } else {
      application.registerReceiver(receiver, new IntentFilter(ACTION));
    }
  }

  @Override
  public void touched(Set<String> tables, boolean schemaChanged) {
    // Do not pass on a change that came from another instance, or it would echo for ever.
    if (!(tables instanceof Heard)) {
      tell(file, tables, this);
      Intent intent =
          new Intent(ACTION)
              .setPackage(application.getPackageName())
              .putExtra(SENDER, THIS_PROCESS)
              .putExtra(FILE, file)
              .putExtra(TABLES, tables.toArray(new String[0]));
      Dispatcher.BACKGROUND.execute(() -> application.sendBroadcast(intent));
    }
  }

  private static synchronized List<OtherInstances> members() {
    return new ArrayList<>(MEMBERS);
  }

  private static void tell(
      @Nullable String file, Set<String> tables, @Nullable OtherInstances sender) {
    for (OtherInstances member : members()) {
      if (member.file.equals(file) && !member.equals(sender)) {
        member.watcher.announce(new Heard(tables));
      }
    }
  }

  /** Tables that another instance has changed. The class tells them from this one's changes. */
  private static final class Heard extends HashSet<String> {
    private static final long serialVersionUID = 1L;

    Heard(Set<String> tables) {
      super(tables);
    }
  }
}
