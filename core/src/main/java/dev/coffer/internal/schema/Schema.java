package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables, indexes, views and triggers of a database, whether declared or read from a file. */
public final class Schema {
  public final List<TableDef> tables;
  public final List<IndexDef> indexes;
  public final List<SchemaObject> objects;

  public Schema(List<TableDef> tables, List<IndexDef> indexes, List<SchemaObject> objects) {
    this.tables = tables;
    this.indexes = indexes;
    this.objects = objects;
  }

  /** Returns a schema to add to. */
  public static Schema empty() {
    return new Schema(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Reads CREATE statements, separated by semicolons. */
  public static Schema parse(String script) {
    List<String> statements = new ArrayList<>();
    for (Statement statement : Statement.split(script)) {
      statements.add(statement.sql);
    }
    return parse(statements);
  }

  /** Reads CREATE statements. It leaves out the tables in which virtual tables keep their data. */
  public static Schema parse(List<String> statements) {
    List<TableDef> tables = new ArrayList<>();
    List<IndexDef> indexes = new ArrayList<>();
    List<SchemaObject> objects = new ArrayList<>();
    for (String statement : statements) {
      Named part = DdlParser.parse(statement);
      if (part instanceof TableDef) {
        tables.add((TableDef) part);
      } else if (part instanceof IndexDef) {
        indexes.add((IndexDef) part);
      } else {
        objects.add((SchemaObject) part);
      }
    }
    List<String> shadows = new ArrayList<>();
    for (SchemaObject object : objects) {
      shadows.addAll(object.shadowTables());
    }
    List<TableDef> own = new ArrayList<>();
    for (TableDef table : tables) {
      if (!Names.contains(shadows, table.name)) {
        own.add(withParentColumns(table, tables));
      }
    }
    return new Schema(own, indexes, objects);
  }

  /**
   * Names the parent's columns in each foreign key that leaves them out. It then goes on referring
   * to those columns if a migration gives the parent another primary key.
   */
  private static TableDef withParentColumns(TableDef table, List<TableDef> tables) {
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : table.constraints) {
      Reference reference = constraint.reference;
      TableDef parent =
          reference == null || !reference.columns.isEmpty()
              ? null
              : Named.find(tables, reference.table);
      constraints.add(
          parent == null
              ? constraint
              : constraint.withReference(constraint.parent().to(parent.name, parent.key())));
    }
    return table.with(table.columns, constraints);
  }

  public @Nullable TableDef table(String name) {
    return Named.find(tables, name);
  }

  public boolean hasColumns(String table, List<String> columns) {
    boolean all = true;
    for (String column : columns) {
      all &= hasColumn(table, column);
    }
    return all;
  }

  public boolean hasColumn(String table, String column) {
    return column(table, column) != null;
  }

  /** Returns whether this has a column, or with an empty {@code column} the table. */
  public boolean has(String table, String column) {
    return column.isEmpty() ? table(table) != null : hasColumn(table, column);
  }

  public @Nullable ColumnDef column(String table, String column) {
    TableDef found = table(table);
    return found == null ? null : found.column(column);
  }

  /** Returns this without the tables of SQLite, Android and Coffer, and a rollback's triggers. */
  public Schema withoutReserved() {
    Schema own = empty();
    own.objects.addAll(objects);
    own.objects.removeAll(rollbackTriggers());
    for (TableDef table : tables) {
      if (!Names.isReserved(table.name) && !table.name.equals("android_metadata")) {
        own.tables.add(table);
      }
    }
    for (IndexDef index : indexes) {
      if (!Names.isReserved(index.table)) {
        own.indexes.add(index);
      }
    }
    return own;
  }

  /** Returns the triggers that a downgrade has left. */
  public List<SchemaObject> rollbackTriggers() {
    List<SchemaObject> found = new ArrayList<>();
    for (SchemaObject object : objects) {
      if (object.name.startsWith(SchemaObject.ROLLBACK_TRIGGER)) {
        found.add(object);
      }
    }
    return found;
  }

  /** Returns one table or view with its indexes, triggers and full-text tables. */
  public Schema partOf(String name) {
    Schema part = new Schema(new ArrayList<>(), indexesOn(name), new ArrayList<>());
    TableDef table = table(name);
    if (table != null) {
      part.tables.add(table);
    }
    for (SchemaObject object : objects) {
      String owner =
          object.kind == SchemaObject.Kind.TRIGGER
              ? object.triggerTable()
              : object.kind == SchemaObject.Kind.VIEW ? object.name : object.contentTable();
      if (owner != null && Names.same(owner, name)) {
        part.objects.add(object);
      }
    }
    return part;
  }

  public List<IndexDef> indexesOn(String table) {
    List<IndexDef> found = new ArrayList<>();
    for (IndexDef index : indexes) {
      if (Names.same(index.table, table)) {
        found.add(index);
      }
    }
    return found;
  }

  /** Returns the indexes that another schema lacks, or has with another meaning. */
  public List<IndexDef> indexesBeyond(Schema other) {
    List<IndexDef> found = new ArrayList<>();
    for (IndexDef index : indexes) {
      IndexDef namesake = Named.find(other.indexes, index.name);
      if (namesake == null || !namesake.meansSame(index)) {
        found.add(index);
      }
    }
    return found;
  }

  /** Like {@link #indexesBeyond}, for views, triggers and virtual tables. */
  public List<SchemaObject> objectsBeyond(Schema other) {
    List<SchemaObject> found = new ArrayList<>();
    for (SchemaObject object : objects) {
      SchemaObject namesake = object.namesakeIn(other.objects);
      if (namesake == null || !namesake.meansSame(object)) {
        found.add(object);
      }
    }
    return found;
  }

  public List<SchemaObject> objects(SchemaObject.Kind kind) {
    List<SchemaObject> found = new ArrayList<>();
    for (SchemaObject object : objects) {
      if (object.kind == kind) {
        found.add(object);
      }
    }
    return found;
  }

  /** Returns the view or virtual table with this name. */
  public @Nullable SchemaObject viewOrVirtualTable(String name) {
    return new SchemaObject(SchemaObject.Kind.VIEW, name, "").namesakeIn(objects);
  }

  /**
   * Returns the views, each after those that it reads, as SQLite before 3.9 needs to create them.
   */
  public List<SchemaObject> viewsInOrder() {
    List<SchemaObject> left = objects(SchemaObject.Kind.VIEW);
    List<SchemaObject> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      int ready = 0;
      while (ready < left.size() && readsAnother(left.get(ready), left)) {
        ready++;
      }
      ordered.add(left.remove(ready % left.size()));
    }
    return ordered;
  }

