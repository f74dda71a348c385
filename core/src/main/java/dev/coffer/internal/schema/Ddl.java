package dev.coffer.internal.schema;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Writes the CREATE statements of tables and indexes. */
public final class Ddl {
  private Ddl() {}

  public static String createTable(TableDef table) {
    List<Constraint> remaining = new ArrayList<>(table.constraints);
    List<String> parts = new ArrayList<>();
    for (ColumnDef column : table.columns) {
      parts.add(column(table, column, remaining));
    }
    for (Constraint constraint : remaining) {
      parts.add(constraint(constraint, false));
    }
    List<String> options = new ArrayList<>();
    if (table.withoutRowid) {
      options.add(" WITHOUT ROWID");
    }
    if (table.strict) {
      options.add(" STRICT");
    }
    return String.format(
        "CREATE TABLE %s (%s)%s",
        quote(table.name), Names.join(", ", parts), Names.join(",", options));
  }

  /**
   * Writes a column with those of {@code constraints} that can stand in its definition, and takes
   * them off the list.
   */
  public static String column(TableDef table, ColumnDef column, List<Constraint> constraints) {
    StringBuilder sql = new StringBuilder(quote(column.name));
    clause(sql, "", column.type);
    if (column.notNull) {
      clause(sql.append(" NOT NULL"), "ON CONFLICT ", column.onNull);
    }
    clause(sql, "DEFAULT ", column.defaultSql);
    clause(
        sql,
        "COLLATE ",
        column.collation.matches("\\w*") ? column.collation : quote(column.collation));
    clause(sql, "GENERATED ALWAYS AS ", column.generated);
    for (Iterator<Constraint> each = constraints.iterator(); each.hasNext(); ) {
      Constraint constraint = each.next();
      if (belongsTo(constraint, column, table)) {
        each.remove();
        sql.append(' ').append(constraint(constraint, true));
        if (table.autoIncrement && constraint.kind == Constraint.Kind.PRIMARY_KEY) {
          sql.append(" AUTOINCREMENT");
        }
      }
    }
    return sql.toString();
  }

  private static boolean belongsTo(Constraint constraint, ColumnDef column, TableDef table) {
    if (constraint.kind == Constraint.Kind.CHECK) {
      return Names.same(constraint.name, column.name);
    }
    if (constraint.terms.size() != 1 || !Names.same(constraint.columns().get(0), column.name)) {
      return false;
    }
    return Tokenizer.tokens(constraint.terms.get(0)).size() == 1
        || (constraint.kind == Constraint.Kind.PRIMARY_KEY && table.isRowid(column.name));
  }

  private static String constraint(Constraint constraint, boolean inColumn) {
    StringBuilder sql = new StringBuilder();
    if (!constraint.name.isEmpty()) {
      sql.append(" CONSTRAINT ").append(quote(constraint.name));
    }
    Reference parent = constraint.reference;
    if (!inColumn || parent == null) {
      sql.append(' ').append(constraint.kind.keyword());
    }
    if (!inColumn || constraint.kind == Constraint.Kind.CHECK) {
      sql.append(" (").append(Names.join(", ", constraint.terms)).append(')');
    }
    clause(sql, "ON CONFLICT ", constraint.onConflict);
    if (parent != null) {
      sql.append(" REFERENCES ").append(quote(parent.table));
      if (!parent.columns.isEmpty()) {
        sql.append(" (").append(Names.quoteAll(parent.columns)).append(')');
      }
      clause(sql, "ON DELETE ", parent.onDelete.equals(Reference.NO_ACTION) ? "" : parent.onDelete);
      clause(sql, "ON UPDATE ", parent.onUpdate.equals(Reference.NO_ACTION) ? "" : parent.onUpdate);
      if (parent.deferred) {
        sql.append(" DEFERRABLE INITIALLY DEFERRED");
      }
    }
    return sql.substring(1);
  }

  public static String createIndex(IndexDef index) {
    StringBuilder sql = new StringBuilder(index.unique ? "CREATE UNIQUE INDEX " : "CREATE INDEX ");
    sql.append(
        String.format(
            "%s ON %s (%s)", quote(index.name), quote(index.table), Names.join(", ", index.terms)));
    clause(sql, "WHERE ", index.where);
    return sql.toString();
  }

  private static void clause(StringBuilder sql, String keyword, String value) {
    if (!value.isEmpty()) {
      sql.append(' ').append(keyword).append(value);
    }
  }
}
