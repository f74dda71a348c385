package dev.coffer.compiler.read;

import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates from a query's text which columns it selects and whether it gives at most one row.
 * {@link ResultModelReader} needs this before the query has been prepared on SQLite.
 */
final class SelectList {
  /** The tokens from the statement's verb on, without those within parentheses. */
  private final List<Token> tokens;

  /** Every token of the statement, including those of subqueries and of a WITH clause. */
  private final List<Token> all;

  private final List<ListedTable> tables;

  /** For each selected value, the name of its column, or "" if it is an expression. */
  private final List<String> columns = new ArrayList<>();

  SelectList(Statement statement, DatabaseTables database) {
    this.tokens =
        outermost(
            statement.tokens.subList(
                statement.tokens.indexOf(statement.verb()), statement.tokens.size()));
    this.all = statement.tokens;
    this.tables = database.namedIn(statement.tokens);
    int start = Math.max(0, indexOf("RETURNING")) + 1;
    for (int i = start; i <= tokens.size(); i++) {
      Token token = Tokenizer.at(tokens, i);
      if (token.isAny(",", "FROM") || token.kind == Token.Kind.END) {
        columns.add(columnOf(tokens.subList(start, i)));
        start = i + 1;
        if (!token.is(",")) {
          break;
        }
      }
    }
  }

  /** Leaves out what stands within parentheses. */
  private static List<Token> outermost(List<Token> all) {
    List<Token> outer = new ArrayList<>();
    int depth = 0;
    for (Token token : all) {
      depth -= token.is(")") ? 1 : 0;
      if (depth == 0) {
        outer.add(token);
      }
      depth += token.is("(") ? 1 : 0;
    }
    return outer;
  }

  private static String columnOf(List<Token> item) {
    int at = Tokenizer.at(item, 0).isAny("DISTINCT", "ALL") ? 1 : 0;
    at += Tokenizer.at(item, at + 1).is(".") ? 2 : 0;
    boolean plain =
        item.size() == at + 1
            || Tokenizer.at(item, at + 1).is("AS")
            || (item.size() == at + 2 && item.get(at + 1).isName());
    return plain ? item.get(at).name() : "";
  }

  private int indexOf(String word) {
    return IntStream.range(0, tokens.size())
        .filter(i -> tokens.get(i).is(word))
        .findFirst()
        .orElse(-1);
  }

  int size() {
    return columns.size();
  }

  /** Returns whether the value at this position is a column whose field has the given type. */
  boolean holds(int position, ValueType type) {
    return position < columns.size()
        && tables.stream()
            .anyMatch(table -> table.typeOf(columns.get(position)).text.equals(type.description()));
  }

  /**
   * Returns whether the first selected value is not a table's column itself, but may take its value
   * from a column of the given type, through a subquery, coalesce, ifnull, min or max.
   */
  boolean mayPassOn(ValueType type) {
    return tables.stream().allMatch(table -> table.typeOf(columns.get(0)).text.isEmpty())
        && IntStream.range(1, all.size())
            .filter(
                i ->
                    all.get(i - 1).is("SELECT")
                        || Tokenizer.at(all, i - 2).isAny("coalesce", "ifnull", "min", "max"))
            .anyMatch(
                i ->
                    tables.stream()
                        .anyMatch(
                            table ->
                                table.typeOf(all.get(i).name()).text.equals(type.description())));
  }

  /**
   * Returns whether the query evidently gives at most one row: it has LIMIT 1, or it reads one
   * table and requires a unique key to equal its parameters.
   */
  boolean givesOneRow() {
    int limit = indexOf("LIMIT");
    if (limit > 0
        && Tokenizer.at(tokens, limit + 1).text.equals("1")
        && !Tokenizer.at(tokens, limit + 2).is(",")) {
      return true;
    }
    List<String> fixed = new ArrayList<>();
    for (int i = Math.max(0, indexOf("WHERE")); i < tokens.size(); i++) {
      if (tokens.get(i).isAny("=", "==", "IS")
          && Tokenizer.at(tokens, i + 1).kind == Token.Kind.PARAMETER) {
        fixed.add(tokens.get(i - 1).name());
      }
    }
    return tables.size() == 1
        && indexOf("OR") < 0
        && !tables.get(0).outline().isView()
        && isUnique(tables.get(0).outline(), fixed);
  }

  private static boolean isUnique(EntityOutline table, List<String> columns) {
    return table.schema().isUnique(table.name(), columns)
        || columns.stream()
            .anyMatch(column -> table.schema().isUnique(table.name(), List.of(column)));
  }
}
