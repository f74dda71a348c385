package dev.coffer.salvage.internal;

import dev.coffer.StorageException;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Makes the best of what is left of Coffer's record in a {@link Draft}, which decides what steps
 * run.
 */
final class SalvagedRecord {
  private static final String META = Names.RESERVED_PREFIX + "meta";
  private static final String HISTORY = Names.RESERVED_PREFIX + "history";

  private SalvagedRecord() {}

  static void mend(Session draft) {
    try {
      draft.atomically(SalvagedRecord::complete);
    } catch (StorageException e) {
      throw e;
    } catch (RuntimeException damage) {
      // A file without a record is migrated by its version alone.
      Logger.getLogger("dev.coffer")
          .log(Level.FINE, "Cannot read the damaged file's record", damage);
      drop(draft);
    }
  }

  private static void drop(Session draft) {
    for (String part : Arrays.asList("meta", "alias", "history", "rollback")) {
      draft.execute("DROP TABLE IF EXISTS " + Names.RESERVED_PREFIX + part);
    }
  }

  private static boolean complete(Session draft) {
    List<String> texts = Collections.emptyList();
    if (draft.hasTable(HISTORY)) {
      texts =
          draft.strings(
              "SELECT value FROM "
                  + HISTORY
                  + " WHERE scope = '' AND kind = 'release' ORDER BY rowid");
    }
    boolean hasMeta = RecordTables.exists(draft);
    // The first text is a whole schema, and each other only a difference.
    if (!texts.isEmpty() && texts.get(0).startsWith("PRAGMA")) {
      Release last = History.parse(texts).current;
      if (!hasMeta) {
        RecordTables.write(draft, recordOf(last, texts), "");
      } else if (draft.number("SELECT version FROM " + META + " WHERE scope = ''")
          == last.version) {
        // The two outvote the header.
        draft.pragma("user_version = " + last.version);
      }
    }
    for (FileRecord record : RecordTables.readAll(draft)) {
      if (!record.history.isEmpty()) {
        History.parse(record.history).all();
      }
    }
    // Without a row to read, nothing has shown that the tables have their right columns.
    if (RecordTables.readAll(draft).isEmpty()) {
      drop(draft);
      return true;
    }
    // The next opening then makes whatever the damage has taken of the schema.
    RecordTables.forgetFingerprints(draft);
    return true;
  }

  private static FileRecord recordOf(Release last, List<String> texts) {
    FileRecord record = Planner.of(last).record();
    record.history = texts;
    for (Step step : last.steps) {
      record.steps.noteRun(step);
    }
    for (Hint former : last.hints.of(Hint.Kind.NAME_UNTIL)) {
      record.aliases.add(Alias.of(former));
    }
    return record;
  }
}
