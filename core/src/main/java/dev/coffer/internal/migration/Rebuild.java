package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.ConstraintException;
import dev.coffer.MigrationException;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a table anew and copies its rows, which is the only way in which SQLite changes a column or
 * a constraint.
 */
final class Rebuild extends Action {
  private static final String ASIDE = Names.RESERVED_PREFIX + "old";
  private static final String TRIAL = Names.RESERVED_PREFIX + "trial";
  private static final long ROWS_PER_REPORT = 50_000;

  /**
   * What must run before any table is touched: a fill that has a subquery is worked out while the
   * old tables are whole.
   */
  final Action preparation;

  private final TableChange change;
  private final Map<String, String> preparedFills = new HashMap<>();
  private final TableDef old;
  private final TableDef target;

  /** The old rows go by their table's old name, which a fill may use. */
  private final String alias;

  private final List<String> names = new ArrayList<>();
  private final List<String> values = new ArrayList<>();
  private final List<String> copies = new ArrayList<>();

  Rebuild(TableChange change, List<String> reasons) {
    super("Rebuild table " + change.target.name + ": " + Names.join(", ", reasons));
    this.change = change;
    this.old = change.old;
    this.target = change.target;
    this.alias = quote(old.name);
    this.preparation = new Action("Work out the fills of " + target.name);
    List<String> cleanUp = prepareFills();
    for (ColumnDef column : target.columns) {
      if (column.generated.isEmpty()) {
        names.add(quote(column.name));
        values.add(value(column));
      }
    }
    // The old table steps aside, and not the new one into place, so that no reference to the name
    // is touched.
    statements.add("ALTER TABLE " + quote(target.name) + " RENAME TO " + ASIDE);
    statements.add(Ddl.createTable(target));
    planCopies();
    statements.addAll(copies);
    if (old.autoIncrement && target.autoIncrement) {
      String name = Names.literal(target.name);
      statements.add(
          "INSERT INTO sqlite_sequence SELECT "
              + name
              + ", max(seq) FROM sqlite_sequence WHERE name IN ("
              + name
              + ", '"
              + ASIDE
              + "') GROUP BY ''");
      statements.add(
          "DELETE FROM sqlite_sequence WHERE name = "
              + name
              + " AND rowid < (SELECT max(rowid) FROM sqlite_sequence WHERE name = "
              + name
              + ")");
    }
    statements.add("DROP TABLE " + ASIDE);
    statements.addAll(cleanUp);
  }

  /** Returns the statements that remove what it has set up. */
  private List<String> prepareFills() {
    List<String> cleanUp = new ArrayList<>();
    for (ColumnDef column :
        old.withoutRowid ? Collections.<ColumnDef>emptyList() : target.columns) {
      String fill = change.fill(column);
      if (fill.startsWith("(") && Names.fold(fill).contains("select")) {
        String table = quote(Names.RESERVED_PREFIX + "fill_" + cleanUp.size() + "_" + target.name);
        preparation.statements.add(
            "CREATE TABLE " + table + " (coffer_row INTEGER PRIMARY KEY, coffer_value)");
        preparation.statements.add(
            "INSERT INTO " + table + " SELECT " + old.rowidName() + ", " + fill + " FROM " + alias);
        preparedFills.put(
            column.name,
            "(SELECT coffer_value FROM "
                + table
                + " WHERE coffer_row = "
                + alias
                + "."
                + old.rowidName()
                + ")");
        cleanUp.add("DROP TABLE " + table);
      }
    }
    return cleanUp;
  }

  private String value(ColumnDef column) {
    ColumnDef source = change.source(column);
    String prepared = preparedFills.get(column.name);
    String fill = prepared == null ? change.fill(column) : prepared;
    if (source == null) {
      return target.isRowid(column.name) && !old.withoutRowid && !fill.startsWith("(")
          ? alias + "." + old.rowidName()
          : fill.isEmpty() ? "NULL" : fill;
    }
    String value = alias + "." + quote(source.name);
    value = change.converts(column) ? Conversion.value(value, column) : value;
    return column.notNull && !source.notNull && !fill.isEmpty() && !old.isRowid(source.name)
        ? "coalesce(" + value + ", " + fill + ")"
        : value;
  }

