package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.migration.plan.ReleaseWalk;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.rows.RowMerge;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What can be saved of a {@link Rollback} that no longer tells what was written, as after Coffer
 * 0.2.0 has migrated the file. The values that it had put aside go to side tables and are reported.
 * The rows that it had taken out of sight come back, if the file is at their version again.
 */
final class BrokenRecord {
  private final Runner runner;
  private final Session session;
  private final Release release;

  /** By table, the notice of the rows that were out of sight. */
  private final Map<String, SetAsideNotice> hidden = new LinkedHashMap<>();

  /** Deletes the record. */
  BrokenRecord(Runner runner, Rollback rollback) {
    this.runner = runner;
    this.session = runner.session;
    this.release = rollback.release();
    List<SetAsideNotice> notices = runner.unfit.notices;
    for (TableDef table : Schema.parse(rollback.get(Rollback.Part.SCHEMA)).tables) {
      if (session.hasTable(rollback.originalsOf(table.name))) {
        Journal journal = new Journal(session, rollback.originalsOf(table.name), table);
        if (keep(
            table, journal.select(Journal.THEN + " NOT NULL AND " + Journal.NOW + " IS NULL"))) {
          hidden.put(table.name, notices.get(notices.size() - 1));
        }
        keep(table, journal.select(Journal.THEN + " NOT NULL AND " + Journal.NOW + " NOT NULL"));
      }
    }
    rollback.delete(runner);
  }

  private boolean keep(TableDef table, String select) {
    return runner.unfit.keep(
        MigrationException.Kind.OTHER, table.name, Collections.emptyList(), select);
  }

  /** Brings the rows back if the walk is at their version. */
  void offerTo(ReleaseWalk walk) {
    if (hidden.isEmpty() || walk.planner.record().version != release.version) {
      return;
    }
    Schema actual = walk.queue.catchUp();
    walk.file.beforeWrites(actual);
    Renaming sides = new Renaming();
    Schema sources = Schema.empty();
    Map<String, TableDef> targets = new HashMap<>();
    for (TableDef table : actual.tables) {
      SetAsideNotice notice = hidden.get(table.name);
      if (notice != null) {
        sides.put(table.name, "", notice.sideTable());
        sources.tables.add(
            table.with(session.outline(notice.sideTable()).columns, table.foreignKeys()));
        targets.put(notice.sideTable(), table);
        runner.unfit.notices.remove(notice);
      }
    }
    new RowMerge(session, sides.apply(sources), targets).run(runner.unfit.notices);
    for (String side : targets.keySet()) {
      if (session.number("SELECT count(*) FROM " + quote(side)) == 0) {
        runner.execute("DROP TABLE " + quote(side));
      }
    }
    hidden.clear();
  }
}
