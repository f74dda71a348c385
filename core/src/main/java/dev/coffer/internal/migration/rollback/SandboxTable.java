package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.RowTransfer;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills one table of a {@link Sandbox} with the older build's rows, and collects what it becomes.
 */
final class SandboxTable {
  /** Which rows a run takes. */
  enum Rows {
    ALL,
    INSERTED,
    INSERTED_AND_UNWRITTEN_TABLES,
    CHANGED
  }

  /** So many unwritten rows are collected, to show which columns come out alike in both runs. */
  private static final int WITNESSES = 50;

  private static final String NO_ROWS = "SELECT 0 WHERE 0";

  /** The table in the file. */
  final TableDef actual;

  /** The same under the newer build's names. */
  final TableDef renamed;

  /** The same as a first upgrade would find it, or null if the newer build brings it. */
  final @Nullable TableDef start;

  /** Null if the older build has written nothing here, or no record tells. */
  final @Nullable Journal writes;

  private final Session session;

  /** Whether steps use the table. */
  boolean used;

  /** Whether they must see its unwritten rows too. */
  boolean whole;

  /** Whether a step deletes parents of its rows because of the older build's writes. */
  boolean losesParents;

  private boolean spares;

  SandboxTable(
      Session session,
      TableDef actual,
      TableDef renamed,
      @Nullable TableDef start,
      @Nullable Journal writes) {
    this.session = session;
    this.actual = actual;
    this.renamed = renamed;
    this.start = start;
    this.writes = writes;
  }

  /** Returns which of this table's rows a run takes. */
  Rows share(Rows rows) {
    if (rows != Rows.INSERTED_AND_UNWRITTEN_TABLES) {
      return rows;
    }
    return writes == null ? Rows.ALL : Rows.INSERTED;
  }

  private String actualName(String column) {
    return actual.columns.get(renamed.columns.indexOf(renamed.column(column))).name;
  }

  private String locator(String source) {
    return RowRule.locator(actual, quote(source));
  }

  /** Returns the condition that the row of {@code source} with this locator is unwritten. */
  private String isUnwritten(String source, String locator) {
    String there =
        String.format("%s IN (SELECT %s FROM %s)", locator, locator(source), quote(source));
    return writes == null ? there : there + " AND NOT " + writes.has(locator);
  }

  /** Returns the journal's entries that a run takes, as what follows FROM. */
  private static String entries(Journal journal, String place, Rows rows) {
    String filter =
        rows == Rows.ALL ? "1" : Journal.THEN + (rows == Rows.INSERTED ? " IS NULL" : " NOT NULL");
    return quote(journal.name) + " WHERE " + place + " NOT NULL AND " + filter;
  }

  /**
   * Copies rows from {@code source}, which is like the actual table, into the {@code columns} of
   * the sandbox's. Unless {@code written} is set, they are as they were handed over.
   */
  void fill(String source, TableDef into, List<String> columns, boolean written, Rows rows) {
    RowTransfer current = new RowTransfer(session, source, into, Collections.emptyList());
    for (String column : columns) {
      current.with(column, Names.qualify(source, actualName(column)));
    }
    current.withRowidFrom(actual.rowidName());
    boolean all = whole && rows == Rows.ALL;
    if (writes == null) {
      current.insert(all ? "1" : "0");
    } else if (written) {
      String taken =
          " IN (SELECT " + Journal.NOW + " FROM " + entries(writes, Journal.NOW, rows) + ")";
      current.insert(all ? "1" : locator(source) + taken);
    } else {
      current.insert(all ? "NOT " + writes.has(locator(source)) : "0");
      RowTransfer handed = new RowTransfer(session, writes.name, into, Collections.emptyList());
      for (String column : columns) {
        String saved = writes.saved(actualName(column));
        handed.with(column, saved == null ? "NULL" : Names.qualify(writes.name, saved));
      }
      handed
          .withRowidFrom(Journal.THEN)
          .insert(rows == Rows.INSERTED ? "0" : Journal.THEN + " NOT NULL");
    }
  }

