package dev.coffer.internal.query;

import static java.util.Objects.requireNonNull;

import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Relation;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Undo;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stores entities together with the related ones that the program has put in their fields, a table
 * at a time.
 */
final class GraphWrite {
  private static final int MOST_LEVELS = 100;

  private final Session session;
  private final Catalog catalog;

  /** Each object that has been reached, with what it was stored as. A cycle ends here. */
  private final IdentityHashMap<Object, Object> stored = new IdentityHashMap<>();

  /** The objects that wait for their parents to be stored. */
  private final Set<Object> waiting =
      Collections.newSetFromMap(new IdentityHashMap<Object, Boolean>());

  private int depth;

  GraphWrite(Session session, Catalog catalog) {
    this.session = session;
    this.catalog = catalog;
  }

  static <T> boolean isNeeded(BoundTable<T, ?> table, List<T> entities) {
    for (Relation<T, ?> relation : table.mapping.relations()) {
      for (T entity : entities) {
        if (given(table, entity, (Link<T, ?>) relation) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns null if the field is empty, or is as Coffer filled it. */
  @SuppressWarnings("unchecked") // The field's type is that of its relation.
  private static <T, R> @Nullable List<R> given(BoundTable<T, ?> table, T entity, Link<T, R> link) {
    Object field = table.mapping.related(requireNonNull(entity, "entity"), link);
    if (field == null || field instanceof Lazy) {
      return null;
    }
    return link.toOne ? Collections.singletonList(((Ref<R>) field).get()) : ((Many<R>) field).get();
  }

  <T> EntityWrite<T> write(TableDao<T, ?> dao, List<T> entities, EntityWrite.Mode mode) {
    List<T> originals = new ArrayList<>(entities);
    if (++depth > MOST_LEVELS) {
      throw new IllegalArgumentException(
          "New entities may be nested "
              + MOST_LEVELS
              + " levels deep. Store the deeper ones first.");
    }
    for (T entity : entities) {
      stored.put(entity, entity);
    }
    waiting.addAll(originals);
    for (Relation<T, ?> relation : dao.table.mapping.relations()) {
      if (((Link<T, ?>) relation).toOne) {
        storeParents(dao.table, entities, (Link<T, ?>) relation);
      }
    }
    EntityWrite<T> write = dao.writeRows(entities, mode);
    for (int i = 0; i < entities.size(); i++) {
      stored.put(originals.get(i), entities.get(i));
      waiting.remove(originals.get(i));
    }
    for (Relation<T, ?> relation : dao.table.mapping.relations()) {
      if (!((Link<T, ?>) relation).toOne) {
        storeChildren(dao.table, write, (Link<T, ?>) relation);
      }
    }
    depth--;
    return write;
  }

  private <T, R> void storeParents(BoundTable<T, ?> table, List<T> entities, Link<T, R> link) {
    BoundTable<R, ?> parents = catalog.dao(link.target).table;
    for (int i = 0; i < entities.size(); i++) {
      List<R> given = given(table, entities.get(i), link);
      if (given == null) {
        continue;
      }
      R parent = storeIfNew(link.target, given).get(0);
      @Nullable Object[] key = parents.valuesOf(parent, link.targetColumns);
      if (parents.mapping.keyOf(parent) == null) {
        throw new IllegalArgumentException(
            "New rows of "
                + table.name
                + " and "
                + parents.name
                + " refer to each other, so neither can be stored first. Store one without its reference, then save it again.");
      }
      entities.set(
          i,
          settle(
              table,
              table.withValues(entities.get(i), link.ownColumns, key),
              link,
              key,
              Collections.singletonList(parent)));
    }
  }

  /** A row that is merely referred to is not overwritten. */
  private <R> List<R> storeIfNew(Class<R> type, List<R> entities) {
    TableDao<R, Object> dao = catalog.dao(type);
    List<R> fresh = new ArrayList<>();
    for (R entity : entities) {
      Object key = dao.table.mapping.keyOf(entity);
      if (stored.put(entity, stored.containsKey(entity) ? stored.get(entity) : entity) == null
          && (key == null || dao.find(key) == null)) {
        fresh.add(entity);
      }
    }
    if (!fresh.isEmpty()) {
      write(dao, fresh, EntityWrite.Mode.INSERT);
    }
    List<R> result = new ArrayList<>();
    for (R entity : entities) {
      result.add(type.cast(stored.get(entity)));
    }
    return result;
  }

  private <T, R> void storeChildren(BoundTable<T, ?> table, EntityWrite<T> write, Link<T, R> link) {
    TableDao<R, ?> dao = catalog.dao(link.target);
    List<R> children = new ArrayList<>();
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
        if (!stored.containsKey(child)) {
          children.add(dao.table.withValues(child, link.targetColumns, key));
        } else if (!waiting.contains(child)) {
          dao.update(
              dao.table.withValues(link.target.cast(stored.get(child)), link.targetColumns, key));
        }
      }
      write.entities.set(i, settle(table, write.entities.get(i), link, key, null));
    }
    if (!children.isEmpty()) {
      write(dao, children, EntityWrite.Mode.SAVE);
    }
  }

  private <R> void addLinks(
      Link<?, R> link, Class<?> through, @Nullable Object[] ownKey, List<R> targets) {
    String table = catalog.dao(through).table.quoted;
    String insert =
        "INSERT INTO "
            + table
            + " ("
            + Names.quoteAll(link.linkColumns)
            + ") VALUES ("
            + SqlText.marks(link.linkColumns.size())
            + ")";
    String count =
        "SELECT count(*) FROM "
            + table
            + " WHERE "
            + Names.join(" = ? AND ", Names.quoteEach(link.linkColumns))
            + " = ?";
    for (R target : targets) {
      List<@Nullable Object> values = new ArrayList<>(Arrays.asList(ownKey));
      values.addAll(
          Arrays.asList(catalog.dao(link.target).table.valuesOf(target, link.targetColumns)));
      if (session.number(count, values.toArray()) == 0) {
        session.execute(insert, values.toArray());
      }
    }
  }

  /** Makes the field one of a stored entity, so that a later save does not store its rows again. */
  private <T, R> T settle(
      BoundTable<T, ?> table,
      T entity,
      Link<T, R> link,
      @Nullable Object[] key,
      @Nullable List<R> rows) {
    Object before = table.mapping.related(entity, link);
    Lazy<R> field = Lazy.of(link, catalog, key);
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
    return table.mapping.with(entity, link, field);
  }
}
