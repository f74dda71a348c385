package dev.coffer.salvage.internal;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.files.Transfer;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.migration.plan.NameClaims;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.RowTransfer;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Adds the rows of a migrated {@link Draft} to a store, whose own rows come first. A row that
 * breaks one of the store's rules is set aside, and so are its children, which would get the wrong
 * parent.
 */
final class Intake {
  private static final String STAGE = Names.RESERVED_PREFIX + "salvaged";
  private static final String ROWID = Names.RESERVED_PREFIX + "rowid";

  private final Session from;
  private final Session to;
  private final Tally tally;
  private final UnfitRows unfit;

  /** {@code to} must be in a transaction, with foreign keys off. */
  Intake(Session from, Session to, Tally tally) {
    this.from = from;
    this.to = to;
    this.tally = tally;
    unfit = new UnfitRows(to, true);
  }

  void run() {
    Schema found = from.schema();
    Schema own = found.withoutReserved();
    for (TableDef table : found.tables) {
      if (table.name.startsWith(NameClaims.PARKED)) {
        own.tables.add(table);
      }
    }
    for (TableDef table : own.tables) {
      makeRoomFor(table);
    }
    Schema target = to.schema();
    for (TableDef table : target.parentsFirst()) {
      TableDef source = own.table(table.name);
      if (source != null) {
        take(source, table);
      }
    }
    int refused = unfit.notices.size();
    setAsideOrphans(to, target, unfit);
    for (SetAsideNotice orphans : unfit.notices.subList(refused, unfit.notices.size())) {
      Tally.Line line = tally.of(orphans.table());
      line.recovered = Math.max(0, line.recovered - orphans.count());
    }
    for (TableDef table : found.tables) {
      String stem = UnfitRows.tableOf(table.name, Named.names(own.tables));
      // Beside the store's own rows, no return could put back what a rollback has saved.
      if (table.name.startsWith(SetAsideNotice.UNTIL_RETURN)) {
        stem =
            table.name.substring(SetAsideNotice.UNTIL_RETURN.length()).replaceFirst("[0-9]+_", "");
      }
      if (stem != null) {
        keep(table, stem);
      }
    }
    for (SetAsideNotice notice : unfit.notices) {
      tally.noteSetAside(notice.table(), notice.count(), notice.sideTable());
    }
  }

  /** A store that started afresh lacks what was only kept, and what the app has made by itself. */
  private void makeRoomFor(TableDef source) {
    if (!from.exists("SELECT 1 FROM " + quote(source.name))) {
      return;
    }
    FileTable table = FileTable.named(to, source.name);
    if (table == null) {
      to.execute(Ddl.createTable(source));
      return;
    }
    for (String column : source.writableColumns()) {
      String filled =
          "SELECT 1 FROM " + quote(source.name) + " WHERE " + quote(column) + " NOT NULL";
      if (table.typeOf(column) == null && from.exists(filled)) {
        String type = requireNonNull(source.column(column)).type;
        to.execute(
            "ALTER TABLE " + quote(source.name) + " ADD COLUMN " + quote(column) + " " + type);
      }
    }
  }

  private void take(TableDef source, TableDef target) {
    List<String> columns = new ArrayList<>();
    for (String column : target.writableColumns()) {
      if (Names.contains(source.writableColumns(), column)) {
        columns.add(column);
      }
    }
    long count = from.number("SELECT count(*) FROM " + quote(source.name));
    Tally.Line line = tally.of(target.name);
    if (source.autoIncrement && target.autoIncrement) {
      Upkeep.setCounter(
          to,
          target.name,
          Math.max(Upkeep.counter(from, source.name), Upkeep.counter(to, target.name)));
    }
    if (count == 0 || columns.isEmpty()) {
      return;
    }
    stage(source, columns);
    RowTransfer transfer = new RowTransfer(to, STAGE, target, columns);
    if (target.key().isEmpty() && !source.withoutRowid) {
      transfer.withRowidFrom(ROWID);
    }
    String ready = hasOwnParents(target, columns);
    Triggers.runWithout(to, target.name, () -> transfer.insert(ready));
    String left =
        "SELECT " + Names.quoteAll(columns) + " FROM " + STAGE + " WHERE " + transfer.isMissing();
    line.recovered = count - to.number("SELECT count(*) FROM (" + left + ")");
    unfit.keep(MigrationException.Kind.UNIQUE, target.name, Collections.emptyList(), left);
    to.execute("DROP TABLE " + STAGE);
  }

  private void stage(TableDef source, List<String> columns) {
    List<String> read = new ArrayList<>(columns);
    List<String> written = new ArrayList<>(columns);
    if (source.key().isEmpty()) {
      read.add(source.rowidName());
      written.add(ROWID);
    }
    to.execute("CREATE TABLE " + STAGE + " (" + Names.quoteAll(columns) + ", " + ROWID + ")");
    Transfer.copyRows(from, source.name, read, to, STAGE, written);
  }

  /** Returns the condition that no parent of a staged row has been refused. */
  private String hasOwnParents(TableDef target, List<String> columns) {
    List<String> conditions = new ArrayList<>(Collections.singleton("1"));
    for (Constraint key : target.foreignKeys()) {
      for (SetAsideNotice refused : unfit.notices) {
        if (Names.same(refused.table(), key.parent().table) && columns.containsAll(key.columns())) {
          conditions.add(
              String.format(
                  "NOT ifnull(%s IN (SELECT %s FROM %s AS refused), 0)",
                  RowRule.asText(STAGE, key.columns()),
                  RowRule.asText("refused", key.parent().columns),
                  quote(refused.sideTable())));
        }
      }
    }
    return Names.join(" AND ", conditions);
  }

  /**
   * A row whose key says SET NULL does without its parent. The others leave orphans in their turn.
   */
  static void setAsideOrphans(Session session, Schema schema, UnfitRows unfit) {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (TableDef table : schema.parentsFirst()) {
        for (Constraint key : table.foreignKeys()) {
          if (schema.isUnique(key.parent().table, key.parent().columns)) {
            if (key.parent().onDelete.equals(Reference.SET_NULL) && takesNull(table, key)) {
              Triggers.runWithout(
                  session, table.name, () -> session.execute(RowRule.onDelete(table, key, "1")));
            }
            moved |= unfit.enforce(RowRule.hasParent(table, key));
          }
        }
      }
    }
  }

  private static boolean takesNull(TableDef table, Constraint key) {
    for (String column : key.columns()) {
      if (!requireNonNull(table.column(column)).takesNull(table)) {
        return false;
      }
    }
    return true;
  }

  /** Takes over a side table of the draft. */
  private void keep(TableDef side, String table) {
    stage(side, side.writableColumns());
    String rows = "SELECT " + Names.quoteAll(side.writableColumns()) + " FROM " + STAGE;
    unfit.keep(MigrationException.Kind.OTHER, table, Collections.emptyList(), rows);
    to.execute("DROP TABLE " + STAGE);
  }
}
