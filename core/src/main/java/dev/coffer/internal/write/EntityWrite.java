package dev.coffer.internal.write;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Hook;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.RowEncoder;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.search.SearchIndex;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.value.EnumFallback;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One call that inserts, saves or updates entities. The objects change only once every row is
 * stored.
 */
public final class EntityWrite<T> {
  /** What is done with each entity. */
  public enum Mode {
    INSERT,
    IGNORE,
    REPLACE,
    SAVE,
    UPDATE
  }

  /**
   * A write of at least this many rows adds them to the full-text index at once. Leaving so many
   * for later would slow the next search.
   */
  private static final int FEWEST_TO_INDEX = 100;

  static final BitSet NONE = new BitSet(0);

  private final BoundTable<T, ?> table;

  private final RowStatements statements;
  private final Mode mode;

  /**
   * The entities to write. {@link #run} replaces each by its stored form, which is a copy if the
   * class is immutable. Those that a conflict rule left out stay in the list.
   */
  public final List<T> entities;

  private final RowEncoder<T> encoder;
  private final NewKeys<T> newKeys;
  private final FilledFields<T> filled;
  private final String insertSql;
  private @Nullable RowBatch batch;

  /** Picks the keys of the batch's new rows. */
  private @Nullable KeyPicker picker;

  /** Is null unless rows are found by another column than the key. */
  private final @Nullable UniqueMatch<T> match;

  private int changed;

  /** The positions of the entities that are known to conflict or to have no row. */
  BitSet leftOut = NONE;

  /** Whether an update leaves out the columns that have their values already. */
  boolean setsOnlyChanges;

  public EntityWrite(
      BoundTable<T, ?> table, List<T> entities, Mode mode, @Nullable UniqueMatch<T> match) {
    if (mode == Mode.UPDATE) {
      table.checkKeyed();
    }
    this.mode = mode == Mode.SAVE && table.key.isEmpty() ? Mode.INSERT : mode;
    table.checkWritable();
    this.table = table;
    this.statements = RowStatements.of(table);
    this.entities = entities;
    this.match = match;
    this.encoder = new RowEncoder<>(table);
    this.newKeys = new NewKeys<>(table);
    this.filled = new FilledFields<>(table, entities.size());
    this.insertSql =
        mode == Mode.IGNORE || mode == Mode.REPLACE
            ? "INSERT OR " + mode.name() + statements.into + statements.marks
            : statements.insert;
  }

  public int count() {
    return changed;
  }

  boolean wasStored(int i) {
    return filled.wasStored(i);
  }

  /** Returns the entities, without those that a conflict rule left out. */
  public List<T> stored() {
    List<T> stored = new ArrayList<>();
    for (int i = 0; i < entities.size(); i++) {
      if (wasStored(i)) {
        stored.add(entities.get(i));
      }
    }
    return stored;
  }

  /** Returns each entity's integer key or else its rowid, or -1 if it was left out. */
  public List<Long> keys() {
    List<Long> all = new ArrayList<>();
    for (int i = 0; i < entities.size(); i++) {
      Object key = table.key.isEmpty() ? filled.keys[i] : table.mapping.keyOf(entities.get(i));
      all.add(!wasStored(i) ? -1 : key == null ? 0 : ((Number) key).longValue());
    }
    return all;
  }

  /**
   * Writes the entities, and replaces each in {@link #entities} by its stored form. Those in {@code
   * done} were written earlier in the same call, so they are only counted. No new row gets a {@code
   * reserved} key.
   */
  public EntityWrite<T> run(Set<Object> done, Set<Long> reserved) {
    newKeys.given.addAll(reserved);
    for (int i = 0; !done.isEmpty() && i < entities.size(); i++) {
      if (done.contains(entities.get(i))) {
        filled.noteStored(i, 0);
        changed++;
      }
    }
    return table.engine.write(
        session -> isOneStatement(session) ? store(session) : session.atomically(this::store));
  }

