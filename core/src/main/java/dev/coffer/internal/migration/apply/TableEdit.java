package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.migration.plan.TableMerge;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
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
 * foreign keys, and the removal of checks. None of these changes how a row is stored.
 *
 * <p>Where ALTER TABLE cannot do it, the CREATE statement in sqlite_master is replaced, as SQLite's
 * manual describes. The edit stands only if SQLite then reports the same layout and the same
 * values. Otherwise, and on a connection that forbids such edits, the table is rebuilt.
 */
final class TableEdit extends Action {
  private static final String SAVEPOINT = Names.RESERVED_PREFIX + "edit";

  /** A default that no row holds. It is a blob, which no column type converts. */
  private static final String PROBE = "x'c0ffe20a6e6f2076616c7565206f6e206469736b'";

  private final TableChange change;
  private final TableDef target;
  private final List<IndexDef> indexes;
  private final List<String> fills = new ArrayList<>();
  private final List<String> edits = new ArrayList<>();

  /**
   * The target of {@code change} has no new column. {@code indexes} are those that the table keeps.
   */
  private TableEdit(TableChange change, List<String> reasons, List<IndexDef> indexes) {
    super("Edit table " + change.target.name + ": " + Names.join(", ", reasons));
    this.change = change;
    this.target = change.target;
    this.indexes = indexes;
    this.needsForeignKeysOff = true;
    for (ColumnDef column : target.columns) {
      if (change.fillsNulls(column)) {
        String name = quote(source(column).name);
        fills.add(
            String.format(
                "UPDATE OR IGNORE %1$s SET %2$s = %3$s WHERE %2$s IS NULL",
                quote(target.name), name, change.fill(column, false)));
      }
    }
    edits.add(replacement("table", target.name, Ddl.createTable(target)));
    for (IndexDef index :
        renamedColumns().isEmpty() ? Collections.<IndexDef>emptyList() : indexes) {
      edits.add(replacement("index", index.name, Ddl.createIndex(index)));
    }
    statements.addAll(fills);
    statements.add("PRAGMA writable_schema = ON");
    statements.addAll(edits);
    statements.add("PRAGMA writable_schema = RESET");
  }

  /** Returns null if the table's existing columns and constraints need no change. */
  static @Nullable TableEdit of(TableChange whole, List<IndexDef> indexes) {
    TableChange change = whole.to(whole.withoutNewColumns());
    List<String> reasons = change.renames();
    for (ColumnDef column : change.target.columns) {
      if (!requireNonNull(change.renamed.column(column.name)).meansSame(column)
          || change.fillsNulls(column)) {
        reasons.add("change " + column.name);
      }
    }
    if (!haveSameConstraints(reasons.isEmpty() ? change.old : change.renamed, change.target)) {
      reasons.add("change constraints");
    }
    return reasons.isEmpty() ? null : new TableEdit(change, reasons, indexes);
  }

  private static boolean haveSameConstraints(TableDef one, TableDef other) {
    boolean same = true;
    for (Constraint constraint : one.constraints) {
      same &= constraint.isAmong(other.constraints);
    }
    for (Constraint constraint : other.constraints) {
      same &= constraint.isAmong(one.constraints);
    }
    return same;
  }

  private static String replacement(String type, String name, String sql) {
    return String.format(
        "UPDATE sqlite_master SET sql = %s WHERE type = '%s' AND name = %s COLLATE NOCASE",
        Names.literal(sql), type, Names.literal(name));
  }

