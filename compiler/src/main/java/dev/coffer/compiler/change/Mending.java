package dev.coffer.compiler.change;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.compiler.check.ScratchDatabase;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.source.Outline;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the steps mend the rows that a change would refuse or spoil, by running their
 * SQL on such rows in a {@link SampleFile}.
 *
 * <p>For example, for a new unique rule the file has two rows with the same mail. A step that trims
 * each mail leaves them equal, and one that deletes the later row does not.
 */
final class Mending {
  /**
   * A way in which old rows may not fit.
   *
   * @param rows rows of the earlier version that may have the fault
   * @param query what to select after the migration
   * @param shows whether a selected value shows the fault
   */
  record Fault(
      String table,
      List<String> columns,
      List<Map<String, @Nullable Object>> rows,
      String query,
      Predicate<Object> shows) {
    /** The fault is there if {@code rest}, which follows the table's name, finds a row. */
    static Fault ofRows(
        String table, List<String> columns, List<Map<String, @Nullable Object>> rows, String rest) {
      return new Fault(
          table, columns, rows, "SELECT 1 FROM " + quote(table) + " " + rest, any -> true);
    }

    /**
     * The column starts with {@code values}, and the fault is there if a result {@code shows} it.
     */
    static Fault ofValues(String table, String column, List<?> values, Predicate<Object> shows) {
      List<Map<String, @Nullable Object>> rows = new ArrayList<>();
      values.forEach(value -> rows.add(Samples.row(column, value)));
      return new Fault(
          table, List.of(column), rows, "SELECT " + quote(column) + " FROM " + quote(table), shows);
    }
  }

  private enum Outcome {
    FOUND,
    NOT_FOUND,
    /** The SQL needs what only the app has, such as a function of its own. */
    UNKNOWN
  }

  private final Problems problems;
  private final Upgrade upgrade;

  Mending(Problems problems, Upgrade upgrade) {
    this.problems = problems;
    this.upgrade = upgrade;
  }

  /** Returns whether the fault's rows are sure to fit without any step. */
  boolean fitsAlready(Fault fault) {
    return !fault.rows.isEmpty() && outcome(fault, List.of()) == Outcome.NOT_FOUND;
  }

  /** Reports a fault unless the steps mend it. */
  void report(Tag tag, Fault fault, String harm, String remedy) {
    report(tag, fault, upgrade.steps.changing(fault.table, fault.columns), harm, remedy);
  }

  /** {@code writers} are the steps that may mend the fault. One that cannot be run is believed. */
  void report(Tag tag, Fault fault, List<StepModel> writers, String harm, String remedy) {
    Element at =
        upgrade.database.elementOf(
            fault.table, fault.columns.isEmpty() ? "" : fault.columns.get(0));
    if (writers.isEmpty()) {
      problems.risk(at, tag, "%s. %s", harm, upgrade.withDoubts(remedy));
    } else if (writers.stream().allMatch(Mending::canRun)
        && outcome(fault, upgrade.steps.all().stream().filter(Mending::canRun).toList())
            == Outcome.FOUND) {
      problems.risk(
          at, tag, "%s. %s does not mend all such rows. %s", harm, writers.get(0).method(), remedy);
    }
  }

  String refusedIf(String condition) {
    return "A file of version " + upgrade.fromVersion + " is refused if " + condition;
  }

  /**
   * Reports that a file is refused if {@code condition} is true of it, unless the steps mend that.
   */
  void reportRefusal(Tag tag, Fault fault, String condition, String remedy) {
    report(tag, fault, refusedIf(condition), remedy);
  }

  /** Returns whether a step needs no loop or values from Java, nor the device's time zone. */
  private static boolean canRun(StepModel step) {
    return step.complete()
        && !step.outline().contains(Outline.LOOP)
        && step.statements().stream()
            .flatMap(sql -> StepModel.parse(sql).stream())
            .flatMap(statement -> statement.tokens.stream())
            .noneMatch(
                token ->
                    token.kind == Token.Kind.PARAMETER
                        || Names.contains(List.of("'utc'", "'localtime'"), token.text));
  }

  private Outcome outcome(Fault fault, List<StepModel> steps) {
    try (SampleFile file = new SampleFile(upgrade)) {
      file.fill(fault.table, fault.rows);
      for (StepModel step : steps) {
        file.run(step);
      }
      file.convert();
      boolean found =
          file.values(fault.query).stream()
              .anyMatch(value -> value != null && fault.shows.test(value));
      return found ? Outcome.FOUND : Outcome.NOT_FOUND;
    } catch (ScratchDatabase.Refusal cannotTell) {
      return Outcome.UNKNOWN;
    }
  }
}
