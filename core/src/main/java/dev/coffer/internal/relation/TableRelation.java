package dev.coffer.internal.relation;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.Relation;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.entity.EntityReader;
import dev.coffer.internal.entity.RelationSource;
import dev.coffer.internal.entity.StoredKey;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.Lists;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Describes a relation from an owner entity to a target entity, and loads the related rows of many
 * owners at once. It holds the names of columns and not their constants, so that two generated
 * classes that refer to each other can be initialized in either order.
 */
public final class TableRelation<T, R> implements Relation<T, R>, RelationSource {
  /** With fewer parents, looking their children up costs next to nothing. */
  private static final int FEWEST_TO_SCAN = 100;

  /** Whether the owner has the foreign key, and so at most one related row. */
  public final boolean toOne;

  public final Class<R> target;
  public final List<String> ownColumns;
  public final List<String> targetColumns;
  public final @Nullable Class<?> through;

  /** In the link table: the columns that match the owner's, then those that match the target's. */
  public final List<String> linkColumns;

  /** The constant that this is, or that {@link #with} started from. */
  final TableRelation<T, R> base;

  private final List<TableRelation<R, ?>> nested;

  public TableRelation(
      boolean toOne,
      List<String> ownColumns,
      Class<R> target,
      List<String> targetColumns,
      @Nullable Class<?> through,
      List<String> linkColumns) {
    this.toOne = toOne;
    this.ownColumns = ownColumns;
    this.target = target;
    this.targetColumns = targetColumns;
    this.through = through;
    this.linkColumns = linkColumns;
    this.base = this;
    this.nested = Collections.emptyList();
  }

  private TableRelation(TableRelation<T, R> base, List<TableRelation<R, ?>> nested) {
    this.toOne = base.toOne;
    this.ownColumns = base.ownColumns;
    this.target = base.target;
    this.targetColumns = base.targetColumns;
    this.through = base.through;
    this.linkColumns = base.linkColumns;
    this.base = base;
    this.nested = nested;
  }

  @Override
  public Relation<T, R> with(Relation<R, ?> next) {
    return new TableRelation<>(
        base, Lists.plus(nested, (TableRelation<R, ?>) requireNonNull(next, "relation")));
  }

  @Override
  public List<String> ownColumns() {
    return ownColumns;
  }

  @Override
  public Object newField(Catalog catalog, @Nullable Object[] key, @Nullable List<Object> group) {
    RelationField<R> field = RelationField.of(this, catalog, key);
    if (group != null) {
      field.join(fieldsIn(group));
    }
    return field;
  }

  /** Loads the fields that {@link #newField} has put in a group. */
  public void loadGroup(Session session, Catalog catalog, List<Object> group) {
    for (RelationField<R> field : fieldsIn(group)) {
      field.isPreloaded = true;
    }
    load(session, catalog, fieldsIn(group));
  }

  @SuppressWarnings("unchecked") // A group holds the fields of one relation.
  private List<RelationField<R>> fieldsIn(List<?> group) {
    return (List<RelationField<R>>) group;
  }

  /**
   * Returns " JOIN table" for each table that these relations read. The text is not meant to be
   * run: a live query appends it to its SQL, so that those tables are observed too.
   */
  public static String sources(Catalog catalog, List<? extends TableRelation<?, ?>> relations) {
    StringBuilder sql = new StringBuilder();
    for (TableRelation<?, ?> relation : relations) {
      sql.append(" JOIN ")
          .append(catalog.table(relation.target).quoted)
          .append(sources(catalog, relation.nested));
      if (relation.through != null) {
        sql.append(" JOIN ").append(catalog.table(relation.through).quoted);
      }
    }
    return sql.toString();
  }

  @SuppressWarnings("unchecked") // The field was filled for this relation.
  public void preload(
      Session session, BoundTable<T, ?> owner, List<T> entities, boolean wholeTable) {
    List<RelationField<R>> fields = new ArrayList<>();
    for (T entity : entities) {
      Object field = owner.mapping.related(entity, base);
      if (field instanceof RelationField) {
        fields.add((RelationField<R>) field);
        ((RelationField<R>) field).isPreloaded = true;
      }
    }
    if (wholeTable
        && !toOne
        && through == null
        && ownColumns.size() == 1
        && fields.size() >= FEWEST_TO_SCAN) {
      scan(session, owner.catalog.table(target), fields);
    }
    if (nested.isEmpty() && areLoaded(fields)) {
      return;
    }
    List<R> loaded = load(session, owner.catalog, fields);
    for (TableRelation<R, ?> next : nested) {
      next.preload(session, owner.catalog.table(target), loaded, false);
    }
  }

  private static <R> boolean areLoaded(List<RelationField<R>> fields) {
    boolean all = true;
    for (RelationField<R> field : fields) {
      all &= field.isLoaded();
    }
    return all;
  }

  /**
   * Reads all children in one pass, which spares a look-up for each. It fills no field unless all
   * keys are integers.
   */
  private void scan(Session session, BoundTable<R, ?> table, List<RelationField<R>> fields) {
    Map<Object, List<R>> byKey = new HashMap<>();
    for (RelationField<R> field : fields) {
      if (!(field.key.values[0] instanceof Long)) {
        return;
      }
      byKey.put(field.key.values[0], new ArrayList<R>());
    }
    Column<R, ?> foreignKey = table.column(targetColumns.get(0));
    SqlText select =
        new SqlText().append("SELECT " + table.selectList("t") + " FROM " + table.quoted + " AS t");
    if (!table.identity.isEmpty()) {
      select.append(" ORDER BY " + table.list("t", table.identity));
    }
    try (Rows rows = session.query(select)) {
      EntityReader<R> reader = new EntityReader<>(table, rows, 0);
      Object lastKey = null;
      List<R> children = null;
      while (rows.next()) {
        Object key = reader.stored(foreignKey);
        // The children of one parent often follow each other.
        children = key != null && key.equals(lastKey) ? children : byKey.get(key);
        lastKey = key;
        if (children != null) {
          children.add(reader.read());
        } else if (key != null && !(key instanceof Long)) {
          return;
        }
      }
    }
    for (RelationField<R> field : fields) {
      field.fill(requireNonNull(byKey.get(field.key.values[0])));
    }
  }

