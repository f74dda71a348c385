package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A rule for the rows of one table, which can find those that break it and word a refusal. */
public final class RowRule {
  public final MigrationException.Kind kind;
  final TableDef table;
  public final List<String> columns;

  /** The condition on the rows that must go for the rule to hold. It names the table in full. */
  public final String broken;

  /** The select list that saves a row which is set aside. */
  String saved = "*";

  /** The message reads "Cannot {@code change}: 12 rows hold {@code what}. {@code remedy}". */
  private String change = "";

  private String what = "";
  private String remedy = "";

  /** The condition on the rows that a refusal counts. */
  private String counted;

  private RowRule(
      MigrationException.Kind kind, TableDef table, List<String> columns, String broken) {
    this.kind = kind;
    this.table = table;
    this.columns = columns;
    this.broken = broken;
    this.counted = broken;
  }

  private RowRule worded(String change, String what, String remedy) {
    this.change = change;
    this.what = what;
    this.remedy = remedy;
    return this;
  }

  public static RowRule notNull(TableDef table, String column) {
    return notNullWhere(table, column, "1");
  }

  public static RowRule notNullWhere(TableDef table, String column, String condition) {
    return new RowRule(
            MigrationException.Kind.NOT_NULL,
            table,
            Collections.singletonList(column),
            Names.qualify(table.name, column) + " IS NULL AND (" + condition + ")")
        .worded(
            "make " + table.name + "." + column + " NOT NULL",
            "NULL",
            "Give it a @Default, or fill it in a @Migration step.");
  }

  public static RowRule check(TableDef table, Constraint check) {
    List<String> columns = new ArrayList<>();
    for (ColumnDef column : table.columns) {
      if (check.mentions(Collections.singleton(column.name))) {
        columns.add(column.name);
      }
    }
    return new RowRule(
            MigrationException.Kind.CHECK, table, columns, "NOT (" + check.terms.get(0) + ")")
        .worded(
            "give " + table.name + " the check " + check.terms.get(0),
            "a value that fails it",
            "Correct it in a @Migration step.");
  }

  /**
   * Of each set of duplicates, the oldest row does not break the rule, though a refusal counts it.
   */
  public static RowRule unique(TableDef table, List<String> terms, String where) {
    List<String> values = new ArrayList<>();
    String covered = where.isEmpty() ? "1" : "(" + where + ")";
    for (String term : terms) {
      values.add(term.replaceFirst("(?i)\\s+(ASC|DESC)$", ""));
      covered += " AND (" + values.get(values.size() - 1) + ") NOT NULL";
    }
    String row = locator(table);
    String oldest =
        String.format(
            "SELECT min(%s) FROM %s WHERE %s GROUP BY %s",
            row, quote(table.name), covered, Names.join(", ", values));
    List<String> columns = IndexDef.columnsOf(terms);
    RowRule rule =
        new RowRule(
            MigrationException.Kind.UNIQUE,
            table,
            columns,
            covered + " AND " + row + " NOT IN (" + oldest + ")");
    rule.counted = covered + " AND " + row + " NOT IN (" + oldest + " HAVING count(*) = 1)";
    return rule.worded(
        "make " + Names.place(table.name, columns) + " unique",
        "a value that another row has too",
        "Remove the duplicates in a @Migration step.");
  }

  public static RowRule hasParent(TableDef table, Constraint key) {
    Reference parent = key.parent();
    List<String> present = new ArrayList<>();
    for (String column : key.columns()) {
      present.add(Names.qualify(table.name, column) + " NOT NULL");
    }
    String orphan =
        Names.join(" AND ", present) + " AND NOT " + hasParentIn(quote(parent.table), table, key);
    return new RowRule(MigrationException.Kind.FOREIGN_KEY, table, key.columns(), orphan)
        .worded(
            "make " + Names.place(table.name, key.columns()) + " refer to " + parent.table,
            "a value that no row there has",
            "Correct or delete them in a @Migration step.");
  }

