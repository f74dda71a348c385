package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.rows.RowBatches;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Links the rows that steps have inserted. Their keys mean nothing, since they depend on which rows
 * came before them, so these rows are known by their values.
 *
 * <p>For example, a step makes a phone for each contact's number. If the older build has changed a
 * number, one phone is only in the first run and one only in the second. They have the same owner,
 * so the newer build's phone with the first number gets the second.
 */
final class MadeRows {
  private static final int ROWS_AT_ONCE = 1000;

  private final Session session;
  private final Upgraded upgraded;
  private final TableDef table;
  private final Links links;

  /** The key, if the steps choose it from the row's values. */
  private final List<String> naturalKey;

  /** The columns that come out alike in each run. */
  private final List<String> stable;

  /** By rowid before, the same row after, or null if the steps no longer make it. */
  private final Map<Object, @Nullable Object> pairs = new LinkedHashMap<>();

  private final Set<Object> changed = new HashSet<>();
  private final Set<Object> added = new LinkedHashSet<>();

  /** Gets a row's identity, and a digest of some of its values. */
  private interface RowVisitor {
    void visit(Object id, long digest);
  }

  /** Rows by digest, each of which can be taken once. */
  private static final class Pool {
    final Map<Long, List<Object>> rows = new HashMap<>();

    void put(Object id, long digest) {
      List<Object> same = rows.get(digest);
      if (same == null) {
        same = new ArrayList<>(1);
        rows.put(digest, same);
      }
      same.add(id);
    }

    @Nullable Object take(long digest) {
      List<Object> same = rows.get(digest);
      return same == null || same.isEmpty() ? null : same.remove(same.size() - 1);
    }

    /** Has the rows of each digest taken in the order in which they were put. */
    Pool oldestFirst() {
      for (List<Object> same : rows.values()) {
        Collections.reverse(same);
      }
      return this;
    }
  }

  /** {@code generated} says that the key is no part of what a row is. */
  MadeRows(Session session, Upgraded upgraded, TableDef table, Links links, boolean generated) {
    this.session = session;
    this.upgraded = upgraded;
    this.table = table;
    this.links = links;
    this.naturalKey = generated ? Collections.<String>emptyList() : table.key();
    this.stable = new ArrayList<>(upgraded.columns(session));
    stable.retainAll(table.writableColumns());
    stable.removeAll(upgraded.unstable);
    if (generated) {
      stable.removeAll(table.key());
    }
  }

  /**
   * Adds the links. The rows that both runs have made alike get one only with {@code linksAll}, and
   * the action {@code ifAbsent} if the newer build lacks them. {@code isNewerTable} says that the
   * older build has no rows of its own here.
   */
  void link(boolean linksAll, Links.Action ifAbsent, boolean isNewerTable) {
    Pool before = pool(upgraded.before, stable, null);
    Set<Object> unheardOf = new HashSet<>();
    scanMade(
        upgraded.after,
        stable,
        (after, digest) -> {
          Object same = before.take(digest);
          if (same == null) {
            added.add(after);
          } else if (linksAll) {
            pairs.put(same, after);
          }
          if (isNewerTable && !before.rows.containsKey(digest)) {
            unheardOf.add(after);
          }
        });
    Set<Object> removed = new HashSet<>();
    for (List<Object> rest : before.rows.values()) {
      removed.addAll(rest);
    }
    pairChanged(removed);
    if (pairs.isEmpty() && added.isEmpty()) {
      return;
    }
    unheardOf.retainAll(added);
    Map<Object, Object> newerOfBefore = new HashMap<>();
    Map<Object, Object> newerOfAfter = new HashMap<>();
    findNewer(unheardOf, newerOfBefore, newerOfAfter);
    for (Map.Entry<Object, @Nullable Object> pair : pairs.entrySet()) {
      linkPair(pair.getKey(), pair.getValue(), newerOfBefore.get(pair.getKey()), ifAbsent);
    }
    for (Object after : added) {
      Object newer = newerOfAfter.get(after);
      links.add(newer == null ? Links.Action.ADD : Links.Action.KEEP, null, after, newer);
    }
  }

  private void linkPair(
      Object before, @Nullable Object after, @Nullable Object newer, Links.Action ifAbsent) {
    if (after == null) {
      // Where every row counts as made, the older build has deleted this one.
      links.add(
          upgraded.keepsLocators ? Links.Action.DELETE_IF_UNUSED : Links.Action.DELETE,
          before,
          null,
          newer);
    } else if (changed.contains(before)) {
      links.add(newer == null ? Links.Action.ADD : Links.Action.CHANGE, before, after, newer);
    } else {
      links.add(newer == null ? ifAbsent : Links.Action.KEEP, before, after, newer);
    }
  }

  /** A row that is no longer made and one that is new are the same if their key or parents are. */
  private void pairChanged(Set<Object> removed) {
    List<String> handle = handle();
    for (Object before : removed) {
      pairs.put(before, null);
    }
    if (handle.isEmpty() || removed.isEmpty() || added.isEmpty()) {
      return;
    }
    Pool candidates = pool(upgraded.before, handle, removed);
    scanMade(
        upgraded.after,
        handle,
        (after, digest) -> {
          Object before = added.contains(after) ? candidates.take(digest) : null;
          if (before != null) {
            added.remove(after);
            changed.add(before);
            pairs.put(before, after);
          }
        });
  }

  private List<String> handle() {
    List<String> handle = new ArrayList<>(naturalKey);
    for (Constraint key : table.foreignKeys()) {
      if (naturalKey.isEmpty() && stable.containsAll(key.columns())) {
        handle.addAll(key.columns());
      }
    }
    return handle;
  }

