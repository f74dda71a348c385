package dev.coffer.compiler.change;

import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reports a step that would spoil data when it runs again after a rollback. At run time, Coffer
 * guards only an UPDATE that reads dropped columns of the row that it changes. This check finds the
 * other statements, such as an {@code INSERT ... SELECT} that would copy the same rows twice.
 */
final class RepeatCheck {
  private final Problems problems;
  private final StepModel step;
  private final Schema today;
  private final List<Release> releases;

  /** A table, or one of its columns, that the step sees and today's classes do not map. */
  private record Source(String table, String name) {}

  private final List<Source> sources = new ArrayList<>();

  /** {@code actual} is the schema on which the step starts. */
  RepeatCheck(Problems problems, StepModel step, Schema actual, History history) {
    this.problems = problems;
    this.step = step;
    this.today = history.current.schema;
    this.releases = history.all();
    for (TableDef table : actual.withoutReserved().tables) {
      if (today.has(table.name, "")) {
        table.columns.stream()
            .filter(column -> !today.hasColumn(table.name, column.name))
            .forEach(column -> sources.add(new Source(table.name, column.name)));
      } else {
        sources.add(new Source(table.name, table.name));
      }
    }
  }

  void check(Statement statement) {
    String target = statement.target();
    if (target == null || !today.has(target, "")) {
      return;
    }
    boolean inserts =
        statement.verb().is("INSERT")
            && !has(statement, "OR", "REPLACE")
            && !has(statement, "DO", "UPDATE");
    for (Source source : sources) {
      if (!statement.mentions(source.table) || !statement.mentions(source.name)) {
        continue;
      }
      if (inserts && insertsTwice(statement, source, target)) {
        report(
            "insert the rows from " + source.name + " once more",
            "Leave out those that are there, as with NOT EXISTS");
        return;
      }
      if (!inserts && overwrites(statement, source, target)) {
        report(
            "overwrite rows of "
                + target
                + " from "
                + source.name
                + ", which is then empty or out of date",
            "Change only the rows that lack a value, as with IS NULL, or give it a down in place of again");
        return;
      }
    }
  }

  private boolean insertsTwice(Statement statement, Source source, String target) {
    List<String> down = step.step().down;
    boolean wouldCopyRowsAgain =
        down.isEmpty()
            ? step.step().again && !isDropped(source)
            : down.stream()
                .map(sql -> Statement.of(sql).target())
                .noneMatch(table -> table != null && Names.same(table, target));
    return wouldCopyRowsAgain
        && !has(statement, "NOT", "EXISTS")
        && !has(statement, "NOT", "IN")
        && !has(statement, "OR", "IGNORE")
        && !has(statement, "DO", "NOTHING");
  }

  private boolean overwrites(Statement statement, Source source, String target) {
    return step.step().again
        && step.step().down.isEmpty()
        && !(Names.same(source.table, target) && isDropped(source))
        && !has(statement, "IS", "NULL")
        && !has(statement, "COALESCE", "(")
        && !has(statement, "IFNULL", "(");
  }

  private boolean isDropped(Source source) {
    return releases.stream().anyMatch(release -> release.namesAsDropped(source.name));
  }

  private static boolean has(Statement statement, String first, String second) {
    List<Token> tokens = statement.tokens;
    return IntStream.range(1, tokens.size())
        .anyMatch(i -> tokens.get(i - 1).is(first) && tokens.get(i).is(second));
  }

  private void report(String harm, String remedy) {
    problems.risk(
        step.method(),
        Tag.REPEATED_STEP,
        "%s runs again after a rollback, and would %s. %s.",
        step.method(),
        harm,
        remedy);
  }
}
