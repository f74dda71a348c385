package dev.coffer.internal.write;

import dev.coffer.MappingException;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.entity.ZeroKeys;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Session;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which rows of one call need a key, and what becomes of the keys that SQLite picks. */
final class NewKeys<T> {
  /** The keys that rows of this call bring, which no new row may get. */
  final Set<Long> given = new HashSet<>();

  private final BoundTable<T, ?> table;

  NewKeys(BoundTable<T, ?> table) {
    this.table = table;
  }

  /** {@code plainInsert} is set where a row with the same key would be an error. */
  boolean isNew(Session session, T entity, @Nullable Object[] row, boolean plainInsert) {
    if (table.generatedKey == null) {
      return table.key.isEmpty();
    }
    Object key = row[table.generatedKey.index];
    if (key == null || !RowEncoder.isUnset(key)) {
      return key == null;
    }
    // A plain insert of a row that is still there asks for a copy of it.
    return plainInsert
        ? !ZeroKeys.has(entity) || table.hasRowZero(session)
        : !table.meansRowZero(session, entity);
  }

  /**
   * Returns the key for a row that is inserted alone, or null where SQLite can be left to pick it.
   */
  @Nullable Long pickAvoidingGiven(Session session) {
    KeyPicker picker = given.isEmpty() ? null : new KeyPicker(session, table, given);
    return picker == null || !picker.canPick() ? null : picker.next();
  }

  /**
   * Gives the row that was just inserted with key 0 another key, and returns that. SQLite picks 0
   * if the largest key is -1, which is too rare to check before each insert.
   */
  long moveOffZero(Session session, Column<T, ?> key) {
    long next = session.number("SELECT max(" + key.quoted + ") + 1 FROM " + table.quoted);
    session.execute(
        "UPDATE " + table.quoted + " SET " + key.quoted + " = ?" + table.whereKey(false), next, 0L);
    return next;
  }

  @Nullable Object decode(Column<T, ?> key, long rowid) {
    try {
      return key.type.decode(rowid);
    } catch (MappingException e) {
      throw new MappingException(
          String.format(
              "The next key of %s.%s is %s, which its field cannot hold. Make the field a long.",
              table.name, key.name(), rowid),
          e);
    }
  }
}
