package dev.coffer.internal.write;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.entity.ZeroKeys;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.CursorRow;
import dev.coffer.internal.relation.RelationField;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Undo;
import dev.coffer.spi.TableMapping;
import org.jspecify.annotations.Nullable;

/**
 * Notes which values Coffer gives the rows of one write, and sets them on the entities once every
 * row is stored. So a write that fails leaves the entities as they were.
 */
final class FilledFields<T> {
  static final int KEY = 1;
  static final int CREATED = 2;
  static final int UPDATED = 4;

  /**
   * A save updated an existing row and the entity has no creation time, so that is read from the
   * row.
   */
  static final int CREATED_EARLIER = 8;

  private static final int STORED = 16;

  /** The time of the whole write. */
  final long now;

  /** For each new row, its key or else its rowid. */
  final @Nullable Object[] keys;

  private final BoundTable<T, ?> table;
  private final byte[] flags;

  FilledFields(BoundTable<T, ?> table, int count) {
    this.table = table;
    this.now =
        table.createdAt == null && table.updatedAt == null
            ? 0
            : table.engine.settings.clock.millis();
    this.keys = new Object[count];
    this.flags = new byte[count];
  }

  /** {@code fields} has a bit for each field that Coffer has filled in the row. */
  void noteStored(int i, int fields) {
    flags[i] = (byte) (fields | STORED);
  }

  boolean wasStored(int i) {
    return (flags[i] & STORED) != 0;
  }

  /**
   * Gives an entity the key, time stamps and relation fields that go with its row, and returns the
   * entity or its copy.
   */
  T fill(Session session, int i, T given) {
    T entity = given;
    if (table.generatedKey != null && (flags[i] & KEY) != 0) {
      ZeroKeys.forget(given);
      entity = table.mapping.with(given, table.generatedKey, keys[i]);
      if (entity == given && session.inTransaction()) {
        restoreOnRollback(session, table.mapping, given, table.generatedKey, null);
      }
    }
    if (table.createdAt != null && (flags[i] & CREATED) != 0) {
      entity = withTime(entity, table.createdAt);
      if (entity == given && session.inTransaction()) {
        restoreOnRollback(session, table.mapping, given, table.createdAt, null);
      }
    }
    if (table.createdAt != null && (flags[i] & CREATED_EARLIER) != 0) {
      entity = withStored(session, entity, table.createdAt);
    }
    if (table.updatedAt != null && (flags[i] & UPDATED) != 0) {
      entity = withTime(entity, table.updatedAt);
    }
    table.adopt(entity);
    if (wasStored(i)) {
      entity = RelationField.renew(session, table, entity);
      ZeroKeys.noteStored(table.mapping, entity);
    }
    return entity;
  }

  private T withStored(Session session, T entity, Column<T, ?> column) {
    try (Rows rows =
        session.query(
            "SELECT " + column.quoted + " FROM " + table.quoted + table.whereKey(false),
            table.inStoredSpelling(session, table.key, new RowEncoder<>(table).key(entity)))) {
      return rows.next()
          ? table.mapping.with(entity, column, CursorRow.decode(rows, 0, column.type))
          : entity;
    }
  }

  private T withTime(T entity, Column<T, ?> column) {
    return table.mapping.with(entity, column, table.mapping.timeAt(column, now));
  }

  /**
   * Gives a field that Coffer has set, such as a generated key or a creation time, its former value
   * after a rollback. Otherwise a retry would treat it as a value that the program had chosen.
   */
  static <T> void restoreOnRollback(
      Session session,
      TableMapping<T, ?> mapping,
      T entity,
      Object field,
      @Nullable Object former) {
    session.transaction.onRollback(
        new Undo(entity) {
          @Override
          protected void undo(Object target) {
            mapping.with(mapping.type().cast(target), field, former);
          }
        });
  }
}
