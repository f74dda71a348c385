package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** New names for some of a schema's tables and columns. */
public final class Renaming {
  // Both by folded old name.
  private final Map<String, String> tables = new HashMap<>();
  private final Map<String, Map<String, String>> columns = new HashMap<>();

  /**
   * Renames a column, or with an empty {@code columnName} the table. Both go by their old names.
   */
  public void put(String tableName, String columnName, String renamed) {
    if (Names.same(renamed, columnName.isEmpty() ? tableName : columnName)) {
      return;
    }
    if (columnName.isEmpty()) {
      tables.put(Names.fold(tableName), renamed);
      return;
    }
    Map<String, String> names = new HashMap<>(columnsOf(tableName));
    names.put(Names.fold(columnName), renamed);
    for (int i = 0; i < SideColumns.of(columnName).size(); i++) {
      names.put(Names.fold(SideColumns.of(columnName).get(i)), SideColumns.of(renamed).get(i));
    }
    columns.put(Names.fold(tableName), names);
  }

  public boolean isEmpty() {
    return tables.isEmpty() && columns.isEmpty();
  }

  public String table(String old) {
    String name = tables.get(Names.fold(old));
    return name == null ? old : name;
  }

  public String column(String oldTable, String old) {
    String name = columnsOf(oldTable).get(Names.fold(old));
    return name == null ? old : name;
  }

  Map<String, String> columnsOf(String oldTable) {
    Map<String, String> found = columns.get(Names.fold(oldTable));
    return found == null ? Collections.<String, String>emptyMap() : found;
  }

  /** Returns the renaming that takes {@code schema} back from this one's names. */
  public Renaming undone(Schema schema) {
    Renaming back = new Renaming();
    for (TableDef table : schema.tables) {
      back.put(table(table.name), "", table.name);
      for (ColumnDef column : table.columns) {
        back.put(table(table.name), column(table.name, column.name), column.name);
      }
    }
    return back;
  }

  /** Returns the renaming of {@code schema} that does this and then {@code next}. */
  public Renaming then(Renaming next, Schema schema) {
    Renaming both = new Renaming();
    for (TableDef table : schema.tables) {
      String middle = table(table.name);
      both.put(table.name, "", next.table(middle));
      for (ColumnDef column : table.columns) {
        both.put(table.name, column.name, next.column(middle, column(table.name, column.name)));
      }
    }
    return both;
  }

  /** Returns a record under the new names. */
  FileRecord apply(FileRecord record) {
    FileRecord renamed = record.copy();
    renamed.declared = apply(record.declared);
    renamed.kept = apply(record.kept);
    renamed.columns = new Hints();
    for (Hint hint : record.columns) {
      renamed.columns.add(
          hint.kind, table(hint.table), column(hint.table, hint.column), hint.value);
    }
    renamed.aliases = new ArrayList<>();
    for (Alias alias : record.aliases) {
      String current =
          alias.table.isEmpty() ? table(alias.current) : column(alias.table, alias.current);
      renamed.aliases.add(new Alias(table(alias.table), alias.name, current, alias.until));
    }
    return renamed;
  }

  /** Returns a schema under the new names, with all that refers to them. */
  public Schema apply(Schema schema) {
    if (isEmpty()) {
      return schema;
    }
    Schema renamed = Schema.empty();
    for (TableDef table : schema.tables) {
      renamed.tables.add(apply(table));
    }
    for (IndexDef index : schema.indexes) {
      renamed.indexes.add(apply(index));
    }
    for (SchemaObject object : schema.objects) {
      renamed.objects.add(new ObjectRewrite(object, schema, this).result());
    }
    return renamed;
  }

  public IndexDef apply(IndexDef index) {
    Map<String, String> names = columnsOf(index.table);
    return new IndexDef(
        index.name,
        table(index.table),
        index.unique,
        rename(index.terms, names),
        Expressions.rename(index.where, names));
  }

  public TableDef apply(TableDef table) {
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
