package dev.coffer.compiler.change;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.compiler.check.ScratchDatabase;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A made-up file of the earlier version, on which the build runs the steps' SQL to see what it
 * does. Its tables have the columns of both versions and no rules, so that any row can be put in.
 */
final class SampleFile implements AutoCloseable {
  private static final int ORDINARY_ROWS = 3;

  private final Upgrade upgrade;
  private final ScratchDatabase scratch = new ScratchDatabase();

  SampleFile(Upgrade upgrade) {
    this.upgrade = upgrade;
  }

  /**
   * Makes the tables. {@code table} gets those of {@code rows} that pass its old checks, and each
   * other table a few ordinary ones. A column that a row does not name gets an ordinary value.
   */
  void fill(String table, List<Map<String, @Nullable Object>> rows) throws ScratchDatabase.Refusal {
    for (TableDef now : upgrade.release.schema.tables) {
      if (!upgrade.before.has(now.name, "")) {
        scratch.execute(Ddl.createTable(now));
      }
    }
    for (TableDef old : upgrade.before.tables) {
      List<ColumnDef> columns = new ArrayList<>(old.columns);
      TableDef now = upgrade.release.schema.table(old.name);
      if (now != null) {
        now.columns.stream()
            .filter(column -> old.column(column.name) == null)
            .forEach(column -> columns.add(column.withDefault(upgrade.fill(now.name, column))));
      }
      create(old.name, columns, old.rowidColumn());
      if (Names.same(old.name, table)) {
        insertSamples(old, rows);
        deleteImpossible(old, rows);
      } else {
        insertSamples(old, Collections.nCopies(ORDINARY_ROWS, new HashMap<>()));
      }
    }
  }

  private void create(String table, List<ColumnDef> columns, @Nullable ColumnDef rowid)
      throws ScratchDatabase.Refusal {
    List<Constraint> key =
        rowid == null ? List.of() : List.of(Constraint.primaryKey(List.of(rowid.name)));
    List<ColumnDef> loose = columns.stream().map(column -> column.withNotNull(false)).toList();
    scratch.execute(Ddl.createTable(TableDef.of(table, loose, key)));
  }

  private void insertSamples(TableDef table, List<Map<String, @Nullable Object>> rows)
      throws ScratchDatabase.Refusal {
    Samples samples = new Samples(upgrade, table);
    for (int i = 0; i < rows.size(); i++) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      for (String column : table.writableColumns()) {
        row.put(Names.fold(column), samples.typical(column, i + 1));
      }
      rows.get(i).forEach((column, value) -> row.replace(Names.fold(column), value));
      insert(table.name, row);
    }
  }

  /**
   * Only the checks of the columns that the rows name count, since an ordinary value is a guess.
   */
  private void deleteImpossible(TableDef table, List<Map<String, @Nullable Object>> rows)
      throws ScratchDatabase.Refusal {
    List<String> named = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    for (Constraint check : checksWithin(table, named)) {
      String fails = "ifnull(NOT (" + check.terms.get(0) + "), 0)";
      // An empty table would pass for one whose rows all fit.
      if (scratch.value("SELECT 1 FROM " + quote(table.name) + " WHERE NOT " + fails) != null) {
        scratch.execute("DELETE FROM " + quote(table.name) + " WHERE " + fails);
      }
    }
  }

  /** Returns the checks of a table that mention no other columns than these. */
  static List<Constraint> checksWithin(TableDef table, List<String> columns) {
    List<String> others = Named.names(table.columns);
    others.removeIf(column -> Names.contains(columns, column));
    return table.constraints(Constraint.Kind.CHECK).stream()
        .filter(check -> !check.mentions(others))
        .toList();
  }

  private void insert(String table, Map<String, @Nullable Object> row)
      throws ScratchDatabase.Refusal {
    String marks = String.join(", ", Collections.nCopies(row.size(), "?"));
    scratch.execute(
        "INSERT INTO "
            + quote(table)
            + " ("
            + Names.quoteAll(row.keySet())
            + ") VALUES ("
            + marks
            + ")",
        row.values());
  }

  void run(StepModel step) throws ScratchDatabase.Refusal {
    for (String sql : step.statements()) {
      scratch.execute(sql);
    }
  }

  /** Gives each table today's columns and converts its values, as a migration does after steps. */
  void convert() throws ScratchDatabase.Refusal {
    for (TableDef table : upgrade.commonTables()) {
      List<Map<String, @Nullable Object>> rows =
          scratch.rows(
              "SELECT " + Names.quoteAll(table.writableColumns()) + " FROM " + quote(table.name));
      scratch.execute("DROP TABLE " + quote(table.name));
      create(table.name, table.columns, null);
      for (Map<String, @Nullable Object> row : rows) {
        row.replaceAll(
            (column, value) ->
                value == null ? null : upgrade.typeChange(table.name, column).convert(value));
        insert(table.name, row);
      }
    }
  }

  /** Returns the first column of a query. */
  List<@Nullable Object> values(String query) throws ScratchDatabase.Refusal {
    List<@Nullable Object> values = new ArrayList<>();
    scratch.rows(query).forEach(row -> values.add(row.values().iterator().next()));
    return values;
  }

  @Override
  public void close() {
    scratch.close();
  }
}
