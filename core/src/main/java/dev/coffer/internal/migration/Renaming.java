package dev.coffer.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Routine;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The new names of a file's tables and columns. */
final class Renaming {
  static final Renaming NONE = new Renaming();

  /** What the file must record afterwards. */
  final List<Alias> aliases = new ArrayList<>();

  // All by folded old name.
  private final Map<String, String> tables = new HashMap<>();
  private final Map<String, Map<String, String>> columns = new HashMap<>();

  private Renaming() {}

  Renaming(Schema actual, Meta meta, Goal goal) {
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    for (TableDef table : goal.schema.tables) {
      wanted.put(table.name, goal.values(Hint.Kind.TABLE_WAS, table.name, ""));
    }
    NameClaims claims =
        new NameClaims(
            "",
            Named.names(actual.tables),
            Named.names(meta.declared.tables),
            wanted,
            aliasesIn(meta, ""),
            goal.version);
    tables.putAll(claims.moves);
    aliases.addAll(claims.aliasesAfter());
    List<String> arriving = Named.names(goal.schema.tables);
    for (TableDef table : actual.tables) {
      TableDef declared = goal.schema.table(table(table.name));
      TableDef before = meta.declared.table(table.name);
      renameColumns(
          table.name,
          table(table.name),
          Named.names(table.columns),
          before == null ? table : before,
          aliasesIn(meta, table.name),
          goal);
      arriving.remove(declared == null ? "" : declared.name);
    }
    for (String name : arriving) {
      renameColumns(
          "",
          name,
          new ArrayList<String>(),
          requireNonNull(goal.schema.table(name)),
          new ArrayList<Alias>(),
          goal);
    }
  }

  private void renameColumns(
      String oldTable,
      String table,
      List<String> present,
      TableDef before,
      List<Alias> recorded,
      Goal goal) {
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    TableDef declared = goal.schema.table(table);
    for (ColumnDef column : declared == null ? new ArrayList<ColumnDef>() : declared.columns) {
      wanted.put(column.name, goal.values(Hint.Kind.COLUMN_WAS, table, column.name));
    }
    NameClaims claims =
        new NameClaims(table, present, Named.names(before.columns), wanted, recorded, goal.version);
    if (!claims.moves.isEmpty()) {
      columns.put(Names.fold(oldTable), claims.moves);
    }
    aliases.addAll(claims.aliasesAfter());
  }

  private static List<Alias> aliasesIn(Meta meta, String table) {
    List<Alias> found = new ArrayList<>();
    for (Alias alias : meta.aliases) {
      if (Names.same(alias.table, table)) {
        found.add(alias);
      }
    }
    return found;
  }

  boolean isEmpty() {
    return tables.isEmpty() && columns.isEmpty();
  }

  String table(String old) {
    String name = tables.get(Names.fold(old));
    return name == null ? old : name;
  }

  String column(String oldTable, String old) {
    String name = columnsOf(oldTable).get(Names.fold(old));
    return name == null ? old : name;
  }

  Map<String, String> columnsOf(String oldTable) {
    Map<String, String> found = columns.get(Names.fold(oldTable));
    return found == null ? Collections.<String, String>emptyMap() : found;
  }

  /** Returns a schema under the new names, with all that refers to them. */
  Schema apply(Schema schema) {
    if (isEmpty()) {
      return schema;
    }
    Schema renamed = Schema.empty();
    for (TableDef table : schema.tables) {
      renamed.tables.add(apply(table));
    }
    for (IndexDef index : schema.indexes) {
      Map<String, String> names = columnsOf(index.table);
      renamed.indexes.add(
          new IndexDef(
              index.name,
              table(index.table),
              index.unique,
              rename(index.terms, names),
              Expressions.rename(index.where, names)));
    }
    for (Routine routine : schema.routines) {
      renamed.routines.add(new RoutineRewrite(routine, schema, this).result());
    }
    return renamed;
  }

  private TableDef apply(TableDef table) {
    Map<String, String> names = columnsOf(table.name);
    List<ColumnDef> definitions = new ArrayList<>();
    for (ColumnDef column : table.columns) {
      definitions.add(
          new ColumnDef(
              column(table.name, column.name),
              column.type,
              column.notNull,
              column.defaultSql,
              column.collation,
              Expressions.rename(column.generated, names),
              column.onNull));
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : table.constraints) {
      Reference parent = constraint.reference;
      if (parent != null) {
        List<String> to = new ArrayList<>();
        for (String column : parent.columns) {
          to.add(column(parent.table, column));
        }
        parent = parent.to(table(parent.table), to);
      }
      constraints.add(
          new Constraint(
              column(table.name, constraint.name),
              constraint.kind,
              rename(constraint.terms, names),
              constraint.onConflict,
              parent));
    }
    return table.withName(table(table.name)).with(definitions, constraints);
  }

  private static List<String> rename(List<String> terms, Map<String, String> names) {
    List<String> renamed = new ArrayList<>();
    for (String term : terms) {
      renamed.add(Expressions.rename(term, names));
    }
    return renamed;
  }
}
