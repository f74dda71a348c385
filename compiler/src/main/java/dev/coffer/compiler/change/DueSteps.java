package dev.coffer.compiler.change;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The steps that a file of an exported version has yet to run, and what their SQL names. */
record DueSteps(List<StepModel> all) {
  static DueSteps since(Release earlier, DatabaseModel database) {
    Release release = database.release();
    if (earlier.version < release.version) {
      return new DueSteps(
          database.steps().stream().filter(step -> step.step().to > earlier.version).toList());
    }
    Set<Step> exported = Step.match(release.steps, earlier.steps, release.version).keySet();
    return new DueSteps(
        database.steps().stream().filter(step -> !exported.contains(step.step())).toList());
  }

  /** Returns the steps that set one of these columns. */
  List<StepModel> setting(String table, List<String> columns) {
    return writing(table, write -> sets(write, columns));
  }

  /**
   * Returns the steps that set one of these columns or delete rows of their table. Whether that
   * makes the rows fit is for {@link Mending} to find out.
   */
  List<StepModel> changing(String table, List<String> columns) {
    return writing(table, write -> write.verb().is("DELETE") || sets(write, columns));
  }

  List<StepModel> insertingInto(String table) {
    return writing(table, DueSteps::inserts);
  }

  /** Returns whether a step sets a new column, or deletes every row that would lack it. */
  boolean fill(String table, String column) {
    return !writing(table, write -> deletesAll(write) || sets(write, List.of(column))).isEmpty();
  }

  boolean anyIsOneWay() {
    return all.stream().anyMatch(step -> step.step().oneWay);
  }

  /** Returns the statements of every way down. */
  Stream<Statement> down() {
    return all.stream()
        .flatMap(step -> step.step().down.stream())
        .flatMap(sql -> StepModel.parse(sql).stream());
  }

  private List<StepModel> writing(String table, Predicate<Statement> test) {
    return all.stream()
        .filter(
            step ->
                step.writes().stream().anyMatch(write -> targets(write, table) && test.test(write)))
        .toList();
  }

  static boolean targets(Statement write, String table) {
    return Names.same(String.valueOf(write.target()), table);
  }

  static boolean inserts(Statement write) {
    return write.verb().isAny("INSERT", "REPLACE");
  }

  private static boolean deletesAll(Statement write) {
    return write.verb().is("DELETE") && write.tokens.stream().noneMatch(token -> token.is("WHERE"));
  }

  static boolean sets(Statement write, List<String> columns) {
    if (write.verb().is("UPDATE")) {
      return write.assignments().keySet().stream().anyMatch(name -> Names.contains(columns, name));
    }
    return inserts(write) && Expressions.mentions(write.sql, columns);
  }
}
