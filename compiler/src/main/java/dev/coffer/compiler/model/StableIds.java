package dev.coffer.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Settles which table or column of a release is which of the release before, and writes that down
 * as their ids. An id is the name that something first had, so only what was renamed needs a hint.
 *
 * <p>Only a {@code was} that is new in a release says anything about that. For example, if two
 * releases both have {@code a was b} and {@code b was a}, the swap lies further back, and each
 * column is simply itself.
 */
public final class StableIds {
  private final Release earlier;
  private final Release later;
  private final Hints ids = new Hints();

  private StableIds(Release earlier, Release later) {
    this.earlier = earlier;
    this.later = later;
  }

  /**
   * Returns releases, oldest first, with their ids. What an export has recorded stands for the
   * exports before it that have been deleted.
   */
  public static List<Release> of(List<Release> releases) {
    List<Release> result = new ArrayList<>();
    for (Release release : releases) {
      result.add(
          result.isEmpty()
              ? release
              : new StableIds(result.get(result.size() - 1), release).assign());
    }
    return result;
  }

  /**
   * Returns the last of some releases that have their ids, with a hint for each name that the
   * earlier ones used for its tables and columns.
   */
  public static Release withFormerNames(List<Release> releases) {
    Planner planner = Planner.of(releases.get(0));
    for (int i = 1; i < releases.size(); i++) {
      planner.begin(releases.get(i), new Succession(releases.get(i - 1), releases.get(i)));
      planner.finish();
    }
    Release last = releases.get(releases.size() - 1);
    Release result = last.withHints(last.hints);
    for (Alias alias : planner.record().aliases) {
      if (alias.until != Alias.LATER && alias.isOfPartIn(last.schema)) {
        result.hints.add(alias.toHint());
      }
    }
    return result;
  }

  private Release assign() {
    List<Hint> spent = inherited(Hint.Kind.TABLE_WAS, "", "");
    Map<String, TableDef> tables =
        assign("", "", renamingWithout(spent), earlier.schema.tables, later.schema.tables);
    tables.forEach((name, old) -> spent.addAll(inherited(Hint.Kind.COLUMN_WAS, old.name, name)));
    Renaming names = renamingWithout(spent);
    tables.forEach(
        (name, old) ->
            assign(
                old.name,
                name,
                names,
                old.columns,
                requireNonNull(later.schema.table(name)).columns));
    Hints hints = later.hints.without(later.hints.of(Hint.Kind.ID));
    ids.forEach(hints::add);
    if (!ids.of(Hint.Kind.ID).isEmpty()) {
      hints.add(Hint.Kind.ID, "", "", String.valueOf(Math.max(predecessor(), earlier.version)));
    }
    return later.withHints(hints);
  }

  /** Returns the version that came before the later release when that was exported, or 0. */
  private int predecessor() {
    String recorded = later.hints.value(Hint.Kind.ID, "", "");
    return recorded.matches("[0-9]{1,9}") ? Integer.parseInt(recorded) : 0;
  }

  private Renaming renamingWithout(List<Hint> spent) {
    Release fresh = later.withHints(later.hints.without(spent));
    if (fresh.hints.of(Hint.Kind.TABLE_WAS, Hint.Kind.COLUMN_WAS).isEmpty()) {
      return new Renaming();
    }
    FileRecord record = new FileRecord("", earlier.version);
    record.declared = earlier.schema;
    record.columns = earlier.hints;
    return new Planner(earlier.schema, record).begin(fresh, null).renaming;
  }

  /**
   * Gives ids to the tables, or to the columns of one table. Returns, by later name, each that the
   * earlier release has too.
   */
  private <N extends Named> Map<String, N> assign(
      String oldTable, String table, Renaming names, List<N> before, List<N> now) {
    Map<String, N> free = new LinkedHashMap<>();
    before.forEach(part -> free.put(idOf(earlier, oldTable, part), part));
    Set<String> taken = new HashSet<>(free.keySet());
    Map<String, N> sources = new LinkedHashMap<>();
    for (N part : now) {
      String id = idOf(later, table, part);
      if (predecessor() > earlier.version
          && !id.equals(Names.fold(part.name))
          && free.containsKey(id)) {
        sources.put(part.name, free.remove(id));
      }
    }
    for (N old : free.values()) {
      N part =
          Named.find(
              now, table.isEmpty() ? names.table(old.name) : names.column(oldTable, old.name));
      if (part != null) {
        sources.putIfAbsent(part.name, old);
      }
    }
    for (N part : now) {
      N source = sources.get(part.name);
      String id = source == null ? idOf(later, table, part) : idOf(earlier, oldTable, source);
      while (source == null && !taken.add(id)) {
        id += "@" + later.version;
      }
      if (!id.equals(Names.fold(part.name))) {
        ids.add(
            Hint.Kind.ID,
            table.isEmpty() ? part.name : table,
            table.isEmpty() ? "" : part.name,
            id);
      }
    }
    return sources;
  }

  private static String idOf(Release release, String table, Named part) {
    return table.isEmpty() ? release.idOf(part.name, "") : release.idOf(table, part.name);
  }

  /**
   * Returns the hints on tables, or on the columns of one table, that the earlier release had too.
   */
  private List<Hint> inherited(Hint.Kind kind, String earlierTable, String table) {
    Map<String, List<Hint>> byName = new LinkedHashMap<>();
    for (Hint hint : later.hints.of(kind)) {
      if (table.isEmpty() || Names.same(hint.table, table)) {
        String name = Names.fold(table.isEmpty() ? hint.table : hint.column);
        byName.computeIfAbsent(name, same -> new ArrayList<>()).add(hint);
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
}
