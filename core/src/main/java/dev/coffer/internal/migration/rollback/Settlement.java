package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.rows.DeleteFollower;
import dev.coffer.internal.migration.rows.KeyMap;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.RowTransfer;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the newer build's rows what the older build has written, as a {@link Replay} has upgraded
 * it. Where the two builds' writes cannot both stand, the older build's row is set aside.
 */
final class Settlement {
  /** How it is known what the older build has written. */
  enum Basis {
    RECORDED,
    /** No record tells, and the values that both builds read are as the steps left them. */
    INFERRED,
    /** No record tells, and the steps are due again for the values that both builds read. */
    UNDONE
  }

  /** Hears of the changes, as the record of a further downgrade must. */
  interface Recorder {
    /** Returns a table's journal, or null if it has none. */
    @Nullable Journal journalOf(TableDef table);

    /** Keeps the journals from now on. */
    void start();
  }

  private static final String FORMER = Names.RESERVED_PREFIX + "former_";

  final Session session;
  final UnfitRows unfit;
  final Release release;
  final Basis basis;

  /** What the older build declared, under the newer names. */
  final Schema older;

  private final Runner runner;
  private final Schema actual;

  /** The file's tables, with the foreign keys that the release declares. */
  private final Schema schema = Schema.empty();

  /** Parents first. */
  private final List<MergedRows> tables = new ArrayList<>();

  Settlement(Runner runner, Schema actual, Release release, Schema older, Basis basis) {
    this.runner = runner;
    this.session = runner.session;
    this.unfit = runner.unfit;
    this.actual = actual;
    this.release = release;
    this.older = older;
    this.basis = basis;
    for (TableDef table : actual.tables) {
      TableDef declared = release.schema.table(table.name);
      List<Constraint> rules = new ArrayList<>(table.constraints);
      if (declared != null) {
        for (Constraint key : declared.foreignKeys()) {
          rules.remove(key.counterpart(rules));
          rules.add(key);
        }
      }
      schema.tables.add(table.with(table.columns, rules));
    }
  }

  void run(List<Upgraded> results, Recorder recorder) {
    Triggers triggers = Triggers.suspendOfApp(session);
    merge(results);
    DeleteFollower children = new DeleteFollower(session, unfit, withActionsOnReturn());
    for (MergedRows rows : tables) {
      write(rows, recorder.journalOf(rows.table));
    }
    recorder.start();
    for (MergedRows rows : tables) {
      setAsideOrphans(rows);
    }
    for (int i = tables.size() - 1; i >= 0; i--) {
      deleteUnused(tables.get(i));
    }
    children.follow();
    for (MergedRows rows : tables) {
      takeWantedKeys(rows);
      runner.freePages.dropTables(rows.name, rows.links.name, FORMER + rows.table.name);
    }
    for (Upgraded result : results) {
      runner.freePages.dropTables(result.before, result.after);
    }
    triggers.restore();
  }

  private void merge(List<Upgraded> results) {
    List<TableDef> present = new ArrayList<>();
    for (Upgraded result : results) {
      TableDef table = schema.table(result.table);
      if (table != null) {
        List<Constraint> rules = new ArrayList<>(table.constraints);
        rules.addAll(result.plainReferences);
        schema.tables.set(schema.tables.indexOf(table), table.with(table.columns, rules));
      }
    }
    for (TableDef table : schema.parentsFirst()) {
      for (Upgraded result : results) {
        if (Names.same(result.table, table.name)) {
          tables.add(new MergedRows(this, result, table));
          present.add(table);
        }
      }
    }
    for (MergedRows rows : tables) {
      rows.link(present);
    }
    for (MergedRows rows : tables) {
      rows.merge();
    }
    for (int i = tables.size() - 1; i >= 0; i--) {
      MergedRows rows = tables.get(i);
      String unneeded =
          Links.is(Links.Action.ADD_IF_NEEDED)
              + " AND "
              + isUnused(rows.table, present, MergedRows.PREFIX);
      session.executeOwn("DELETE FROM " + quote(rows.name) + " WHERE " + unneeded);
    }
  }

  boolean hasChildren(TableDef parent) {
    return !isUnused(parent, schema.tables, "").equals("1");
  }

