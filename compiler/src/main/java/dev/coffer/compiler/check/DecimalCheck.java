package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.internal.value.Affinity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/**
 * Finds a decimal column that a statement would compare as the text that it is stored as, or round
 * to a double. The query builder compares such columns as numbers, but SQL is run as it is written.
 */
final class DecimalCheck {
  private static final String[] ORDERINGS = {"<", "<=", ">", ">=", "BETWEEN"};

  private static final String COMPARED_AS_TEXT =
      "%s would compare %s as text, where 10 comes before 9. Write CAST(%s AS REAL), or use the query builder, which is exact.";

  private DecimalCheck() {}

  /** A use of a name that would be wrong for a decimal. */
  private record Use(Token column, Kind kind) {}

  private enum Kind {
    CALCULATED,
    ORDERED,
    /** Ordered behind ifnull, or by NOT BETWEEN. */
    ORDERED_INDIRECTLY
  }

  static void run(
      Problems problems,
      ExecutableElement method,
      DaoMethod.Statement statement,
      List<ListedTable> all) {
    List<ListedTable> tables = SchemaSql.tablesIn(statement.sql(), all);
    for (Use use : usesIn(Tokenizer.tokens(statement.sql()))) {
      String name = use.column.name();
      if (use.kind == Kind.CALCULATED) {
        if (expectsExactValues(statement) && isBigDecimal(tables, name)) {
          problems.risk(
              method,
              Tag.INEXACT_DECIMAL,
              "%s calculates with %s in binary floating point, where 0.1 + 0.2 is not 0.3. Select the values and add them as BigDecimals, or store whole cents in a long. If rounding is acceptable, write CAST(%s AS REAL).",
              method,
              name,
              use.column.text);
        }
      } else if (isDecimalText(tables, name)) {
        reportTextOrder(problems, method, tables, use.column, use.kind == Kind.ORDERED_INDIRECTLY);
      }
    }
  }

  /** Checks a CHECK, the condition of an index, or a view. */
  static void run(Problems problems, SchemaSql sql) {
    List<Token> tokens = Tokenizer.tokens(sql.text());
    for (Use use : usesIn(tokens)) {
      if (use.kind != Kind.CALCULATED
          && isDecimalText(sql.tables(), use.column.name())
          && !testsSign(tokens, use.column)) {
        problems.risk(
            sql.element(),
            Tag.INEXACT_DECIMAL,
            "%s would compare %s as text, where 10 comes before 9. Write CAST(%s AS REAL).",
            sql.element(),
            use.column.name(),
            use.column.text);
      }
    }
  }

  /** As text too, only a negative number comes before 0. But 0.00 comes after it. */
  private static boolean testsSign(List<Token> tokens, Token column) {
    int at = tokens.indexOf(column);
    return (Tokenizer.at(tokens, at + 1).isAny(">=", "<")
            && Tokenizer.at(tokens, at + 2).name().equals("0"))
        || (Tokenizer.at(tokens, at - 1).isAny("<=", ">")
            && Tokenizer.at(tokens, at - 2).name().equals("0"));
  }

