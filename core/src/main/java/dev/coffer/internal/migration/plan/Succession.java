package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which table or column of a release is which of the release just before it.
 *
 * <p>Only a {@code was} that is new in the later release says anything about that. For example, if
 * both releases have {@code a was b} and {@code b was a}, the swap lies further back, and each
 * column is simply itself.
 */
final class Succession {
  private final Release earlier;

  /** The later release, with only the {@code was} hints that it adds. */
  final Release later;

  private final Renaming renaming;

  Succession(Release earlier, Release later) {
    this.earlier = earlier;
    Release withNewTableHints =
        later.withHints(later.hints.without(inherited(later, Hint.Kind.TABLE_WAS, "", "")));
    Renaming tables = resolve(withNewTableHints);
    List<Hint> inherited = new ArrayList<>();
    for (TableDef table : earlier.schema.tables) {
      inherited.addAll(
          inherited(later, Hint.Kind.COLUMN_WAS, table.name, tables.table(table.name)));
    }
    this.later = withNewTableHints.withHints(withNewTableHints.hints.without(inherited));
    this.renaming = resolve(this.later);
  }

  private Renaming resolve(Release release) {
    if (release.hints.of(Hint.Kind.TABLE_WAS, Hint.Kind.COLUMN_WAS).isEmpty()) {
      return new Renaming();
    }
    FileRecord record = new FileRecord("", earlier.version);
    record.declared = earlier.schema;
    record.columns = earlier.hints;
    return new NameResolution(earlier.schema, record, release, null).renaming;
  }

  /**
   * Returns the hints on tables, or on the columns of one table, that the earlier release had too.
   */
  private List<Hint> inherited(Release release, Hint.Kind kind, String earlierTable, String table) {
    Map<String, List<Hint>> byName = new LinkedHashMap<>();
    for (Hint hint : release.hints.of(kind)) {
      if (table.isEmpty() || Names.same(hint.table, table)) {
        String name = Names.fold(table.isEmpty() ? hint.table : hint.column);
        List<Hint> hints =
            byName.containsKey(name) ? requireNonNull(byName.get(name)) : new ArrayList<Hint>();
        hints.add(hint);
        byName.put(name, hints);
      }
    }
    // For each table or column that this release renames, the name that it had before. It is
    // renamed if it has a new hint, or if another takes its name, as in a swap.
    Map<String, String> renamed = new HashMap<>();
    for (int size = -1; size < renamed.size(); ) {
      size = renamed.size();
      for (Map.Entry<String, List<Hint>> part : byName.entrySet()) {
        for (Hint hint : part.getValue()) {
          if (renamed.containsValue(part.getKey())
              || !Names.contains(earlierHints(kind, earlierTable, part.getKey()), hint.value)) {
            renamed.put(
                part.getKey(),
                Names.fold(
                    Names.columnOfPath(part.getValue().get(part.getValue().size() - 1).value)));
          }
        }
      }
    }
    List<Hint> inherited = new ArrayList<>();
    for (Map.Entry<String, List<Hint>> part : byName.entrySet()) {
      String before = renamed.get(part.getKey());
      for (Hint hint : part.getValue()) {
        boolean older =
            before != null
                && !Names.same(before, Names.columnOfPath(hint.value))
                && Names.contains(earlierHints(kind, earlierTable, before), hint.value);
        if (before == null || older) {
          inherited.add(hint);
        }
      }
    }
    return inherited;
  }

  private List<String> earlierHints(Hint.Kind kind, String table, String name) {
    return table.isEmpty()
        ? earlier.hints.values(kind, name, "")
        : earlier.hints.values(kind, table, name);
  }

  /**
   * Returns, for the tables or for the columns of one table, the name that each has in the release
   * that is left, by its name in the release that is reached. {@code table} has its name in the one
   * that is left, and is empty for the tables themselves.
   */
  Map<String, String> pairs(String table, boolean down) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (TableDef before : earlier.schema.tables) {
      String name = renaming.table(before.name);
      TableDef after =
          table.isEmpty() || Names.same(table, down ? name : before.name)
              ? later.schema.table(name)
              : null;
      if (after != null && table.isEmpty()) {
        pairs.put(down ? before.name : after.name, down ? after.name : before.name);
      } else if (after != null) {
        for (ColumnDef column : before.columns) {
          ColumnDef next = after.column(renaming.column(before.name, column.name));
          if (next != null) {
            pairs.put(down ? column.name : next.name, down ? next.name : column.name);
          }
        }
      }
    }
    return pairs;
  }
}