  /** Fills the fields that are not loaded yet, and returns the rows of them all, each once. */
  List<R> load(Session session, Catalog catalog, List<RelationField<R>> fields) {
    Map<StoredKey, List<R>> byKey = new LinkedHashMap<>();
    for (RelationField<R> field : fields) {
      if (!field.isLoaded()) {
        byKey.put(field.key, new ArrayList<R>());
      }
    }
    List<StoredKey> keys = new ArrayList<>(byKey.keySet());
    // Each query stays within the limit on parameters. A longer list would go into a temporary
    // table, and that write would force a query that the caller is still reading to buffer all its
    // rows.
    int step = SqlText.BIND_LIMIT / ownColumns.size();
    for (int from = 0; from < keys.size(); from += step) {
      List<StoredKey> part = keys.subList(from, Math.min(keys.size(), from + step));
      boolean placed = fetch(session, catalog, part, byKey);
      for (StoredKey key : part) {
        // Under NOCASE, a row that went to "a" is also the parent that "A" refers to.
        boolean mayShareRow =
            toOne && part.size() > 1 && key.hasText() && requireNonNull(byKey.get(key)).isEmpty();
        if (!placed || mayShareRow) {
          byKey.put(key, new ArrayList<R>());
          fetch(session, catalog, Collections.singletonList(key), byKey);
        }
      }
    }
    Set<List<R>> seen = Collections.newSetFromMap(new IdentityHashMap<List<R>, Boolean>());
    List<R> all = new ArrayList<>();
    for (RelationField<R> field : fields) {
      if (!field.isLoaded()) {
        field.fill(requireNonNull(byKey.get(field.key)));
      }
      if (seen.add(field.rows())) {
        all.addAll(field.rows());
      }
    }
    return all;
  }

  /**
   * Queries the related rows of these keys, and adds each to its list in {@code byKey}. Returns
   * false if SQLite matches a row with a value that equals none of theirs in Java, as "A" matches
   * "a" under NOCASE. The caller must then ask for one key at a time.
   */
  private boolean fetch(
      Session session, Catalog catalog, List<StoredKey> keys, Map<StoredKey, List<R>> byKey) {
    BoundTable<R, ?> table = catalog.table(target);
    Map<StoredKey, List<R>> asked = new HashMap<>();
    for (StoredKey key : keys) {
      asked.put(key, byKey.get(key));
    }
    StoredKey current = new StoredKey(new Object[ownColumns.size()]);
    List<Column<R, ?>> matched = new ArrayList<>();
    for (String name : targetColumns) {
      matched.add(table.column(name));
    }
    try (Rows rows = session.query(statement(table, keys))) {
      EntityReader<R> reader = new EntityReader<>(table, rows, 0);
      while (rows.next()) {
        for (int i = 0; i < current.values.length; i++) {
          current.values[i] =
              through == null ? reader.stored(matched.get(i)) : rows.get(table.selected.size() + i);
        }
        List<R> group = asked.get(keys.size() == 1 ? keys.get(0) : current);
        if (group != null) {
          group.add(reader.read());
        } else if (!isMixOf(keys, current)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Each column of a composite key has an IN list of its own, so the statement also finds mixes of
   * the keys that were asked for.
   */
  private static boolean isMixOf(List<StoredKey> keys, StoredKey found) {
    for (int column = 0; column < found.values.length; column++) {
      int at = 0;
      while (at < keys.size()
          && !Objects.deepEquals(keys.get(at).values[column], found.values[column])) {
        at++;
      }
      if (at == keys.size()) {
        return false;
      }
    }
    return true;
  }

  private SqlText statement(BoundTable<R, ?> table, List<StoredKey> keys) {
    int width = ownColumns.size();
    List<String> matched = new ArrayList<>();

    for (int i = 0; i < width; i++) {
      matched.add(
          through == null ? "t." + quote(targetColumns.get(i)) : "l." + quote(linkColumns.get(i)));
    }
    SqlText sql = new SqlText().append("SELECT " + table.selectList("t"));
    sql.append(through == null ? "" : ", " + Names.join(", ", matched));
    sql.append(" FROM " + table.quoted + " AS t");
    if (through != null) {
      sql.append(" JOIN " + table.catalog.table(through).quoted + " AS l");
      for (int i = width; i < linkColumns.size(); i++) {
        sql.append(i == width ? " ON " : " AND ");
        sql.append(
            "t." + quote(targetColumns.get(i - width)) + " = l." + quote(linkColumns.get(i)));
      }
    }
    for (int i = 0; i < width; i++) {
      List<@Nullable Object> values = new ArrayList<>();
      for (StoredKey key : keys) {
        values.add(key.values[i]);
      }
      sql.append((i == 0 ? " WHERE " : " AND ") + matched.get(i));
      if (values.size() > 1 && StoredKey.areConsecutive(values)) {
        sql.append(" BETWEEN ")
            .value(values.get(0))
            .append(" AND ")
            .value(values.get(values.size() - 1));
      } else {
        sql.append(" IN (").values(values).append(")");
      }
    }
    for (Column<R, ?> column : table.identity) {
      matched.add("t." + column.quoted);
    }
    return sql.append(" ORDER BY " + Names.join(", ", matched));
  }
}
