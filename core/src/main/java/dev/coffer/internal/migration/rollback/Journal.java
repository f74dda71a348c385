package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.RowTransfer;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a table had at some moment, as far as they have changed since. A row is saved at
 * its first change, so the journal costs nothing until then.
 *
 * <p>An entry has the row's old values, and its {@link RowRule#locator} then and now. An inserted
 * row has none for then, and a deleted one none for now.
 */
final class Journal {
  static final String THEN = "coffer_then";
  static final String NOW = "coffer_now";

  /**
   * The triggers mark the rows with which the latest INSERT collides, and which a REPLACE would
   * take away.
   */
  private static final String MARK = "coffer_mark";

  final String name;

  /** The saved columns. They stand for the table's first ones, whatever those are called now. */
  final List<String> columns;

  private final Session session;
  private final TableDef table;

  /** Opens the journal of this name, which must exist. */
  Journal(Session session, String name, TableDef table) {
    this.session = session;
    this.name = name;
    this.table = table;
    List<String> all = Named.names(session.outline(name).columns);
    this.columns = all.subList(all.indexOf(MARK) + 1, all.size());
  }

  /** Opens a journal, and if it is missing creates it for {@code columns}. */
  static Journal open(Session session, String name, TableDef table, List<String> columns) {
    if (!session.hasTable(name)) {
      session.execute(
          String.format(
              "CREATE TABLE %s (%s, %s, %s, %s)",
              quote(name), THEN, NOW, MARK, Names.quoteAll(columns)));
      String index = "CREATE INDEX %s ON %s (%3$s) WHERE %3$s NOT NULL";
      session.execute(String.format(index, quote(NOW + "_" + name), quote(name), NOW));
      session.execute(String.format(index, quote(MARK + "_" + name), quote(name), MARK));
    }
    return new Journal(session, name, table);
  }

  boolean isEmpty() {
    return !session.exists("SELECT 1 FROM " + quote(name));
  }

  /** Returns the journal's name for a column of the table, or null if it does not save that. */
  @Nullable String saved(String column) {
    int index = present().indexOf(column);
    return index < 0 ? null : columns.get(index);
  }

  private List<String> present() {
    return table.writableColumns().subList(0, columns.size());
  }

  /** Returns the condition that an entry stands for the row with this locator. */
  String has(String locator) {
    return String.format(
        "%s IN (SELECT %s FROM %s WHERE %2$s NOT NULL)", locator, NOW, quote(name));
  }

  /** The plus takes the affinity off, which would keep the journal's index from being used. */
  private String id(String alias) {
    return "+" + RowRule.locator(table, alias);
  }

  /** Returns the statement that saves rows, unless the journal has them. */
  private String saving(String alias, String from, String condition) {
    return String.format(
        "INSERT INTO %1$s SELECT %2$s, %2$s, NULL, %3$s.%4$s %5$s WHERE (%6$s) AND NOT EXISTS (SELECT 1 FROM %1$s WHERE %7$s = %2$s)",
        quote(name),
        id(alias),
        alias,
        Names.join(", " + alias + ".", Names.quoteEach(present())),
        from,
        condition,
        NOW);
  }

  private String saving(String condition) {
    return saving(quote(table.name), "FROM " + quote(table.name), condition);
  }

  private String moving(String now, String condition) {
    return String.format("UPDATE %s SET %s = %s WHERE %s", quote(name), NOW, now, condition);
  }

  /** Saves the rows that meet a condition. */
  void save(String condition) {
    session.execute(saving(condition));
  }

  /** Marks just the entries that meet a condition, and returns whether any does. */
  boolean mark(String condition) {
    session.execute(
        String.format("UPDATE %s SET %s = CASE WHEN %s THEN 1 END", quote(name), MARK, condition));
    return session.exists(marked(NOW));
  }

  /** Returns a query of one column of the marked entries. */
  String marked(String column) {
    return "SELECT " + column + " FROM " + quote(name) + " WHERE " + MARK + " NOT NULL";
  }