  /** Returns the condition that none of {@code children}, under a prefix, refers to a row. */
  private static String isUnused(TableDef parent, List<TableDef> children, String prefix) {
    List<String> conditions = new ArrayList<>(Collections.singleton("1"));
    for (TableDef child : children) {
      for (Constraint key : child.foreignKeys()) {
        if (Names.same(key.parent().table, parent.name)) {
          conditions.add(
              String.format(
                  "%s NOT IN (SELECT c.%2$s FROM %3$s AS c WHERE c.%2$s NOT NULL)",
                  quote(key.parent().columns.get(0)),
                  quote(key.columns().get(0)),
                  quote(prefix + child.name)));
        }
      }
    }
    return Names.join(" AND ", conditions);
  }

  /**
   * Returns the tables with what becomes of a row whose parent the older build has deleted. A row
   * that this build has seen and left is not deleted for a reference that it knew nothing of.
   */
  private List<TableDef> withActionsOnReturn() {
    List<TableDef> result = new ArrayList<>();
    for (TableDef table : schema.tables) {
      List<Constraint> rules = new ArrayList<>(table.constraints);
      for (Constraint key : table.foreignKeys()) {
        boolean unknownColumn =
            older.has(table.name, "") && !older.hasColumns(table.name, key.columns());
        String action = takesNull(table, key) ? Reference.SET_NULL : Reference.RESTRICT;
        if (key.parent().onDelete.equals(Reference.CASCADE) && !unknownColumn) {
          action = Reference.CASCADE;
        }
        if (!PlainReferences.isFound(key)) {
          rules.set(rules.indexOf(key), key.withActions(action, Reference.NO_ACTION));
        }
      }
      result.add(table.with(table.columns, rules));
    }
    return result;
  }

