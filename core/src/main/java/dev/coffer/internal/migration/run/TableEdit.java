package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.MigrationException;
import dev.coffer.internal.migration.rows.Originals;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Reasons;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.internal.value.Affinity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes a table's definition without copying its rows: the names of columns, NOT NULL, defaults,
 * foreign keys and checks. None of these changes how a row is stored.
 *
 * <p>Where ALTER TABLE cannot do it, the CREATE statement in sqlite_master is replaced, as SQLite's
 * manual describes. The edit stands only if the rows meet the new rules, and SQLite then reports
 * the same layout and the same values.
 */
final class TableEdit {
  private static final String SAVEPOINT = Names.RESERVED_PREFIX + "edit";

  /** A default that no row holds. It is a blob, which no column type converts. */
  private static final String PROBE = "x'c0ffe20a6e6f2076616c7565206f6e206469736b'";

  private final Runner runner;
  private final Session session;
  private final OldRows rows;
  private final TableDef target;

  TableEdit(Runner runner, OldRows rows) {
    this.runner = runner;
    this.session = runner.session;
    this.rows = rows;
    this.target = rows.target;
  }

  /** Returns false if the table has to be rebuilt instead. */
  boolean run() {
    if (!hasSameColumnsInOrder()) {
      return false;
    }
    for (ColumnDef column : target.columns) {
      if (rows.fillsNulls(column)) {
        fill(source(column).name, rows.fill(column));
      }
    }
    if (rows.change.way == TableChange.Way.RENAME && session.isAtLeast(25)) {
      renameColumns();
      return true;
    }
    return isEditable() && edit();
  }

