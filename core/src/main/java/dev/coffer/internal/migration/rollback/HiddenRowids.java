package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps an older build from handing out the rowid of a row that is out of its sight. The return
 * could give one of the two rows another, but only foreign keys would follow.
 */
final class HiddenRowids {
  private HiddenRowids() {}

  /** Gives AUTOINCREMENT to each table whose highest rowid is hidden, until the return. */
  static void reserve(ReleaseWalk walk, List<Rollback> open) {
    Session session = walk.file.runner.session;
    Schema actual = walk.planner.schema();
    Map<String, Long> counters = new LinkedHashMap<>();
    List<TableDef> tables = new ArrayList<>();
    for (TableDef table : actual.tables) {
      long highest = table.rowidColumn() == null ? 0 : highestSaved(session, table.name, open);
      String present = "SELECT max(" + RowRule.locator(table) + ") FROM " + quote(table.name);
      boolean reserves = highest > 0 && !table.autoIncrement && highest > session.number(present);
      if (reserves) {
        counters.put(table.name, highest);
      }
      tables.add(
          reserves
              ? new TableDef(
                  table.name, table.columns, table.constraints, true, false, table.strict)
              : table);
    }
    walk.redefine(tables);
    for (Map.Entry<String, Long> counter : counters.entrySet()) {
      Upkeep.setCounter(session, counter.getKey(), counter.getValue());
    }
  }

  private static long highestSaved(Session session, String table, List<Rollback> open) {
    long highest = 0;
    String name = table;
    for (Rollback rollback : open) {
      name = rollback.back().table(name);
      if (session.hasTable(rollback.originalsOf(name))) {
        String select =
            String.format(
                "SELECT max(%1$s) FROM %2$s WHERE typeof(%1$s) = 'integer'",
                Journal.THEN, quote(rollback.originalsOf(name)));
        highest = Math.max(highest, session.number(select));
      }
    }
    return highest;
  }
}
