package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the SQL names that a {@code was} or a {@code dropped} means, since both take Java names
 * too.
 *
 * <p>For example, {@code was = "zipCode"} within the embedded object {@code home} may mean
 * home_zipCode, home_zip_code, or zip_code from before the field was embedded. The first spelling
 * that the file knows is the one.
 */
final class FormerNames {
  private final Release release;
  private final FileRecord record;

  FormerNames(Release release, FileRecord record) {
    this.release = release;
    this.record = record;
  }

  /** Returns the former names of a declared table, oldest first. */
  List<String> ofTable(String table, List<String> present) {
    List<String> names = new ArrayList<>();
    for (String former : release.hints.values(Hint.Kind.TABLE_WAS, table, "")) {
      names.addAll(choose(former, tableSpellings(former), present, record.aliasesIn("")));
    }
    return names;
  }

  /** Returns the former names of a declared column, whose table the file calls {@code oldTable}. */
  List<String> ofColumn(TableDef table, String column, String oldTable, List<String> present) {
    List<String> names = new ArrayList<>();
    String prefix = release.hints.value(Hint.Kind.PREFIX, table.name, column);
    for (String former : release.hints.values(Hint.Kind.COLUMN_WAS, table.name, column)) {
      String written = former.substring(prefix.length());
      List<String> spellings =
          new ArrayList<>(Collections.singleton(prefix + Names.columnOfPath(written)));
      String object = release.hints.value(Hint.Kind.EMBEDDED_IN, table.name, column);
      spellings.addAll(withJavaName(oldTable, object.isEmpty() ? written : object + "." + written));
      for (String bare :
          prefix.isEmpty()
              ? Collections.<String>emptyList()
              : Arrays.asList(written, Names.columnOfPath(written))) {
        // A kept column of that name is only meant if this one has been there without the hint.
        boolean strayKept =
            record.kept.hasColumn(oldTable, bare) && !Names.contains(present, column);
        if (table.column(bare) == null
            && !strayKept
            && column.equals(claimant(table, written, present))) {
          spellings.add(bare);
        }
      }
      names.addAll(
          choose(
              former,
              spellings,
              present,
              record.aliasesIn(oldTable.isEmpty() ? table.name : oldTable)));
    }
    return names;
  }

  /**
   * Where a class is embedded twice, a name without a prefix goes to the first of its columns that
   * is new.
   */
  private String claimant(TableDef table, String written, List<String> present) {
    String first = "";
    for (ColumnDef column : table.columns) {
      String prefix = release.hints.value(Hint.Kind.PREFIX, table.name, column.name);
      if (release
          .hints
          .values(Hint.Kind.COLUMN_WAS, table.name, column.name)
          .contains(prefix + written)) {
        if (!Names.contains(present, column.name)) {
          return column.name;
        }
        first = first.isEmpty() ? column.name : first;
      }
    }
    return first;
  }

  /** Returns the release's drops that name something in {@code schema}, under its names. */
  List<Hint> drops(Schema schema) {
    List<Hint> drops = new ArrayList<>();
    for (Hint drop : release.hints.of(Hint.Kind.DROP_COLUMN)) {
      List<String> spellings =
          new ArrayList<>(Arrays.asList(drop.column, Names.columnOfPath(drop.column)));
      spellings.addAll(withJavaName(drop.table, drop.column));
      TableDef table = schema.table(drop.table);
      String name = table == null ? null : firstAmong(spellings, Named.names(table.columns));
      if (name != null && !release.schema.hasColumn(drop.table, name)) {
        drops.add(new Hint(drop.kind, drop.table, name, ""));
      }
    }
    List<String> tablesAndViews = Named.names(schema.tables);
    tablesAndViews.addAll(Named.names(schema.objects));
    for (Hint drop : release.hints.of(Hint.Kind.DROP_TABLE)) {
      List<String> spellings = tableSpellings(drop.table);
      spellings.add(0, drop.table);
      String name = firstAmong(spellings, tablesAndViews);
      if (name != null && !release.schema.has(name, "")) {
        drops.add(new Hint(drop.kind, name, "", ""));
      }
    }
    return drops;
  }

  private List<String> tableSpellings(String written) {
    List<String> spellings = withJavaName("", written);
    spellings.add(0, Names.snakeCase(written));
    String prefix = release.hints.value(Hint.Kind.PREFIX, "", "");
    // A class's name stands for the table that it gave, which had the prefix.
    if (!prefix.isEmpty() && !written.equals(Names.snakeCase(written))) {
      spellings.add(0, prefix + Names.snakeCase(written));
    }
    return spellings;
  }

  /**
   * Returns the columns of a table, or with "" the tables, that the last build had under a Java
   * name.
   */
  private List<String> withJavaName(String table, String javaName) {
    List<String> names = new ArrayList<>();
    for (Hint hint : record.columns.of(Hint.Kind.JAVA_NAME)) {
      if (hint.value.equals(javaName)
          && (table.isEmpty()
              ? hint.column.isEmpty()
              : Names.same(hint.table, table) && !hint.column.isEmpty())) {
        names.add(table.isEmpty() ? hint.table : hint.column);
      }
    }
    return names;
  }

  /**
   * Returns the spellings of a former name that are meant, with the written one last. If the file
   * knows none of them, the table or column is new here, and all are returned so that each becomes
   * an alias for older builds.
   */
  private static List<String> choose(
      String written, List<String> spellings, List<String> present, List<Alias> aliases) {
    List<String> recorded = new ArrayList<>();
    for (Alias alias : aliases) {
      recorded.add(alias.name);
    }
    boolean settled = Names.contains(present, written) || Names.contains(recorded, written);
    String found = firstAmong(spellings, present);
    List<String> chosen = new ArrayList<>();
    for (String spelling : spellings) {
      boolean meant =
          Names.contains(recorded, spelling)
              ? !Names.contains(present, written)
              : !settled && (found == null || found.equals(spelling));
      if (meant && !Names.same(spelling, written) && !chosen.contains(spelling)) {
        chosen.add(spelling);
      }
    }
    chosen.add(written);
    return chosen;
  }

  private static @Nullable String firstAmong(List<String> spellings, List<String> present) {
    for (String spelling : spellings) {
      if (Names.contains(present, spelling)) {
        return spelling;
      }
    }
    return null;
  }
}
