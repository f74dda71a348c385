package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.ValuePlan;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;

/**
 * The upgrade from the last exported version to the current one. It answers the questions that
 * {@link RenameCheck}, {@link ColumnChangeCheck} and {@link RuleChangeCheck} share, such as what
 * type a column had and which steps write to it. Its methods take today's names.
 */
final class Upgrade {
  final DatabaseModel database;
  final Release release;
  final int fromVersion;

  /** The earlier schema, under today's names. */
  final Schema before;

  /** The steps that lead from the earlier version. */
  final List<StepModel> steps;

  private final Release earlier;
  private final Planner planner;
  private final Renaming back;

  Upgrade(Release earlier, DatabaseModel database) {
    this.database = database;
    this.release = database.release();
    this.earlier = earlier;
    this.fromVersion = earlier.version;
    this.planner = Planner.of(earlier);
    SchemaChange renames = planner.begin(release, true);
    this.before = renames.to;
    this.back = renames.renaming.undone(renames.from);
    this.steps =
        database.steps().stream().filter(step -> step.step().to > earlier.version).toList();
  }

  /** Returns today's tables that the earlier version had too. */
  List<TableDef> commonTables() {
    return release.schema.tables.stream().filter(table -> before.has(table.name, "")).toList();
  }

  JavaType typeBefore(String table, String column) {
    return JavaType.of(planner.record.columns, table, column);
  }

  /**
   * Returns the Java type of a kept column with this name: one that an older version declared, that
   * the last export lacks, and that was neither dropped nor renamed. The type is unknown if there
   * is no such column.
   */
  JavaType keptType(String table, String column) {
    List<Release> exports = database.exports().before(release.version);
    for (int i = exports.size() - 1; i >= 0; i--) {
      Hints hints = exports.get(i).hints;
      if (exports.get(i).schema.hasColumn(table, column)) {
        return i == exports.size() - 1 ? new JavaType("") : JavaType.of(hints, table, column);
      }
      boolean gone =
          hints
              .of(
                  Hint.Kind.DROP_COLUMN,
                  Hint.Kind.DROP_TABLE,
                  Hint.Kind.COLUMN_WAS,
                  Hint.Kind.TABLE_WAS)
              .stream()
              .anyMatch(hint -> takesAway(hint, table, column));
      if (gone) {
        break;
      }
    }
    return new JavaType("");
  }

  /** Returns whether a hint drops or renames a column, or its whole table. */
  private static boolean takesAway(Hint hint, String table, String column) {
    if (hint.column.isEmpty()) {
      return Names.same(hint.value.isEmpty() ? hint.table : hint.value, table);
    }
    return Names.same(hint.table, table)
        && Names.same(Names.columnOfPath(hint.value.isEmpty() ? hint.column : hint.value), column);
  }

  /** Returns whether the earlier version had a hint for what has this name today. */
  boolean hadHint(Hint.Kind kind, String table, String column) {
    return earlier.hints.has(kind, back.table(table), back.column(table, column));
  }

  /**
   * Returns whether the earlier version, after a rollback, can fill this column of its own in the
   * rows that the current version wrote without a value for it.
   */
  boolean canBeFilledOnDowngrade(String table, ColumnDef column) {
    TableDef old = requireNonNull(earlier.schema.table(back.table(table)));
    String oldName = back.column(table, column.name);
    boolean inKey = Names.contains(old.key(), oldName);
    return old.isRowid(oldName)
        || column.hasDefault()
        || (!inKey
            && (hadHint(Hint.Kind.INITIAL, table, column.name)
                || !ValuePlan.emptyValue(earlier, old, oldName).isEmpty()
                || typeBefore(table, column.name).storage == null));
  }

  boolean drops(String table, String column) {
    return new Hints(planner.drops).drops(table, column);
  }

