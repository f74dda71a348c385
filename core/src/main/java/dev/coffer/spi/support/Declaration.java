package dev.coffer.spi.support;

import dev.coffer.Mapping;
import dev.coffer.Receiver;
import dev.coffer.Sql;
import dev.coffer.internal.migration.Goal;
import dev.coffer.internal.migration.Step;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes down a database's tables and schema from its generated class. Not thread-safe. */
public final class Declaration {
  final Map<TableMapping<?, ?>, String> tables = new LinkedHashMap<>();
  final List<ColumnType<?>> converters = new ArrayList<>();
  private final List<String> statements = new ArrayList<>();
  private final List<Hint> hints = new ArrayList<>();

  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, String> earlier = new HashMap<>();
  private final Sql sql;

  Declaration(Sql sql) {
    this.sql = sql;
  }

  /** Adds a table or view under its name in this database. */
  public void table(Mapping<?, ?> mapping, String name) {
    tables.put((TableMapping<?, ?>) mapping, name);
  }

  /** Adds a type for the arguments of raw SQL. */
  public void converter(ColumnType<?> type) {
    converters.add(type);
  }

  /** Adds a CREATE statement. */
  public void create(String statement) {
    statements.add(statement);
  }

  /** Adds a former name of a table. */
  public void tableWas(String table, String former) {
    hints.add(new Hint(Hint.Kind.TABLE_WAS, table, "", former));
  }

  /** Adds a former name of a column. */
  public void columnWas(String table, String column, String former) {
    hints.add(new Hint(Hint.Kind.COLUMN_WAS, table, column, former));
  }

  /** Gives the SQL literal that old rows get when a column is new. */
  public void initial(String table, String column, String literal) {
    hints.add(new Hint(Hint.Kind.INITIAL, table, column, literal));
  }

  /** Names a column to delete. */
  public void dropColumn(String table, String column) {
    hints.add(new Hint(Hint.Kind.DROP_COLUMN, table, column, ""));
  }

  /** Names a table to delete. */
  public void dropTable(String table) {
    hints.add(new Hint(Hint.Kind.DROP_TABLE, table, "", ""));
  }

  /** Says that no field maps a table's key. */
  public void hiddenKey(String table) {
    hints.add(new Hint(Hint.Kind.HIDDEN_KEY, table, "", ""));
  }

  /** Adds a step. Steps run in the order in which they are added. */
  public void step(int to, boolean again, String name, Receiver<Sql> step) {
    steps.add(new Step(to, again, name, () -> step.accept(sql)));
  }

  /**
   * Gives the CREATE statements of the tables that an earlier version had in another form, for the
   * steps.
   */
  public void earlier(int version, String script) {
    earlier.put(version, script);
  }

  Goal goal(int version) {
    Goal goal = new Goal(version, Schema.parse(statements), hints);
    goal.steps.addAll(steps);
    for (Map.Entry<TableMapping<?, ?>, String> table : tables.entrySet()) {
      goal.mappings.put(table.getValue(), table.getKey());
    }
    for (Map.Entry<Integer, String> each : earlier.entrySet()) {
      goal.earlier.put(each.getKey(), Schema.parse(each.getValue()));
    }
    return goal;
  }
}
