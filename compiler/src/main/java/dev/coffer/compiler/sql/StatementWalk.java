package dev.coffer.compiler.sql;

import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.sql.SqlFacts.Assignment;
import dev.coffer.compiler.sql.SqlFacts.Output;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.value.Affinity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads the clauses of a statement, and gives their expressions the names that they can use.
 * JSqlParser would not do, since it refuses GLOB, MATCH, {@code IS :value} and more of SQLite.
 */
final class StatementWalk {
  /** The words that can follow a FROM clause. */
  private static final String[] AFTER_FROM = {
    "WHERE",
    "GROUP",
    "HAVING",
    "WINDOW",
    "ORDER",
    "LIMIT",
    "UNION",
    "INTERSECT",
    "EXCEPT",
    "RETURNING",
    ";"
  };

  private static final String[] JOINS = {
    ",", "JOIN", "NATURAL", "LEFT", "RIGHT", "FULL", "OUTER", "INNER", "CROSS"
  };

  final SqlFacts facts = new SqlFacts();
  final TokenCursor in;
  private final List<ListedTable> tables;
  private final ExpressionWalk expressions;

  /** The name or alias of the table that is written. */
  private String written = "";

  StatementWalk(String sql, List<ListedTable> tables) {
    this.in = new TokenCursor(sql);
    this.tables = tables;
    this.expressions = new ExpressionWalk(in, facts, this::query);
  }

  void condition(ListedTable table) {
    Scope scope = new Scope(null);
    scope.sources.add(new Scope.Source(table.name(), columnsOf(table)));
    expressions.expression(scope);
  }

  List<Output> statement() {
    Scope scope = withCommonTables(new Scope(null));
    if (in.atQuery()) {
      return query(scope);
    }
    Token verb = in.next();
    in.position += in.at("OR") ? 2 : 0;
    in.take("INTO", "FROM");
    Scope row = new Scope(scope);
    List<Output> target = table(row);
    written = row.sources.get(0).name();
    if (verb.isAny("INSERT", "REPLACE")) {
      insert(target, scope, row);
    } else if (in.take("SET")) {
      fromAhead(row, () -> assign(target, row));
    }
    filters(row);
    if (in.take("RETURNING")) {
      selectList(row);
    }
    orderAndLimit(row);
    return row.results;
  }

  private void insert(List<Output> target, Scope outer, Scope row) {
    List<Value> columns = in.at("(") ? named(target) : target.stream().map(Output::value).toList();
    if (in.take("DEFAULT")) {
      in.next();
    } else if (in.take("VALUES")) {
      do {
        store(columns, valuesRow(outer), -1);
      } while (in.take(","));
    } else {
      store(columns, query(outer).stream().map(Output::value).toList(), -1);
    }
    row.sources.add(new Scope.Source("excluded", target));
    while (in.take("ON")) {
      in.skipTo("DO");
      in.position += 2;
      if (in.take("SET")) {
        assign(target, row);
        filters(row);
      }
    }
  }

  private List<Value> valuesRow(Scope scope) {
    in.expect("(");
    List<Value> values = expressions.list(scope);
    in.expect(")");
    return values;
  }

  private void assign(List<Output> target, Scope row) {
    do {
      List<Value> columns = named(target);
      in.expect("=");
      int start = in.peek(0).start;
      Value value = expressions.expression(row);
      store(columns, columns.size() == 1 ? List.of(value) : List.of(), start);
    } while (in.take(","));
  }

  private void store(List<Value> columns, List<Value> values, int start) {
    // The two differ where a star stands for other columns than this knows.
    for (int i = 0; columns.size() == values.size() && i < values.size(); i++) {
      facts.assignments.add(
          new Assignment(written, columns.get(i), values.get(i), start, in.peek(-1).end()));
      expressions.meet(columns.get(i), "=", values.get(i));
    }
  }

  private List<Value> named(List<Output> columns) {
    return names().stream().map(name -> Scope.find(columns, name).orElse(Value.UNKNOWN)).toList();
  }

  /** Reads one name, or several in parentheses. */
  private List<String> names() {
    boolean several = in.take("(");
    List<String> names = new ArrayList<>();
    do {
      names.add(in.next().name());
    } while (several && in.take(","));
    in.require(!several || in.take(")"));
    return names;
  }

  private Scope withCommonTables(Scope outer) {
    Scope scope = new Scope(outer);
    for (boolean more = in.take("WITH"); more; more = in.take(",")) {
      in.take("RECURSIVE");
      String name = in.next().name();
      List<String> names = in.at("(") ? names() : List.of();
      in.skipTo("(");
      in.expect("(");
      scope.commonTables.add(0, new Scope.Source(name, List.of()));
      Consumer<List<Output>> define =
          found -> scope.commonTables.set(0, new Scope.Source(name, renamed(found, names)));
      define.accept(query(scope, define));
      in.expect(")");
    }
    return scope;
  }

  private static List<Output> renamed(List<Output> columns, List<String> names) {
    return IntStream.range(0, columns.size())
        .mapToObj(
            i ->
                i < names.size()
                    ? new Output(names.get(i), columns.get(i).value())
                    : columns.get(i))
        .toList();
  }

  private List<Output> query(Scope outer) {
    return query(outer, columns -> {});
  }