  /**
   * Returns whether this write is atomic by itself, and so needs no transaction or savepoint of its
   * own.
   */
  private boolean isOneStatement(Session session) {
    // A key that its field cannot hold shows only after the insert. Before SQLite 3.18, a full-text
    // table overwrites the last rowid as it commits.
    boolean safeKey =
        !table.picksKeys()
            || mode == Mode.UPDATE
            || (table.identity.get(0).type == Types.LONG
                && (session.inTransaction() || session.isAtLeast(18)));
    return entities.size() <= 1
        && mode != Mode.SAVE
        && safeKey
        && !hasHooks()
        && table.withFallback.isEmpty();
  }

  private boolean hasHooks() {
    return table.mapping.hasHook(Hook.When.BEFORE_SAVE)
        || table.mapping.hasHook(Hook.When.AFTER_SAVE);
  }

  /**
   * Runs the BEFORE_SAVE hooks, writes the rows in batches where it can, sets the keys and time
   * stamps on the entities, and runs the AFTER_SAVE hooks.
   */
  private EntityWrite<T> store(Session session) {
    // All of them first, since a hook may write to this very table.
    for (int i = 0; hasHooks() && i < entities.size(); i++) {
      table.mapping.runHooks(Hook.When.BEFORE_SAVE, requireNonNull(entities.get(i), "entity"));
    }
    if (entities.size() > 1 && mode != Mode.UPDATE) {
      KeyPicker.collectGiven(table, entities, false, newKeys.given);
    }
    boolean canBatch =
        mode == Mode.INSERT
            || (mode == Mode.SAVE && match == null)
            || (mode == Mode.UPDATE && table.generatedKey != null);
    if (canBatch
        && changed == 0
        && leftOut.isEmpty()
        && !setsOnlyChanges
        && entities.size() >= RowBatch.FEWEST_ROWS) {
      batch = RowBatch.start(session, table, statements, mode != Mode.INSERT);
      if (batch != null && mode != Mode.UPDATE && table.picksKeys()) {
        picker = new KeyPicker(session, table, newKeys.given);
      }
    }
    List<Integer> order = mode == Mode.UPDATE ? null : ParentsFirst.of(session, table, entities);
    for (int turn = 0; turn < entities.size(); turn++) {
      int i = order == null ? turn : order.get(turn);
      if (wasStored(i) || leftOut.get(i)) {
        continue;
      }
      if (batch != null && picker != null && !picker.canPick()) {
        batch.flush();
        batch = null;
      }
      @Nullable Object[] row = rowOf(session, i);
      if (mode == Mode.UPDATE && batch != null) {
        updateInBatch(session, batch, i, row);
      } else if (mode == Mode.UPDATE || (match != null && match.find(session, i, row))) {
        update(session, i, row);
      } else {
        boolean isNew = newKeys.isNew(session, entities.get(i), row, mode == Mode.INSERT);
        if (mode != Mode.SAVE || batch != null || isNew || !update(session, i, row)) {
          insert(session, i, row, isNew);
        }
      }
    }
    if (batch != null) {
      batch.flush();
    }
    if (match != null) {
      match.setKeys(session, entities);
    }
    if (table.mapping.hasFullText() && entities.size() >= FEWEST_TO_INDEX) {
      SearchIndex.addAtOnce(session, table.name, entities.size());
    }
    for (int i = 0; i < entities.size(); i++) {
      entities.set(i, filled.fill(session, i, entities.get(i)));
    }
    for (int i = 0; hasHooks() && i < entities.size(); i++) {
      if (wasStored(i)) {
        table.mapping.runHooks(Hook.When.AFTER_SAVE, entities.get(i));
      }
    }
    return this;
  }

  private @Nullable Object[] rowOf(Session session, int i) {
    @Nullable Object[] row =
        table.inStoredSpelling(session, table.columns, encoder.write(entities.get(i)));
    if (!table.withFallback.isEmpty() && mode != Mode.INSERT && !table.key.isEmpty()) {
      keepUnknownConstants(session, row);
    }
    return row;
  }

