package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An ordinary table. */
public final class TableDef extends Named {
  public final List<ColumnDef> columns;
  public final List<Constraint> constraints;
  public final boolean autoIncrement;
  public final boolean withoutRowid;
  public final boolean strict;

  public TableDef(
      String name,
      List<ColumnDef> columns,
      List<Constraint> constraints,
      boolean autoIncrement,
      boolean withoutRowid,
      boolean strict) {
    super(name);
    this.columns = columns;
    this.constraints = constraints;
    this.autoIncrement = autoIncrement;
    this.withoutRowid = withoutRowid;
    this.strict = strict;
  }

  public static TableDef of(String name, List<ColumnDef> columns, List<Constraint> constraints) {
    return new TableDef(name, columns, constraints, false, false, false);
  }

  public TableDef withName(String name) {
    return new TableDef(name, columns, constraints, autoIncrement, withoutRowid, strict);
  }

  public TableDef with(List<ColumnDef> columns, List<Constraint> constraints) {
    return new TableDef(name, columns, constraints, autoIncrement, withoutRowid, strict);
  }

  /** Returns this with a column in place of its namesake. */
  public TableDef with(ColumnDef replacement) {
    List<ColumnDef> replaced = new ArrayList<>(columns);
    replaced.set(columns.indexOf(column(replacement.name)), replacement);
    return with(replaced, constraints);
  }

  /** Returns this without some columns, and without the constraints that mention them. */
  public TableDef withoutColumns(List<String> gone) {
    List<ColumnDef> rest = new ArrayList<>();
    for (ColumnDef column : columns) {
      if (!Names.contains(gone, column.name)) {
        rest.add(column);
      }
    }
    TableDef result = with(rest, constraints);
    for (Constraint constraint : constraints) {
      if (constraint.mentions(gone)) {
        result = result.without(constraint);
      }
    }
    return result;
  }

  /** Returns the columns that tell one row from another: the rowid, or without one the key. */
  public List<String> rowIdentity() {
    return withoutRowid ? key() : Collections.singletonList(rowidName());
  }

  /** Returns this without a constraint, and without the options that need it. */
  public TableDef without(Constraint constraint) {
    List<Constraint> rest = new ArrayList<>(constraints);
    rest.remove(constraint);
    boolean keyStays = constraint.kind != Constraint.Kind.PRIMARY_KEY;
    return new TableDef(
        name, columns, rest, autoIncrement && keyStays, withoutRowid && keyStays, strict);
  }

  public @Nullable ColumnDef column(String name) {
    return find(columns, name);
  }

  public List<Constraint> constraints(Constraint.Kind kind) {
    List<Constraint> found = new ArrayList<>();
    for (Constraint constraint : constraints) {
      if (constraint.kind == kind) {
        found.add(constraint);
      }
    }
    return found;
  }

  public List<Constraint> foreignKeys() {
    return constraints(Constraint.Kind.FOREIGN_KEY);
  }

  public boolean isInForeignKey(String column) {
    for (Constraint key : foreignKeys()) {
      if (Names.contains(key.columns(), column)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the primary key's columns, or none. */
  public List<String> key() {
    List<Constraint> keys = constraints(Constraint.Kind.PRIMARY_KEY);
    return keys.isEmpty() ? Collections.<String>emptyList() : keys.get(0).columns();
  }

  /** Returns the column that is the rowid, and so is filled by the database, if there is one. */
  public @Nullable ColumnDef rowidColumn() {
    List<String> key = key();
    ColumnDef column = key.size() == 1 && !withoutRowid ? column(key.get(0)) : null;
    return column != null && Names.same(column.type, "INTEGER") ? column : null;
  }

  public boolean isRowid(String column) {
    ColumnDef rowid = rowidColumn();
    return rowid != null && Names.same(rowid.name, column);
  }

  /** Returns a name for the rowid that no column has taken. */
  public String rowidName() {
    return Names.ofRowid(names(columns));
  }

  /** Returns the names of the columns that are not generated. */
  public List<String> writableColumns() {
    List<String> names = new ArrayList<>();
    for (ColumnDef column : columns) {
      if (column.generated.isEmpty()) {
        names.add(column.name);
      }
    }
    return names;
  }
}
