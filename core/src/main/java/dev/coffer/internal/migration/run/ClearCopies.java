package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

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
    List<String> stems = new ArrayList<>();
    for (String table : tables) {
      stems.add(Pattern.quote(Names.fold(table)));
    }
    String pattern = "coffer_(copy|unfit|orphan)_(" + Names.join("|", stems) + ")(_[0-9]+)?";
    for (String name :
        runner.session.strings("SELECT name FROM sqlite_master WHERE type = 'table'")) {
      // The number that tells two copies apart may also end the name of another table.
      String stem = name.substring(name.indexOf('_', Names.RESERVED_PREFIX.length()) + 1);
      if (Names.fold(name).matches(pattern)
          && (Names.contains(tables, stem) || !runner.session.hasTable(stem))) {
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
