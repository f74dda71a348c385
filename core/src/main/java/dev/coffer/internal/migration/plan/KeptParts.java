package dev.coffer.internal.migration.plan;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * The rules for tables and columns that the classes no longer declare. Their data stays in the
 * file, and their constraints are loosened so that they block none of the app's writes.
 */
final class KeptParts {
  private KeptParts() {}

  /**
   * Returns the columns of {@code within} that any of {@code schemas} has and {@code except} lacks.
   * The result has only their names, without types or constraints.
   */
  static Schema columns(Schema within, Schema except, Schema... schemas) {
    Schema result = Schema.empty();
    for (TableDef table : within.tables) {
      List<ColumnDef> columns = new ArrayList<>();
      for (ColumnDef column : table.columns) {
        boolean found = false;
        for (Schema schema : schemas) {
          found |= schema.hasColumn(table.name, column.name);
        }
        if (found && !except.hasColumn(table.name, column.name)) {
          columns.add(new ColumnDef(column.name, ""));
        }
      }
      if (!columns.isEmpty()) {
        result.tables.add(TableDef.of(table.name, columns, new ArrayList<Constraint>()));
      }
    }
    return result;
  }

  /**
   * Returns this foreign key with ON DELETE SET NULL, unless it may cascade, so that a kept row
   * cannot stop the app from deleting its parent.
   */
  static Constraint withSetNull(Constraint key, boolean mayCascade) {
    Reference parent = key.parent();
    boolean cascade = mayCascade && parent.onDelete.equals(Reference.CASCADE);
    return key.withReference(
        new Reference(
            parent.table,
            parent.columns,
            cascade ? Reference.CASCADE : Reference.SET_NULL,
            Reference.CASCADE,
            parent.deferred));
  }

  /** Relaxes a whole table. Only its foreign keys could get in the way of a write to another. */
  static TableDef table(TableDef table) {
    List<Constraint> constraints = new ArrayList<>();
    List<String> nullable = new ArrayList<>();
    for (Constraint key : table.foreignKeys()) {
      if (!key.parent().onDelete.equals(Reference.CASCADE)) {
        nullable.addAll(key.columns());
      }
    }
    boolean keyStays = true;
    for (Constraint constraint : table.constraints) {
      if (constraint.kind == Constraint.Kind.FOREIGN_KEY) {
        constraints.add(withSetNull(constraint, true));
      } else if (constraint.kind == Constraint.Kind.UNIQUE || !constraint.mentions(nullable)) {
        constraints.add(constraint);
      } else if (constraint.kind == Constraint.Kind.PRIMARY_KEY) {
        constraints.add(Constraint.unique(constraint.columns()));
        keyStays = false;
      }
    }
    List<ColumnDef> columns = new ArrayList<>();
    for (ColumnDef column : table.columns) {
      columns.add(Names.contains(nullable, column.name) ? column.withNotNull(false) : column);
    }
    return new TableDef(
        table.name,
        columns,
        constraints,
        table.autoIncrement && keyStays,
        table.withoutRowid && keyStays,
        table.strict);
  }
}
