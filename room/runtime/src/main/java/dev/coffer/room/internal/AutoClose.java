package dev.coffer.room.internal;

import android.os.Handler;
import android.os.Looper;
import dev.coffer.internal.call.Dispatcher;
import dev.coffer.internal.engine.Engine;

/** Closes a database's connections once they have been idle for a while. */
final class AutoClose {
  private final Engine engine;
  private final long idleMillis;
  private final Handler timer = new Handler(Looper.getMainLooper());
  private final Runnable close;

  AutoClose(Engine engine, long idleMillis) {
    this.engine = engine;
    this.idleMillis = idleMillis;
    this.close = () -> Dispatcher.BACKGROUND.execute(engine::disconnect);
  }

  void noteUse() {
    timer.removeCallbacks(close);
    if (engine.isConnected()) {
      timer.postDelayed(close, idleMillis);
    }
  }
}
