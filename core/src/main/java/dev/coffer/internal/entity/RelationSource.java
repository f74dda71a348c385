package dev.coffer.internal.entity;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the {@code Ref} or {@code Many} that a relation's field gets as its entity is read. */
public interface RelationSource {
  /**
   * Returns the owner's columns that the related rows must match: its foreign key for a {@code
   * Ref}, and for a {@code Many} the columns that the children or links refer to.
   */
  List<String> ownColumns();

  /**
   * Returns a field that is not loaded yet. If there is a {@code group}, it joins that, whose
   * members load together.
   */
  Object newField(Catalog catalog, @Nullable Object[] key, @Nullable List<Object> group);
}