  /** Returns the tables, each after those that it refers to, as far as cycles allow. */
  public List<TableDef> parentsFirst() {
    List<TableDef> ordered = new ArrayList<>();
    Set<TableDef> seen = new HashSet<>();
    for (TableDef table : tables) {
      addAfterParents(table, seen, ordered);
    }
    return ordered;
  }

  private void addAfterParents(@Nullable TableDef table, Set<TableDef> seen, List<TableDef> list) {
    if (table != null && seen.add(table)) {
      for (Constraint key : table.foreignKeys()) {
        addAfterParents(table(key.parent().table), seen, list);
      }
      list.add(table);
    }
  }

  private static boolean readsAnother(SchemaObject view, List<SchemaObject> views) {
    List<String> others = Named.names(views);
    others.remove(view.name);
    return Expressions.mentions(view.body, others);
  }

  /**
   * Returns whether a key, constraint or index keeps exactly these columns unique, as a parent's
   * must be.
   */
  public boolean isUnique(String table, List<String> columns) {
    TableDef definition = table(table);
    if (definition == null) {
      return false;
    }
    for (List<String> key : keysOf(definition, true)) {
      if (!key.isEmpty() && folded(key).equals(folded(columns))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether the key, a constraint or an index starts with these columns, so that a search
   * by them is quick.
   */
  public boolean isIndexed(TableDef table, List<String> columns) {
    for (List<String> order : keysOf(table, false)) {
      if (order.size() >= columns.size()
          && folded(order.subList(0, columns.size())).equals(folded(columns))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the columns of a table's key, its unique constraints and its indexes of all rows. */
  public List<List<String>> keysOf(TableDef table, boolean onlyUnique) {
    List<List<String>> keys = new ArrayList<>();
    keys.add(table.key());
    for (Constraint unique : table.constraints(Constraint.Kind.UNIQUE)) {
      keys.add(unique.columns());
    }
    for (IndexDef index : indexesOn(table.name)) {
      if (index.where.isEmpty() && (index.unique || !onlyUnique)) {
        keys.add(index.columns());
      }
    }
    return keys;
  }

  private static Set<String> folded(List<String> names) {
    Set<String> folded = new HashSet<>();
    for (String name : names) {
      folded.add(Names.fold(name));
    }
    return folded;
  }

  /** Returns the CREATE statements, in an order in which they can run. */
  public List<String> statements() {
    List<String> statements = new ArrayList<>();
    for (TableDef table : tables) {
      statements.add(Ddl.createTable(table));
    }
    for (IndexDef index : indexes) {
      statements.add(Ddl.createIndex(index));
    }
    for (SchemaObject.Kind kind : SchemaObject.Kind.values()) {
      for (SchemaObject object : objects(kind)) {
        statements.add(object.sql());
      }
    }
    return statements;
  }

  /** Returns the statements as one text, which {@link #parse(String)} reads back. */
  public String script() {
    StringBuilder script = new StringBuilder();
    for (String statement : statements()) {
      script.append(statement).append(";\n");
    }
    return script.toString();
  }
}
