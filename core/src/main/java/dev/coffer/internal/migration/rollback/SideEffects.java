package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Finds where a {@link Replay}'s steps carry something from the rows of one table to those of
 * another.
 */
final class SideEffects {
  private final Replay replay;
  private final Map<String, Upgraded> results;

  /** {@code results} are by table. */
  SideEffects(Replay replay, Map<String, Upgraded> results) {
    this.replay = replay;
    this.results = results;
  }

  /** Returns the condition that a step has deleted a row's parent, as that was handed over. */
  String hasVanishedParent(SandboxTable child) {
    List<String> conditions = new ArrayList<>(Collections.singleton("0"));
    for (Constraint key : child.actual.foreignKeys()) {
      for (SandboxTable parent : replay.tables) {
        Upgraded result = results.get(parent.renamed.name);
        if (result != null
            && Names.same(parent.actual.name, key.parent().table)
            && key.parent().columns.size() == 1) {
          String source = quote(replay.source(parent, true));
          conditions.add(
              String.format(
                  "%s IN (SELECT %s FROM %s WHERE %s IN (%s))",
                  quote(key.columns().get(0)),
                  quote(key.parent().columns.get(0)),
                  source,
                  RowRule.locator(parent.actual, source),
                  Upgraded.vanishedIn(result.before)));
        }
      }
    }
    return Names.join(" OR ", conditions);
  }

  /**
   * A step that deletes a row only because of the writes may first have given its children another
   * parent. Returns whether that is news of any table.
   */
  boolean findChildrenOfVanished() {
    boolean found = false;
    for (SandboxTable table : replay.tables) {
      for (Constraint key : table.renamed.foreignKeys()) {
        Upgraded parent = results.get(key.parent().table);
        if (table.whole && !table.losesParents && parent != null) {
          table.losesParents =
              replay.session.exists(
                  Upgraded.vanishedIn(parent.after)
                      + " EXCEPT "
                      + Upgraded.vanishedIn(parent.before));
          found |= table.losesParents;
        }
      }
    }
    return found;
  }

  /**
   * Returns whether the older build has written, in another table, something that steps use and the
   * newer build does not have. It would be lost if the steps could not carry it here.
   */
  boolean isFedByOther(SandboxTable fed) {
    for (SandboxTable table : replay.tables) {
      for (String column : table.renamed.writableColumns()) {
        if (!table.equals(fed)
            && table.whole
            && replay.declared.hasColumn(table.renamed.name, column)
            && !replay.release.schema.hasColumn(table.renamed.name, column)
            && table.hasChanged(replay.sandbox.waiting(table.actual), column)) {
          return true;
        }
      }
    }
    return false;
  }
}
