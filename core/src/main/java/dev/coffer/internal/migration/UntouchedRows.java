package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps a step that runs again after a rollback from overwriting the rows that the older build has
 * not touched.
 *
 * <p>For example, version 2 fills cents from whole dollars, and drops the dollars. After a
 * rollback, version 1 shows 0 dollars in each row, or what the step's {@code down} has rounded.
 * When the step runs again, a row must keep its cents unless version 1 has written its dollars.
 *
 * <p>A <em>source</em> is a column that the step may read and today's classes do not map. While a
 * statement reads sources, a trigger protects the rows that are untouched in all of them. It lets
 * their NULLs be filled, and skips any other update or delete.
 */
final class UntouchedRows implements Step.Gate {
  private static final String ROWS = Names.RESERVED_PREFIX + "untouched_rows";
  private static final String TRIGGER = Names.RESERVED_PREFIX + "untouched_";

  private final Session session;
  private final Step.Gate gate;

  /** {@link #ROWS} refers to these by index. */
  private final List<Source> sources = new ArrayList<>();

  /**
   * The sources that were read into Java or another table, from where any later statement may get
   * their values.
   */
  private final Set<Source> copied = new LinkedHashSet<>();

  private Set<Source> guarded = Collections.emptySet();
  private final List<String> triggers = new ArrayList<>();

  private static final class Source {
    final TableDef table;
    final String column;

    /** As SQL, what holds for a row in which the older build has not written the column. */
    final String test;

    /**
     * Whether the test reads columns that the step writes, so that it may stop holding meanwhile.
     */
    final boolean mayLapse;

    Source(TableDef table, String column, String test, boolean mayLapse) {
      this.table = table;
      this.column = column;
      this.test = test;
      this.mayLapse = mayLapse;
    }
  }

  /**
   * {@code actual} is the schema that the step sees, and {@code releases} are those of its build.
   * {@code wasUndone} says that the rollback has run the step's {@code down}.
   */
  UntouchedRows(
      Session session,
      Step.Gate gate,
      Step step,
      boolean wasUndone,
      Schema actual,
      List<Release> releases) {
    this.session = session;
    this.gate = gate;
    Schema today = releases.get(releases.size() - 1).schema;
    for (TableDef table : actual.tables) {
      for (ColumnDef column : table.columns) {
        if (today.has(table.name, "")
            && !today.hasColumn(table.name, column.name)
            && !Names.isReserved(column.name)
            && step.mayUse(column.name)) {
          String test =
              wasUndone
                  ? WayDown.stillHolds(step.down, table.name, column.name, today)
                  : isBlank(column, releases);
          sources.add(new Source(table, column.name, test, wasUndone));
        }
      }
    }
  }

  /**
   * Notes the untouched rows, before the step changes any. A row with NULL in a column that {@code
   * release} requires is left out: the older build has added it. {@code names} leads from that
   * release to the step's names.
   */
  void find(Release release, Renaming names) {
    if (!sources.isEmpty()) {
      session.execute("CREATE TABLE " + ROWS + " (source, id, PRIMARY KEY (source, id))");
    }
    for (Source source : sources) {
      String table = quote(source.table.name);
      List<String> tests = hasRequiredValues(source.table, release, names);
      tests.add(source.test);
      session.execute(
          String.format(
              "INSERT INTO %s SELECT ?, %s FROM %s WHERE %s",
              ROWS, RowRule.locator(source.table, table), table, Names.join(" AND ", tests)),
          (long) sources.indexOf(source));
    }
  }

