package dev.coffer.internal.write;

import static java.util.Objects.requireNonNull;

import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Relation;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.entity.KeyLookup;
import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.relation.RelationField;
import dev.coffer.internal.relation.TableRelation;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Undo;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final Set<Object> descending = identitySet();

  /** The objects that have their rows, as they were given and as they were stored. */
  private final Set<Object> done = identitySet();

  /** For each class, the keys that objects anywhere in the graph bring. */
  private final Map<Class<?>, Set<Long>> givenKeys = new HashMap<>();

  private int depth;

  public GraphWrite(Session session, Catalog catalog) {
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
      return new EntityWrite<>(table, entities, mode, match)
          .run(Collections.emptySet(), Collections.<Long>emptySet());
    }
    return table.engine.transaction(
        session -> new GraphWrite(session, table.catalog).run(table, entities, mode, match));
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

  /** Returns null if the field is empty, or is as Coffer filled it. */
  @SuppressWarnings("unchecked") // The field's type is that of its relation.
  private static <T, R> @Nullable List<R> given(
      BoundTable<T, ?> table, T entity, TableRelation<T, R> link) {
    Object field = table.mapping.related(requireNonNull(entity, "entity"), link);
    // A new entity without a foreign key of its own may have taken another's reference.
    boolean borrowed =
        link.toOne
            && field instanceof RelationField
            && table.mapping.keyOf(entity) == null
            && RowEncoder.isUnset(table.valuesOf(entity, link.ownColumns)[0])
            && ((Ref<R>) field).get() != null;
    if (field == null || (field instanceof RelationField && !borrowed)) {
      return null;
    }
    return link.toOne ? Collections.singletonList(((Ref<R>) field).get()) : ((Many<R>) field).get();
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<Object, Boolean>());
  }

  private <T> T latest(Class<T> type, T entity) {
    return stored.containsKey(entity) ? type.cast(stored.get(entity)) : entity;
  }

  public <T> EntityWrite<T> run(
      BoundTable<T, ?> table,
      List<T> entities,
      EntityWrite.Mode mode,
      @Nullable UniqueMatch<T> match) {
    reserveKeys(table, entities, identitySet(), 0);
    return write(table, entities, mode, match);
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
      TableRelation<T, R> link,
      Set<Object> seen,
      int level) {
    List<R> related = new ArrayList<>();
    for (T entity : entities) {
      List<R> given = given(table, entity, link);
      for (R each : given == null ? Collections.<R>emptyList() : given) {
        if (seen.add(each)) {
          related.add(each);
        }
      }
    }
    if (!related.isEmpty() && level <= MOST_LEVELS) {
      reserveKeys(catalog.table(link.target), related, seen, level);
    }
  }

  private <T> EntityWrite<T> write(
      BoundTable<T, ?> table,
      List<T> entities,
      EntityWrite.Mode mode,
      @Nullable UniqueMatch<T> match) {
    if (++depth > MOST_LEVELS) {
      throw new IllegalArgumentException(
          "New entities may be nested "
              + MOST_LEVELS
              + " levels deep. Store the deeper ones first.");
    }
    Class<T> type = table.mapping.type();
    List<T> originals = new ArrayList<>(entities);
    for (T original : originals) {
      descending.add(original);
      T entity = latest(type, original);
      for (Relation<T, ?> relation : table.mapping.relations()) {
        if (((TableRelation<T, ?>) relation).toOne) {
          entity = withParent(table, entity, (TableRelation<T, ?>) relation);
        }
      }
      stored.put(original, entity);
      descending.remove(original);
    }
    // One of them may have been stored meanwhile, as the parent of another.
    for (int i = 0; i < entities.size(); i++) {
      entities.set(i, latest(type, originals.get(i)));
    }
    EntityWrite<T> write =
        new EntityWrite<>(table, entities, mode, match).run(done, givenKeys(table));
    for (int i = 0; i < entities.size(); i++) {
      finish(originals.get(i), entities.get(i));
    }
    for (Relation<T, ?> relation : table.mapping.relations()) {
      if (!((TableRelation<T, ?>) relation).toOne) {
        storeChildren(table, write, (TableRelation<T, ?>) relation);
      }
    }
    for (int i = 0; i < entities.size(); i++) {
      finish(originals.get(i), entities.get(i));
    }
    depth--;
    return write;
  }

  private void finish(Object given, Object result) {
    stored.put(given, result);
    done.add(given);
    done.add(result);
  }

  private <T, R> T withParent(BoundTable<T, ?> table, T entity, TableRelation<T, R> link) {
    List<R> given = given(table, entity, link);
    if (given == null) {
      return entity;
    }
    BoundTable<R, ?> parents = catalog.table(link.target);
    R parent = storeIfNew(link.target, given).get(0);
    if (parents.mapping.keyOf(parent) == null && !parents.meansRowZero(session, parent)) {
      throw new IllegalArgumentException(
          "New rows of "
              + table.name
              + " and "
              + parents.name
              + " refer to each other, so neither can be stored first. Store one without its reference, then save it again.");
    }
    @Nullable Object[] key = parents.valuesOf(parent, link.targetColumns);
    return settle(
        table,
        table.withValues(entity, link.ownColumns, key),
        link,
        key,
        RelationField.readsElsewhere(parents, parent) ? null : Collections.singletonList(parent));
  }

  /** A row that is merely referred to is not overwritten. */
  private <R> List<R> storeIfNew(Class<R> type, List<R> entities) {
    BoundTable<R, Object> table = catalog.table(type);
    Set<Object> seen = identitySet();
    List<R> fresh = new ArrayList<>();
    for (R entity : entities) {
      if (seen.add(entity)
          && !done.contains(entity)
          && !descending.contains(entity)
          && !isStored(table, entity)) {
        fresh.add(entity);
      }
    }
    if (!fresh.isEmpty()) {
      write(table, fresh, EntityWrite.Mode.INSERT, null);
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

  private <T, R> void storeChildren(
      BoundTable<T, ?> table, EntityWrite<T> write, TableRelation<T, R> link) {
    BoundTable<R, ?> childTable = catalog.table(link.target);
    List<R> children = new ArrayList<>();
    Set<Object> seen = identitySet();
    for (int i = 0; i < write.entities.size(); i++) {
      List<R> given = write.wasStored(i) ? given(table, write.entities.get(i), link) : null;
      if (given == null) {
        continue;
      }
      @Nullable Object[] key = table.valuesOf(write.entities.get(i), link.ownColumns);
      if (link.through != null) {
        addLinks(link, link.through, key, storeIfNew(link.target, given));
      }
      for (R child : link.through == null ? given : Collections.<R>emptyList()) {
        if (descending.contains(child) || !seen.add(child)) {
          continue;
        }
        R linked = childTable.withValues(latest(link.target, child), link.targetColumns, key);
        stored.put(child, linked);
        if (done.contains(child)) {
          store(
              childTable,
              new ArrayList<>(Collections.singleton(linked)),
              EntityWrite.Mode.UPDATE,
              null);
        } else {
          children.add(child);
        }
      }
      write.entities.set(i, settle(table, write.entities.get(i), link, key, null));
    }
    if (!children.isEmpty()) {
      write(childTable, children, EntityWrite.Mode.SAVE, null);
    }
  }

  private <R, L> void addLinks(
      TableRelation<?, R> link, Class<L> through, @Nullable Object[] ownKey, List<R> targets) {
    BoundTable<L, ?> table = catalog.table(through);
    List<String> columns = new ArrayList<>(link.linkColumns);
    List<@Nullable Object> stamps = new ArrayList<>();
    for (Column<L, ?> stamp : table.columns) {
      if (stamp.equals(table.createdAt) || stamp.equals(table.updatedAt)) {
        columns.add(stamp.name());
        stamps.add(table.storedTime(stamp, catalog.engine.settings.clock.millis()));
      }
    }
    String insert =
        "INSERT INTO "
            + table.quoted
            + " ("
            + Names.quoteAll(columns)
            + ") VALUES ("
            + SqlText.marks(columns.size())
            + ")";
    String count =
        "SELECT count(*) FROM "
            + table.quoted
            + " WHERE "
            + Names.join(" = ? AND ", Names.quoteEach(link.linkColumns))
            + " = ?";
    for (R target : targets) {
      List<@Nullable Object> values = new ArrayList<>(Arrays.asList(ownKey));
      values.addAll(Arrays.asList(catalog.table(link.target).valuesOf(target, link.targetColumns)));
      if (session.number(count, values.toArray()) == 0) {
        values.addAll(stamps);
        session.execute(insert, values.toArray());
      }
    }
  }

  /** Makes the field one of a stored entity, so that a later save does not store its rows again. */
  private <T, R> T settle(
      BoundTable<T, ?> table,
      T entity,
      TableRelation<T, R> link,
      @Nullable Object[] key,
      @Nullable List<R> rows) {
    Object before = table.mapping.related(entity, link);
    RelationField<R> field = RelationField.of(link, catalog, key);
    if (rows != null) {
      field.fill(rows);
    }
    session.onRollback(
        new Undo(entity) {
          @Override
          protected void undo(Object target) {
            table.mapping.with(table.mapping.type().cast(target), link, before);
          }
        });
    return table.with(entity, link, field);
  }
}
