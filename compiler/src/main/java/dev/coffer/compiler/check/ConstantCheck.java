package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.ExecutableElement;

/**
 * Reports SQL that is valid but has the same value for every row, mostly because a parameter stands
 * where a column's name was meant. Examples are {@code ORDER BY :column} and {@code WHERE title =
 * NULL}.
 */
final class ConstantCheck {
  private static final String[] COMPARISONS = {
    "=", "==", "<>", "!=", "<", "<=", ">", ">=", "LIKE", "GLOB"
  };
  private static final String BUILDER =
      " A parameter is always a value, never a name or a piece of SQL. Use the query builder, as in %s.";

  private final Problems problems;
  private final ExecutableElement method;
  private final List<Token> tokens;
  private final Map<Integer, DaoMethod.Argument> arguments = new TreeMap<>();

  ConstantCheck(Problems problems, ExecutableElement method, DaoMethod.Statement statement) {
    this.problems = problems;
    this.method = method;
    this.tokens = Tokenizer.tokens(statement.sql());
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).kind == Token.Kind.PARAMETER) {
        arguments.put(i, statement.arguments().get(arguments.size()));
      }
    }
  }

  void run() {
    for (int i = 0; i < tokens.size(); i++) {
      if (arguments.containsKey(i)) {
        checkParameter(i, arguments.get(i).name());
      } else if (at(i).is("NULL") && at(i - 1).isAny("=", "==", "<>", "!=") && isInCondition(i)) {
        problems.risk(
            method,
            Tag.CONSTANT_SQL,
            "%s compares with %s NULL, which no row meets. Write IS NULL or IS NOT NULL.",
            method,
            at(i - 1).text);
      }
    }
  }

  private void checkParameter(int i, String name) {
    Token clause = clauseOf(i);
    Token next = at(i + 1);
    boolean alone =
        (at(i - 1).equals(clause) || at(i - 1).isAny("BY", ",", "DISTINCT"))
            && (next.kind == Token.Kind.END
                || next.isAny(
                    ",", ")", "ASC", "DESC", "COLLATE", "NULLS", "FROM", "GROUP", "HAVING", "ORDER",
                    "LIMIT"));
    if (alone && clause.is("ORDER")) {
      report(
          "%s sorts by :%s, which sorts nothing.",
          name, "orderBy(TABLE.property(" + name + ").asc())");
    } else if (alone && clause.isAny("GROUP", "PARTITION")) {
      report(
          "%s groups by :%s, which makes one group of all rows.",
          name, "groupBy(TABLE.property(" + name + "))");
    } else if (alone && isText(i) && clause.is("WHERE")) {
      report("%s takes the text :%s for a condition.", name, "where(dao.condition(" + name + "))");
    } else if (alone && isText(i) && i == 1 && next.is("FROM")) {
      report(
          "%s selects the text :%s itself, once for each row.",
          name, "select(TABLE.property(" + name + "))");
    } else if (isText(i)
        && at(i - 1).isAny("WHERE", "AND")
        && next.isAny(COMPARISONS)
        && arguments.containsKey(i + 2)
        && !at(i + 3).is("OR")) {
      report(
          "%s compares :%s with another parameter, and not with a column.",
          name, "where(TABLE.text(" + name + ").eq(value))");
    }
  }

  private void report(String fault, String name, String remedy) {
    problems.risk(method, Tag.CONSTANT_SQL, fault + BUILDER, method, name, remedy);
  }

  private boolean isInCondition(int index) {
    Token clause = clauseOf(index);
    return clause.is("(")
        ? isInCondition(tokens.indexOf(clause))
        : clause.isAny("WHERE", "ON", "HAVING");
  }

  private boolean isText(int index) {
    return requireNonNull(arguments.get(index)).type().is(Builtin.STRING);
  }

  private Token at(int index) {
    return Tokenizer.at(tokens, index);
  }

  /**
   * Returns the keyword that starts a token's clause, or the opening parenthesis around the token
   * if that is nearer.
   */
  private Token clauseOf(int index) {
    int depth = 0;
    for (int i = index - 1; i >= 0; i--) {
      depth += at(i).is(")") ? 1 : at(i).is("(") ? -1 : 0;
      if (depth < 0
          || (depth == 0
              && at(i)
                  .isAny(
                      "SELECT",
                      "FROM",
                      "WHERE",
                      "ON",
                      "GROUP",
                      "HAVING",
                      "ORDER",
                      "PARTITION",
                      "LIMIT",
                      "SET",
                      "RETURNING"))) {
        return at(i);
      }
    }
    return at(-1);
  }
}
