package dev.coffer.internal.relation;

import static java.util.Objects.requireNonNull;

import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Relation;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.entity.StoredKey;
import dev.coffer.internal.session.Session;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Ref} or {@link Many} that Coffer puts in the relation field of a stored entity. It
 * loads the related rows at the first use, unless they were preloaded. Two are equal if they stand
 * for the same rows, whether or not those are loaded. If both came with their queries, the rows
 * must be equal too.
 *
 * <p>What leads to the store is transient, so that a mapper that reads fields does not get there.
 */
public abstract class RelationField<R> {
  final StoredKey key;
  private final transient TableRelation<?, R> relation;
  private final transient Catalog catalog;
  private volatile @Nullable List<R> rows;
  transient volatile boolean isPreloaded;

  /** The fields that load together with this one, until it is loaded. */
  private transient volatile @Nullable List<RelationField<R>> group;

  RelationField(TableRelation<?, R> relation, Catalog catalog, @Nullable Object[] key) {
    this.relation = relation;
    this.catalog = catalog;
    this.key = new StoredKey(key);
    if (Arrays.asList(key).contains(null)) {
      rows = Collections.emptyList();
    }
  }

  public static <R> RelationField<R> of(
      TableRelation<?, R> relation, Catalog catalog, @Nullable Object[] key) {
    return relation.toOne
        ? new One<>(relation, catalog, key)
        : new Several<>(relation, catalog, key);
  }

  /**
   * Gives an entity that has just been stored the relation fields that reading it would, and
   * returns the entity or its copy. A field is replaced if it is null, or loads by another key or
   * from another store. A Ref or Many that the program made is left alone.
   */
  public static <T> T renew(Session session, BoundTable<T, ?> table, T entity) {
    T result = entity;
    for (Relation<T, ?> each : table.mapping.relations()) {
      TableRelation<T, ?> relation = (TableRelation<T, ?>) each;
      Object field = table.mapping.related(result, relation);
      if (field != null && !(field instanceof RelationField)) {
        continue;
      }
      RelationField<?> fresh =
          of(relation, table.catalog, table.storedValuesOf(session, result, relation.ownColumns));
      if (!fresh.equals(field) || isOfOtherStore(table, field)) {
        result = table.mapping.with(result, relation, fresh);
      }
    }
    return result;
  }

  /** Returns whether any relation of an entity loads from another store than the table's. */
  public static <T> boolean readsElsewhere(BoundTable<T, ?> table, T entity) {
    for (Relation<T, ?> relation : table.mapping.relations()) {
      if (isOfOtherStore(table, table.mapping.related(entity, relation))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOfOtherStore(BoundTable<?, ?> table, @Nullable Object field) {
    return field instanceof RelationField && ((RelationField<?>) field).catalog != table.catalog;
  }

  public boolean isLoaded() {
    return rows != null;
  }

  public synchronized void fill(List<R> loaded) {
    if (rows == null) {
      rows = loaded;
    }
    group = null;
  }

  /**
   * Adds this field, unless it is loaded, to a group whose fields all load when any one is first
   * used.
   */
  void join(List<RelationField<R>> others) {
    if (rows == null) {
      others.add(this);
      group = others;
    }
  }

  List<R> rows() {
    List<RelationField<R>> together = group;
    if (rows == null) {
      catalog.engine.read(
          session ->
              relation.load(
                  session, catalog, together == null ? Collections.singletonList(this) : together));
    }
    return requireNonNull(rows);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof RelationField)) {
      return false;
    }
    RelationField<?> field = (RelationField<?>) other;
    return relation.equals(field.relation)
        && key.equals(field.key)
        && (!isPreloaded || !field.isPreloaded || rows().equals(field.rows()));
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return isLoaded() ? "(loaded)" : "(not loaded)";
  }

  private static final class One<R> extends RelationField<R> implements Ref<R> {
    One(TableRelation<?, R> relation, Catalog catalog, @Nullable Object[] key) {
      super(relation, catalog, key);
    }

    @Override
    public @Nullable R get() {
      return rows().isEmpty() ? null : rows().get(0);
    }
  }

  private static final class Several<R> extends RelationField<R> implements Many<R> {
    Several(TableRelation<?, R> relation, Catalog catalog, @Nullable Object[] key) {
      super(relation, catalog, key);
    }

    @Override
    public List<R> get() {
      return Collections.unmodifiableList(rows());
    }
  }
}