  /** Returns the condition that a row's parent is in {@code parents}, a table or a subquery. */
  public static String hasParentIn(String parents, TableDef table, Constraint key) {
    // The plus leaves the comparison to the parent's affinity, as SQLite's own check does.
    String same =
        equal("coffer_parent", key.parent().columns, "+" + quote(table.name), key.columns());
    return "EXISTS (SELECT 1 FROM " + parents + " AS coffer_parent WHERE " + same + ")";
  }

  /**
   * Returns the statement that applies a key's CASCADE or SET NULL to the orphans that meet a
   * condition.
   */
  public static String onDelete(TableDef table, Constraint key, String condition) {
    String action =
        key.parent().onDelete.equals(Reference.CASCADE)
            ? "DELETE FROM " + quote(table.name)
            : setNull(table, key);
    return action + " WHERE " + condition + " AND " + hasParent(table, key).broken;
  }

  public static String setNull(TableDef table, Constraint key) {
    String columns = Names.join(" = NULL, ", Names.quoteEach(key.columns()));
    return "UPDATE " + quote(table.name) + " SET " + columns + " = NULL";
  }

  /** {@code surviving} are the columns of the table that are not about to be dropped. */
  public static RowRule converts(
      TableDef table, ColumnDef to, String inexact, List<String> surviving) {
    RowRule rule =
        new RowRule(
            MigrationException.Kind.TYPE, table, Collections.singletonList(to.name), inexact);
    rule.saved = Names.quoteAll(surviving);
    return rule.worded(
        "change " + table.name + "." + to.name + " to " + to.type,
        "a value that would not convert exactly",
        "Correct it in a @Migration step, or use a new column.");
  }

  public static RowRule readable(TableDef table, String column, String unreadable) {
    return new RowRule(
            MigrationException.Kind.TYPE, table, Collections.singletonList(column), unreadable)
        .worded(
            "change the type of " + table.name + "." + column,
            "a value that its field could not read",
            "Convert them in a @Migration step.");
  }

  /** Returns the condition that some columns of one row equal some of another. */
  public static String equal(String row, List<String> columns, String other, List<String> others) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      parts.add(row + "." + quote(columns.get(i)) + " = " + other + "." + quote(others.get(i)));
    }
    return Names.join(" AND ", parts);
  }

  /** Returns an expression that tells the rows of a table apart. */
  public static String locator(TableDef table) {
    return locator(table, quote(table.name));
  }

  /**
   * Like {@link #locator(TableDef)}, for a row that SQL calls {@code alias}, such as a trigger's
   * "old".
   */
  public static String locator(TableDef table, String alias) {
    return table.withoutRowid
        ? "(" + asText(alias, table.key()) + ")"
        : alias + "." + table.rowidName();
  }

  /** Returns a key as one text, for want of row values before SQLite 3.15. */
  public static String asText(String row, List<String> columns) {
    return String.format(
        "quote(%s.%s)",
        row, Names.join(") || ',' || quote(" + row + ".", Names.quoteEach(columns)));
  }

  private static String shownKey(TableDef table, String alias) {
    List<String> parts = new ArrayList<>();
    for (String column : table.key()) {
      parts.add(Names.literal(column + " ") + " || quote(" + alias + "." + quote(column) + ")");
    }
    return parts.isEmpty()
        ? "'rowid ' || " + locator(table, alias)
        : Names.join(" || ', ' || ", parts);
  }

  public long count(Session session) {
    return session.number("SELECT count(*) FROM " + quote(table.name) + " WHERE " + counted);
  }

  MigrationException refusal(Session session, long count) {
    String name = quote(table.name);
    String rows = "SELECT " + shownKey(table, name) + " FROM " + name + " WHERE " + counted;
    String first = session.strings(rows + " LIMIT 1").get(0);
    return new MigrationException(
        String.format(
            "Cannot %s: %s %s %s (first: %s).",
            change, count, count == 1 ? "row holds" : "rows hold", what, first),
        remedy,
        kind,
        table.name,
        columns,
        count,
        null);
  }
}
