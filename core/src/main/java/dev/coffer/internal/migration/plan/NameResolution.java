package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a file's tables, and then the columns of each, the names that a release wants. */
final class NameResolution {
  final Renaming renaming = new Renaming();
  final List<LateRename> lateRenames = new ArrayList<>();

  /** What the file must record afterwards. */
  final List<Alias> aliases = new ArrayList<>();

  private final FileRecord record;
  private final Release release;
  private final FormerNames formerNames;
  private final @Nullable Succession succession;
  private final boolean down;

  /**
   * {@code succession} is given if the file is at the release just before or after {@code next}.
   */
  NameResolution(Schema actual, FileRecord record, Release next, @Nullable Succession succession) {
    this.record = record;
    this.succession = succession;
    this.down = next.version < record.version;
    this.release = next;
    this.formerNames = new FormerNames(release, record);
    List<String> present = Named.names(actual.tables);
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    for (TableDef table : release.schema.tables) {
      wanted.put(table.name, formerNames.ofTable(table.name, present));
    }
    NameClaims claims =
        new NameClaims(
            "",
            "",
            present,
            wanted,
            record,
            release.version,
            succession == null ? null : succession.pairs("", down));
    take(claims, "", "");
    parkNamesakesOfViews(present);
    List<TableDef> arriving = new ArrayList<>(release.schema.tables);
    for (TableDef table : actual.tables) {
      String name =
          claims.lateRenames.containsKey(table.name)
              ? claims.after(table.name)
              : renaming.table(table.name);
      NameClaims columns = claimColumns(table.name, name, Named.names(table.columns));
      if (!claims.lateRenames.containsKey(table.name)) {
        take(columns, table.name, name);
        arriving.remove(release.schema.table(name));
      } else {
        // This table's rows join another's, so only the names of its columns matter.
        rename(columns, table.name);
      }
    }
    for (TableDef table : arriving) {
      aliases.addAll(claimColumns("", table.name, new ArrayList<String>()).aliasesAfter());
    }
  }

  /** Tables and views share their names, so a kept table must give way to a view. */
  private void parkNamesakesOfViews(List<String> present) {
    for (SchemaObject view : release.schema.objects(SchemaObject.Kind.VIEW)) {
      boolean dropped = !down && release.hints.drops(view.name, "");
      if (Names.contains(present, view.name)
          && renaming.table(view.name).equals(view.name)
          && !dropped) {
        String parked = NameClaims.parkingName(view.name, present);
        renaming.put(view.name, "", parked);
        aliases.add(new Alias("", view.name, parked, down ? Alias.LATER : release.version));
      }
    }
  }

  private NameClaims claimColumns(String oldTable, String table, List<String> present) {
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    TableDef declared = release.schema.table(table);
    for (int i = 0; declared != null && i < declared.columns.size(); i++) {
      String column = declared.columns.get(i).name;
      wanted.put(column, formerNames.ofColumn(declared, column, oldTable, present));
    }
    Map<String, String> pairs =
        succession == null || oldTable.isEmpty() ? null : succession.pairs(oldTable, down);
    return new NameClaims(oldTable, table, present, wanted, record, release.version, pairs);
  }

  private void take(NameClaims claims, String oldTable, String table) {
    rename(claims, oldTable);
    aliases.addAll(claims.aliasesAfter());
    for (Map.Entry<String, String> late : claims.lateRenames.entrySet()) {
      String parked = requireNonNull(claims.moves.get(Names.fold(late.getKey())));
      lateRenames.add(
          table.isEmpty()
              ? new LateRename(late.getValue(), "", parked)
              : new LateRename(table, late.getValue(), parked));
    }
  }

  private void rename(NameClaims claims, String oldTable) {
    for (Map.Entry<String, String> move : claims.moves.entrySet()) {
      renaming.put(
          oldTable.isEmpty() ? move.getKey() : oldTable,
          oldTable.isEmpty() ? "" : move.getKey(),
          move.getValue());
    }
  }
}