  private ColumnDef source(ColumnDef column) {
    return requireNonNull(change.source(column.name));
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

  boolean writesRows() {
    return !fills.isEmpty();
  }

  @Override
  void run(ActionContext context) {
    Session session = context.session;
    for (String fill : fills) {
      session.execute(fill);
    }
    if (session.isAtLeast(25) && isPlainRename()) {
      renameColumns(session);
    } else if (!isEditable(session) || !edit(session)) {
      new TableRebuild(change, Collections.singletonList("it cannot be edited"), indexes)
          .run(context);
    }
  }

  /**
   * Returns whether only names change, and only of columns that are in no rule. For the others,
   * RENAME COLUMN could also rewrite the references of other tables, which have edits of their own.
   */
  private boolean isPlainRename() {
    boolean plain = haveSameConstraints(change.old, target);
    for (ColumnDef column : target.columns) {
      plain &= source(column).meansSame(column);
    }
    for (ColumnDef column : renamedColumns()) {
      plain &=
          !TableMerge.isInRule(change.whole.to, target, column.name)
              && !TableMerge.isInRule(change.whole.from, change.old, source(column).name);
    }
    return plain;
  }

  /** Renames columns by way of temporary names, since two may swap theirs. */
  private void renameColumns(Session session) {
    String rename = "ALTER TABLE " + quote(target.name) + " RENAME COLUMN ";
    List<ColumnDef> columns = renamedColumns();
    for (int i = 0; i < columns.size(); i++) {
      session.execute(
          rename + quote(source(columns.get(i)).name) + " TO \"coffer_moving_" + i + "\"");
    }
    for (int i = 0; i < columns.size(); i++) {
      session.execute(rename + "coffer_moving_" + i + " TO " + quote(columns.get(i).name));
    }
  }

  private boolean isEditable(Session session) {
    String found =
        session
            .strings(
                "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE",
                target.name)
            .get(0);
    // The parser does not keep the DESC of a key that is declared with its column.
    boolean editable = descendingCount(found) == descendingCount(Ddl.createTable(target));
    for (int i = 0; i < target.columns.size(); i++) {
      ColumnDef column = target.columns.get(i);
      ColumnDef source = source(column);
      editable &=
          source.equals(change.old.columns.get(i))
              && !(column.notNull
                  && !source.notNull
                  && countRowsWith(session, source.name, "NULL") > 0);
    }
    return editable;
  }

  private static int descendingCount(String sql) {
    int count = 0;
    for (Token token : Tokenizer.tokens(sql)) {
      count += token.is("DESC") ? 1 : 0;
    }
    return count;
  }

  private long countRowsWith(Session session, String column, String literal) {
    return session.number(
        String.format(
            "SELECT count(*) FROM %s NOT INDEXED WHERE %s IS %s",
            quote(target.name), quote(column), literal));
  }

  /**
   * Returns false, with nothing changed, if the edit is refused or would change what the rows mean.
   */
  private boolean edit(Session session) {
    List<String> before = layout(session);
    session.execute("SAVEPOINT " + SAVEPOINT);
    boolean done =
        noRowReadsOldDefault(session)
            && replaceDefinitions(session, edits)
            && layout(session).equals(before);
    if (!done) {
      session.execute("ROLLBACK TO " + SAVEPOINT);
    }
    session.execute("RELEASE " + SAVEPOINT);
    return done;
  }

  /**
   * A row from before ADD COLUMN lacks the column on disk, and reads as whatever the default is
   * now. Such rows show when the default is changed to one that no row holds.
   */
  private boolean noRowReadsOldDefault(Session session) {
    TableDef probe = target;
    List<String> probed = new ArrayList<>();
    for (ColumnDef column : target.columns) {
      if (!source(column).defaultSql.equals(column.defaultSql)) {
        probe = probe.with(column.withDefault(PROBE));
        probed.add(column.name);
      }
    }
    List<String> statements = new ArrayList<>(edits);
    statements.set(0, replacement("table", target.name, Ddl.createTable(probe)));
    boolean none = probed.isEmpty() || replaceDefinitions(session, statements);
    for (String column : probed) {
      none = none && countRowsWith(session, column, PROBE) == 0;
    }
    return none;
  }

  private boolean replaceDefinitions(Session session, List<String> replacements) {
    // A real change of schema makes other connections read it anew, and drivers drop what they
    // cached.
    session.execute("CREATE TABLE " + SAVEPOINT + " (nothing_to_store)");
    session.execute("DROP TABLE " + SAVEPOINT);
    session.pragma("writable_schema = ON");
    try {
      for (String statement : replacements) {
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
  private List<String> layout(Session session) {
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
