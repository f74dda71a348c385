package dev.coffer.internal.write;

import static java.util.Objects.requireNonNull;

import dev.coffer.ConstraintException;
import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Relation;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.entity.KeyLookup;
import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.entity.StoredKey;
import dev.coffer.internal.relation.RelationField;
import dev.coffer.internal.relation.TableRelation;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stores entities together with the related ones that the program has put in their fields, a table
 * at a time.
 */
public final class GraphWrite {
  private static final int MOST_LEVELS = 100;

  private final Session session;
  private final Catalog catalog;

  /** Each object that has been reached, with what it was stored as. A cycle ends here. */
  private final IdentityHashMap<Object, Object> stored = new IdentityHashMap<>();

  /** The objects whose parents are being stored right now. */
  private final Set<Object> awaitingParents = identitySet();

  /** The objects that have their rows, as they were given and as they were stored. */
  private final Set<Object> done = identitySet();

  /** The objects that got a foreign key after their rows were written, and so have a newer form. */
  private final Set<Object> relinked = identitySet();

  /** For each class, the keys that objects anywhere in the graph bring. */
  private final Map<Class<?>, Set<Long>> givenKeys = new HashMap<>();

  private int depth;

  private GraphWrite(Session session, Catalog catalog) {
    this.session = session;
    this.catalog = catalog;
  }

  /**
   * Writes entities, and any new ones that their relations hold. It changes the list to what was
   * stored.
   */
  public static <T> EntityWrite<T> store(
      BoundTable<T, ?> table,
      List<T> entities,
      EntityWrite.Mode mode,
      @Nullable UniqueMatch<T> match) {
    if (!isNeeded(table, entities)) {
      return storeRows(table, entities, mode, match);
    }
    return table.engine.transaction(
        session -> {
          List<T> given = new ArrayList<>(entities);
          BitSet leftOut = new BitSet();
          while (true) {
            try {
              return mode == EntityWrite.Mode.IGNORE || mode == EntityWrite.Mode.UPDATE
                  ? session.atomically(
                      same -> attempt(session, table, entities, mode, match, leftOut))
                  : attempt(session, table, entities, mode, match, leftOut);
            } catch (NeedlessParent undone) {
              Collections.copy(entities, given);
            }
          }
        });
  }

  /** SQLite checks each foreign key that an update sets, also that of a row that was an orphan. */
  private static <T> EntityWrite<T> storeRows(
      BoundTable<T, ?> table,
      List<T> entities,
      EntityWrite.Mode mode,
      @Nullable UniqueMatch<T> match) {
    boolean mayRetry = mode == EntityWrite.Mode.UPDATE || mode == EntityWrite.Mode.SAVE;
    try {
      return new EntityWrite<>(table, entities, mode, match)
          .run(Collections.emptySet(), Collections.emptySet());
    } catch (ConstraintException refused) {
      if (!mayRetry || refused.kind() != ConstraintException.Kind.FOREIGN_KEY) {
        throw refused;
      }
      EntityWrite<T> again = new EntityWrite<>(table, entities, mode, match);
      again.setsOnlyChanges = true;
      return again.run(Collections.emptySet(), Collections.emptySet());
    }
  }

  /** Undoes an attempt that has stored a parent for an entity which then got no row. */
  private static final class NeedlessParent extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Adds to {@code leftOut} the positions of the entities that a further attempt must skip. */
  private static <T> EntityWrite<T> attempt(
      Session session,
      BoundTable<T, ?> table,
      List<T> entities,
      EntityWrite.Mode mode,
      @Nullable UniqueMatch<T> match,
      BitSet leftOut) {
    BitSet withParent = new BitSet();
    for (Relation<T, ?> each : table.mapping.relations()) {
      TableRelation<T, ?> relation = (TableRelation<T, ?>) each;
      for (int i = 0; relation.toOne && i < entities.size(); i++) {
        withParent.set(i, withParent.get(i) || given(table, entities.get(i), relation) != null);
      }
    }
    withParent.andNot(leftOut);
    GraphWrite graph = new GraphWrite(session, table.catalog);
    graph.reserveKeys(table, entities, identitySet(), 0);
    EntityWrite<T> write = graph.write(table, entities, mode, match, leftOut);
    for (int i = 0; i < entities.size(); i++) {
      withParent.set(i, withParent.get(i) && !write.wasStored(i));
    }
    if (!withParent.isEmpty()) {
      leftOut.or(withParent);
      throw new NeedlessParent();
    }
    return write;
  }