  private boolean hasSameColumnsInOrder() {
    List<@Nullable ColumnDef> sources = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      sources.add(rows.source(column));
    }
    return sources.equals(rows.old.columns);
  }

  private ColumnDef source(ColumnDef column) {
    return requireNonNull(rows.source(column));
  }

  private void fill(String column, String value) {
    String nulls = Names.qualify(target.name, column) + " IS NULL";
    Originals originals = runner.unfit.originals();
    if (originals != null) {
      originals.beforeUpdate(target.name, column, nulls);
    }
    runner.execute(
        String.format(
            "UPDATE OR IGNORE %s SET %s = %s WHERE %s",
            quote(target.name), quote(column), value, nulls));
  }

  private List<ColumnDef> renamedColumns() {
    List<ColumnDef> columns = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      if (!Names.same(source(column).name, column.name)) {
        columns.add(column);
      }
    }
    return columns;
  }

  /** Renames columns by way of temporary names, since two may swap theirs. */
  private void renameColumns() {
    String rename = "ALTER TABLE " + quote(target.name) + " RENAME COLUMN ";
    List<ColumnDef> columns = renamedColumns();
    for (int i = 0; i < columns.size(); i++) {
      runner.execute(
          rename + quote(source(columns.get(i)).name) + " TO \"coffer_moving_" + i + "\"");
    }
    for (int i = 0; i < columns.size(); i++) {
      runner.execute(rename + "coffer_moving_" + i + " TO " + quote(columns.get(i).name));
    }
  }

  private String presentSql() {
    String select =
        "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE";
    return session.strings(select, target.name).get(0);
  }

  private boolean isEditable() {
    for (ColumnDef column : target.columns) {
      if (column.notNull && !source(column).notNull && hasRowsWith(source(column).name, "NULL")) {
        return false;
      }
    }
    // The parser does not keep the DESC of a key that is declared with its column.
    return descendingCount(presentSql()) == descendingCount(Ddl.createTable(target));
  }

  private static int descendingCount(String sql) {
    int count = 0;
    for (Token token : Tokenizer.tokens(sql)) {
      count += token.is("DESC") ? 1 : 0;
    }
    return count;
  }

  private boolean hasRowsWith(String column, String literal) {
    String select =
        String.format(
            "SELECT 1 FROM %s NOT INDEXED WHERE %s IS %s LIMIT 1",
            quote(target.name), quote(column), literal);
    return session.number(select) > 0;
  }

  /**
   * Returns false, with nothing changed, if the edit is refused or would change what the rows mean.
   */
  private boolean edit() {
    List<String> before = layout();
    session.execute("SAVEPOINT " + SAVEPOINT);
    boolean done =
        noRowReadsOldDefault()
            && replaceDefinition(target)
            && layout().equals(before)
            && meetsChecks();
    if (done) {
      runner.note("PRAGMA writable_schema = ON");
      runner.note(Names.join(";\n", replacements(target)));
      runner.note("PRAGMA writable_schema = RESET");
    } else {
      session.execute("ROLLBACK TO " + SAVEPOINT);
    }
    session.execute("RELEASE " + SAVEPOINT);
    return done;
  }

  /** Returns whether the rows pass the checks, once those that may be left out are. */
  private boolean meetsChecks() {
    TableDef passed = target;
    for (Constraint check : target.constraints(Constraint.Kind.CHECK)) {
      if (rows.change.way == TableChange.Way.EDIT_CHECKS
          && RowRule.check(target, check).count(session) > 0) {
        passed = passed.without(check);
      }
    }
    return passed.equals(target)
        || (runner.mayLeaveOut(MigrationException.Kind.CHECK) && replaceDefinition(passed));
  }

  /**
   * A row from before ADD COLUMN lacks the column on disk, and reads as whatever the default is
   * now. Such rows show when the default is changed to one that no row holds.
   */
  private boolean noRowReadsOldDefault() {
    TableDef probe = target;
    List<String> probed = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      if (!meaningOfDefault(source(column)).equals(meaningOfDefault(column))) {
        probe = probe.with(column.withDefault(PROBE));
        probed.add(column.name);
      }
    }
    if (!probed.isEmpty() && !replaceDefinition(probe)) {
      return false;
    }
    for (String column : probed) {
      if (hasRowsWith(column, PROBE)) {
        return false;
      }
    }
    return true;
  }

  private static String meaningOfDefault(ColumnDef column) {
    return Expressions.canonical(Expressions.withBooleanAsNumber(column.defaultSql));
  }

  private List<String> replacements(TableDef table) {
    List<String> statements = new ArrayList<>();
    statements.add(replacement("table", table.name, Ddl.createTable(table)));
    if (!renamedColumns().isEmpty()) {
      for (IndexDef index : rows.change.indexes) {
        statements.add(replacement("index", index.name, Ddl.createIndex(index)));
      }
    }
    return statements;
  }

  private static String replacement(String type, String name, String sql) {
    return String.format(
        "UPDATE sqlite_master SET sql = %s WHERE type = '%s' AND name = %s COLLATE NOCASE",
        Names.literal(sql), type, Names.literal(name));
  }

  private boolean replaceDefinition(TableDef table) {
    // A real change of schema makes other connections read it anew, and drivers drop what they
    // cached.
    session.execute("CREATE TABLE " + SAVEPOINT + " (nothing_to_store)");
    session.execute("DROP TABLE " + SAVEPOINT);
    session.pragma("writable_schema = ON");
    try {
      for (String statement : replacements(table)) {
        session.execute(statement);
      }
    } catch (CofferException e) {
      // SQLite has no result code of its own for a schema that a platform has locked.
      if (!Reasons.of(e).contains("may not be modified")) {
        throw e;
      }
      return false;
    } finally {
      session.pragma("writable_schema = OFF");
    }
    // After a change of schema, any rollback makes this connection read it anew, on every SQLite.
    session.execute("SAVEPOINT " + SAVEPOINT);
    session.execute("ROLLBACK TO " + SAVEPOINT);
    session.execute("RELEASE " + SAVEPOINT);
    return true;
  }

  /** Returns, by SQLite's own account, all that an edit must leave as it is. */
  private List<String> layout() {
    List<String> facts = new ArrayList<>();
    for (Object[] column : session.list("PRAGMA table_info(" + quote(target.name) + ")")) {
      facts.add(column[0] + " " + Affinity.of(String.valueOf(column[2])) + " " + column[5]);
    }
    // The index of a key is found by the key's position in the statement.
    for (Object[] index : session.list("PRAGMA index_list(" + quote(target.name) + ")")) {
      for (Object[] part :
          session.list("PRAGMA index_info(" + quote(String.valueOf(index[1])) + ")")) {
        facts.add(index[1] + " " + part[0] + " " + part[1]);
      }
    }
    Collections.sort(facts);
    return facts;
  }
}
