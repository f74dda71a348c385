package dev.coffer.compiler.check;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Warns of keys, unique rules, checks and foreign keys that old rows may break. */
final class RuleChangeCheck {
  private static final Pattern LENGTH = Pattern.compile("(length \\( .* \\) <= )([0-9]+)");

  private static final Pattern CHOICES = Pattern.compile("(\\S+) in \\( ([^()]*) \\)");

  private final Problems problems;
  private final Upgrade upgrade;

  RuleChangeCheck(Problems problems, Upgrade upgrade) {
    this.problems = problems;
    this.upgrade = upgrade;
  }

  void run() {
    for (TableDef table : upgrade.commonTables()) {
      TableDef then = requireNonNull(upgrade.before.table(table.name));
      for (Constraint rule : table.constraints) {
        switch (rule.kind) {
          case CHECK -> checkCheck(then, table, rule);
          case FOREIGN_KEY -> checkForeignKey(then, table, rule);
          default -> checkUnique(then, table, rule.columns());
        }
      }
      for (IndexDef index : upgrade.release.schema.indexesOn(table.name)) {
        if (index.unique && (index.where.isEmpty() || !index.isAmong(upgrade.before.indexes))) {
          checkUnique(then, table, index.columns());
        }
      }
    }
  }

  /**
   * Returns whether one of these columns is new and NULL in every old row, which breaks no rule.
   */
  private boolean anyStartsNull(TableDef then, TableDef table, List<String> columns) {
    return columns.stream()
        .map(table::column)
        .anyMatch(
            column ->
                column != null
                    && then.column(column.name) == null
                    && upgrade.fill(table.name, column).isEmpty());
  }

  private void checkUnique(TableDef then, TableDef table, List<String> columns) {
    // A new collation may make values equal that were not.
    List<String> unchanged =
        columns.stream()
            .filter(name -> then.column(name) != null && table.column(name) != null)
            .filter(
                name ->
                    List.of("", "binary", Names.fold(requireNonNull(then.column(name)).collation))
                        .contains(Names.fold(requireNonNull(table.column(name)).collation)))
            .toList();
    Stream<List<String>> keys =
        Stream.concat(
            then.constraints.stream()
                .filter(
                    rule ->
                        rule.kind == Constraint.Kind.PRIMARY_KEY
                            || rule.kind == Constraint.Kind.UNIQUE)
                .map(Constraint::columns),
            upgrade.before.indexesOn(table.name).stream()
                .filter(index -> index.unique && index.where.isEmpty())
                .map(IndexDef::columns));
    boolean uniqueAlready =
        keys.anyMatch(key -> key.stream().allMatch(name -> Names.contains(unchanged, name)));
    boolean newRowid = table.isRowid(columns.get(0)) && then.column(columns.get(0)) == null;
    if (!uniqueAlready && !newRowid && !anyStartsNull(then, table, columns)) {
      upgrade.reportRefusal(
          problems,
          Tag.TIGHTER_RULE,
          table.name,
          columns,
          "two rows have the same " + Names.place(table.name, columns),
          "Remove the duplicates in a @Migration step. If setAsideUnfitRows() is to deal with them, suppress this warning.");
    }
  }

  private void checkForeignKey(TableDef then, TableDef table, Constraint key) {
    Constraint old = key.counterpart(then.constraints);
    if ((old == null || !old.parent().hasSameTarget(key.parent()))
        && !anyStartsNull(then, table, key.columns())
        && upgrade.stepsMending(key.parent().table, key.parent().columns).isEmpty()) {
      upgrade.reportRefusal(
          problems,
          Tag.TIGHTER_RULE,
          table.name,
          key.columns(),
          Names.place(table.name, key.columns())
              + " holds a value that no row of "
              + key.parent().table
              + " has",
          "Correct or delete such rows in a @Migration step. If setAsideUnfitRows() is to deal with them, suppress this warning.");
    }
  }

  private void checkCheck(TableDef then, TableDef table, Constraint check) {
    List<ColumnDef> columns =
        table.columns.stream().filter(column -> check.mentions(List.of(column.name))).toList();
    if (then.constraints(Constraint.Kind.CHECK).stream().noneMatch(old -> implies(old, check))
        && !passesOnFills(then, table.name, columns, check)) {
      upgrade.reportRefusal(
          problems,
          Tag.TIGHTER_RULE,
          table.name,
          Named.names(columns),
          "a row of " + table.name + " fails the check " + check.terms.get(0),
          "Correct such rows in a @Migration step. If setAsideUnfitRows() is to deal with them, suppress this warning.");
    }
  }

  /**
   * Returns whether every row that passed {@code old} evidently passes {@code check}: it is the
   * same, has a longer length limit, or has more choices in its IN list.
   */
  private static boolean implies(Constraint old, Constraint check) {
    Matcher before = LENGTH.matcher(Expressions.canonical(old.terms.get(0)));
    Matcher now = LENGTH.matcher(Expressions.canonical(check.terms.get(0)));
    return old.meansSame(check)
        || addsChoices(old, check)
        || (before.matches()
            && now.matches()
            && before.group(1).equals(now.group(1))
            && new BigInteger(before.group(2)).compareTo(new BigInteger(now.group(2))) <= 0);
  }

  private static boolean addsChoices(Constraint old, Constraint check) {
    Matcher before = CHOICES.matcher(Expressions.canonical(old.terms.get(0)));
    Matcher now = CHOICES.matcher(Expressions.canonical(check.terms.get(0)));
    return before.matches()
        && now.matches()
        && before.group(1).equals(now.group(1))
        && List.of(now.group(2).split(" , ")).containsAll(List.of(before.group(2).split(" , ")));
  }

  /**
   * Returns whether a CHECK passes on the values that old rows get in new columns. That can be told
   * if it mentions no other columns, or is one comparison with a column that starts as NULL.
   */
  private boolean passesOnFills(
      TableDef then, String table, List<ColumnDef> columns, Constraint check) {
    List<Token> tokens = Tokenizer.tokens(check.terms.get(0));
    if (tokens.size() == 3
        && tokens.get(1).isAny("<", "<=", ">", ">=", "=", "<>", "!=")
        && columns.stream()
            .anyMatch(
                column ->
                    then.column(column.name) == null
                        && !column.notNull
                        && upgrade.fill(table, column).isEmpty()
                        && !upgrade.stepFills(table, column.name))) {
      return true;
    }
    if (columns.isEmpty()
        || columns.stream().anyMatch(column -> then.column(column.name) != null)) {
      return false;
    }
    String row =
        columns.stream()
            .map(
                column ->
                    (upgrade.fill(table, column).isEmpty() ? "NULL" : upgrade.fill(table, column))
                        + " AS "
                        + quote(column.name))
            .collect(joining(", "));
    try (ScratchDatabase scratch = new ScratchDatabase()) {
      return scratch.value(
              "SELECT 1 FROM (SELECT "
                  + row
                  + ") AS "
                  + quote(table)
                  + " WHERE NOT ("
                  + check.terms.get(0)
                  + ")")
          == null;
    } catch (ScratchDatabase.Refusal cannotTell) {
      return false;
    }
  }
}
