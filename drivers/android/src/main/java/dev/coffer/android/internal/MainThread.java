package dev.coffer.android.internal;

import android.os.Handler;
import android.os.Looper;
import java.util.concurrent.Executor;

/** Android's main thread, as a driver tells of it. */
public final class MainThread {
  private MainThread() {}

  public static boolean isCurrent() {
    return Looper.getMainLooper().getThread() == Thread.currentThread();
  }

  public static Executor executor() {
    return new Handler(Looper.getMainLooper())::post;
  }
}
