package dev.coffer.compiler.sql;

import dev.coffer.compiler.sql.SqlFacts.Meeting;
import dev.coffer.compiler.sql.SqlFacts.Output;
import dev.coffer.internal.sql.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads expressions, and notes what they do with their values. */
final class ExpressionWalk {
  /** SQLite's operators, from those that bind least. */
  private static final String[][] OPERATORS = {
    {"OR"},
    {"AND"},
    {},
    {
      "=", "==", "<>", "!=", "IS", "IN", "BETWEEN", "LIKE", "GLOB", "MATCH", "REGEXP", "NOT",
      "ISNULL", "NOTNULL"
    },
    {"<", "<=", ">", ">=", "ESCAPE"},
    {"&", "|", "<<", ">>"},
    {"+", "-"},
    {"*", "/", "%"},
    {"||", "->", "->>"},
    {"COLLATE"}
  };

  private static final int LEVEL_OF_NOT = 2;

  private final TokenCursor in;
  private final SqlFacts facts;
  private final Function<Scope, List<Output>> query;

  ExpressionWalk(TokenCursor in, SqlFacts facts, Function<Scope, List<Output>> query) {
    this.in = in;
    this.facts = facts;
    this.query = query;
  }

  Value expression(Scope scope) {
    return above(-1, scope);
  }

  List<Value> list(Scope scope) {
    List<Value> values = new ArrayList<>();
    do {
      values.add(expression(scope));
    } while (in.take(","));
    return values;
  }

  /** Reads what follows ORDER BY. A lone name or number there means a result before a column. */
  void order(Scope scope) {
    do {
      Token first = in.peek(0);
      int start = in.position;
      Value term = expression(scope);
      if (in.position == start + 1) {
        int number = first.text.matches("[0-9]{1,4}") ? Integer.parseInt(first.text) : 0;
        term =
            number > 0 && number <= scope.results.size()
                ? scope.results.get(number - 1).value()
                : Scope.find(scope.results, first.name()).orElse(term);
      }
      facts.sorted.add(term);
      in.take("ASC", "DESC");
      in.position += in.at("NULLS") ? 2 : 0;
    } while (in.take(","));
  }

  /** Reads an expression whose operators all bind more than those of a level. */
  private Value above(int level, Scope scope) {
    in.descend();
    Value value = operand(scope);
    for (int next = levelAhead(); next > level; next = levelAhead()) {
      value = operation(value, next, scope);
    }
    in.ascend();
    return value;
  }

  private int levelAhead() {
    return IntStream.range(0, OPERATORS.length)
        .filter(i -> in.at(OPERATORS[i]))
        .findFirst()
        .orElse(-1);
  }

  private Value operation(Value left, int level, Scope scope) {
    in.take("NOT");
    Token operator = in.next();
    if (operator.is("COLLATE")) {
      // An app's own collation may well sort numbers.
      return in.next().isAny("BINARY", "NOCASE", "RTRIM") ? left : Value.UNKNOWN;
    } else if (operator.is("IN")) {
      among(scope).forEach(each -> meet(left, "=", each));
    } else if (operator.is("BETWEEN")) {
      meet(left, ">=", above(level, scope));
      in.expect("AND");
      meet(left, "<=", above(level, scope));
    } else if (operator.is("IS")) {
      in.take("NOT");
      in.position += in.at("DISTINCT") ? 2 : 0;
      meet(left, "=", above(level, scope));
    } else if (!operator.isAny("NULL", "ISNULL", "NOTNULL")) {
      Value right = above(level, scope);
      if (operator.isAny("+", "-") && left.parameter() >= 0 && !right.isTyped()) {
        // As in ":now - 1000", which has the parameter's unit.
        return left;
      } else if (operator.isAny("+", "-", "*", "/")) {
        return Value.calculated(left, right);
      } else if (operator.isAny("=", "==", "<>", "!=")) {
        meet(left, "=", right);
      } else if (operator.isAny("<", "<=", ">", ">=")) {
        meet(left, operator.text, right);
      }
    }
    return Value.UNKNOWN;
  }

  void meet(Value left, String operator, Value right) {
    facts.meetings.add(new Meeting(left, operator, right));
  }

  private List<Value> among(Scope scope) {
    if (in.take("(")) {
      return inParentheses(scope);
    }
    in.position += in.peek(1).is(".") ? 3 : 1;
    if (in.at("(")) {
      in.skipOne();
    }
    return List.of();
  }

  /** Reads a subquery or a list, and the parenthesis that closes it. */
  private List<Value> inParentheses(Scope scope) {
    List<Value> values =
        in.atQuery()
            ? query.apply(scope).stream().map(Output::value).toList()
            : in.at(")") ? List.of() : list(scope);
    in.expect(")");
    return values;
  }

