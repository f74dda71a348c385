package dev.coffer.compiler.check;

import dev.coffer.annotation.Sqlite;
import dev.coffer.compiler.model.SqlTarget;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds syntax and functions that the processor's SQLite accepts but the app's does not. The app's
 * is that of its oldest Android level, or the one that it ships. For example, RETURNING needs API
 * 34.
 */
public final class SqlLevel {
  /** A piece of SQL and the first level that supports it. */
  private record Feature(String name, int level) {}

  private static final String[] COMPARISONS = {
    "=", "==", "<>", "!=", "<", "<=", ">", ">=", "IS", "BETWEEN"
  };

  private final List<Token> tokens;
  private final Schema schema;
  private final List<String> ownFunctions;

  private SqlLevel(String sql, Schema schema, List<String> ownFunctions) {
    this.ownFunctions = ownFunctions;
    this.tokens = Tokenizer.tokens(sql);
    this.schema = schema;
  }

  /** Reports each feature in {@code sql} that the target's SQLite lacks. */
  public static void check(
      Problems problems, Element at, String sql, Schema schema, SqlTarget target) {
    for (String fault : faults(sql, schema, target)) {
      problems.risk(at, Tag.NEWER_SQL, "%s uses %s.", at, fault);
    }
  }

  /** Describes each feature in {@code sql} that the target's SQLite lacks, and what to do. */
  public static List<String> faults(String sql, Schema schema, SqlTarget target) {
    List<String> faults = new ArrayList<>();
    int level =
        switch (target.sqlite()) {
          case PLATFORM -> target.minSdk();
          case SQLCIPHER -> AndroidFunctions.SQLCIPHER;
          case BUNDLED -> AndroidFunctions.BUNDLED;
        };
    SqlLevel scan = new SqlLevel(sql, schema, target.functions());
    // Level 0 means that no target is known, so there is nothing to compare with.
    for (int i = 0; level > 0 && i < scan.tokens.size(); i++) {
      Feature feature = scan.featureAt(i);
      if (feature != null && feature.level > level) {
        faults.add(feature.name + ", " + fault(feature, target));
      }
    }
    return faults;
  }

  private static String fault(Feature feature, SqlTarget target) {
    if (!target.isPlatform()) {
      return "which "
          + (target.sqlite() == Sqlite.BUNDLED ? "the bundled SQLite" : "SQLCipher")
          + " lacks. Write it another way";
    }
    return feature.level >= AndroidFunctions.SQLCIPHER
        ? "which no Android level has. Write it another way"
        : "which needs Android API "
            + feature.level
            + ", but minSdk is "
            + target.minSdk()
            + ". Write it another way, or raise minSdk";
  }

  private Token at(int index) {
    return Tokenizer.at(tokens, index);
  }

