package dev.coffer.compiler.read;

import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tells from a query's text whether it gives at most one row. */
final class RowCount {
  /** The tokens from the statement's verb on, without those within parentheses. */
  private final List<Token> tokens;

  private final List<ListedTable> tables;

  RowCount(Statement statement, DatabaseTables database) {
    this.tokens =
        outermost(
            statement.tokens.subList(
                statement.tokens.indexOf(statement.verb()), statement.tokens.size()));
    this.tables = database.namedIn(statement.tokens);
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

  private int indexOf(String word) {
    return IntStream.range(0, tokens.size())
        .filter(i -> tokens.get(i).is(word))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Returns whether the query evidently gives at most one row: it has LIMIT 1, or it reads one
   * table and requires a unique key to equal its parameters.
   */
  boolean isAtMostOne() {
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