  /** Notes that rows which have been saved are about to be deleted. */
  void noteDeleted(String condition) {
    String rows = "SELECT " + id(quote(table.name)) + " FROM " + quote(table.name);
    session.execute(moving("NULL", NOW + " IN (" + rows + " WHERE " + condition + ")"));
  }

  /** Notes that each saved row which the table lacks is deleted. */
  void noteMissing() {
    String rows = "SELECT " + RowRule.locator(table) + " FROM " + quote(table.name);
    session.execute(moving("NULL", NOW + " NOT NULL AND " + NOW + " NOT IN (" + rows + ")"));
  }

  /** Notes that the rows which meet a condition are new, unless they have been saved. */
  void noteInserted(String condition) {
    String id = id(quote(table.name));
    session.execute(
        String.format(
            "INSERT INTO %s (%s) SELECT %s FROM %s WHERE %s AND NOT %s",
            quote(name), NOW, id, quote(table.name), condition, has(id)));
  }

  /**
   * Returns the triggers that keep the journal, whichever program writes. A row that a REPLACE puts
   * in the place of another, by a unique rule of all rows, counts as that row.
   */
  List<SchemaObject> triggers(Schema schema) {
    String isOld = matches(table.rowIdentity(), "old");
    List<String> collisions = new ArrayList<>();
    for (List<String> key : schema.keysOf(table, true)) {
      if (key.size() == 1 && table.isRowid(key.get(0))) {
        // SQLite has yet to choose the rowid if it is -1.
        collisions.add(matches(key, "new") + " AND " + id("new") + " <> -1");
      } else if (!key.isEmpty() && Named.names(table.columns).containsAll(key)) {
        collisions.add(matches(key, "new"));
      }
    }
    String collides = anyOf(collisions);
    // A partial index may or may not apply to the new row. What it has replaced is missing later.
    for (IndexDef index : schema.indexesOn(table.name)) {
      if (index.unique
          && !index.where.isEmpty()
          && !index.columns().isEmpty()
          && Named.names(table.columns).containsAll(index.columns())) {
        collisions.add(matches(index.columns(), "new") + " AND (" + index.where + ")");
      }
    }
    String mayCollide = anyOf(collisions);
    collisions.add(isOld);
    String moves = id("old") + " IS NOT " + id("new");
    List<String> changes = new ArrayList<>(Collections.singleton(moves));
    for (String column : Names.quoteEach(present())) {
      changes.add(String.format("old.%1$s IS NOT new.%1$s COLLATE BINARY", column));
    }
    String atOld = NOW + " = " + id("old");
    String atNew = NOW + " = " + id("new");
    String rivals = " FROM " + quote(name) + " WHERE " + MARK + " NOT NULL";
    String mark = "UPDATE " + quote(name) + " SET " + MARK + " = ";
    return Arrays.asList(
        trigger("BEFORE UPDATE", Names.join(" OR ", changes), saving(anyOf(collisions))),
        trigger("AFTER UPDATE", moves, moving("NULL", atNew), moving(id("new"), atOld)),
        trigger(
            "AFTER DELETE",
            "1",
            saving("old", "", "1"),
            "DELETE FROM " + quote(name) + " WHERE " + atOld + " AND " + THEN + " IS NULL",
            moving("NULL", atOld)),
        trigger(
            "BEFORE INSERT",
            "1",
            mark + "NULL WHERE " + MARK + " NOT NULL",
            saving(mayCollide),
            String.format(
                "%s%s WHERE %s IN (SELECT %s FROM %s WHERE %s)",
                mark, atNew, NOW, id(quote(table.name)), quote(table.name), collides)),
        trigger(
            "AFTER INSERT",
            "1",
            moving("NULL", atNew),
            moving("NULL", MARK + " NOT NULL"),
            moving(id("new"), "rowid = (SELECT rowid" + rivals + " ORDER BY " + MARK + " DESC)"),
            String.format(
                "INSERT INTO %s (%s) SELECT %s WHERE NOT EXISTS (SELECT 1%s)",
                quote(name), NOW, id("new"), rivals)));
  }

  /** A constant beside the conditions would make SQLite read the whole table for each write. */
  private static String anyOf(List<String> conditions) {
    return conditions.isEmpty() ? "0" : Names.join(" OR ", conditions);
  }