  private static List<Use> usesIn(List<Token> tokens) {
    List<Use> uses = new ArrayList<>();
    boolean inOrderBy = false;
    // A rounded value matters where it is returned or stored.
    boolean inResult = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      // The operand may be more than the name: t.price, or ifnull(t.price, 0).
      int start = Tokenizer.at(tokens, i - 1).is(".") ? i - 2 : i;
      boolean inIfnull =
          Tokenizer.at(tokens, start - 2).isAny("ifnull", "coalesce")
              && Tokenizer.at(tokens, i + 1).is(",")
              && Tokenizer.at(tokens, i + 3).is(")");
      Token before = Tokenizer.at(tokens, start - (inIfnull ? 3 : 1));
      int next = i + (inIfnull ? 4 : 1);
      boolean negated = Tokenizer.at(tokens, next).is("NOT");
      Token after = Tokenizer.at(tokens, negated ? next + 1 : next);
      inOrderBy = token.is("ORDER") || (inOrderBy && !token.isAny("LIMIT", "SELECT", "FROM"));
      inResult =
          token.isAny("SELECT", "SET", "RETURNING") || (inResult && !token.isAny("FROM", "WHERE"));
      boolean endsTerm =
          after.kind == Token.Kind.END || after.isAny(",", ")", "ASC", "DESC", "LIMIT", "NULLS");
      boolean inMinOrMax =
          before.is("(")
              && after.is(")")
              && Tokenizer.at(tokens, tokens.indexOf(before) - 1).isAny("min", "max");
      boolean arithmetic = before.isAny("+", "-", "*", "/") || after.isAny("+", "-", "*", "/");
      boolean summed =
          before.isAny("(", "DISTINCT")
              && after.is(")")
              && Tokenizer.at(tokens, tokens.indexOf(before) - (before.is("(") ? 1 : 2))
                  .isAny("sum", "total", "avg");
      if (token.isName() && inResult && (summed || arithmetic)) {
        uses.add(new Use(token, Kind.CALCULATED));
      }
      if (token.isName()
          && !arithmetic
          && (before.isAny(ORDERINGS)
              || after.isAny(ORDERINGS)
              || inMinOrMax
              || (inOrderBy
                  && endsTerm
                  && before.isAny("BY", ",")
                  && (start < i || !isAlias(tokens, token))))) {
        uses.add(new Use(token, inIfnull || negated ? Kind.ORDERED_INDIRECTLY : Kind.ORDERED));
      }
    }
    return uses;
  }

  /**
   * Code that compares an inherited or embedded decimal has built since the first release, so it
   * may suppress the error. So may a {@code roundabout} comparison, through ifnull or NOT BETWEEN.
   */
  private static void reportTextOrder(
      Problems problems,
      ExecutableElement method,
      List<ListedTable> tables,
      Token column,
      boolean roundabout) {
    if (!roundabout
        && isDecimalText(
            tables, column.name(), table -> Names.contains(table.decimals(), column.name()))) {
      problems.error(method, Tag.BAD_SQL, COMPARED_AS_TEXT, method, column.name(), column.text);
    } else {
      problems.risk(
          method, Tag.INEXACT_DECIMAL, COMPARED_AS_TEXT, method, column.name(), column.text);
    }
  }

  private static boolean isDecimalText(List<ListedTable> tables, String column) {
    return isDecimalText(
        tables,
        column,
        table ->
            table.typeOf(column).is(Builtin.BIG_DECIMAL, Builtin.BIG_INTEGER)
                || Names.contains(table.decimals(), column));
  }

  /**
   * Returns whether each table that has this column stores it as text, and passes {@code
   * isDecimal}.
   */
  private static boolean isDecimalText(
      List<ListedTable> tables, String column, Predicate<ListedTable> isDecimal) {
    List<ListedTable> owners =
        tables.stream()
            .filter(
                table ->
                    !table.outline().isView() && table.outline().table().column(column) != null)
            .toList();
    return !owners.isEmpty()
        && owners.stream()
            .allMatch(
                table ->
                    isDecimal.test(table)
                        && requireNonNull(table.outline().table().column(column)).affinity()
                            == Affinity.TEXT);
  }

  private static boolean isBigDecimal(List<ListedTable> tables, String column) {
    List<JavaType> types =
        tables.stream()
            .map(table -> table.typeOf(column))
            .filter(type -> !type.text.isEmpty())
            .toList();
    return !types.isEmpty() && types.stream().allMatch(type -> type.storage == Builtin.BIG_DECIMAL);
  }

  /**
   * Returns whether a statement writes, or reads an entity or a {@code BigDecimal}. A method that
   * reads its result as a double has accepted rounding, and needs no warning.
   */
  private static boolean expectsExactValues(DaoMethod.Statement statement) {
    ResultModel.RowType row = statement.outcome().row();
    Stream<ValueType> read =
        row instanceof ResultModel.OfColumn column
            ? Stream.of(column.type())
            : row instanceof ResultModel.OfShape object
                ? object.shape().cells().stream().map(member -> member.cell().value())
                : Stream.empty();
    return statement.writes()
        || row instanceof ResultModel.OfEntity
        || read.anyMatch(type -> type.storage() == Builtin.BIG_DECIMAL);
  }

  /**
   * Returns whether the statement gives a computed value this name, which ORDER BY then prefers to
   * a column.
   */
  private static boolean isAlias(List<Token> tokens, Token name) {
    return IntStream.range(2, tokens.size())
        .anyMatch(
            i ->
                tokens.get(i - 2).is(")")
                    && tokens.get(i - 1).is("AS")
                    && Names.same(tokens.get(i).name(), name.name()));
  }
}
