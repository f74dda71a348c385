package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rows that an older build has added the values that only a step can supply, where the
 * file would otherwise be refused for their NULLs.
 *
 * <p>The steps have run before, and running them again might spoil the other rows. So they run in a
 * savepoint that is rolled back, and only what they put in place of those NULLs is kept.
 */
final class MissedValues {
  private static final String SAVEPOINT = Names.RESERVED_PREFIX + "missed";

  private final List<Step> steps;

  /** The table and name of each NOT NULL column that only those steps fill. */
  private final List<List<String>> columns = new ArrayList<>();

  /**
   * {@code steps} have missed rows, and {@code schema} is the file's before it goes to {@code
   * release}. {@code names} leads from it to the steps' names.
   */
  MissedValues(List<Step> steps, Schema schema, Renaming names, Release release) {
    this.steps = steps;
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        ColumnDef found = schema.column(table.name, column.name);
        if (Step.anyMayUse(steps, names.column(table.name, column.name))
            && column.notNull
            && found != null
            && !found.notNull
            && !column.hasDefault()
            && !release.hints.has(Hint.Kind.INITIAL, table.name, column.name)) {
          columns.add(Arrays.asList(table.name, column.name));
        }
      }
    }
  }

  boolean mayExist() {
    return !columns.isEmpty() && steps.get(0).isOwn;
  }

  /**
   * Returns the work as a step, for a file that has the schema {@code actual} under {@code names}.
   */
  Step asStep(Session session, Schema actual, Renaming names) {
    Step step = new Step(Integer.MAX_VALUE, steps.get(0).name + " for the rows of an older build");
    step.code = gate -> fill(session, actual, names, gate);
    return step;
  }

  private void fill(Session session, Schema actual, Renaming names, Step.Gate gate) {
    // One entry for each column. Its key is a SELECT and an UPDATE of one row's value. Each of its
    // rows is the UPDATE's arguments: the value, which is not known yet, and the row's locator.
    Map<List<String>, List<@Nullable Object[]>> gaps = new LinkedHashMap<>();
    for (List<String> place : columns) {
      TableDef table = requireNonNull(actual.table(names.table(place.get(0))));
      String name = quote(table.name);
      String column = quote(names.column(place.get(0), place.get(1)));
      String row = RowRule.locator(table);
      List<@Nullable Object[]> rows =
          session.list("SELECT NULL, " + row + " FROM " + name + " WHERE " + column + " IS NULL");
      if (!rows.isEmpty()) {
        gaps.put(
            Arrays.asList(
                "SELECT " + column + " FROM " + name + " WHERE " + row + " = ?",
                "UPDATE " + name + " SET " + column + " = ? WHERE " + row + " = ?"),
            rows);
      }
    }
    if (gaps.isEmpty()) {
      return;
    }
    List<Long> sizes = sizes(session, actual);
    session.execute("SAVEPOINT " + SAVEPOINT);
    for (Step step : steps) {
      step.code.accept(gate);
    }
    // If the steps have added or removed rows, a value may refer to a row that is gone again after
    // ROLLBACK TO. So none is used, and the NULLs stay.
    if (!sizes(session, actual).equals(sizes)) {
      gaps.clear();
    }
    for (Map.Entry<List<String>, List<@Nullable Object[]>> gap : gaps.entrySet()) {
      for (@Nullable Object[] row : gap.getValue()) {
        List<@Nullable Object[]> found = session.list(gap.getKey().get(0), row[1]);
        row[0] = found.isEmpty() ? null : found.get(0)[0];
      }
    }
    session.execute("ROLLBACK TO " + SAVEPOINT);
    session.execute("RELEASE " + SAVEPOINT);
    for (Map.Entry<List<String>, List<@Nullable Object[]>> gap : gaps.entrySet()) {
      for (@Nullable Object[] row : gap.getValue()) {
        session.execute(gap.getKey().get(1), row);
      }
    }
  }

  private static List<Long> sizes(Session session, Schema schema) {
    List<Long> sizes = new ArrayList<>();
    for (TableDef table : schema.tables) {
      sizes.add(session.number("SELECT count(*) FROM " + quote(table.name)));
    }
    return sizes;
  }
}
