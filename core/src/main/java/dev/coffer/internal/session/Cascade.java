package dev.coffer.internal.session;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.driver.Keywords;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a DELETE, and finishes one whose cascade is too long for SQLite, which follows it by
 * recursion and gives up after 1,000 levels. The rows go one by one instead, each after those that
 * refer to it. An object serves until the schema changes.
 */
public final class Cascade {
  private final Session session;

  /** The keys on a cycle of cascades, or between two. Null until they are needed. */
  private @Nullable List<ForeignKey> inCycles;

  private String schemaVersion = "";

  /** Whether a savepoint will take back the statement that is running, should it fail. */
  private boolean guarded;

  Cascade(Session session) {
    this.session = session;
  }

  static boolean isDelete(String sql) {
    return Keywords.startsWith(sql, "DELETE")
        || (Keywords.startsWith(sql, "WITH") && Statement.of(sql).verb().is("DELETE"));
  }

  int delete(String sql, @Nullable Object[] args) {
    boolean savepoint = session.inTransaction() && !inCycles().isEmpty();
    try {
      return savepoint
          ? session.atomically(inner -> guarded(sql, args))
          : session.executeWhole(sql, args);
    } catch (CofferException e) {
      if (!(e.getCause() instanceof CofferException && wasTooDeep((CofferException) e.getCause()))
          || session.transaction.isLost()) {
        throw e;
      }
      return session.atomically(inner -> deleteFromTheEnd(sql, args, e));
    }
  }

  private int guarded(String sql, @Nullable Object[] args) {
    guarded = true;
    try {
      return session.executeWhole(sql, args);
    } finally {
      guarded = false;
    }
  }

  /** Returns whether deleting a row may cascade to other rows of the same table. */
  public boolean mayLeadBackTo(String table) {
    // A rollback or another connection may have changed the schema.
    String version = session.pragma("schema_version");
    inCycles = version.equals(schemaVersion) ? inCycles : null;
    schemaVersion = version;
    for (ForeignKey key : inCycles()) {
      if (Names.same(key.child.name, table)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Keeps taking away each cascade that no remaining one leads to, or follows. Any that are left
   * prove a cycle.
   */
  private List<ForeignKey> inCycles() {
    if (inCycles == null) {
      List<ForeignKey> left = cascadingKeys();
      for (int before = -1; before != left.size(); ) {
        before = left.size();
        for (ForeignKey key : new ArrayList<>(left)) {
          boolean reached = false;
          boolean followed = false;
          for (ForeignKey other : left) {
            reached |= Names.same(other.child.name, key.parent);
            followed |= Names.same(other.parent, key.child.name);
          }
          if (!reached || !followed) {
            left.remove(key);
          }
        }
      }
      inCycles = left;
    }
    return inCycles;
  }

  private List<ForeignKey> cascadingKeys() {
    List<ForeignKey> keys = new ArrayList<>();
    for (ForeignKey key : FileTable.allForeignKeys(session)) {
      if (key.cascadesDeletes()) {
        keys.add(key);
      }
    }
    return keys;
  }

  static boolean wasTooDeep(CofferException failure) {
    String message = String.valueOf(failure.getMessage());
    return message.startsWith("too many levels of trigger recursion")
        || message.startsWith("triggers nested too deep");
  }

  /**
   * Deletes the rows that a DELETE selects, each after the rows that it cascades to. Returns how
   * many it selects, which is what SQLite would count.
   */
  private int deleteFromTheEnd(String sql, @Nullable Object[] args, CofferException failure) {
    Statement delete = Statement.of(sql);
    FileTable table = FileTable.named(session, requireNonNull(delete.target()));
    if (table == null) {
      throw failure;
    }
    List<@Nullable Object[]> keys =
        session.list(
            sql.substring(0, delete.verb().start)
                + "SELECT "
                + Names.quoteAll(table.rowIdentity())
                + sql.substring(delete.verb().end()),
            args);
    List<ForeignKey> cascades = cascadingKeys();
    Set<List<String>> seen = new HashSet<>();
    for (Object[] key : keys) {
      delete(cascades, new Doomed(table, key), seen);
    }
    return keys.size();
  }

  /**
   * Returns what to throw for a cascade that was too deep. Within a transaction, a recent SQLite
   * does not take back what the statement did before it gave up. So unless a savepoint will, this
   * also keeps the transaction from committing.
   */
  CofferException explain(CofferException failure) {
    CofferException explained =
        new CofferException(
            "SQLite follows cascading foreign keys and triggers for 1,000 levels, and this write needs more. Change the far end of the chain first, or break its cycle.",
            failure);
    if (!guarded) {
      session.transaction.forbidCommit(explained);
    }
    return explained;
  }

  private static String whereKey(FileTable table, String alias) {
    List<String> key = Names.quoteEach(table.rowIdentity());
    return " WHERE " + alias + Names.join(" = ? AND " + alias, key) + " = ?";
  }

  /** Walks with a stack of its own, because the chain may be of any length. */
  private void delete(List<ForeignKey> cascades, Doomed first, Set<List<String>> seen) {
    ArrayDeque<Doomed> pending = new ArrayDeque<>(Collections.singleton(first));
    while (!pending.isEmpty()) {
      Doomed row = pending.pop();
      if (row.childrenFound) {
        guarded("DELETE FROM " + quote(row.table.name) + whereKey(row.table, ""), row.key);
      } else if (seen.add(Arrays.asList(row.table.name, Arrays.deepToString(row.key)))) {
        row.childrenFound = true;
        pending.push(row);
        pushChildren(cascades, row, pending);
      }
    }
  }

  private void pushChildren(List<ForeignKey> cascades, Doomed parent, ArrayDeque<Doomed> pending) {
    for (ForeignKey key : cascades) {
      if (Names.same(key.parent, parent.table.name)) {
        for (Object[] child : session.list(children(parent.table, key), parent.key)) {
          pending.push(new Doomed(key.child, child));
        }
      }
    }
  }

  private static String children(FileTable parent, ForeignKey key) {
    FileTable child = key.child;
    List<String> to = key.parentColumns.isEmpty() ? parent.key() : key.parentColumns;
    List<String> matches = new ArrayList<>();
    for (int i = 0; i < to.size(); i++) {
      matches.add("p." + quote(to.get(i)) + " = c." + quote(key.columns.get(i)));
    }
    return String.format(
        "SELECT c.%s FROM %s AS p JOIN %s AS c ON %s%s",
        Names.join(", c.", Names.quoteEach(child.rowIdentity())),
        quote(parent.name),
        quote(child.name),
        Names.join(" AND ", matches),
        whereKey(parent, "p."));
  }

  private static final class Doomed {
    final FileTable table;
    final @Nullable Object[] key;
    boolean childrenFound;

    Doomed(FileTable table, @Nullable Object[] key) {
      this.table = table;
      this.key = key;
    }
  }
}
