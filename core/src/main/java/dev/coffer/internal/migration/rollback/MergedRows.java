package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.rows.AffinityChange;
import dev.coffer.internal.migration.rows.KeyMap;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.RowTransfer;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The rows of one table as they are to be after a return, in a scratch table. A changed row takes
 * the cells in which the two runs of the {@link Replay} differ, and has the newer build's others.
 */
final class MergedRows {
  /** The column with the locator that the row gets. */
  static final String PLACE = "coffer_place";

  static final String PREFIX = Names.RESERVED_PREFIX + "merged_";

  final String name;

  /** The real table, with the foreign keys that the release declares. */
  final TableDef table;

  final Upgraded upgraded;
  final Links links;
  private final Session session;
  private final Settlement whole;
  private final List<String> columns;

  MergedRows(Settlement whole, Upgraded upgraded, TableDef table) {
    this.whole = whole;
    this.session = whole.session;
    this.upgraded = upgraded;
    this.table = table;
    this.name = PREFIX + table.name;
    this.links = new Links(session, table.name);
    this.columns = upgraded.columns(session);
  }

  /** Returns whether the key is a rowid that SQLite has chosen, and so can be exchanged. */
  boolean hasFreeRowid() {
    ColumnDef rowid = table.rowidColumn();
    return rowid != null
        && !table.isInForeignKey(rowid.name)
        && upgraded.keepsLocators
        && !whole.release.hints.has(Hint.Kind.ASSIGNED_KEY, table.name, "");
  }

  /**
   * Links the rows, and gives them in both runs the keys that they have or get in the real table.
   * Their {@code children}, which must not be linked yet, follow.
   */
  void link(List<TableDef> children) {
    boolean generated = hasFreeRowid() || !Collections.disjoint(table.key(), upgraded.unstable);
    boolean undone = whole.basis == Settlement.Basis.UNDONE;
    links.addHandedOver(upgraded, table, undone);
    new MadeRows(session, upgraded, table, links, generated)
        .link(
            upgraded.lacksMadeRows || whole.hasChildren(table),
            upgraded.lacksMadeRows ? Links.Action.ADD : Links.Action.ADD_IF_NEEDED,
            !whole.older.has(table.name, ""));
    session.execute(
        String.format(
            "CREATE INDEX %s ON %s (coffer_newer)",
            quote("coffer_of_" + table.name), quote(links.name)));
    if (!table.withoutRowid) {
      choosePlaces();
    }
    if (generated && table.key().size() == 1) {
      exchangeKeys(Upgraded.BEFORE, "coffer_before", children);
      exchangeKeys(Upgraded.AFTER, "coffer_after", children);
    }
  }

  /** A new row keeps its rowid, unless the newer build has a row there or has had one until now. */
  private void choosePlaces() {
    String added = Links.is(Links.Action.ADD, Links.Action.ADD_IF_NEEDED);
    session.execute(
        String.format(
            "UPDATE %s SET %s = (SELECT %s FROM %s WHERE rowid = coffer_after) WHERE %s",
            quote(links.name), PLACE, Upgraded.ID, quote(upgraded.after), added));
    // Those that get their own back after the deletes come last, so that they leave no gap.
    String taken =
        String.format(
            "SELECT %1$s FROM %2$s WHERE %1$s IN (SELECT %3$s FROM %4$s) ORDER BY %1$s IN (%5$s), %1$s",
            PLACE,
            quote(links.name),
            RowRule.locator(table),
            quote(table.name),
            links.newer(Links.Action.DELETE));
    long highest = session.number("SELECT max(" + PLACE + ") FROM " + quote(links.name));
    KeyMap places = KeyMap.fresh(session, taken, table, highest);
    places.apply(links.name, PLACE);
    places.drop();
  }

  private void exchangeKeys(String side, String link, List<TableDef> children) {
    String key = table.key().get(0);
    String ownKey = hasFreeRowid() ? PLACE : "s." + quote(key);
    // A row that the real table lacks and does not get must not be taken for another.
    String pairs =
        String.format(
            "SELECT s.%1$s, coalesce(n.%1$s, CASE WHEN coffer_after NOT NULL THEN %2$s END, 'none') FROM %3$s JOIN %4$s AS s ON s.rowid = %5$s LEFT JOIN %6$s AS n ON %7$s = coffer_newer",
            quote(key),
            ownKey,
            quote(links.name),
            quote(side + table.name),
            link,
            quote(table.name),
            RowRule.locator(table, "n"));
    KeyMap keys = new KeyMap(session, pairs);
    keys.apply(side + table.name, key);
    keys.follow(children, side, table.name, key);
    keys.drop();
  }