  /** Finds the changed rows in which the newer build has edited other columns than have changed. */
  private void findEdited(Map<Object, Object> ofBefore, Set<Object> claimed) {
    Set<Object> unfound = new HashSet<>(changed);
    unfound.removeAll(ofBefore.keySet());
    if (unfound.isEmpty()) {
      return;
    }
    List<String> columns = handle();
    for (String column : stable) {
      String select =
          String.format(
              "SELECT %1$s FROM %2$s EXCEPT SELECT %1$s FROM %3$s",
              quote(column), quote(upgraded.before), quote(upgraded.after));
      if (session.exists(select)) {
        columns.add(column);
      }
    }
    Pool before = pool(upgraded.before, columns, unfound);
    scan(
        table,
        RowRule.locator(table),
        "1",
        columns,
        (newer, digest) -> {
          Object row = claimed.contains(newer) ? null : before.take(digest);
          if (row != null) {
            claimed.add(newer);
            ofBefore.put(row, newer);
          }
        });
  }

  /** Finds the newer build's rows by the key, or else by the values that the steps give. */
  private void findNewer(
      Set<Object> unheardOf, Map<Object, Object> ofBefore, Map<Object, Object> ofAfter) {
    List<String> given = naturalKey.isEmpty() ? givenColumns() : naturalKey;
    Pool before = pool(upgraded.before, given, pairs.keySet());
    Pool after = pool(upgraded.after, given, unheardOf);
    RowVisitor claim =
        (newer, digest) -> {
          Object row = before.take(digest);
          Object other = row == null ? after.take(digest) : null;
          if (row != null) {
            ofBefore.put(row, newer);
          } else if (other != null) {
            ofAfter.put(other, newer);
          }
        };
    if (!given.isEmpty()) {
      scan(table, RowRule.locator(table), "1", given, claim);
    }
    Set<Object> claimed = new HashSet<>(ofBefore.values());
    claimed.addAll(ofAfter.values());
    findEdited(ofBefore, claimed);
    // The newer build may have edited a seeded row, which then still has its rowid.
    String sameRowid =
        String.format(
            "SELECT %1$s FROM %2$s WHERE %1$s = (SELECT %3$s FROM %4$s WHERE rowid = ?)",
            RowRule.locator(table), quote(table.name), Upgraded.ID, quote(upgraded.before));
    for (Map.Entry<Object, @Nullable Object> pair : pairs.entrySet()) {
      Object row = pair.getKey();
      if (naturalKey.isEmpty()
          && pair.getValue() != null
          && !changed.contains(row)
          && !ofBefore.containsKey(row)) {
        for (Object[] found : session.list(sameRowid, row)) {
          if (claimed.add(found[0])) {
            ofBefore.put(row, found[0]);
          }
        }
      }
    }
  }

  private List<String> givenColumns() {
    List<String> given = new ArrayList<>();
    for (String name : stable) {
      String condition =
          Upgraded.State.MADE.of("m")
              + " AND "
              + Upgraded.isGiven(quote(name), requireNonNull(table.column(name)));
      String select =
          String.format(
              "SELECT 1 FROM %1$s AS m WHERE %3$s UNION ALL SELECT 1 FROM %2$s AS m  WHERE %3$s",
              quote(upgraded.before), quote(upgraded.after), condition);
      if (session.exists(select)) {
        given.add(name);
      }
    }
    return given;
  }

  /** Pools the made rows of a scratch table, or only those among {@code wanted}. */
  private Pool pool(String scratch, List<String> columns, @Nullable Set<Object> wanted) {
    Pool pool = new Pool();
    if (wanted == null || !wanted.isEmpty()) {
      scanMade(
          scratch,
          columns,
          (id, digest) -> {
            if (wanted == null || wanted.contains(id)) {
              pool.put(id, digest);
            }
          });
    }
    return pool.oldestFirst();
  }

  private void scanMade(String scratch, List<String> columns, RowVisitor visitor) {
    TableDef rows = session.outline(scratch);
    scan(rows, RowRule.locator(rows), Upgraded.State.MADE.of(quote(scratch)), columns, visitor);
  }

  private void scan(
      TableDef from, String id, String filter, List<String> columns, RowVisitor visitor) {
    List<String> selected = Names.quoteEach(columns);
    selected.add(0, id);
    for (RowBatches batch = new RowBatches(session, from, from.name, from.name, ROWS_AT_ONCE);
        batch.next(); ) {
      String select =
          String.format(
              "SELECT %s FROM %s WHERE %s AND %s",
              Names.join(", ", selected), quote(from.name), batch.condition(), filter);
      try (Rows rows = session.query(select, batch.arguments())) {
        while (rows.next()) {
          long digest = 0;
          for (int i = 1; i < selected.size(); i++) {
            digest = digest(digest, rows.get(i));
          }
          visitor.visit(requireNonNull(rows.get(0)), digest);
        }
      }
    }
  }

  /** Adds a value to a digest, by the steps of 64-bit FNV-1a. */
  private static long digest(long start, @Nullable Object value) {
    byte[] bytes =
        value instanceof byte[]
            ? (byte[]) value
            : String.valueOf(value).getBytes(StandardCharsets.UTF_8);
    long digest =
        Long.rotateLeft(start, 29) ^ (value == null ? -1 : bytes.length) ^ 0xcbf29ce484222325L;
    for (byte each : bytes) {
      digest = (digest ^ (each & 0xff)) * 0x100000001b3L;
    }
    return digest;
  }
}
