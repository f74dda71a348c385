package dev.coffer.internal.migration;

import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a step's {@code down} statements, to tell in which rows an older build has left a column as
 * they set it.
 *
 * <p>For example, {@code UPDATE track SET seconds = millis / 1000} gives the test {@code seconds IS
 * (millis / 1000)}. The file has kept the millis, so nothing has to be noted at the rollback.
 */
final class WayDown {
  private static final String FALSE = "0";

  private WayDown() {}

  /**
   * Returns the test as SQL, which is false for every row if the statements allow none. They must
   * set the column once, and do nothing else to its table than set columns that {@code today}
   * lacks. Any other change is one that the step has to redo.
   */
  static String stillHolds(List<String> down, String table, String column, Schema today) {
    List<String> tests = new ArrayList<>();
    for (Statement statement : Statement.split(Names.join("\n;", down))) {
      String target = statement.target();
      if (target == null || !Names.same(target, table)) {
        continue;
      }
      List<List<Token>> clauses = clauses(statement.tokens);
      if (clauses.isEmpty()) {
        return FALSE;
      }
      List<Token> last = clauses.get(clauses.size() - 1);
      String where = last.get(0).is("WHERE") ? " AND " + text(last, 1) : "";
      for (List<Token> assignment :
          clauses.subList(0, clauses.size() - (where.isEmpty() ? 0 : 1))) {
        Token name = Tokenizer.at(assignment, 1);
        if (!assignment.get(0).isAny("SET", ",")
            || !Tokenizer.at(assignment, 2).is("=")
            || today.hasColumn(table, name.name())) {
          return FALSE;
        }
        if (Names.same(name.name(), column)) {
          tests.add(Names.quote(column) + " IS " + text(assignment, 3) + " COLLATE BINARY" + where);
        }
      }
    }
    return tests.size() == 1 ? tests.get(0) : FALSE;
  }

  /**
   * Splits what follows "UPDATE table" before each comma and keyword that starts a clause. Returns
   * nothing for another form.
   */
  private static List<List<Token>> clauses(List<Token> tokens) {
    List<List<Token>> clauses = new ArrayList<>();
    if (!tokens.get(0).is("UPDATE") || !Tokenizer.at(tokens, 2).is("SET")) {
      return clauses;
    }
    int depth = 0;
    for (Token token : tokens.subList(2, tokens.size())) {
      if (depth == 0 && token.isAny("SET", ",", "FROM", "WHERE", "RETURNING", "ORDER", "LIMIT")) {
        clauses.add(new ArrayList<Token>());
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      clauses.get(clauses.size() - 1).add(token);
    }
    return clauses;
  }

  /** Returns a clause from its token at {@code from} on, in parentheses. */
  private static String text(List<Token> clause, int from) {
    StringBuilder sql = new StringBuilder("(");
    int end = -1;
    for (Token token : clause.subList(Math.min(from, clause.size()), clause.size())) {
      sql.append(end >= 0 && token.start > end ? " " : "").append(token.text);
      end = token.end();
    }
    return sql + ")";
  }
}
