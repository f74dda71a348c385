package dev.coffer.internal.session;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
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
 * Runs statements, and finishes a DELETE whose cascade is too long for SQLite, which follows it by
 * recursion and gives up after 1,000 levels. The rows go one by one instead, each after those that
 * refer to it.
 */
final class Cascade {
  private final Session session;

  /** Whether cascades can lead from a table back to itself, or null if that is not known. */
  private @Nullable Boolean cyclic;

  /** Whether a savepoint will take back the statement that is running, should it fail. */
  private boolean guarded;

  Cascade(Session session) {
    this.session = session;
  }

  int execute(String sql, @Nullable Object[] args) {
    if (sql.regionMatches(true, 0, "CREATE", 0, 6) || sql.regionMatches(true, 0, "ALTER", 0, 5)) {
      cyclic = null;
    }
    boolean deletes =
        sql.regionMatches(true, 0, "DELETE", 0, 6)
            || (sql.regionMatches(true, 0, "WITH", 0, 4) && Statement.of(sql).verb().is("DELETE"));
    if (!deletes
        || sql.startsWith("DELETE FROM " + Names.RESERVED_PREFIX)
        || sql.startsWith("DELETE FROM temp.")) {
      return session.executeAsItIs(sql, args);
    }
    boolean savepoint = session.inTransaction() && isCyclic();
    try {
      return savepoint
          ? session.atomically(inner -> guarded(sql, args))
          : session.executeAsItIs(sql, args);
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
      return session.executeAsItIs(sql, args);
    } finally {
      guarded = false;
    }
  }

  /**
   * Returns whether ON DELETE CASCADE can lead from any table back to itself. It keeps taking away
   * the tables that no remaining table cascades to. Any that are left prove a cycle.
   */
  private boolean isCyclic() {
    if (cyclic == null) {
      List<TableDef> left = new ArrayList<>(session.schema().tables);
      for (int i = 0; i < left.size(); i++) {
        boolean reached = false;
        for (Constraint key : left.get(i).foreignKeys()) {
          reached |=
              key.parent().onDelete.equals(Reference.CASCADE)
                  && Named.isAmong(left, key.parent().table);
        }
        if (!reached) {
          left.remove(i);
          i = -1;
        }
      }
      cyclic = !left.isEmpty();
    }
    return cyclic;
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
    Schema schema = session.schema();
    Statement delete = Statement.of(sql);
    TableDef table = schema.table(requireNonNull(delete.target()));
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
    Set<List<String>> seen = new HashSet<>();
    for (Object[] key : keys) {
      delete(schema, new Doomed(table, key), seen);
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

  private static String whereKey(TableDef table, String alias) {
    return " WHERE "
        + alias
        + Names.join(" = ? AND " + alias, Names.quoteEach(table.rowIdentity()))
        + " = ?";
  }

  /** Walks with a stack of its own, because the chain may be of any length. */
  private void delete(Schema schema, Doomed first, Set<List<String>> seen) {
    ArrayDeque<Doomed> pending = new ArrayDeque<>(Collections.singleton(first));
    while (!pending.isEmpty()) {
      Doomed row = pending.pop();
      if (row.childrenFound) {
        guarded("DELETE FROM " + quote(row.table.name) + whereKey(row.table, ""), row.key);
      } else if (seen.add(Arrays.asList(row.table.name, Arrays.deepToString(row.key)))) {
        row.childrenFound = true;
        pending.push(row);
        pushChildren(schema, row, pending);
      }
    }
  }

  private void pushChildren(Schema schema, Doomed parent, ArrayDeque<Doomed> pending) {
    for (TableDef table : schema.tables) {
      for (Constraint key : table.foreignKeys()) {
        if (Names.same(key.parent().table, parent.table.name)
            && key.parent().onDelete.equals(Reference.CASCADE)) {
          for (Object[] child : session.list(children(parent.table, table, key), parent.key)) {
            pending.push(new Doomed(table, child));
          }
        }
      }
    }
  }

  private static String children(TableDef parent, TableDef child, Constraint key) {
    List<String> to = key.parent().columns.isEmpty() ? parent.key() : key.parent().columns;
    List<String> matches = new ArrayList<>();
    for (int i = 0; i < to.size(); i++) {
      matches.add("p." + quote(to.get(i)) + " = c." + quote(key.columns().get(i)));
    }
    return "SELECT c."
        + Names.join(", c.", Names.quoteEach(child.rowIdentity()))
        + " FROM "
        + quote(parent.name)
        + " AS p JOIN "
        + quote(child.name)
        + " AS c ON "
        + Names.join(" AND ", matches)
        + whereKey(parent, "p.");
  }

  private static final class Doomed {
    final TableDef table;
    final @Nullable Object[] key;
    boolean childrenFound;

    Doomed(TableDef table, @Nullable Object[] key) {
      this.table = table;
      this.key = key;
    }
  }
}
