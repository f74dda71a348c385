package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Lets children follow a key that gets a new type, and whose values a step replaces.
 *
 * <p>For example, a step gives each note a UUID in place of its number. A trigger logs each pair,
 * and afterwards every tag that still holds a number gets its note's UUID.
 */
public final class KeyFollower {
  private final Session session;

  /** Each holds a parent's table and column, then a child's, under the names that the steps see. */
  private final Set<List<String>> links = new LinkedHashSet<>();

  /** The table and column of each key that is watched. */
  private final List<List<String>> keys = new ArrayList<>();

  /**
   * {@code before} is the schema before it was widened for the steps, which see it under {@code
   * names}.
   */
  public KeyFollower(
      Session session, Schema before, Hints oldTypes, Release release, Renaming names) {
    this.session = session;
    for (Schema schema : Arrays.asList(before, release.schema)) {
      for (TableDef child : schema.tables) {
        for (Constraint key : child.foreignKeys()) {
          Reference parent = key.parent();
          for (int i = 0; i < parent.columns.size(); i++) {
            String column = parent.columns.get(i);
            List<String> from =
                Arrays.asList(names.table(parent.table), names.column(parent.table, column));
            links.add(
                Arrays.asList(
                    from.get(0),
                    from.get(1),
                    names.table(child.name),
                    names.column(child.name, key.columns().get(i))));
            if (!keys.contains(from)
                && changesType(before, oldTypes, release, parent.table, column)) {
              keys.add(from);
            }
          }
        }
      }
    }
  }

  private static boolean changesType(
      Schema before, Hints oldTypes, Release release, String table, String column) {
    ColumnDef old = before.column(table, column);
    ColumnDef wanted = release.schema.column(table, column);
    Builtin oldType = JavaType.of(oldTypes, table, column).storage;
    Builtin type = JavaType.of(release.hints, table, column).storage;
    return old != null
        && wanted != null
        && (!old.affinity().storesLike(wanted.affinity())
            || (oldType == Builtin.STRING && type == Builtin.UUID));
  }

  private static String log(int index) {
    return Names.RESERVED_PREFIX + "rekey_" + index;
  }

  /** Before the steps: adds the triggers that log each key's first and latest value. */
  public void watch() {
    for (int i = 0; i < keys.size(); i++) {
      String log = log(i);
      String column = quote(keys.get(i).get(1));
      session.execute("CREATE TABLE " + log + " (first, latest)");
      session.execute("CREATE INDEX " + log + "_first ON " + log + " (first)");
      session.execute("CREATE INDEX " + log + "_latest ON " + log + " (latest)");
      session.execute(
          "CREATE TRIGGER "
              + log
              + "_log AFTER UPDATE OF "
              + column
              + " ON "
              + quote(keys.get(i).get(0))
              + " BEGIN INSERT INTO "
              + log
              + " SELECT old."
              + column
              + ", old."
              + column
              + " WHERE NOT EXISTS (SELECT 1 FROM "
              + log
              + " WHERE latest = +old."
              + column
              + ");"
              + " UPDATE "
              + log
              + " SET latest = new."
              + column
              + " WHERE latest = +old."
              + column
              + "; END");
    }
  }

  /** After the steps: gives the children their parents' new keys, and removes the logs. */
  public void follow() {
    for (int i = 0; i < keys.size(); i++) {
      session.execute("DROP TRIGGER IF EXISTS " + log(i) + "_log");
    }
    for (int i = 0; i < keys.size(); i++) {
      follow(log(i), keys.get(i), new HashSet<>(Collections.singleton(keys.get(i))));
      session.execute("DROP TABLE " + log(i));
    }
  }

  /** A child's column may be part of its own key, and so have children in its turn. */
  private void follow(String log, List<String> parent, Set<List<String>> done) {
    for (List<String> link : links) {
      List<String> child = link.subList(2, 4);
      if (link.subList(0, 2).equals(parent) && done.add(child)) {
        String value = Names.qualify(child.get(0), child.get(1));
        String logged = " FROM " + log + " WHERE first = +" + value;
        // A step that has moved the children itself has left them with a parent.
        String hasParent =
            "SELECT 1 FROM "
                + quote(parent.get(0))
                + " AS coffer_parent WHERE coffer_parent."
                + quote(parent.get(1))
                + " = +"
                + value;
        session.execute(
            "UPDATE "
                + quote(child.get(0))
                + " SET "
                + quote(child.get(1))
                + " = (SELECT latest"
                + logged
                + ") WHERE EXISTS (SELECT 1"
                + logged
                + ") AND NOT EXISTS ("
                + hasParent
                + ")");
        follow(log, child, done);
      }
    }
  }
}
