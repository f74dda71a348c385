package dev.coffer.annotation;

/** What an {@link Insert} does when another row has the same key or unique value. */
public enum OnConflict {
  /** The call fails, and stores nothing. */
  ABORT,
  /** The entity is left out, as is one that breaks NOT NULL or a check. Its key is given as -1. */
  IGNORE,
  /** The other row is deleted first, which cascades to its children. */
  REPLACE,
  /** The row with the same key is updated, as by {@code save}. Any other conflict fails. */
  UPDATE
}
