package dev.coffer.internal.call;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Runs a program's code where Java allows no checked exception. */
public final class Unchecked {
  private Unchecked() {}

  /** Lets even a checked exception through unwrapped. */
  public static <R extends @Nullable Object> R call(Callable<R> body) {
    try {
      return body.call();
    } catch (Exception e) {
      throw Unchecked.<RuntimeException>unchecked(e);
    }
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // The cast is erased, which is the point.
  private static <E extends Exception> E unchecked(Exception failure) throws E {
    throw (E) failure;
  }
}
