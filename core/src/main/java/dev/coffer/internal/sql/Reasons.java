package dev.coffer.internal.sql;

import dev.coffer.StatementException;

/** Gives the reason of a failure, for a message that quotes it. */
public final class Reasons {
  private Reasons() {}

  /** Returns SQLite's own words if it has refused a statement, or else the whole message. */
  public static String of(Throwable failure) {
    return failure instanceof StatementException
        ? ((StatementException) failure).reason()
        : String.valueOf(failure.getMessage());
  }

  /** Returns a reason with a full stop at its end, which SQLite's own lack. */
  public static String asSentence(String reason) {
    return reason.endsWith(".") ? reason : reason + ".";
  }
}
