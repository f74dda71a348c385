package dev.coffer;

import java.util.List;

/**
 * The value of a relation as a program gives it. It prints and hashes nothing of that value, which
 * may lead back to its owner.
 */
abstract class Given<V> {
  private final V value;

  Given(V value) {
    this.value = value;
  }

  public V get() {
    return value;
  }

  public boolean isLoaded() {
    return true;
  }

  @Override
  public String toString() {
    return "(not stored yet)";
  }

  static final class One<T> extends Given<T> implements Ref<T> {
    One(T entity) {
      super(entity);
    }
  }

  static final class Several<T> extends Given<List<T>> implements Many<T> {
    Several(List<T> entities) {
      super(entities);
    }
  }
}
