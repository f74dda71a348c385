package dev.coffer;

/**
 * A {@link Ref} or {@link Many} field, as a constant of the generated {@code <Name>Table}.
 * Immutable. Not for programs to implement.
 */
public interface Relation<T, R> {
  /** Returns this relation together with one of its rows' own, for {@link Selection#with}. */
  Relation<T, R> with(Relation<R, ?> next);
}
