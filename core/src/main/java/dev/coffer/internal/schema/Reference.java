package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Names;
import java.util.List;

/** The parent's side of a foreign key. */
public final class Reference {
  public static final String NO_ACTION = "NO ACTION";
  public static final String CASCADE = "CASCADE";
  public static final String SET_NULL = "SET NULL";

  public static final String RESTRICT = "RESTRICT";

  public final String table;

  /** The parent's columns. None means its primary key. */
  public final List<String> columns;

  public final String onDelete;
  public final String onUpdate;
  public final boolean deferred;

  public Reference(
      String table, List<String> columns, String onDelete, String onUpdate, boolean deferred) {
    this.table = table;
    this.columns = columns;
    this.onDelete = onDelete;
    this.onUpdate = onUpdate;
    this.deferred = deferred;
  }

  public Reference to(String table, List<String> columns) {
    return new Reference(table, columns, onDelete, onUpdate, deferred);
  }

  public Reference withActions(String onDelete, String onUpdate) {
    return new Reference(table, columns, onDelete, onUpdate, deferred);
  }

  public boolean hasSameTarget(Reference other) {
    return Names.same(table, other.table)
        && Names.same(Names.quoteAll(columns), Names.quoteAll(other.columns));
  }

  boolean meansSame(Reference other) {
    return hasSameTarget(other)
        && onDelete.equals(other.onDelete)
        && onUpdate.equals(other.onUpdate)
        && deferred == other.deferred;
  }
}
