package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/** Takes what {@code dropped} names out of Coffer's own copies of a table. */
public final class ClearCopies extends Operation {
  /** The names that the table has or had. */
  private final List<String> tables;

  /** The names that the column has or had, newest first, or none if the whole table goes. */
  private final List<String> columns;

  public ClearCopies(List<String> tables, List<String> columns) {
    super("");
    this.tables = tables;
    this.columns = columns;
  }

  @Override
  void write(PlanText out) {
    out.addList(tables).addList(columns);
  }

  @Override
  boolean run(Runner runner) {
    List<String> all =
        runner.session.strings("SELECT name FROM sqlite_master WHERE type = 'table'");
    List<String> known = new ArrayList<>(all);
    known.addAll(tables);
    for (String name : all) {
      String table = UnfitRows.tableOf(name, known);
      // The rows that a step has not read are there for their dropped values.
      if (table != null && Names.contains(tables, table) && !name.startsWith(UnfitRows.UNREAD)) {
        clear(runner, runner.session.outline(name));
      }
    }
    return true;
  }

  private void clear(Runner runner, TableDef copy) {
    if (columns.isEmpty()) {
      runner.execute("DROP TABLE " + quote(copy.name));
    }
    for (String column : columns) {
      if (copy.column(column) != null) {
        List<String> cleared = new ArrayList<>(SideColumns.of(column));
        cleared.retainAll(Named.names(copy.columns));
        cleared.add(column);
        String assignments = Names.join(" = NULL, ", Names.quoteEach(cleared)) + " = NULL";
        runner.execute("UPDATE " + quote(copy.name) + " SET " + assignments);
        return;
      }
    }
  }
}
