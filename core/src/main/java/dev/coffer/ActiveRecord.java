package dev.coffer;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An optional base for entities that store themselves. Each uses the store that loaded or saved it,
 * or else the default. Not thread-safe.
 *
 * <p>Two records are equal if they have the same class and key. One without a key, or without any
 * store, equals only itself.
 */
public abstract class ActiveRecord {
  private static volatile @Nullable Store defaultStore;
  private transient @Nullable Store store;

  /** Makes a record that belongs to no store yet. */
  protected ActiveRecord() {}

  /** Sets the store of the records that have none of their own, or with null takes it away. */
  public static void useByDefault(@Nullable Store store) {
    defaultStore = store;
  }

  /** Makes this record use {@code store} from now on. */
  public final void attachTo(Store store) {
    this.store = requireNonNull(store, "store");
  }

  /** Inserts or updates this record's row. */
  public final void save() {
    dao().save(this);
  }

  /** Deletes this record's row, and returns whether there was one. */
  public final boolean delete() {
    return dao().delete(this) > 0;
  }

  /**
   * Sets the fields to what is stored now.
   *
   * @throws NotFoundException if the row is gone
   */
  public final void refresh() {
    dao().refresh(this);
  }

  @SuppressWarnings("unchecked") // The DAO is given no object but this one.
  private Dao<ActiveRecord, Object> dao() {
    Store chosen = store == null ? defaultStore : store;
    if (chosen == null) {
      throw new IllegalStateException(
          "This "
              + getClass().getName()
              + " has no store. Call ActiveRecord.useByDefault(store) once, or attachTo(store).");
    }
    return chosen.dao((Class<ActiveRecord>) getClass());
  }

  private @Nullable Object key() {
    return store == null && defaultStore == null ? null : dao().mapping().keyOf(this);
  }

  @Override
  @SuppressWarnings("EqualsGetClass") // Each class is a table of its own.
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other != null
            && getClass() == other.getClass()
            && key() != null
            && Objects.deepEquals(key(), ((ActiveRecord) other).key()));
  }

  @Override
  public int hashCode() {
    return key() == null
        ? System.identityHashCode(this)
        : Arrays.deepHashCode(new Object[] {key()});
  }
}