  private boolean takesNull(TableDef table, Constraint key) {
    for (String name : key.columns()) {
      ColumnDef declared = release.schema.column(table.name, name);
      if (!requireNonNull(table.column(name)).takesNull(table)
          || (declared != null && declared.notNull)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Deletes, changes and adds the rows of one table. The changed ones are all taken out before any
   * is put back, since two may have swapped a unique value.
   */
  private void write(MergedRows rows, @Nullable Journal journal) {
    TableDef table = rows.table;
    setAsideUnfit(rows);
    String id = RowRule.locator(table);
    String changed = id + " IN (SELECT coffer_newer FROM " + quote(rows.name) + ")";
    String going = changed + " OR " + id + " IN (" + rows.links.newer(Links.Action.DELETE) + ")";
    if (!hasChildren(table)) {
      going += " OR " + id + " IN (" + rows.links.newer(Links.Action.DELETE_IF_UNUSED) + ")";
    }
    String former = FORMER + table.name;
    session.execute(
        String.format(
            "CREATE TABLE %s AS SELECT %s AS %s, %s FROM %s WHERE %s",
            quote(former),
            id,
            MergedRows.PLACE,
            Names.quoteAll(table.writableColumns()),
            quote(table.name),
            changed));
    if (journal != null) {
      journal.save(going);
    }
    session.executeOwn("DELETE FROM " + quote(table.name) + " WHERE " + going);
    String isChange = Links.is(Links.Action.CHANGE);
    RowTransfer merged = rows.transfer(rows.name);
    if (!merged.insert(isChange)) {
      String failed = isChange + " AND " + merged.isMissing();
      String unchanged =
          MergedRows.PLACE
              + " IN (SELECT coffer_newer FROM "
              + quote(rows.name)
              + " WHERE "
              + failed
              + ")";
      session.executeOwn("DELETE FROM " + quote(former) + " WHERE NOT " + unchanged);
      setAsideDuplicates(rows, rows.name, failed);
      if (!rows.transfer(former).insert("1")) {
        setAsideDuplicates(rows, former, rows.transfer(former).isMissing());
      }
    }
    if (journal != null) {
      journal.noteMissing();
    }
    if (!merged.insert("NOT " + isChange)) {
      setAsideDuplicates(rows, rows.name, merged.isMissing());
    }
    if (journal != null) {
      journal.noteInserted(isMerged(rows));
    }
  }

  private static String isMerged(MergedRows rows) {
    return RowRule.locator(rows.table)
        + " IN (SELECT "
        + MergedRows.PLACE
        + " FROM "
        + quote(rows.name)
        + ")";
  }

  private void setAsideUnfit(MergedRows rows) {
    TableDef table = rows.table;
    List<RowRule> rules = new ArrayList<>();
    for (String column : table.writableColumns()) {
      if (!requireNonNull(table.column(column)).takesNull(table)) {
        rules.add(RowRule.notNull(table, column));
      }
    }
    for (Constraint check : table.constraints(Constraint.Kind.CHECK)) {
      RowRule rule = RowRule.check(table, check);
      if (table.writableColumns().containsAll(rule.columns)) {
        rules.add(rule);
      }
    }
    for (RowRule rule : rules) {
      String broken =
          String.format(
              "rowid IN (SELECT rowid FROM %s AS %s WHERE %s)",
              quote(rows.name), quote(table.name), rule.broken);
      setAside(rows, rule.kind, rule.columns, rows.name, broken);
    }
  }

  private void setAsideDuplicates(MergedRows rows, String scratch, String failed) {
    for (List<String> key : actual.keysOf(rows.table, true)) {
      if (!key.isEmpty() && rows.table.writableColumns().containsAll(key)) {
        String taken = new RowTransfer(session, scratch, rows.table, key).isMissing();
        setAside(rows, MigrationException.Kind.UNIQUE, key, scratch, failed + " AND NOT " + taken);
      }
    }
    setAside(rows, MigrationException.Kind.UNIQUE, Collections.emptyList(), scratch, failed);
  }

  private void setAside(
      MergedRows rows,
      MigrationException.Kind kind,
      List<String> columns,
      String scratch,
      String condition) {
    String from = " FROM " + quote(scratch) + " WHERE " + condition;
    if (unfit.keep(
        kind,
        rows.table.name,
        columns,
        "SELECT " + Names.quoteAll(rows.table.writableColumns()) + from)) {
      session.executeOwn("DELETE" + from);
    }
  }

  /** A written row may refer to one that has not come. What was an orphan before stays one. */
  private void setAsideOrphans(MergedRows rows) {
    for (Constraint key : rows.table.foreignKeys()) {
      if (!PlainReferences.isFound(key)
          && actual.isUnique(key.parent().table, key.parent().columns)) {
        String written =
            String.format(
                "%s AND %s NOT IN (SELECT f.%2$s FROM %s AS f WHERE f.%2$s NOT NULL)",
                isMerged(rows), quote(key.columns().get(0)), quote(FORMER + rows.table.name));
        if (key.parent().onDelete.equals(Reference.SET_NULL) && takesNull(rows.table, key)) {
          session.execute(RowRule.onDelete(rows.table, key, written));
        } else {
          keepFormerParent(rows, key, written);
          unfit.move(RowRule.hasParent(rows.table, key), UnfitRows.SIDE_TABLE, written);
        }
      }
    }
  }

  /** A row that was there before stays, with its children. Only its move is set aside. */
  private void keepFormerParent(MergedRows rows, Constraint key, String written) {
    String table = quote(rows.table.name);
    String former = quote(FORMER + rows.table.name);
    String id = RowRule.locator(rows.table);
    String moved =
        String.format(
            " WHERE %s AND %s AND %s IN (SELECT %s FROM %s)",
            written, RowRule.hasParent(rows.table, key).broken, id, MergedRows.PLACE, former);
    if (unfit.keep(
        MigrationException.Kind.FOREIGN_KEY,
        rows.table.name,
        key.columns(),
        "SELECT * FROM " + table + moved)) {
      List<String> assignments = new ArrayList<>();
      for (String column : Names.quoteEach(key.columns())) {
        assignments.add(
            String.format(
                "%1$s = (SELECT f.%1$s FROM %2$s AS f WHERE f.%3$s = +%4$s)",
                column, former, MergedRows.PLACE, id));
      }
      session.executeOwn(
          "UPDATE OR IGNORE " + table + " SET " + Names.join(", ", assignments) + moved);
    }
  }

  private void deleteUnused(MergedRows rows) {
    if (hasChildren(rows.table)) {
      session.executeOwn(
          String.format(
              "DELETE FROM %s WHERE %s IN (%s) AND %s",
              quote(rows.table.name),
              RowRule.locator(rows.table),
              rows.links.newer(Links.Action.DELETE_IF_UNUSED),
              isUnused(rows.table, schema.tables, "")));
    }
  }

  /**
   * Gives a row the key that the older build gave it, if that is free by now. Until the children of
   * a deleted row had followed, they could have been taken for those of a new row with its key.
   */
  private void takeWantedKeys(MergedRows rows) {
    if (rows.hasFreeRowid()) {
      String key = rows.table.key().get(0);
      String pairs =
          String.format(
              "SELECT %1$s, coffer_wanted FROM %2$s WHERE coffer_wanted <> %1$s AND coffer_wanted NOT IN (SELECT %3$s FROM %4$s)",
              MergedRows.PLACE, quote(rows.name), quote(key), quote(rows.table.name));
      KeyMap keys = new KeyMap(session, pairs);
      keys.apply(rows.table.name, key);
      keys.follow(schema.tables, "", rows.table.name, key);
      keys.drop();
    }
  }
}