  /**
   * Finds the written rows that a step has deleted as they were handed over, or whose parent it
   * has, and returns whether it is the first to find any. The newer build has such a row all the
   * same, so its edits must not vanish with it.
   */
  boolean spareVanished(String before, String source, String hasVanishedParent) {
    if (writes == null || spares) {
      return false;
    }
    spares =
        writes.mark(
            String.format(
                "%1$s NOT NULL AND (%2$s IN (%3$s) OR %1$s IN (SELECT %4$s FROM %5$s WHERE %6$s))",
                Journal.NOW,
                Journal.THEN,
                Upgraded.vanishedIn(before),
                locator(source),
                quote(source),
                hasVanishedParent));
    return spares;
  }

  /** Keeps the steps from deleting the rows that {@link #spareVanished} has found. */
  void protectSpared(TableDef copy, boolean written) {
    if (writes != null && spares) {
      String spared =
          RowRule.locator(copy, "old")
              + " IN ("
              + writes.marked(written ? Journal.NOW : Journal.THEN)
              + ")";
      session.execute(
          Journal.triggerOn("spare", "BEFORE DELETE", copy.name, spared, "SELECT RAISE(IGNORE)")
              .sql());
    }
  }

  /** Returns whether a row has the same locator in the upgraded table as in this one. */
  boolean keepsLocators(TableDef upgraded) {
    if (start == null) {
      return true;
    }
    ColumnDef rowid = upgraded.rowidColumn();
    if (rowid != null && start.column(rowid.name) == null) {
      return !start.withoutRowid;
    }
    return start.key().equals(upgraded.key())
        && start.withoutRowid == upgraded.withoutRowid
        && (start.rowidColumn() == null) == (rowid == null);
  }

  /** Adds to a scratch table of {@link Upgraded} the rows that can differ from the other run's. */
  void collect(String scratch, String source, boolean written, Rows rows, boolean allUnwritten) {
    TableDef upgraded = session.outline(renamed.name);
    Collector out = new Collector(scratch, upgraded);
    String table = quote(upgraded.name);
    String id = RowRule.locator(upgraded);
    if (start == null || !keepsLocators(upgraded)) {
      out.add(Upgraded.State.MADE, "NULL", table);
      return;
    }
    String place = written ? Journal.NOW : Journal.THEN;
    String known = "0";
    if (writes != null) {
      String taken = entries(writes, place, rows);
      known = id + " IN (SELECT " + place + " FROM " + taken + ")";
      String joined = String.format("%s, %s AND %s = %s", table, taken, place, id);
      out.add(Upgraded.State.WRITTEN, Journal.THEN, joined);
      out.addGone(Upgraded.State.VANISHED, Journal.THEN, taken + " AND " + out.lacks(place));
      if (written && rows != Rows.INSERTED) {
        out.addGone(
            Upgraded.State.DELETED,
            Journal.THEN,
            entries(writes, Journal.THEN, rows) + " AND " + Journal.NOW + " IS NULL");
      }
      if (written) {
        carryKeptColumns(scratch, source, writes);
      }
      if (written && spares) {
        session.execute(
            String.format(
                "UPDATE %s SET %s = %s WHERE %s IN (%s)",
                quote(scratch),
                Upgraded.STATE,
                Upgraded.State.SPARED.code(),
                Upgraded.ORIGIN,
                writes.marked(Journal.THEN)));
      }
    }
    if (whole && rows == Rows.ALL) {
      String unwritten = isUnwritten(source, id);
      known += " OR " + unwritten;
      String limit = allUnwritten ? "" : " LIMIT " + WITNESSES;
      out.add(Upgraded.State.UNWRITTEN, id, table + " WHERE " + unwritten + limit);
      String gone =
          out.lacks(locator(source))
              + (writes == null ? "" : " AND NOT " + writes.has(locator(source)));
      out.addGone(Upgraded.State.VANISHED, locator(source), quote(source) + " WHERE " + gone);
    }
    out.add(Upgraded.State.MADE, "NULL", table + " WHERE NOT (" + known + ")");
  }