  private String matches(List<String> key, String row) {
    return RowRule.equal(quote(table.name), key, row, key);
  }

  private SchemaObject trigger(String event, String when, String... statements) {
    return triggerOn(Names.fold(event.replace(' ', '_')), event, table.name, when, statements);
  }

  /**
   * Returns a trigger that lasts until the return. {@code label} tells it from the table's others.
   */
  static SchemaObject triggerOn(
      String label, String event, String table, String when, String... statements) {
    String body = Names.join("; ", Arrays.asList(statements));
    return new SchemaObject(
        SchemaObject.Kind.TRIGGER,
        SchemaObject.ROLLBACK_TRIGGER + label + "_" + table,
        String.format("%s ON %s WHEN %s BEGIN %s; END", event, quote(table), when, body));
  }

  /**
   * Takes back the changes as far as an UPDATE can, which spares the indexes of the other columns.
   * It deletes the rows of the remaining entries, or with {@code all} set every row.
   */
  void takeBack(boolean all) {
    Triggers.runWithout(
        session,
        table.name,
        () -> {
          // A column that has come since must get its default again, as it does in a new row.
          if (!all && columns.size() == table.writableColumns().size()) {
            revertInPlace();
          }
          String rows = all ? "" : " WHERE " + has(RowRule.locator(table));
          session.execute("DELETE FROM " + quote(table.name) + rows);
        });
  }

  /** An entry goes once its row has the saved values again. A rule or a type may prevent that. */
  private void revertInPlace() {
    String locator = RowRule.locator(table);
    String inPlace = THEN + " = " + NOW + " AND " + NOW + " = ";
    String joined =
        " FROM " + quote(name) + ", " + quote(table.name) + " WHERE " + inPlace + locator;
    List<String> assignments = new ArrayList<>();
    List<String> same = new ArrayList<>(Collections.singleton("1"));
    for (String column : present()) {
      String old = Names.qualify(name, requireNonNull(saved(column)));
      String isSame =
          String.format(
              "(%1$s IS +%2$s COLLATE BINARY AND typeof(%1$s) = typeof(%2$s))",
              old, Names.qualify(table.name, column));
      if (session.exists("SELECT 1" + joined + " AND NOT " + isSame)) {
        same.add(isSame);
        assignments.add(
            String.format(
                "%s = (SELECT %s FROM %s WHERE %s+%s)",
                quote(column), old, quote(name), inPlace, locator));
      }
    }
    if (!assignments.isEmpty()) {
      session.execute(
          String.format(
              "UPDATE OR IGNORE %s SET %s WHERE %s IN (SELECT %s FROM %s WHERE %s = %4$s)",
              quote(table.name), Names.join(", ", assignments), locator, NOW, quote(name), THEN));
    }
    String reverted = joined + " AND " + Names.join(" AND ", same);
    String entries = " FROM " + quote(name);
    // SQLite empties a whole table much faster than it deletes each row.
    if (session.number("SELECT count(*)" + reverted)
        < session.number("SELECT count(*)" + entries)) {
      entries += " WHERE rowid IN (SELECT " + quote(name) + ".rowid" + reverted + ")";
    }
    session.executeOwn("DELETE" + entries);
  }

  /** Inserts the saved rows into the table. One that no longer fits there is set aside. */
  void putBack(UnfitRows unfit) {
    RowTransfer transfer = new RowTransfer(session, name, table, Collections.emptyList());
    for (String column : present()) {
      transfer.with(column, Names.qualify(name, requireNonNull(saved(column))));
    }
    transfer.withRowidFrom(THEN);
    String existed = THEN + " NOT NULL";
    Triggers.runWithout(
        session,
        table.name,
        () -> {
          if (!transfer.insert(existed)) {
            String lost = select(existed + " AND " + transfer.isMissing());
            unfit.keep(MigrationException.Kind.UNIQUE, table.name, Collections.emptyList(), lost);
          }
        });
  }

  /** Returns a query of the old values of the entries that meet a condition. */
  String select(String condition) {
    return "SELECT " + Names.quoteAll(columns) + " FROM " + quote(name) + " WHERE " + condition;
  }
}