  private Value operand(Scope scope) {
    if (in.peek(0).kind == Token.Kind.PARAMETER) {
      Value parameter = Value.parameter(in.parametersBefore());
      in.next();
      return parameter;
    }
    Token token = in.next();
    if (token.isAny("NOT", "EXISTS", "~")) {
      above(token.is("NOT") ? LEVEL_OF_NOT : OPERATORS.length, scope);
      return Value.UNKNOWN;
    } else if (token.isAny("-", "+")) {
      Value value = above(OPERATORS.length, scope);
      return token.is("+") ? value : Value.calculated(value);
    } else if (token.is("(")) {
      List<Value> values = inParentheses(scope);
      return values.size() == 1 ? values.get(0) : Value.UNKNOWN;
    } else if (token.is("CASE")) {
      return choice(scope);
    } else if (token.isName() && in.take("(")) {
      return call(token, scope);
    }
    in.require(token.kind != Token.Kind.SYMBOL);
    return token.isName() && !token.is("NULL") ? column(token, scope) : Value.named(token.name());
  }

  private Value column(Token first, Scope scope) {
    String source = "";
    String name = first.name();
    while (in.take(".")) {
      source = name;
      name = in.next().name();
    }
    return scope.column(source, name);
  }

  private Value choice(Scope scope) {
    Value subject = in.at("WHEN") ? Value.UNKNOWN : expression(scope);
    List<Value> outcomes = new ArrayList<>();
    while (in.take("WHEN")) {
      meet(subject, "=", expression(scope));
      in.expect("THEN");
      outcomes.add(expression(scope));
    }
    if (in.take("ELSE")) {
      outcomes.add(expression(scope));
    }
    in.expect("END");
    return oneOf(outcomes);
  }

  /** A CASE may pick among values of any types, and then has none. */
  private Value oneOf(List<Value> values) {
    long types =
        values.stream().filter(Value::isTyped).map(each -> each.type().text).distinct().count();
    if (types > 1
        || (types == 0 && values.stream().filter(each -> each.parameter() >= 0).count() > 1)) {
      return Value.UNKNOWN;
    }
    Value result = values.stream().reduce(Value.UNKNOWN, Value::or);
    values.stream().filter(each -> each.parameter() >= 0).forEach(each -> meet(result, "=", each));
    return result;
  }

  private Value call(Token function, Scope scope) {
    in.take("DISTINCT", "ALL");
    List<Value> arguments = in.take("*") || in.at(")") ? List.of() : list(scope);
    boolean castsToNumber = in.at("AS") && in.peek(1).isAny("REAL", "NUMERIC", "INTEGER", "INT");
    // What is left is the type of a CAST, or an aggregate's own order.
    in.skipTo();
    in.expect(")");
    if (in.at("FILTER") && in.peek(1).is("(")) {
      in.position += 3;
      expression(scope);
      in.expect(")");
    }
    if (in.take("OVER")) {
      window(scope);
    }
    return castsToNumber
        ? Value.CAST_TO_NUMBER
        : arguments.isEmpty() ? Value.UNKNOWN : resultOf(function, arguments);
  }

  void window(Scope scope) {
    if (!in.take("(")) {
      in.next();
      return;
    }
    in.skipTo("ORDER");
    if (in.take("ORDER")) {
      in.expect("BY");
      facts.sorted.addAll(sortTerms(scope));
    }
    in.skipTo();
    in.expect(")");
  }

  private List<Value> sortTerms(Scope scope) {
    List<Value> terms = new ArrayList<>();
    do {
      terms.add(expression(scope));
      in.skipTo(",");
    } while (in.take(","));
    return terms;
  }

  private Value resultOf(Token function, List<Value> arguments) {
    if (function.isAny("min", "max")) {
      facts.sorted.addAll(arguments);
      return oneOf(arguments);
    } else if (function.isAny("ifnull", "coalesce", "nullif")) {
      return oneOf(arguments);
    } else if (function.is("iif")) {
      return oneOf(arguments.subList(1, arguments.size()));
    } else if (function.isAny("first_value", "last_value", "nth_value", "lag", "lead")) {
      return arguments.get(0);
    } else if (function.isAny("sum", "total", "avg", "abs")) {
      return Value.calculated(arguments.get(0));
    } else if (function.isAny("date", "time", "datetime", "julianday", "unixepoch", "strftime")) {
      facts.readAsTime.addAll(
          arguments.stream().skip(function.is("strftime") ? 1 : 0).limit(1).toList());
    }
    return Value.UNKNOWN;
  }
}