  /** Raw SQL or a trigger may write a column that the older classes lack. That value stands. */
  private void carryKeptColumns(String scratch, String source, Journal journal) {
    for (String name : renamed.writableColumns()) {
      ColumnDef column = requireNonNull(renamed.column(name));
      String saved = journal.saved(actualName(name));
      String blank = column.constantDefault();
      if (requireNonNull(start).column(name) == null
          && saved != null
          && (!column.hasDefault() || blank.equals(column.defaultSql))) {
        String value = Names.qualify(source, actualName(name));
        String rows =
            String.format(
                " FROM %s, %s WHERE %s = %s AND %5$s NOT NULL AND %5$s IS NOT %6$s AND %5$s IS NOT %7$s",
                quote(source),
                quote(journal.name),
                Journal.NOW,
                locator(source),
                value,
                blank,
                Names.qualify(journal.name, saved));
        session.execute(
            String.format(
                "UPDATE %1$s SET %2$s = (SELECT %3$s%4$s AND %5$s = %6$s) WHERE %6$s IN (SELECT %5$s%4$s)",
                quote(scratch), quote(name), value, rows, Journal.NOW, Upgraded.ID));
      }
    }
  }

  /** Returns a query of the written rows. Where nothing is {@code recorded}, that may be any. */
  String selectWritten(String source, Rows rows, boolean recorded) {
    String condition = recorded ? "0" : "1";
    if (writes != null) {
      condition =
          locator(source)
              + " IN (SELECT "
              + Journal.NOW
              + " FROM "
              + entries(writes, Journal.NOW, rows)
              + ")";
    }
    return "SELECT * FROM " + quote(source) + " WHERE " + condition;
  }

  /** Returns a query of the origins of the rows in which the older build has changed a column. */
  String editedRows(String source, String column) {
    return writes == null ? NO_ROWS : changes(writes, source, column, Journal.THEN + " NOT NULL");
  }

  /** Returns whether the older build has changed a column in some row, or deleted a value of it. */
  boolean hasChanged(String source, String column) {
    String saved = writes == null ? null : writes.saved(actualName(column));
    if (writes == null || saved == null) {
      return false;
    }
    String deleted = writes.select(Journal.NOW + " IS NULL AND " + quote(saved) + " NOT NULL");
    return session.exists(changes(writes, source, column, "1")) || session.exists(deleted);
  }

  /** Returns a query of the origins of the entries whose row has another value in a column. */
  private String changes(Journal journal, String source, String column, String condition) {
    String saved = journal.saved(actualName(column));
    if (saved == null) {
      return NO_ROWS;
    }
    return String.format(
        "SELECT %s FROM %s, %s WHERE %s AND %s = %s AND %s IS NOT %s",
        Journal.THEN,
        quote(source),
        quote(journal.name),
        condition,
        Journal.NOW,
        locator(source),
        Names.qualify(journal.name, saved),
        Names.qualify(source, actualName(column)));
  }

  /** Writes rows of an upgraded table to a scratch table. */
  private final class Collector {
    private final String scratch;
    private final TableDef upgraded;
    private final List<String> columns;

    Collector(String scratch, TableDef upgraded) {
      this.scratch = quote(scratch);
      this.upgraded = upgraded;
      this.columns = upgraded.writableColumns();
      session.execute(
          String.format(
              "CREATE TABLE IF NOT EXISTS %s (%s, %s, %s, %s)",
              this.scratch, Upgraded.STATE, Upgraded.ID, Upgraded.ORIGIN, Names.quoteAll(columns)));
      columns.retainAll(Named.names(session.outline(scratch).columns));
    }

    String lacks(String locator) {
      return String.format(
          "%s NOT IN (SELECT %s FROM %s)",
          locator, RowRule.locator(upgraded), quote(upgraded.name));
    }

    void add(Upgraded.State state, String origin, String from) {
      String table = quote(upgraded.name);
      session.execute(
          String.format(
              "INSERT INTO %s (%s, %s, %s, %s) SELECT %s, %s, %s, %s.%s FROM %s",
              scratch,
              Upgraded.STATE,
              Upgraded.ID,
              Upgraded.ORIGIN,
              Names.quoteAll(columns),
              state.code(),
              RowRule.locator(upgraded),
              origin,
              table,
              Names.join(", " + table + ".", Names.quoteEach(columns)),
              from));
    }

    void addGone(Upgraded.State state, String origin, String from) {
      session.execute(
          String.format(
              "INSERT INTO %s (%s, %s) SELECT %s, %s FROM %s",
              scratch, Upgraded.STATE, Upgraded.ORIGIN, state.code(), origin, from));
    }
  }
}