  /** The later parts of a recursive query need the columns of its first. */
  private List<Output> query(Scope outer, Consumer<List<Output>> afterFirst) {
    in.descend();
    Scope common = withCommonTables(outer);
    Scope first = select(common);
    afterFirst.accept(first.results);
    while (in.take("UNION", "INTERSECT", "EXCEPT")) {
      in.take("ALL");
      List<Output> more = select(common).results;
      for (int i = 0; i < Math.min(first.results.size(), more.size()); i++) {
        Output column = first.results.get(i);
        first.results.set(i, new Output(column.name(), column.value().or(more.get(i).value())));
      }
    }
    orderAndLimit(first);
    in.ascend();
    return first.results;
  }

  private Scope select(Scope outer) {
    Scope scope = new Scope(outer);
    if (in.take("VALUES")) {
      valuesRow(scope).forEach(value -> scope.results.add(new Output("", value)));
      while (in.take(",")) {
        valuesRow(scope);
      }
      return scope;
    }
    in.expect("SELECT");
    in.take("DISTINCT", "ALL");
    fromAhead(scope, () -> selectList(scope));
    filters(scope);
    return scope;
  }

  /** Reads a clause and the FROM after it, but that one first, since the clause uses its names. */
  private void fromAhead(Scope scope, Runnable clause) {
    int start = in.position;
    while (in.peek(0).kind != Token.Kind.END
        && !in.at(")")
        && !in.at(AFTER_FROM)
        && !(in.at("FROM") && !in.peek(-1).is("DISTINCT"))) {
      in.skipOne();
    }
    boolean hasFrom = in.take("FROM");
    if (hasFrom) {
      sources(scope);
    }
    int end = in.position;
    in.position = start;
    clause.run();
    in.position = hasFrom ? end : in.position;
  }

  private void selectList(Scope scope) {
    List<Output> results = new ArrayList<>();
    do {
      if (in.at("*") || (in.peek(1).is(".") && in.peek(2).is("*"))) {
        results.addAll(scope.columnsOf(in.at("*") ? "" : in.peek(0).name()));
        in.position += in.at("*") ? 1 : 3;
      } else {
        Value value = expressions.expression(scope);
        results.add(new Output(aliasOr(in.peek(-1).name()), value));
      }
    } while (in.take(","));
    scope.results.addAll(results);
  }

  private String aliasOr(String own) {
    boolean isBare =
        (in.peek(0).isName() || in.peek(0).kind == Token.Kind.STRING)
            && !in.at(AFTER_FROM)
            && !in.at(JOINS)
            && !in.at("FROM", "ON", "USING", "INDEXED", "NOT", "SET", "DEFAULT")
            && !in.atQuery();
    return in.take("AS") || isBare ? in.next().name() : own;
  }

  private void sources(Scope scope) {
    in.descend();
    do {
      in.position += (int) IntStream.iterate(0, i -> in.peek(i).isAny(JOINS), i -> i + 1).count();
      if (!in.take("(")) {
        table(scope);
      } else if (in.atQuery()) {
        List<Output> columns = query(scope);
        in.expect(")");
        scope.isOpen |= columns.isEmpty();
        scope.sources.add(new Scope.Source(aliasOr(""), columns));
      } else {
        sources(scope);
        in.expect(")");
        aliasOr("");
      }
      if (in.at("ON") && !in.peek(1).is("CONFLICT")) {
        in.next();
        expressions.expression(scope);
      } else if (in.take("USING")) {
        in.skipOne();
      }
    } while (in.at(JOINS));
    in.ascend();
  }

  /** Reads the name of a table with its alias, and returns its columns. */
  private List<Output> table(Scope scope) {
    boolean isTarget = in.peek(-1).is("INTO");
    in.position += in.peek(1).is(".") ? 2 : 0;
    String name = in.next().name();
    if (!isTarget && in.at("(")) {
      in.skipOne();
    }
    List<Output> columns =
        scope
            .commonTable(name)
            .or(
                () ->
                    tables.stream()
                        .filter(table -> Names.same(table.name(), name))
                        .findFirst()
                        .map(this::columnsOf))
            .orElse(List.of());
    scope.isOpen |= columns.isEmpty();
    scope.sources.add(new Scope.Source(aliasOr(name), columns));
    in.position += in.at("INDEXED") ? 3 : in.at("NOT") ? 2 : 0;
    return columns;
  }

  private List<Output> columnsOf(ListedTable table) {
    EntityOutline outline = table.outline();
    if (outline.isView()) {
      List<ListedTable> others = tables.stream().filter(other -> !other.equals(table)).toList();
      return SqlFacts.ofStatement(outline.select(), others).results.stream()
          .map(column -> new Output(column.name(), column.value().settled()))
          .toList();
    }
    return outline.table().columns.stream()
        .map(
            column ->
                new Output(
                    column.name,
                    new Value(
                        column.name,
                        table.typeOf(column.name),
                        column.affinity() == Affinity.TEXT,
                        -1,
                        null)))
        .toList();
  }

  private void filters(Scope scope) {
    while (in.take("WHERE", "GROUP", "HAVING")) {
      in.take("BY");
      expressions.list(scope);
    }
    for (boolean more = in.take("WINDOW"); more; more = in.take(",")) {
      in.position += 2;
      expressions.window(scope);
    }
  }

  private void orderAndLimit(Scope scope) {
    if (in.take("ORDER")) {
      in.expect("BY");
      expressions.order(scope);
    }
    while (in.take("LIMIT", "OFFSET")) {
      expressions.list(scope);
    }
  }
}
