package dev.coffer.room.spi;

import dev.coffer.internal.dao.TableDao;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.write.EntityWrite;
import dev.coffer.room.internal.RoomConnections;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of an {@code @Insert}, {@code @Update}, {@code @Delete} or {@code @Upsert} method. A
 * null among its objects is passed over. Not thread-safe.
 */
public final class RoomWrite {
  private final RoomConnections connections;
  private final List<Batch<?>> batches = new ArrayList<>();
  private int objects;

  RoomWrite(RoomConnections connections) {
    this.connections = connections;
  }

  /** Adds a parameter that is one object. */
  public <T> RoomWrite one(RoomTable<T> table, @Nullable T entity) {
    return all(table, Collections.singleton(entity));
  }

  /** Adds a parameter that is an array. */
  public <T> RoomWrite all(RoomTable<T> table, T @Nullable [] entities) {
    return all(table, entities == null ? null : Arrays.asList(entities));
  }

  /** Adds a parameter that is a collection. */
  public <T> RoomWrite all(RoomTable<T> table, @Nullable Iterable<? extends T> entities) {
    Batch<T> batch = new Batch<>(table);
    for (T entity : entities == null ? Collections.<T>emptyList() : entities) {
      batch.entities.add(entity);
    }
    objects += batch.entities.size();
    batches.add(batch);
    return this;
  }

  /** Inserts under a conflict rule such as "REPLACE", or under none for "". */
  public RoomOperation<List<Long>> insert(String rule) {
    return inserting(rule, false);
  }

  /** Like {@link #insert}, and gives each object's rowid, or -1 if it was left out. */
  public RoomOperation<List<Long>> insertForKeys(String rule) {
    return inserting(rule, true);
  }

  private RoomOperation<List<Long>> inserting(String rule, boolean wantRowids) {
    String verb = verb("INSERT", rule);
    return write(
        !rule.equals("FAIL"),
        new Action(modeOf(rule)) {
          @Override
          <T> long run(Session session, RoomTable<T> table, T entity) {
            return table.insert(session, verb, entity, wantRowids);
          }
        });
  }

  /** Gives each new row's rowid, and -1 for each object that was there. */
  public RoomOperation<List<Long>> upsert() {
    return write(
        false,
        new Action(EntityWrite.Mode.SAVE) {
          @Override
          <T> long run(Session session, RoomTable<T> table, T entity) {
            return table.upsert(session, entity);
          }
        });
  }

  /** Updates under a conflict rule, and gives the number of rows. */
  public RoomOperation<Integer> update(String rule) {
    String verb = verb("UPDATE", rule);
    return write(
            !rule.equals("FAIL"),
            new Action(EntityWrite.Mode.UPDATE) {
              @Override
              <T> long run(Session session, RoomTable<T> table, T entity) {
                return table.update(session, verb, entity);
              }
            })
        .then(RoomWrite::total);
  }

  /** Deletes, and gives the number of rows. */
  public RoomOperation<Integer> delete() {
    return write(
            true,
            new Action(null) {
              @Override
              <T> long run(Session session, RoomTable<T> table, T entity) {
                return table.delete(session, entity);
              }
            })
        .then(RoomWrite::total);
  }

  private static EntityWrite.Mode modeOf(String rule) {
    return rule.equals("REPLACE")
        ? EntityWrite.Mode.REPLACE
        : rule.equals("IGNORE") ? EntityWrite.Mode.IGNORE : EntityWrite.Mode.INSERT;
  }

  private static String verb(String verb, String rule) {
    return rule.isEmpty() ? verb : verb + " OR " + rule;
  }

  private static int total(List<Long> counts) {
    long total = 0;
    for (long count : counts) {
      total += Math.max(0, count);
    }
    return (int) total;
  }

  /**
   * Returns the operation that applies an action to every object. Set {@code oneStatement} if the
   * action is one statement that succeeds or fails as a whole, so that a single object needs no
   * transaction.
   */
  private RoomOperation<List<Long>> write(boolean oneStatement, Action action) {
    return new RoomOperation<>(
        connections,
        null,
        () ->
            connections.write(
                oneStatement && objects == 1,
                session -> {
                  List<Long> results = new ArrayList<>(objects);
                  for (Batch<?> batch : batches) {
                    batch.write(session, action, results);
                  }
                  return results;
                }));
  }

  /** What is done with each object. */
  private abstract static class Action {
    /** How to write an object whose class has Coffer's annotations. Null means to delete it. */
    final EntityWrite.@Nullable Mode mode;

    Action(EntityWrite.@Nullable Mode mode) {
      this.mode = mode;
    }

    abstract <T> long run(Session session, RoomTable<T> table, T entity);
  }

  private final class Batch<T> {
    final RoomTable<T> table;
    final List<T> entities = new ArrayList<>();

    Batch(RoomTable<T> table) {
      this.table = table;
    }

    void write(Session session, Action action, List<Long> results) {
      if (table.hasCofferAnnotations) {
        writeAsCoffer(action.mode, results);
        return;
      }
      for (T entity : entities) {
        results.add(entity == null ? -1 : action.run(session, table, entity));
      }
    }

    /**
     * Adds to {@code results} each object's key. For an update, a delete or a table without an
     * integer key, it adds only the number of rows, since such a method cannot return rowids.
     */
    private void writeAsCoffer(EntityWrite.@Nullable Mode mode, List<Long> results) {
      TableDao<T, ?> dao = TableDao.of(connections.catalog.table(table.mapping.type()));
      List<T> present = new ArrayList<>(entities);
      present.removeAll(Collections.singleton(null));
      if (mode == null) {
        results.add((long) dao.deleteAll(present));
        return;
      }
      EntityWrite<T> written = dao.write(present, mode);
      if (mode == EntityWrite.Mode.UPDATE
          || table.mapping.keyKind() == TableMapping.KeyKind.NATURAL) {
        results.add((long) written.count());
        return;
      }
      Iterator<Long> keys = written.keys().iterator();
      for (T entity : entities) {
        results.add(entity == null ? -1 : keys.next());
      }
    }
  }
}
