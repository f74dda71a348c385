package dev.coffer.testing;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.CofferException;
import dev.coffer.DatabaseFiles;
import dev.coffer.Receiver;
import dev.coffer.Row;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.Transform;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks the migrations from one earlier version. It fills files at that version, then upgrades,
 * downgrades and upgrades them again. One file skips the versions between and another steps through
 * each. They must hold the same values, and the second upgrade must give those of the first.
 */
final class RoundTrip {
  private final Transform<File, MigrationTestAccess> app;

  /** From the version to start at to the current one. */
  private final List<Release> releases;

  private final Release first;
  private final Release last;
  private final @Nullable Receiver<Sql> ownRows;
  private final File skipping;
  private final File stepping;

  /**
   * A file that is migrated just like {@link #skipping}. A value that differs between the two is
   * random or comes from the clock, and is not compared.
   */
  private final File control;

  private final File anew;
  private String stage = "";

  RoundTrip(
      Transform<File, MigrationTestAccess> app,
      List<Release> releases,
      @Nullable Receiver<Sql> ownRows,
      File folder) {
    this.app = app;
    this.releases = releases;
    this.first = releases.get(0);
    this.last = releases.get(releases.size() - 1);
    this.ownRows = ownRows;
    this.skipping = new File(folder, "from-" + first.version + "-skipping.db");
    this.stepping = new File(folder, "from-" + first.version + "-stepping.db");
    this.control = new File(folder, "from-" + first.version + "-control.db");
    this.anew = new File(folder, "from-" + first.version + "-anew.db");
  }

  void run() {
    try {
      travel();
    } catch (CofferException e) {
      String advice =
          ownRows == null
              ? " If made-up rows are at fault, give your own with rowsAt("
                  + first.version
                  + ", ...)."
              : "";
      throw new AssertionError(stage + " failed: " + e.getMessage() + advice, e);
    }
    for (File file : Arrays.asList(skipping, stepping, control, anew)) {
      DatabaseFiles.delete(file);
    }
  }

  private void travel() {
    stage = "Storing rows at version " + first.version;
    for (File file : Arrays.asList(skipping, stepping, control)) {
      DatabaseFiles.delete(file);
      store(file, ownRows == null ? new SampleRows(first, 1) : ownRows);
    }
    Map<String, String> upgraded = compareWays(releases);
    for (Step step : last.steps) {
      if (step.oneWay && step.to > first.version) {
        return;
      }
    }
    List<Release> downwards = new ArrayList<>(releases);
    Collections.reverse(downwards);
    compareWays(downwards);
    checkWaysDown(upgraded);
    expectSame(
        upgraded,
        compareWays(releases),
        "before going back to version " + first.version,
        "afterwards");
    if (ownRows == null) {
      stage = "Returning with rows that version " + first.version + " wrote after a rollback";
      store(skipping, new SampleRows(first, 101));
      cells(skipping, last);
    }
  }

  /**
   * A return puts the values back whatever the ways down have made of them. So the downgraded rows
   * go into a new file, whose upgrade must give the same in the columns that the ways down name.
   */
  private void checkWaysDown(Map<String, String> upgraded) {
    List<Statement> down = new ArrayList<>();
    for (Step step : last.steps) {
      if (step.to > first.version) {
        down.addAll(Statement.split(Names.join("\n;", step.down)));
      }
    }
    if (down.isEmpty()) {
      return;
    }
    stage = "Upgrading the rows that version " + first.version + " gets after a rollback";
    DatabaseFiles.delete(anew);
    try (Store older = app.apply(skipping).openAt(first.version)) {
      store(anew, sql -> copyRows(older.sql(), sql));
    }
    Map<String, String> again = cells(anew, last);
    for (TableDef table : last.schema.tables) {
      for (ColumnDef column : table.columns) {
        Map<String, String> named = new LinkedHashMap<>();
        for (Map.Entry<String, String> cell : upgraded.entrySet()) {
          if (cell.getKey().startsWith(table.name + "." + column.name + " of row ")
              && names(down, table, column)) {
            named.put(cell.getKey(), cell.getValue());
          }
        }
        expectSame(
            named,
            again,
            "before going back to version " + first.version,
            "if that version writes the row anew");
      }
    }
  }

