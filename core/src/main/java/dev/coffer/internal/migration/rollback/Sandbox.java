package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.plan.Destination;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Frees the names of tables for a while, so that an upgrade can be run on copies under those names.
 * The real tables wait under others, and views and triggers are away meanwhile.
 */
final class Sandbox extends Destination {
  private static final String WAITING = Names.RESERVED_PREFIX + "waiting_";

  private final Session session;
  private final List<TableDef> tables;

  /** By name, the statements of the indexes, views and triggers that the file had. */
  private final Map<String, String> statements = new LinkedHashMap<>();

  /** The names that do not belong to a run. */
  private final Set<String> outside = new HashSet<>();

  /** {@code runner} is the one for the runs. */
  Sandbox(Runner runner, List<TableDef> tables) {
    super(runner);
    this.session = runner.session;
    this.tables = tables;
    runner.requireForeignKeysOff("Return from an older build");
    for (Object[] part : parts("type <> 'table' AND sql NOT NULL")) {
      statements.put(part[0] + " " + part[1], (String) part[2]);
      if (!part[0].equals("index")) {
        session.execute("DROP " + part[0] + " IF EXISTS " + quote((String) part[1]));
      }
    }
    for (TableDef table : tables) {
      rename(table.name, waiting(table));
    }
    for (Object[] part : parts("1")) {
      outside.add((String) part[1]);
    }
  }

  private List<@Nullable Object[]> parts(String condition) {
    return session.list(
        "SELECT type, name, sql FROM sqlite_master WHERE substr(name, 1, 7) <> 'sqlite_' AND "
            + condition
            + " ORDER BY rowid");
  }

  void rename(String table, String name) {
    session.execute("ALTER TABLE " + quote(table) + " RENAME TO " + quote(name));
  }

  /** Returns the name that a real table has for now. */
  String waiting(TableDef table) {
    return WAITING + tables.indexOf(table);
  }

  void drop(String table) {
    runner.freePages.dropTables(table);
  }

  /** Has a table outlast the run that made it. */
  void keep(String table) {
    outside.add(table);
  }

  @Override
  public Schema schema() {
    Schema all = super.schema();
    Schema own = Schema.empty();
    for (TableDef table : all.tables) {
      if (!outside.contains(table.name)) {
        own.tables.add(table);
        own.indexes.addAll(all.indexesOn(table.name));
      }
    }
    for (SchemaObject object : all.objects) {
      if (!outside.contains(object.name)) {
        own.objects.add(object);
      }
    }
    return own;
  }

  /** Drops all that a run has made. Indexes go with their tables. */
  void clear() {
    for (Object[] part : parts("type <> 'index'")) {
      if (!outside.contains(part[1])) {
        runner.freePages.drop("DROP " + part[0] + " IF EXISTS " + quote((String) part[1]));
      }
    }
  }

  /** Gives the real tables their names back, and makes again whatever else is missing. */
  void close() {
    for (TableDef table : tables) {
      rename(waiting(table), table.name);
    }
    for (Object[] part : parts("1")) {
      statements.remove(part[0] + " " + part[1]);
    }
    for (String statement : statements.values()) {
      session.execute(statement);
    }
  }
}
