package dev.coffer.annotation;

/** What happens to a row when its parent's key changes. */
public enum OnUpdate {
  /** The change fails if the row still has the old key when the statement ends. */
  NO_ACTION,
  /** The change fails at once. */
  RESTRICT,
  /** The reference changes with it. */
  CASCADE,
  /** The reference becomes NULL. */
  SET_NULL,
  /** The reference becomes its column's default. */
  SET_DEFAULT
}