  /** Makes the scratch table, without the rows that do not change. */
  void merge() {
    keepUnconverted();
    List<ColumnDef> definitions = new ArrayList<>();
    for (String own : Arrays.asList("coffer_action", "coffer_newer", "coffer_wanted", PLACE)) {
      definitions.add(new ColumnDef(own, ""));
    }
    List<String> added = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    for (String column : table.writableColumns()) {
      ColumnDef real = requireNonNull(table.column(column));
      definitions.add(new ColumnDef(column, real.type).withCollation(real.collation));
      String cell = quote(column);
      boolean upgrades = columns.contains(column);
      added.add(upgrades ? "a." + cell : real.constantDefault());
      changed.add(
          upgrades
              ? String.format("CASE WHEN %s THEN a.%2$s ELSE n.%2$s END", isTaken(real), cell)
              : "n." + cell);
    }
    session.execute(Ddl.createTable(TableDef.of(name, definitions, Collections.emptyList())));
    String wanted =
        "CASE WHEN " + Upgraded.State.WRITTEN.of("a") + " THEN a." + Upgraded.ID + " END";
    String insert =
        String.format(
            "INSERT INTO %s SELECT coffer_action, coffer_newer, %s, ifnull(%s, coffer_newer), ",
            quote(name), wanted, PLACE);
    String from =
        " FROM "
            + quote(links.name)
            + " JOIN "
            + quote(upgraded.after)
            + " AS a ON a.rowid = coffer_after";
    session.execute(
        insert
            + Names.join(", ", changed)
            + from
            + String.format(
                " JOIN %s AS n ON %s = coffer_newer LEFT JOIN %s AS b ON b.rowid = coffer_before WHERE %s",
                quote(table.name),
                RowRule.locator(table, "n"),
                quote(upgraded.before),
                Links.is(Links.Action.CHANGE)));
    session.executeOwn(
        String.format(
            "DELETE FROM %s WHERE ifnull(coffer_wanted = %s, 1) AND NOT %s",
            quote(name), PLACE, transfer(name).isMissing()));
    session.execute(
        insert
            + Names.join(", ", added)
            + from
            + " WHERE "
            + Links.is(Links.Action.ADD, Links.Action.ADD_IF_NEEDED));
    ColumnDef rowid = table.rowidColumn();
    if (table.withoutRowid || rowid != null) {
      String place = rowid == null ? RowRule.locator(table, quote(name)) : quote(rowid.name);
      session.execute("UPDATE " + quote(name) + " SET " + PLACE + " = " + place);
    }
  }

  /** Returns the way into the real table from a scratch table that has its columns and a place. */
  RowTransfer transfer(String scratch) {
    return new RowTransfer(session, scratch, table, table.writableColumns()).withRowidFrom(PLACE);
  }

  /** Sets aside the written rows with a value that its new type would alter. */
  private void keepUnconverted() {
    for (String column : upgraded.unconverted) {
      ColumnDef real = table.column(column);
      if (real != null && !real.type.isEmpty()) {
        String inexact =
            String.format(
                "coffer_after IN (SELECT rowid FROM %s WHERE %s)",
                quote(upgraded.after), AffinityChange.inexact(quote(column), real));
        String rows =
            String.format(
                "SELECT %s FROM %s WHERE rowid IN (SELECT coffer_after FROM %s WHERE %s)",
                Names.quoteAll(columns), quote(upgraded.after), quote(links.name), inexact);
        whole.unfit.keep(
            MigrationException.Kind.TYPE, table.name, Collections.singletonList(column), rows);
        session.executeOwn("DELETE FROM " + quote(links.name) + " WHERE " + inexact);
      }
    }
  }

  /** Returns the condition that a changed row takes a cell from the run with the writes. */
  private String isTaken(ColumnDef column) {
    String cell = quote(column.name);
    boolean shared = whole.older.hasColumn(table.name, column.name);
    List<String> reasons = new ArrayList<>();
    // A reference to a random key has been exchanged for the real one.
    boolean unstable =
        upgraded.unstable.contains(column.name) && !table.isInForeignKey(column.name);
    if (unstable) {
      reasons.add("n." + cell + " IS NULL");
    }
    if (!unstable || whole.basis == Settlement.Basis.RECORDED) {
      // Without a record, the row as it was handed over may be unknown.
      reasons.add(
          String.format(
              "CASE WHEN b.rowid IS NULL THEN %s ELSE a.%2$s IS NOT b.%2$s END",
              shared ? "1" : Upgraded.isGiven("a." + cell, column), cell));
    }
    Hints hints = whole.release.hints;
    if (hints.has(Hint.Kind.EMBEDDED_IN, table.name, column.name)) {
      // An object that the older build has cleared loses its newer fields too.
      List<String> object = Names.quoteEach(hints.embeddedWith(table, column.name));
      reasons.add(
          String.format(
              "(coalesce(NULL, a.%s) IS NULL AND coalesce(NULL, b.%s) NOT NULL)",
              Names.join(", a.", object), Names.join(", b.", object)));
    }
    if (whole.basis != Settlement.Basis.RECORDED && shared) {
      reasons.add(whole.basis == Settlement.Basis.UNDONE ? "1" : "n." + cell + " IS NULL");
    } else if (whole.basis != Settlement.Basis.RECORDED) {
      reasons.add(lacksNewerValues());
    }
    return Names.join(" OR ", reasons);
  }

  /** Without a record, a row that has no value in any newer column counts as inserted. */
  private String lacksNewerValues() {
    List<String> given = new ArrayList<>(Collections.singleton("0"));
    for (ColumnDef column : table.columns) {
      if (whole.release.schema.hasColumn(table.name, column.name)
          && !whole.older.hasColumn(table.name, column.name)) {
        given.add(Upgraded.isGiven("n." + quote(column.name), column));
      }
    }
    return "NOT (" + Names.join(" OR ", given) + ")";
  }
}
