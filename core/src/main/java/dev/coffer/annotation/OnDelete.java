package dev.coffer.annotation;

/** What happens to a row when its parent is deleted. */
public enum OnDelete {
  /** The delete fails if the row is still there when the statement ends. */
  NO_ACTION,
  /** The delete fails at once. */
  RESTRICT,
  /** The row is deleted too. */
  CASCADE,
  /** The reference becomes NULL. */
  SET_NULL,
  /** The reference becomes its column's default. */
  SET_DEFAULT
}