  /** Returns the SQL for the value that old rows get in a new column, or "" if they get none. */
  String fill(String table, ColumnDef column) {
    return column.hasDefault()
        ? column.defaultSql
        : release.hints.value(Hint.Kind.INITIAL, table, column.name)
            + release.hints.value(Hint.Kind.EMBEDDED_INITIAL, table, column.name);
  }

  /**
   * Returns the steps that write one of these columns or delete rows of their table, and so may
   * make them fit.
   */
  List<StepModel> stepsMending(String table, List<String> columns) {
    return steps.stream()
        .filter(
            step ->
                step.writes().stream()
                    .anyMatch(
                        write ->
                            Names.same(String.valueOf(write.target()), table)
                                && mends(write, columns)))
        .toList();
  }

  /** Returns whether a step sets a new column, or deletes every row that would lack it. */
  boolean stepFills(String table, String column) {
    return steps.stream()
        .flatMap(step -> step.writes().stream())
        .filter(write -> Names.same(String.valueOf(write.target()), table))
        .anyMatch(
            write ->
                write.verb().is("DELETE")
                    ? write.tokens.stream().noneMatch(token -> token.is("WHERE"))
                    : mends(write, List.of(column)));
  }

  /**
   * Returns whether any step inserts rows. If so, the values that rows added by an older build lack
   * cannot be recovered by running the steps again in a savepoint that is rolled back.
   */
  boolean stepsInsertRows() {
    return steps.stream()
        .flatMap(step -> step.writes().stream())
        .anyMatch(write -> write.verb().isAny("INSERT", "REPLACE"));
  }

  private static boolean mends(Statement write, List<String> columns) {
    return write.verb().is("DELETE")
        || (write.verb().is("UPDATE")
            ? assigned(write).stream().anyMatch(name -> Names.contains(columns, name))
            : Expressions.mentions(write.sql, columns));
  }

  /** Returns the columns that an UPDATE sets, as in {@code SET a = 1, (b, c) = (2, 3)}. */
  static List<String> assigned(Statement update) {
    List<Token> tokens = update.tokens;
    List<String> columns = new ArrayList<>();
    int depth = 0;
    for (int i = 1; i < tokens.size(); i++) {
      if (depth == 0 && tokens.get(i - 1).isAny("SET", ",")) {
        List<Token> names =
            tokens.get(i).is("(")
                ? tokens.stream().skip(i + 1L).takeWhile(token -> !token.is(")")).toList()
                : tokens.subList(i, i + 1);
        int after = i + (tokens.get(i).is("(") ? names.size() + 2 : 1);
        if (Tokenizer.at(tokens, after).is("=")) {
          names.stream().filter(name -> !name.is(",")).forEach(name -> columns.add(name.name()));
        }
      }
      depth += tokens.get(i).is("(") ? 1 : tokens.get(i).is(")") ? -1 : 0;
    }
    return columns;
  }

  /**
   * Warns that a database file will be refused if {@code fault} is true of it. If a step mends
   * those rows, this warns only that the step will not run again for rows written during a
   * rollback, unless it has {@code again}, {@code oneWay} or {@code down}.
   */
  void reportRefusal(
      Problems problems, Tag tag, String table, List<String> columns, String fault, String remedy) {
    List<StepModel> mending = stepsMending(table, columns);
    if (mending.isEmpty()) {
      problems.risk(
          database.elementOf(table, columns.isEmpty() ? "" : columns.get(0)),
          tag,
          "A file of version %s is refused if %s. %s",
          fromVersion,
          fault,
          remedy);
    } else if (mending.stream()
        .map(StepModel::step)
        .noneMatch(step -> step.again || step.oneWay || !step.down.isEmpty())) {
      problems.risk(
          mending.get(0).method(),
          tag,
          "%s runs only once, so a file that comes back from version %s is refused if %s. Add again = true, if the step leaves the rows that fit as they are.",
          mending.get(0).method(),
          fromVersion,
          fault);
    }
  }
}
