package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves the rows of some tables into others that have rows of their own. A row whose rowid key is
 * taken gets a new one, in its children too. A row that still does not fit stays, and so do its
 * children.
 */
public final class RowMerge {
  private final Session session;
  private final Schema sources;
  private final Map<String, TableDef> targets;

  /** By source, the way to its target. */
  private final Map<String, RowTransfer> transfers = new HashMap<>();

  /**
   * {@code targets} has the table that each source joins, where a column's default is what it gets
   * if the source lacks it. {@code sources} has the sources, and any other table that refers to
   * one.
   */
  public RowMerge(Session session, Schema sources, Map<String, TableDef> targets) {
    this.session = session;
    this.sources = sources;
    this.targets = targets;
  }

  /** Moves the rows. Those that stay are added to {@code notices}. */
  public void run(List<SetAsideNotice> notices) {
    for (TableDef source : sources.parentsFirst()) {
      TableDef target = targets.get(source.name);
      if (target != null) {
        renumber(source, target);
        copy(source, target);
      }
    }
    for (TableDef source : sources.tables) {
      RowTransfer transfer = transfers.get(source.name);
      TableDef target = targets.get(source.name);
      if (transfer != null && target != null) {
        String rows = " FROM " + quote(source.name) + " WHERE ";
        long left = session.number("SELECT count(*)" + rows + transfer.isMissing());
        if (left > 0) {
          notices.add(
              new SetAsideNotice(
                  MigrationException.Kind.UNIQUE,
                  target.name,
                  target.key(),
                  left,
                  source.name,
                  ""));
        }
        if (canBeEmptied(source, target)) {
          session.execute("DELETE" + rows + "NOT " + transfer.isMissing());
        }
      }
    }
  }

  private void renumber(TableDef source, TableDef target) {
    ColumnDef rowid = target.rowidColumn();
    if (rowid == null || source.column(rowid.name) == null) {
      return;
    }
    String key = quote(rowid.name);
    String taken =
        String.format(
            "SELECT %1$s FROM %2$s WHERE %1$s IN (SELECT %1$s FROM %3$s)",
            key, quote(source.name), quote(target.name));
    long highest = session.number("SELECT max(" + key + " + 0) FROM " + quote(source.name));
    KeyMap keys = KeyMap.fresh(session, taken, target, highest);
    keys.apply(source.name, rowid.name);
    keys.follow(sources.tables, "", source.name, rowid.name);
    keys.drop();
  }

  private void copy(TableDef source, TableDef target) {
    RowTransfer transfer = new RowTransfer(session, source.name, target, target.writableColumns());
    for (ColumnDef column : target.columns) {
      if (source.column(column.name) == null && column.generated.isEmpty()) {
        transfer.with(column.name, column.hasDefault() ? column.defaultSql : "NULL");
      }
    }
    // The key of a parent that has stayed may belong to another row in the parent's new table.
    List<String> ready = new ArrayList<>(Collections.singleton("1"));
    for (Constraint key : source.foreignKeys()) {
      RowTransfer parents = transfers.get(key.parent().table);
      if (parents != null) {
        String stayed =
            "(SELECT * FROM " + quote(key.parent().table) + " WHERE " + parents.isMissing() + ")";
        ready.add("NOT " + RowRule.hasParentIn(stayed, source, key));
      }
    }
    Triggers.runWithout(session, target.name, () -> transfer.insert(Names.join(" AND ", ready)));
    transfers.put(source.name, transfer);
  }

  /** The rows also stay where they were if they have a column or a child that does not move. */
  private boolean canBeEmptied(TableDef source, TableDef target) {
    for (TableDef child : sources.tables) {
      for (Constraint key : child.foreignKeys()) {
        if (Names.same(key.parent().table, source.name) && !targets.containsKey(child.name)) {
          return false;
        }
      }
    }
    return Named.names(target.columns).containsAll(Named.names(source.columns));
  }
}