  private @Nullable Feature featureAt(int i) {
    Token token = at(i);
    Token next = at(i + 1);
    // Words such as TRUE and RETURNING are not reserved, and may name a column or an alias.
    boolean keyword =
        token.kind == Token.Kind.WORD
            && !at(i - 1).isAny(".", "AS")
            && schema.tables.stream().allMatch(table -> table.column(token.text) == null);
    if (token.is("DO") && next.isAny("UPDATE", "NOTHING")) {
      return new Feature("UPSERT", 30);
    }
    if (keyword && token.is("RETURNING")) {
      return new Feature("RETURNING", 34);
    }
    if (at(i - 1).is(")")
        && token.is("OVER")
        && (next.is("(") || (next.isName() && !next.is("FROM")))) {
      return new Feature("a window function", 30);
    }
    if (at(i - 1).is(")") && token.is("FILTER") && next.is("(")) {
      return new Feature("FILTER", 31);
    }
    if (keyword && token.isAny("TRUE", "FALSE")) {
      return new Feature("TRUE or FALSE", 30);
    }
    if (token.is("NULLS") && next.isAny("FIRST", "LAST")) {
      return new Feature("NULLS FIRST or LAST", 31);
    }
    if (at(i - 3).is("ALTER") && at(i - 2).is("TABLE")) {
      if (token.is("DROP")) {
        return new Feature("DROP COLUMN", 34);
      }
      if (token.is("RENAME") && !next.is("TO")) {
        return new Feature("RENAME COLUMN", 30);
      }
    }
    Feature function = functionAt(i);
    if (function != null) {
      return function;
    }
    if (token.isAny("UPDATE", "DELETE")
        && !at(i - 1).isAny("DO", "ON", "AFTER", "BEFORE", "OF")
        && find(i + 1, "LIMIT") > 0) {
      return new Feature(token.text + " with LIMIT", AndroidFunctions.NEVER);
    }
    if (token.is("MATERIALIZED") && next.is("(")) {
      return new Feature("MATERIALIZED", 34);
    }
    if (token.is("SELECT") && find(i + 1, "HAVING") > 0 && find(i + 1, "GROUP") < 0) {
      return new Feature("HAVING without GROUP BY", 34);
    }
    if (token.isAny("RIGHT", "FULL") && next.isAny("JOIN", "OUTER")) {
      return new Feature("a right or full join", 34);
    }
    if (token.is("DISTINCT") && next.is("FROM")) {
      return new Feature("IS DISTINCT FROM", 34);
    }
    if (token.isAny("->", "->>")) {
      return new Feature("a JSON operator", 34);
    }
    if (token.is("UPDATE")
        && !at(i - 1).isAny("DO", "ON", "AFTER", "BEFORE", "OF")
        && find(i + 1, "FROM") > 0
        && !at(find(i + 1, "FROM") - 1).is("DISTINCT")) {
      return new Feature("UPDATE FROM", 34);
    }
    return token.is("(") && isRowValue(i) ? new Feature("a row value", 26) : null;
  }

  private @Nullable Feature functionAt(int i) {
    Token token = at(i);
    Token next = at(i + 1);
    if (isCall(i) && !Names.contains(ownFunctions, token.text)) {
      int level =
          Names.fold(token.text).matches("json_each|json_tree")
              ? 34
              : AndroidFunctions.levelOf(token.text);
      // A window function is reported at its OVER.
      if (level > 0
          && !(level < AndroidFunctions.SQLCIPHER && at(find(i + 2, ")") + 1).is("OVER"))) {
        return new Feature(token.text + "()", level);
      }
    }
    if (token.is("(")
        && isCall(i - 1)
        && AndroidFunctions.levelOf(at(i - 1).text) > 0
        && !next.isAny("SELECT", "WITH")
        && find(i + 1, "ORDER") > 0) {
      return new Feature("ORDER BY inside an aggregate", 35);
    }
    return null;
  }

  /**
   * Returns whether the token at {@code i} starts a function call, and is not the name of a table
   * or common table expression followed by its columns.
   */
  private boolean isCall(int i) {
    int close = find(i + 2, ")");
    return at(i).kind == Token.Kind.WORD
        && at(i + 1).is("(")
        && !at(i - 1).isAny("INTO", "TABLE", "REFERENCES", "WITH", "RECURSIVE")
        && schema.table(at(i).text) == null
        && !(at(close + 1).is("AS") && at(close + 2).is("("));
  }

  private boolean isRowValue(int open) {
    Token before = at(open - 1);
    int comma = find(open + 1, ",");
    boolean call =
        before.isName()
            && !before.isAny(
                "SELECT", "WHERE", "AND", "OR", "NOT", "ON", "HAVING", "WHEN", "THEN", "ELSE",
                "SET", "IS", "BETWEEN", "CASE");
    if (call
        || comma < 0
        || at(open + 1).is("WITH")
        || (at(open + 1).is("SELECT")
            && find(open + 1, "FROM") > 0
            && find(open + 1, "FROM") < comma)) {
      return false;
    }
    Token after = at(find(open + 1, ")") + 1);
    return before.isAny(COMPARISONS) || after.isAny(COMPARISONS) || after.isAny("IN", "NOT");
  }

  /**
   * Returns the index of the next {@code word} within the same parentheses and statement, or -1.
   */
  private int find(int from, String word) {
    int depth = 0;
    for (int i = from; i < tokens.size() && depth >= 0 && !at(i).is(";"); i++) {
      if (depth == 0 && at(i).is(word)) {
        return i;
      }
      depth += at(i).is("(") ? 1 : at(i).is(")") ? -1 : 0;
    }
    return -1;
  }
}
