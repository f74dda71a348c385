package android.os;

/** Stands in for Android's class, whose method is native. */
public final class SystemClock {
  private SystemClock() {}

  public static long uptimeMillis() {
    return System.nanoTime() / 1_000_000;
  }
}