  private static <T> boolean isNeeded(BoundTable<T, ?> table, List<T> entities) {
    for (Relation<T, ?> relation : table.mapping.relations()) {
      for (T entity : entities) {
        if (given(table, entity, (TableRelation<T, ?>) relation) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the related entities that the program has put in an entity's relation field. Returns
   * null if the field is null or still holds what Coffer put there.
   */
  @SuppressWarnings("unchecked") // The field's type is that of its relation.
  private static <T, R> @Nullable List<R> given(
      BoundTable<T, ?> table, T entity, TableRelation<T, R> relation) {
    Object field = table.mapping.related(requireNonNull(entity, "entity"), relation);
    // The program may have copied a stored entity's Ref into a new one, as in reply.author =
    // post.author. That counts as given if the new entity's foreign key is not set.
    boolean borrowed =
        relation.toOne
            && field instanceof RelationField
            && table.mapping.keyOf(entity) == null
            && RowEncoder.isUnset(table.valuesOf(entity, relation.ownColumns)[0])
            && ((Ref<R>) field).get() != null;
    if (field == null || (field instanceof RelationField && !borrowed)) {
      return null;
    }
    return relation.toOne
        ? Collections.singletonList(((Ref<R>) field).get())
        : ((Many<R>) field).get();
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<Object, Boolean>());
  }

  private <T> T latest(Class<T> type, T entity) {
    return stored.containsKey(entity) ? type.cast(stored.get(entity)) : entity;
  }

  private Set<Long> givenKeys(BoundTable<?, ?> table) {
    Set<Long> keys = givenKeys.get(table.mapping.type());
    if (keys == null) {
      keys = new HashSet<>();
      givenKeys.put(table.mapping.type(), keys);
    }
    return keys;
  }

  /** A new row that is stored early must not take the key of one that is stored later. */
  private <T> void reserveKeys(
      BoundTable<T, ?> table, List<T> entities, Set<Object> seen, int level) {
    KeyPicker.collectGiven(table, entities, true, givenKeys(table));
    for (Relation<T, ?> relation : table.mapping.relations()) {
      reserveRelated(table, entities, (TableRelation<T, ?>) relation, seen, level + 1);
    }
  }

  private <T, R> void reserveRelated(
      BoundTable<T, ?> table,
      List<T> entities,
      TableRelation<T, R> relation,
      Set<Object> seen,
      int level) {
    List<R> related = new ArrayList<>();
    for (T entity : entities) {
      List<R> given = given(table, entity, relation);
      for (R each : given == null ? Collections.<R>emptyList() : given) {
        if (seen.add(each)) {
          related.add(each);
        }
      }
    }
    if (!related.isEmpty() && level <= MOST_LEVELS) {
      reserveKeys(catalog.table(relation.target), related, seen, level);
    }
  }

  /**
   * Writes the entities of one table in the order that foreign keys need: their new parents, then
   * the entities themselves, then their children.
   */
  private <T> EntityWrite<T> write(
      BoundTable<T, ?> table,
      List<T> entities,
      EntityWrite.Mode mode,
      @Nullable UniqueMatch<T> match,
      BitSet leftOut) {
    if (++depth > MOST_LEVELS) {
      throw new IllegalArgumentException(
          "New entities may be nested "
              + MOST_LEVELS
              + " levels deep. Store the deeper ones first.");
    }
    Class<T> type = table.mapping.type();
    List<T> originals = new ArrayList<>(entities);
    for (int i = leftOut.nextClearBit(0); i < originals.size(); i = leftOut.nextClearBit(i + 1)) {
      T original = originals.get(i);
      awaitingParents.add(original);
      T entity = latest(type, original);
      for (Relation<T, ?> relation : table.mapping.relations()) {
        if (((TableRelation<T, ?>) relation).toOne) {
          entity = withParent(table, entity, (TableRelation<T, ?>) relation);
        }
      }
      stored.put(original, entity);
      awaitingParents.remove(original);
    }
    // One of them may have been stored meanwhile, as the parent of another.
    for (int i = 0; i < entities.size(); i++) {
      entities.set(i, latest(type, originals.get(i)));
    }
    EntityWrite<T> write = new EntityWrite<>(table, entities, mode, match);
    write.leftOut = leftOut;
    write.run(done, givenKeys(table));
    for (int i = 0; i < entities.size(); i++) {
      finish(originals.get(i), entities.get(i));
    }
    for (Relation<T, ?> relation : table.mapping.relations()) {
      if (!((TableRelation<T, ?>) relation).toOne) {
        storeChildren(table, originals, write, (TableRelation<T, ?>) relation);
      }
    }
    for (int i = 0; i < entities.size(); i++) {
      takeNewerForm(type, originals.get(i), entities, i);
    }
    depth--;
    return write;
  }

  private void finish(Object given, Object result) {
    stored.put(given, result);
    done.add(given);
    done.add(result);
  }

  private <T> void takeNewerForm(Class<T> type, T original, List<T> entities, int position) {
    if (relinked.remove(original)) {
      entities.set(position, latest(type, original));
    }
  }

  /**
   * Inserts the parent that the program has given an entity, if it is new, and returns the entity
   * or its copy with the foreign key set.
   */
  private <T, R> T withParent(BoundTable<T, ?> table, T entity, TableRelation<T, R> relation) {
    List<R> given = given(table, entity, relation);
    if (given == null) {
      return entity;
    }
    BoundTable<R, ?> parents = catalog.table(relation.target);
    R parent = storeIfNew(relation.target, given).get(0);
    if (!done.contains(parent)
        && parents.mapping.keyOf(parent) == null
        && !parents.meansRowZero(session, parent)) {
      throw new IllegalArgumentException(
          String.format(
              "New rows of %s and %s refer to each other, so neither can be stored first. Store one without its reference, then save it again.",
              table.name, parents.name));
    }
    @Nullable Object[] key = parents.storedValuesOf(session, parent, relation.targetColumns);
    return markFieldStored(
        table,
        FormerValues.replace(session, table, entity, relation.ownColumns, key),
        relation,
        key,
        RelationField.readsElsewhere(parents, parent) ? null : Collections.singletonList(parent));
  }

  /**
   * Inserts those of the entities that have no row yet, and returns them all in their latest form.
   * An existing row is not updated, since the entity being written only refers to it.
   */
  private <R> List<R> storeIfNew(Class<R> type, List<R> entities) {
    BoundTable<R, Object> table = catalog.table(type);
    Set<Object> seen = identitySet();
    Set<StoredKey> keys = new HashSet<>();
    List<R> fresh = new ArrayList<>();
    for (R entity : entities) {
      Object key = table.mapping.keyOf(entity);
      if (seen.add(entity)
          && !done.contains(entity)
          && !awaitingParents.contains(entity)
          && (key == null || keys.add(new StoredKey(table.encodeKey(key))))
          && !isStored(table, entity)) {
        fresh.add(entity);
      }
    }
    if (!fresh.isEmpty()) {
      write(table, fresh, EntityWrite.Mode.INSERT, null, EntityWrite.NONE);
    }
    List<R> result = new ArrayList<>();
    for (R entity : entities) {
      result.add(latest(type, entity));
    }
    return result;
  }

  private <R> boolean isStored(BoundTable<R, Object> table, R entity) {
    Object key = table.mapping.keyOf(entity);
    return key == null
        ? table.meansRowZero(session, entity) && table.hasRowZero(session)
        : new KeyLookup<>(table).find(table.encodeKey(key)) != null;
  }

  /**
   * Saves the children that the program has put in a to-many field, each with its foreign key set
   * to its parent. For a relation through a link table, it inserts only new targets and missing
   * links. It deletes nothing.
   */
  private <T, R> void storeChildren(
      BoundTable<T, ?> table,
      List<T> originals,
      EntityWrite<T> write,
      TableRelation<T, R> relation) {
    BoundTable<R, ?> childTable = catalog.table(relation.target);
    List<R> children = new ArrayList<>();
    Set<Object> seen = identitySet();
    for (int i = 0; i < write.entities.size(); i++) {
      takeNewerForm(table.mapping.type(), originals.get(i), write.entities, i);
      List<R> given = write.wasStored(i) ? given(table, write.entities.get(i), relation) : null;
      if (given == null) {
        continue;
      }
      @Nullable Object[] key =
          table.storedValuesOf(session, write.entities.get(i), relation.ownColumns);
      if (relation.through != null) {
        LinkRows.add(
            session, catalog, relation, relation.through, key, storeIfNew(relation.target, given));
      }
      for (R child : relation.through == null ? given : Collections.<R>emptyList()) {
        if (awaitingParents.contains(child) || !seen.add(child)) {
          continue;
        }
        R linked =
            FormerValues.replace(
                session, childTable, latest(relation.target, child), relation.targetColumns, key);
        stored.put(child, linked);
        if (done.contains(child)) {
          List<R> updated = new ArrayList<>(Collections.singleton(linked));
          new EntityWrite<>(childTable, updated, EntityWrite.Mode.UPDATE, null)
              .run(Collections.emptySet(), Collections.emptySet());
          finish(child, updated.get(0));
          relinked.add(child);
        } else {
          children.add(child);
        }
      }
      // An entity may be its own child.
      takeNewerForm(table.mapping.type(), originals.get(i), write.entities, i);
      write.entities.set(i, markFieldStored(table, write.entities.get(i), relation, key, null));
      finish(originals.get(i), write.entities.get(i));
    }
    if (!children.isEmpty()) {
      write(childTable, children, EntityWrite.Mode.SAVE, null, EntityWrite.NONE);
    }
  }

  /**
   * Replaces what the program put in a relation field by a {@link RelationField}, so that a later
   * save does not store the related rows again. With null for {@code rows}, the field loads at its
   * first use. A rollback puts the old value back.
   */
  private <T, R> T markFieldStored(
      BoundTable<T, ?> table,
      T entity,
      TableRelation<T, R> relation,
      @Nullable Object[] key,
      @Nullable List<R> rows) {
    Object before = table.mapping.related(entity, relation);
    RelationField<R> field = RelationField.of(relation, catalog, key);
    if (rows != null) {
      field.fill(rows);
    }
    FilledFields.restoreOnRollback(session, table.mapping, entity, relation, before);
    return table.with(entity, relation, field);
  }
}
