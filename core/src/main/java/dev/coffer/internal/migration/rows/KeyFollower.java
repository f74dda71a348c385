package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Lets children follow a key that gets a new type, and whose values a step replaces.
 *
 * <p>For example, a step gives each note a UUID in place of its number. A trigger logs each pair,
 * and afterwards every tag that still holds a number gets its note's UUID.
 */
public final class KeyFollower {
  /** Tells what the steps have done. */
  public interface Writes {
    boolean mayHaveWritten(String table, String column);
  }

  private final Session session;

  /**
   * For each key that a foreign key refers to, those foreign keys. Each is a table followed by its
   * columns.
   */
  private final Map<List<String>, Set<List<String>>> children = new LinkedHashMap<>();

  /** The keys whose changes are logged. */
  private final List<List<String>> watched = new ArrayList<>();

  /** Watches each key to which a foreign key of {@code tables} refers with ON UPDATE CASCADE. */
  public KeyFollower(Session session, List<TableDef> tables) {
    this.session = session;
    for (TableDef child : tables) {
      for (Constraint foreignKey : child.foreignKeys()) {
        Reference parent = foreignKey.parent();
        List<String> key = place(parent.table, parent.columns);
        if (!children.containsKey(key)) {
          children.put(key, new LinkedHashSet<List<String>>());
        }
        childrenOf(key).add(place(child.name, foreignKey.columns()));
        if (parent.onUpdate.equals(Reference.CASCADE) && !watched.contains(key)) {
          watched.add(key);
        }
      }
    }
    // A child's columns may be part of its own key, and so have children in their turn.
    for (int i = 0; i < watched.size(); i++) {
      for (List<String> key : children.keySet()) {
        if (!watched.contains(key) && changes(watched.get(i), key)) {
          watched.add(key);
        }
      }
    }
  }

  private static List<String> place(String table, List<String> columns) {
    List<String> parts = new ArrayList<>(columns);
    parts.add(0, table);
    return parts;
  }

  private static List<String> columnsOf(List<String> key) {
    return key.subList(1, key.size());
  }

  private Set<List<String>> childrenOf(List<String> key) {
    return requireNonNull(children.get(key));
  }

  /** Returns whether following one key writes a column of another. */
  private boolean changes(List<String> followed, List<String> other) {
    boolean found = false;
    for (List<String> child : childrenOf(followed)) {
      found |=
          child.get(0).equals(other.get(0))
              && !Collections.disjoint(columnsOf(child), columnsOf(other));
    }
    return found && !followed.equals(other);
  }

  private String log(List<String> key) {
    return Names.RESERVED_PREFIX + "rekey_" + watched.indexOf(key);
  }

  /**
   * Fills in a pattern for each column of a key, and joins the results. In the pattern, {@code
   * %1$d} is the column's position and {@code %2$s} its quoted name.
   */
  private static String each(List<String> key, String pattern, String separator) {
    List<String> parts = new ArrayList<>();
    for (String column : columnsOf(key)) {
      parts.add(String.format(Locale.ROOT, pattern, parts.size(), quote(column)));
    }
    return Names.join(separator, parts);
  }

  /** Before the steps: adds the triggers that log each key's first and latest value. */
  public void watch() {
    for (List<String> key : watched) {
      String log = log(key);
      String first = each(key, "first%1$d", ", ");
      String latest = each(key, "latest%1$d", ", ");
      String old = each(key, "old.%2$s", ", ");
      String ofThisRow = " WHERE " + each(key, "latest%1$d = +old.%2$s", " AND ");
      session.execute("CREATE TABLE " + log + " (" + first + ", " + latest + ")");
      session.execute("CREATE INDEX " + log + "_first ON " + log + " (" + first + ")");
      session.execute("CREATE INDEX " + log + "_latest ON " + log + " (" + latest + ")");
      String start =
          String.format(
              "INSERT INTO %1$s SELECT %2$s, %2$s WHERE NOT EXISTS (SELECT 1 FROM %1$s%3$s)",
              log, old, ofThisRow);
      String move =
          "UPDATE " + log + " SET " + each(key, "latest%1$d = new.%2$s", ", ") + ofThisRow;
      session.execute(
          String.format(
              "CREATE TRIGGER %s_log AFTER UPDATE OF %s ON %s BEGIN %s; %s; END",
              log, each(key, "%2$s", ", "), quote(key.get(0)), start, move));
    }
  }

  /** After the steps: gives the children their parents' new keys, and removes the logs. */
  public void follow(Writes steps) {
    List<List<String>> left = new ArrayList<>(watched);
    while (!left.isEmpty()) {
      List<String> key = firstComplete(left);
      left.remove(key);
      session.execute("DROP TRIGGER IF EXISTS " + log(key) + "_log");
      for (List<String> child : childrenOf(key)) {
        follow(key, child, steps);
      }
      session.execute("DROP TABLE " + log(key));
    }
  }

  /** Returns a key whose log will not grow as the others are followed, or in a cycle the first. */
  private List<String> firstComplete(List<List<String>> keys) {
    for (List<String> key : keys) {
      boolean complete = true;
      for (List<String> other : keys) {
        complete &= !changes(other, key);
      }
      if (complete) {
        return key;
      }
    }
    return keys.get(0);
  }

  private void follow(List<String> key, List<String> child, Writes steps) {
    List<String> hadKey = new ArrayList<>();
    List<String> hasKey = new ArrayList<>();
    boolean movedByStep = false;
    for (int i = 0; i < columnsOf(child).size(); i++) {
      String value = "+" + Names.qualify(child.get(0), columnsOf(child).get(i));
      hadKey.add("first" + i + " = " + value);
      hasKey.add("coffer_parent." + quote(columnsOf(key).get(i)) + " = " + value);
      movedByStep |= steps.mayHaveWritten(child.get(0), columnsOf(child).get(i));
    }
    String logged = " FROM " + log(key) + " WHERE " + Names.join(" AND ", hadKey);
    // A step that has moved children itself has left them with a parent. Otherwise a child that
    // seems to have one just holds an old key that equals another row's new one.
    String unmoved =
        String.format(
            " AND NOT EXISTS (SELECT 1 FROM %s AS coffer_parent WHERE %s)",
            quote(key.get(0)), Names.join(" AND ", hasKey));
    session.execute(
        String.format(
            "UPDATE %s SET %s WHERE EXISTS (SELECT 1%s)%s",
            quote(child.get(0)),
            each(child, "%2$s = (SELECT latest%1$d" + logged.replace("%", "%%") + ")", ", "),
            logged,
            movedByStep ? unmoved : ""));
  }
}
