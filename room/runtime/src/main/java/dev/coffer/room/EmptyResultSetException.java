package dev.coffer.room;

/** The failure of a {@code Single} whose query gave no row. */
public class EmptyResultSetException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the message. */
  public EmptyResultSetException(String message) {
    super(message);
  }
}
