package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The tables that some releases may rename, or rename a column of. Following names through years of
 * releases is much quicker without all the other tables.
 */
public final class RenamedTables {
  private final Set<String> folded = new HashSet<>();

  /** {@code start} is the schema before the first of {@code releases}. */
  RenamedTables(Schema start, List<Release> releases) {
    Schema before = start;
    for (Release release : releases) {
      List<Hint> hints = release.hints.of(Hint.Kind.TABLE_WAS, Hint.Kind.COLUMN_WAS);
      for (Hint hint : hints) {
        folded.add(Names.fold(hint.table));
        if (hint.column.isEmpty()) {
          Collections.addAll(folded, Names.fold(hint.value), Names.snakeCase(hint.value));
        }
      }
      // A former name may be a class's, which is not the name of the table that goes.
      for (TableDef table : hints.isEmpty() ? Collections.<TableDef>emptyList() : before.tables) {
        if (!release.schema.has(table.name, "") && !Names.isReserved(table.name)) {
          folded.add(Names.fold(table.name));
        }
      }
      before = release.schema;
    }
  }

  /**
   * Returns the last of some releases, oldest first, with a hint for each name that the earlier
   * ones used for its tables and columns.
   */
  public static Release withFormerNames(List<Release> releases) {
    RenamedTables renamed = new RenamedTables(Schema.empty(), releases);
    Planner planner = Planner.of(renamed.partOf(releases.get(0)));
    for (Release release : releases.subList(1, releases.size())) {
      planner.begin(renamed.partOf(release), true);
      planner.finish();
    }
    Release last = releases.get(releases.size() - 1);
    Release result = last.withHints(last.hints);
    for (Alias alias : planner.record.aliases) {
      if (alias.until != Alias.LATER && alias.isOfPartIn(last.schema)) {
        result.hints.add(alias.toHint());
      }
    }
    return result;
  }

  /**
   * Returns whether a table is one of these. A parked one always is, since it may come back under
   * one of their names, and so is "", which a hint on the whole database has.
   */
  private boolean has(String table) {
    return table.isEmpty()
        || table.startsWith(NameClaims.PARKED)
        || folded.contains(Names.fold(table));
  }

  Schema partOf(Schema schema) {
    Schema part = Schema.empty();
    for (TableDef table : schema.tables) {
      if (has(table.name)) {
        part.tables.add(table);
      }
    }
    return part;
  }

  Hints partOf(Hints hints) {
    Hints part = new Hints();
    for (Hint hint : hints) {
      if (has(hint.table) || hint.kind == Hint.Kind.DROP_TABLE) {
        part.add(hint);
      }
    }
    return part;
  }

  Release partOf(Release release) {
    return new Release(release.version, partOf(release.schema), partOf(release.hints));
  }
}
