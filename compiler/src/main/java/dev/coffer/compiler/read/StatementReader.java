package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Spelling;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.sql.SqlFacts;
import dev.coffer.compiler.sql.Value;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.internal.value.FloatRounding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Reads a DAO method that runs SQL, and matches each {@code :name} in the statement with a
 * parameter. It leaves the return type to {@link ResultModelReader}.
 */
public final class StatementReader {

  private final DaoScope scope;
  private final Program program;
  private final ExecutableElement method;
  private final ExecutableType signature;
  private final List<String> names;

  StatementReader(
      DaoScope scope, ExecutableElement method, ExecutableType signature, List<String> names) {
    this.scope = scope;
    this.program = scope.program();
    this.method = method;
    this.signature = signature;
    this.names = names;
  }

  Optional<DaoMethod> read(String sql) {
    return Optional.ofNullable(parse(program, method, sql, "run it with Store.sql()"))
        .map(this::withFloatsRounded)
        .flatMap(rounded -> read(Statement.of(rounded), rounded));
  }

  /** SQLite calculates in doubles, and a column must hold what its field reads. */
  private String withFloatsRounded(Statement statement) {
    List<SqlFacts.Assignment> assignments = scope.tables().factsOf(statement).assignments;
    StringBuilder sql = new StringBuilder(statement.sql);
    for (int i = assignments.size() - 1; i >= 0; i--) {
      SqlFacts.Assignment each = assignments.get(i);
      if (each.start() >= 0
          && each.column().type().storage == Builtin.FLOAT
          && !isStoredAsGiven(sql.substring(each.start(), each.end()))) {
        sql.insert(
                each.end(), FloatRounding.after(Names.qualify(each.table(), each.column().name())))
            .insert(each.start(), FloatRounding.BEFORE);
      }
    }
    return sql.toString();
  }

  /** A literal must stay equal to the same literal in a condition. */
  private boolean isStoredAsGiven(String value) {
    int parameter = value.startsWith(":") ? names.indexOf(value.substring(1)) : -1;
    return parameter < 0
        ? value.matches("(?i)[-+]?[0-9.]+(e[-+]?[0-9]+)?|NULL")
        : program.is(signature.getParameterTypes().get(parameter), Float.class);
  }

  private Optional<DaoMethod> read(Statement statement, String sql) {
    SqlFacts facts = scope.tables().factsOf(statement);
    int parameters = 0;

    boolean writes = statement.kind == Statement.Kind.CHANGE;
    int errors = program.problems.count();
    List<String> texts = aroundParameters(statement, sql);
    List<DaoMethod.Argument> arguments = new ArrayList<>();
    Set<String> used = new HashSet<>();
    for (int i = 0; i < statement.tokens.size(); i++) {
      Token token = statement.tokens.get(i);
      if (token.kind == Token.Kind.PARAMETER) {
        used.add(token.text.substring(1));
        argument(statement.tokens, i, facts.columnsMetBy(parameters++)).ifPresent(arguments::add);
      }
    }
    SuspendFunction.ownOf(program, signature, names).stream()
        .filter(name -> !used.contains(name))
        .forEach(
            name ->
                program.problems.error(
                    method,
                    Tag.UNUSED_PARAMETER,
                    "%s does not use its parameter %s. Write :%s in the SQL, or remove it.",
                    method,
                    name,
                    name));
    DaoMethod.Delivery delivery = scope.adapters().deliveryOf(signature, writes);
    return new ResultModelReader(scope, method, signature, statement, facts.results)
        .read(delivery)
        .filter(outcome -> errors == program.problems.count())
        .map(
            outcome ->
                new DaoMethod(
                    method,
                    signature,
                    names,
                    new DaoMethod.Statement(texts, arguments, outcome),
                    delivery));
  }

  /**
   * Parses a method's SQL, which must be a single SELECT, INSERT, UPDATE or DELETE. Otherwise it
   * reports an error and returns null. {@code otherWay} is that error's advice on how to run other
   * kinds of statement.
   */
  public static @Nullable Statement parse(
      Program program, ExecutableElement method, String sql, String otherWay) {
    Statement statement;
    try {
      statement = Statement.of(sql);
    } catch (CofferException | IllegalArgumentException e) {
      program.problems.error(
          method, Tag.BAD_SQL, "In %s: %s", method, String.valueOf(e.getMessage()));
      return null;
    }
    if (statement.kind != Statement.Kind.CHANGE && statement.kind != Statement.Kind.QUERY) {
      program.problems.error(
          method,
          Tag.BAD_SQL,
          "%s must SELECT, INSERT, UPDATE or DELETE, but starts with %s. Correct it, or %s.",
          method,
          statement.verb().text,
          otherWay);
      return null;
    }
    return statement;
  }

  /**
   * Returns the pieces of {@code sql} before, between and after the parameters of its statement.
   */
  public static List<String> aroundParameters(Statement statement, String sql) {
    List<String> texts = new ArrayList<>();
    int copied = statement.tokens.get(0).start;
    for (Token token : statement.tokens) {
      if (token.kind == Token.Kind.PARAMETER) {
        texts.add(sql.substring(copied, token.start));
        copied = token.end();
      }
    }
    texts.add(sql.substring(copied, statement.tokens.get(statement.tokens.size() - 1).end()));
    return texts;
  }

  private Optional<DaoMethod.Argument> argument(List<Token> tokens, int at, List<Value> met) {
    String text = tokens.get(at).text;
    String name = text.substring(1);
    if (!text.startsWith(":") || !names.contains(name)) {
      program.problems.error(
          method,
          Tag.UNKNOWN_PARAMETER,
          "%s has no parameter for %s. %s",
          method,
          text,
          text.startsWith(":") ? Spelling.suggest(name, names) : "Write each parameter as :name.");
      return Optional.empty();
    }
    TypeMirror type = signature.getParameterTypes().get(names.indexOf(name));
    boolean inList =
        Tokenizer.at(tokens, at - 2).is("IN")
            && Tokenizer.at(tokens, at - 1).is("(")
            && Tokenizer.at(tokens, at + 1).is(")");
    TypeMirror element = program.elementOf(type);
    DaoMethod.Plurality plurality =
        inList && element != null ? Program.pluralityOf(type) : DaoMethod.Plurality.ONE;
    TypeMirror single = plurality == DaoMethod.Plurality.ONE ? type : requireNonNull(element);
    // Two tables may store one type in different ways.
    List<String> columns = met.stream().map(column -> column.type().text).toList();
    ValueType value = scope.converters().storedLike(single, columns, scope.home());
    value = value != null ? value : scope.converters().find(single, method, scope.home());
    if (value == null) {
      program.problems.error(
          method,
          Tag.NO_CONVERTER,
          "%s cannot bind %s, a %s. %s",
          method,
          name,
          type,
          element != null && !inList
              ? "Several values can stand only in IN (:" + name + ")."
              : "Add a pair of @Converter methods.");
    }
    return Optional.ofNullable(value).map(found -> new DaoMethod.Argument(name, found, plurality));
  }
}
