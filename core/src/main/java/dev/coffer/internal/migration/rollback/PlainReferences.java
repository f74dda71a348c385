package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.plan.StepStage;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the new columns that steps fill with the keys of rows that they make, though no foreign key
 * says so. Such a row may get another key in the real table, and the column must then follow.
 *
 * <p>One more run has each table count its keys from a huge number of its own. A column in which
 * such a number turns up refers to that table.
 */
final class PlainReferences {
  static final String PROBE = Names.RESERVED_PREFIX + "probe_";

  private static final long FIRST_KEY = 1L << 60;
  private static final long KEYS_OF_A_TABLE = 1L << 40;

  private final Session session;
  private final List<TableDef> parents = new ArrayList<>();
  private final Map<Upgraded, List<String>> candidates = new LinkedHashMap<>();

  PlainReferences(Replay replay, Collection<Upgraded> results) {

    this.session = replay.session;
    for (Upgraded result : results) {
      TableDef table = replay.release.schema.table(result.table);
      if (table == null) {
        continue;
      }
      if (table.rowidColumn() != null && has(result.after, Upgraded.State.MADE.of("s"))) {
        parents.add(table);
      }
      List<String> columns = new ArrayList<>();
      for (String name : result.columns(session)) {
        if (!replay.declared.hasColumn(table.name, name)
            && !table.isRowid(name)
            && !table.isInForeignKey(name)
            && has(
                result.after,
                String.format("typeof(%1$s) = 'integer' AND %1$s > 0", quote(name)))) {
          columns.add(name);
        }
      }
      if (!columns.isEmpty()) {
        candidates.put(result, columns);
      }
    }
  }

  /** Returns whether a foreign key is one of those that this class has found. */
  static boolean isFound(Constraint key) {
    return key.name.equals(PROBE);
  }

  private boolean has(String scratch, String condition) {
    return session.exists("SELECT 1 FROM " + quote(scratch) + " AS s WHERE " + condition);
  }

  boolean arePossible() {
    return !parents.isEmpty() && !candidates.isEmpty();
  }

  /** Gives each table in the sandbox a row after which SQLite counts on. */
  void raiseKeys(StepStage stage) {
    for (TableDef parent : parents) {
      session.execute(
          "INSERT OR IGNORE INTO "
              + quote(stage.names.table(parent.name))
              + " (rowid) VALUES ("
              + firstKey(parent)
              + ")");
    }
  }

  private long firstKey(TableDef parent) {
    return FIRST_KEY + parents.indexOf(parent) * KEYS_OF_A_TABLE;
  }

  /** Notes what the run has shown. */
  void note() {
    for (Map.Entry<Upgraded, List<String>> child : candidates.entrySet()) {
      for (String column : child.getValue()) {
        for (TableDef parent : parents) {
          long first = firstKey(parent);
          String isKey =
              quote(column) + " BETWEEN " + first + " AND " + (first + KEYS_OF_A_TABLE - 1);
          if (has(PROBE + child.getKey().table, isKey)) {
            Reference to =
                new Reference(
                    parent.name, parent.key(), Reference.NO_ACTION, Reference.NO_ACTION, false);
            child
                .getKey()
                .plainReferences
                .add(
                    new Constraint(
                        PROBE,
                        Constraint.Kind.FOREIGN_KEY,
                        Collections.singletonList(quote(column)),
                        "",
                        to));
          }
        }
      }
    }
  }
}