  private static boolean names(List<Statement> statements, TableDef table, ColumnDef column) {
    for (Statement statement : statements) {
      if (statement.mentions(table.name) && statement.mentions(column.name)) {
        return true;
      }
    }
    return false;
  }

  private void copyRows(Sql from, Sql to) {
    to.execute("PRAGMA defer_foreign_keys = ON");
    for (TableDef table : first.schema.tables) {
      to.execute("DELETE FROM " + quote(table.name));
    }
    for (TableDef table : first.schema.tables) {
      for (List<String> row : rowsOf(from, table, table.writableColumns())) {
        to.execute(
            String.format(
                "INSERT INTO %s (%s) VALUES (%s)",
                quote(table.name), Names.quoteAll(table.writableColumns()), Names.join(", ", row)));
      }
    }
  }

  /** Returns some columns of each row, as SQL. */
  private static List<List<String>> rowsOf(Sql sql, TableDef table, List<String> columns) {
    String select =
        String.format(
            "SELECT quote(%s) FROM %s ORDER BY %s",
            Names.join("), quote(", Names.quoteEach(columns)),
            quote(table.name),
            Names.quoteAll(table.rowIdentity()));
    return sql.query(select, RoundTrip::texts);
  }

  private void store(File file, Receiver<Sql> rows) {
    try (Store store = app.apply(file).openAt(first.version)) {
      store.transaction(() -> rows.accept(store.sql()));
    }
  }

  /**
   * Migrates the files through a list of releases, and checks that skipping and stepping give the
   * same values. Returns the values at the last release, without those that differ from run to run.
   */
  private Map<String, String> compareWays(List<Release> way) {
    Release end = way.get(way.size() - 1);
    stage = "Going from version " + way.get(0).version + " to " + end.version;
    Map<String, String> skipped = cells(skipping, end);
    Map<String, String> stepped = new HashMap<>();
    for (Release release : way.subList(1, way.size())) {
      stage =
          "Going from version "
              + way.get(0).version
              + " to "
              + release.version
              + ", one version at a time,";
      stepped = cells(stepping, release);
    }
    for (Map.Entry<String, String> cell : cells(control, end).entrySet()) {
      if (!cell.getValue().equals(skipped.get(cell.getKey()))) {
        skipped.remove(cell.getKey());
      }
    }
    expectSame(
        skipped,
        stepped,
        "after a jump from version " + way.get(0).version + " to " + end.version,
        "after each version between");
    return skipped;
  }

  private static void expectSame(
      Map<String, String> some, Map<String, String> others, String when, String otherwise) {
    for (Map.Entry<String, String> cell : some.entrySet()) {
      String other = others.get(cell.getKey());
      if (other != null && !other.equals(cell.getValue())) {
        throw new AssertionError(
            cell.getKey()
                + " is "
                + cell.getValue()
                + " "
                + when
                + ", but "
                + other
                + " "
                + otherwise
                + ".");
      }
    }
  }

  /**
   * Opens a file at a release, and returns each table's row count and the value of each declared
   * column in each row. The keys are descriptions for messages, such as "note.title of row 2".
   */
  private Map<String, String> cells(File file, Release release) {
    Map<String, String> cells = new LinkedHashMap<>();
    MigrationTestAccess rehearsal = app.apply(file);
    try (Store store = rehearsal.openAt(release.version)) {
      for (Class<?> entity :
          release.equals(last) ? rehearsal.entities() : Collections.<Class<?>>emptyList()) {
        store.dao(entity).all().list();
      }
      for (TableDef table : release.schema.tables) {
        List<String> columns = Named.names(table.columns);
        List<List<String>> rows = rowsOf(store.sql(), table, columns);
        cells.put("The number of rows in " + table.name, String.valueOf(rows.size()));
        for (int row = 0; row < rows.size(); row++) {
          for (int i = 0; i < columns.size(); i++) {
            cells.put(
                table.name + "." + columns.get(i) + " of row " + (row + 1), rows.get(row).get(i));
          }
        }
      }
    }
    return cells;
  }

  private static List<String> texts(Row row) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < row.columnCount(); i++) {
      texts.add(String.valueOf(row.get(i)));
    }
    return texts;
  }
}