  private static List<String> hasRequiredValues(TableDef actual, Release release, Renaming names) {
    List<String> tests = new ArrayList<>();
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        String name = names.column(table.name, column.name);
        if (column.notNull
            && Names.same(names.table(table.name), actual.name)
            && actual.column(name) != null) {
          tests.add(quote(name) + " NOT NULL");
        }
      }
    }
    return tests;
  }

  /** Returns a test for the values that a row gets if no build gives it one. */
  private static String isBlank(ColumnDef column, List<Release> releases) {
    List<String> blanks = new ArrayList<>();
    if (column.hasDefault() && Expressions.isLiteral(column.defaultSql)) {
      blanks.add(column.defaultSql);
    } else {
      // The file does not say which of these a downgrade has used.
      Collections.addAll(blanks, "0", "''", "x''");
      for (Release release : releases) {
        for (Hint initial : release.hints.of(Hint.Kind.INITIAL)) {
          if (Names.same(initial.column, column.name) && !blanks.contains(initial.value)) {
            blanks.add(initial.value);
          }
        }
      }
    }
    String name = quote(column.name);
    return "(" + name + " IS NULL OR " + name + " IN (" + Names.join(", ", blanks) + "))";
  }

  @Override
  public String admit(String sql) {
    for (Statement statement : Statement.split(sql)) {
      String target = statement.target();
      Set<Source> read = new LinkedHashSet<>(copied);
      for (Source source : sources) {
        if (statement.mentions(source.table.name) && statement.mentions(source.column)) {
          read.add(source);
          if (target == null || !Names.same(target, source.table.name)) {
            copied.add(source);
          }
        }
      }
      // A trigger that names a table's columns would get in the way of an ALTER TABLE.
      Set<Source> wanted =
          target != null
              ? read
              : statement.returnsRows() ? guarded : Collections.<Source>emptySet();
      if (!wanted.equals(guarded)) {
        guard(wanted);
      }
    }
    return gate.admit(sql);
  }

  private void guard(Set<Source> read) {
    while (!triggers.isEmpty()) {
      session.execute("DROP TRIGGER IF EXISTS " + triggers.remove(0));
    }
    guarded = read;
    Map<TableDef, List<String>> testsByTable = new LinkedHashMap<>();
    for (Source source : read) {
      List<String> tests = testsByTable.get(source.table);
      tests = tests == null ? new ArrayList<String>() : tests;
      tests.add(isUntouched(source));
      testsByTable.put(source.table, tests);
    }
    for (Map.Entry<TableDef, List<String>> each : testsByTable.entrySet()) {
      String untouched = Names.join(" AND ", each.getValue());
      skip("DELETE", each.getKey(), untouched);
      skip("UPDATE", each.getKey(), untouched + " AND " + overwrites(each.getKey()));
    }
  }

  /** Returns a test of a trigger's old row. */
  private String isUntouched(Source source) {
    TableDef table = source.table;
    // The plus sign takes the affinity off, which would keep the index from being used.
    String noted =
        String.format(
            "EXISTS (SELECT 1 FROM %s WHERE source = %s AND id = +%s)",
            ROWS, sources.indexOf(source), RowRule.locator(table, "old"));
    if (!source.mayLapse) {
      return noted;
    }
    StringBuilder sql =
        new StringBuilder(noted + " AND EXISTS (SELECT 1 FROM " + quote(table.name) + " WHERE ");
    for (String key : Names.quoteEach(table.rowIdentity())) {
      sql.append(key + " = old." + key + " AND ");
    }
    return sql + source.test + ")";
  }

  private static String overwrites(TableDef table) {
    StringBuilder sql = new StringBuilder("CASE");
    for (String column : table.writableColumns()) {
      String old = "old." + quote(column);
      sql.append(
          String.format(
              " WHEN %1$s NOT NULL AND %1$s IS NOT new.%2$s COLLATE BINARY THEN 1",
              old, quote(column)));
    }
    return sql + " ELSE 0 END";
  }

  private void skip(String event, TableDef table, String condition) {
    String name = TRIGGER + triggers.size();
    triggers.add(name);
    session.execute(
        String.format(
            "CREATE TRIGGER %s BEFORE %s ON %s WHEN %s BEGIN SELECT RAISE(IGNORE); END",
            name, event, quote(table.name), condition));
  }

  /** Removes the triggers and the noted rows, after the step. */
  void finish() {
    guard(Collections.emptySet());
    if (!sources.isEmpty()) {
      session.execute("DROP TABLE " + ROWS);
    }
  }
}