  /**
   * Keeps a write from replacing an enum name that only another release knows with the fallback
   * constant that it was read as. Where the row has the fallback, this puts in the unknown name
   * that the stored row has, if it has one.
   */
  private void keepUnknownConstants(Session session, @Nullable Object[] row) {
    for (Column<T, ?> column : table.withFallback) {
      EnumFallback rule = requireNonNull(column.type.fallback());
      if (rule.fallback.equals(row[column.index])) {
        String select = "SELECT " + column.quoted + " FROM " + table.quoted + table.whereKey(false);
        for (Object[] stored : session.list(select, table.keyOf(row))) {
          if (rule.isUnknown(stored[0])) {
            row[column.index] = stored[0];
          }
        }
      }
    }
  }

  private void insert(Session session, int i, @Nullable Object[] row, boolean isNew) {
    int fields = stampUpdated();
    if (table.createdAt != null && RowEncoder.isUnset(row[table.createdAt.index])) {
      encoder.stamp(table.createdAt, filled.now);
      fields |= FilledFields.CREATED;
    }
    encoder.finish();
    encoder.checkAssignedKey();
    Column<T, ?> key = table.generatedKey;
    long rowid = 0;
    if (batch != null) {
      rowid = addToBatch(batch, row, isNew);
    } else if (isNew) {
      if (key != null) {
        row[key.index] = newKeys.pickAvoidingGiven(session);
      }
      rowid = session.insert(insertSql, row);
      // -1 means "ignored", but may also be a key.
      if (rowid == -1 && session.number("SELECT changes()") == 0) {
        return;
      }
      rowid = rowid == 0 && key != null ? newKeys.moveOffZero(session, key) : rowid;
    } else if (session.execute(insertSql, row) == 0) {
      return;
    }
    if (isNew) {
      filled.keys[i] = key == null ? (Object) rowid : newKeys.decode(key, rowid);
      fields |= FilledFields.KEY;
    }
    filled.noteStored(i, fields);
    changed++;
  }

  /** Returns the row's rowid, if that is its key. */
  private long addToBatch(RowBatch rows, @Nullable Object[] row, boolean isNew) {
    long rowid = 0;
    if (picker != null) {
      int index = table.identity.get(0).index;
      rowid = isNew ? picker.next() : Stored.asLong(requireNonNull(row[index]));
      picker.note(rowid);
      if (isNew && table.generatedKey != null) {
        row[index] = rowid;
      }
    }
    if (!rows.add(row)) {
      rows.flush();
    }
    return rowid;
  }

  private boolean update(Session session, int i, @Nullable Object[] row) {
    if (table.createdAt != null && RowEncoder.isUnset(row[table.createdAt.index])) {
      row[table.createdAt.index] = null;
    }
    int fields = stampUpdated();
    @Nullable Object[] values = encoder.finish();
    String sql =
        setsOnlyChanges ? RowStatements.updateOfChanges(session, table, values) : statements.update;
    if (session.execute(sql, values) == 0) {
      return false;
    }
    if (mode == Mode.SAVE && table.createdAt != null && row[table.createdAt.index] == null) {
      fields |= FilledFields.CREATED_EARLIER;
    }
    filled.noteStored(i, fields);
    changed++;
    return true;
  }

  private int stampUpdated() {
    if (table.updatedAt == null) {
      return 0;
    }
    encoder.stamp(table.updatedAt, filled.now);
    return FilledFields.UPDATED;
  }

  /**
   * Adds a row to the batch, and writes the batch if it is full or this is the last entity. A batch
   * is an upsert, which would insert a row that does not exist. So unless all its rows exist, they
   * are updated one by one.
   */
  private void updateInBatch(Session session, RowBatch rows, int last, @Nullable Object[] row) {
    int fields = stampUpdated();
    encoder.finish();
    if (rows.add(row) && last < entities.size() - 1) {
      return;
    }
    int first = last + 1 - rows.size();
    if (rows.allExist(requireNonNull(table.generatedKey))) {
      rows.flush();
      for (int i = first; i <= last; i++) {
        filled.noteStored(i, fields);
      }
      changed += last + 1 - first;
    } else {
      rows.discard();
      for (int i = first; i <= last; i++) {
        update(session, i, rowOf(session, i));
      }
    }
  }
}
