package dev.coffer.android.internal;

import android.os.Handler;
import android.os.Looper;
import java.util.concurrent.Executor;

/** Recognizes Android's main thread and posts work to it, for the drivers on Android. */
public final class MainThread {
  private MainThread() {}

  public static boolean isCurrent() {
    return Looper.getMainLooper().getThread() == Thread.currentThread();
  }

  public static Executor executor() {
    return new Handler(Looper.getMainLooper())::post;
  }
}
