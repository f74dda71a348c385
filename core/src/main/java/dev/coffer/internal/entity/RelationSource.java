package dev.coffer.internal.entity;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the {@code Ref} or {@code Many} that a relation's field gets as its entity is read. */
public interface RelationSource {
  /** Returns the columns of the owner whose values tell the related rows. */
  List<String> ownColumns();

  /**
   * Returns a field that is not loaded yet. If there is a {@code group}, it joins that, whose
   * members load together.
   */
  Object newField(Catalog catalog, @Nullable Object[] key, @Nullable List<Object> group);
}