  private void planCopies() {
    ColumnDef rowid = target.rowidColumn();
    boolean carryRowid = rowid == null && !old.withoutRowid && !target.withoutRowid;
    // ABORT overrules any conflict rule of the table's own, which would skip or replace rows.
    String copy =
        "INSERT OR ABORT INTO "
            + quote(target.name)
            + " ("
            + Names.join(", ", names)
            + (carryRowid ? ", " + target.rowidName() : "")
            + ") SELECT "
            + Names.join(", ", values)
            + (carryRowid ? ", " + alias + "." + old.rowidName() : "")
            + " FROM "
            + ASIDE
            + " AS "
            + alias
            + " WHERE ";
    if (rowid == null || !change.converts(rowid)) {
      copies.add(copy + "1");
      return;
    }
    // Rows without a key go last, so that the keys they are given are free.
    copies.add(copy + "(" + value(rowid) + ") NOT NULL");
    copies.add(copy + "(" + value(rowid) + ") IS NULL");
  }

  @Override
  void run(Session session, Progress progress) {
    checkConversions(session);
    long total = session.number("SELECT count(*) FROM " + quote(target.name));
    long done = 0;
    for (String statement : statements) {
      try {
        if (copies.contains(statement)) {
          done = copy(session, statement, progress, done, total);
        } else {
          session.execute(statement);
        }
      } catch (ConstraintException e) {
        diagnose(session);
        throw e;
      }
    }
    if (done != total) {
      throw new MigrationException(
          "Rebuilding "
              + target.name
              + " copied "
              + done
              + " of its "
              + total
              + " rows. Check its defaults and fills."
              + Plan.UNCHANGED);
    }
  }

  private long copy(Session session, String copy, Progress progress, long before, long total) {
    long done = before;
    String rowid = alias + "." + old.rowidName();
    long from = Long.MIN_VALUE;
    for (boolean more = total > 0; more; ) {
      List<String> next =
          old.withoutRowid || total <= ROWS_PER_REPORT
              ? Collections.<String>emptyList()
              : session.strings(
                  "SELECT "
                      + rowid
                      + " FROM "
                      + ASIDE
                      + " AS "
                      + alias
                      + " WHERE "
                      + rowid
                      + " >= ? ORDER BY 1 LIMIT 1 OFFSET "
                      + ROWS_PER_REPORT,
                  from);
      more = !next.isEmpty();
      long to = more ? Long.parseLong(next.get(0)) - 1 : Long.MAX_VALUE;
      done +=
          old.withoutRowid
              ? session.execute(copy)
              : session.execute(copy + " AND " + rowid + " BETWEEN ? AND ?", from, to);
      progress.copied(target.name, done, total);
      from = to + 1;
    }
    return done;
  }

  private void checkConversions(Session session) {
    Offenders rows = new Offenders(session, target.name, Offenders.keyOf(old, "o"));
    for (ColumnDef column : target.columns) {
      if (change.converts(column)) {
        rows.refuseAny(
            Conversion.inexact("o." + quote(requireNonNull(change.source(column)).name), column),
            "change " + target.name + "." + column.name + " to " + column.type,
            "a value that would not convert exactly",
            "Correct it in a @Migration step, or use a new column.");
      }
    }
  }

  /**
   * SQLite tells of one broken rule and no row. So the rows go into a table without rules, to be
   * asked.
   */
  private void diagnose(Session session) {
    List<ColumnDef> columns = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      columns.add(column.withNotNull(false));
    }
    columns.add(new ColumnDef(TRIAL, ""));
    session.execute(Ddl.createTable(TableDef.of(TRIAL, columns, new ArrayList<Constraint>())));
    session.execute(
        "INSERT INTO "
            + TRIAL
            + " ("
            + Names.join(", ", names)
            + ", "
            + TRIAL
            + ") SELECT "
            + Names.join(", ", values)
            + ", "
            + Offenders.keyOf(old, alias)
            + " FROM "
            + ASIDE
            + " AS "
            + alias);
    Offenders rows = new Offenders(session, TRIAL, TRIAL);
    for (ColumnDef column : target.columns) {
      if ((column.notNull || (target.withoutRowid && Names.contains(target.key(), column.name)))
          && !target.isRowid(column.name)) {
        rows.refuseAny(
            quote(column.name) + " IS NULL",
            "make " + target.name + "." + column.name + " NOT NULL",
            "NULL",
            "Give it a @Default, or fill it in a @Migration step.");
      }
    }
    for (Constraint constraint : target.constraints) {
      if (constraint.kind == Constraint.Kind.CHECK) {
        rows.refuseAny(
            "NOT (" + constraint.terms.get(0) + ")",
            "give " + target.name + " the check " + constraint.terms.get(0),
            "a value that fails it",
            "Correct it in a @Migration step.");
      } else if (constraint.reference == null) {
        rows.refuseDuplicates(target.name, constraint.terms, "");
      }
    }
  }
}
