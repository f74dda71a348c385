package dev.coffer.internal.write;

import dev.coffer.ConstraintException;
import dev.coffer.Property;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.UniqueRules;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stored row of each entity in one write by a unique value, and gives the entity that
 * row's key.
 *
 * <p>For example, a contact that arrives from a server has no local key yet, but its remote id
 * shows that it is row 7.
 */
public final class UniqueMatch<T> {
  private final BoundTable<T, ?> table;
  private final List<Column<T, ?>> unique = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> keyNames = new ArrayList<>();

  private final String selectAny;

  /** Among which rows the columns are unique. Null until the first row is looked for. */
  private @Nullable String condition;

  private String select = "";

  /** By an entity's position, the key of its row, if the entity has another. */
  private final Map<Integer, @Nullable Object[]> foundKeys = new HashMap<>();

  public UniqueMatch(BoundTable<T, ?> table, Collection<? extends Property<T, ?>> properties) {
    table.checkWritable();
    table.checkKeyed();
    if (properties.isEmpty()) {
      throw new IllegalArgumentException("Name at least one unique column, or use saveAll().");
    }
    this.table = table;
    for (Property<T, ?> property : properties) {
      unique.add(table.column(property.name()));
      names.add(property.name());
    }
    for (Column<T, ?> column : table.key) {
      keyNames.add(column.name());
    }
    selectAny =
        String.format(
            "SELECT %s FROM %s WHERE %s = ?",
            Names.quoteAll(keyNames),
            table.quoted,
            Names.join(" = ? AND ", Names.quoteEach(names)));
  }

  /** A row that a partial unique index leaves out is no match. */
  private String select(Session session) {
    if (condition == null) {
      String found =
          table.mapping.schema().contains(" WHERE ")
              ? UniqueRules.conditionOf(session, table.name, names)
              : null;
      condition = found == null ? UniqueRules.ALWAYS : found;
      select = selectAny + " AND (" + condition + ") LIMIT 2";
    }
    return select;
  }

  /**
   * Returns whether the index leaves out both the entity and some rows with its values, none of
   * which has its key. To add it would double it, and to pick a row might overwrite another's.
   */
  private boolean isInDoubt(Session session, @Nullable Object[] values, @Nullable Object[] row) {
    if (UniqueRules.ALWAYS.equals(condition)) {
      return false;
    }
    List<@Nullable Object[]> leftOut = session.list(selectAny, values);
    for (@Nullable Object[] key : leftOut) {
      if (Arrays.deepEquals(key, table.keyOf(row))) {
        return false;
      }
    }
    List<String> cells = new ArrayList<>();
    for (Column<T, ?> column : table.columns) {
      cells.add("? AS " + column.quoted);
    }
    String inIndex =
        "SELECT 1 FROM (SELECT "
            + Names.join(", ", cells)
            + ") AS "
            + table.quoted
            + " WHERE "
            + condition;
    return !leftOut.isEmpty() && session.list(inIndex, Arrays.copyOf(row, cells.size())).isEmpty();
  }

  /** Returns whether a stored row matches. If so, {@code row} gets its key. */
  boolean find(Session session, int position, @Nullable Object[] row) {
    @Nullable Object[] values = new Object[unique.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row[unique.get(i).index];
    }
    List<@Nullable Object[]> keys = session.list(select(session), values);
    if (keys.size() > 1 || (keys.isEmpty() && isInDoubt(session, values, row))) {
      throw new ConstraintException(
          String.format(
              (keys.isEmpty() ? "Several rows of %s may have %s." : "Several rows of %s have %s.")
                  + " Save by a column that is unique.",
              table.name,
              Stored.showKey(names, values)),
          ConstraintException.Kind.UNIQUE,
          table.name,
          names,
          null);
    }
    for (@Nullable Object[] key : keys) {
      if (!Arrays.deepEquals(key, table.keyOf(row))) {
        foundKeys.put(position, key);
      }
      for (int i = 0; i < key.length; i++) {
        row[table.key.get(i).index] = key[i];
      }
    }
    return !keys.isEmpty();
  }

  /** Gives the entities the keys that were found, until a rollback. */
  void setKeys(Session session, List<T> entities) {
    for (Map.Entry<Integer, @Nullable Object[]> found : foundKeys.entrySet()) {
      T given = entities.get(found.getKey());
      entities.set(
          found.getKey(), FormerValues.replace(session, table, given, keyNames, found.getValue()));
    }
  }
}
