package dev.coffer.internal.sql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares and edits the SQL expressions of one table: checks, defaults and index terms. */
public final class Expressions {
  private Expressions() {}

  /** Returns a form that is equal for expressions that differ only in case, quoting or spacing. */
  public static String canonical(String sql) {
    List<String> parts = new ArrayList<>();
    for (Token token : withoutOuterParentheses(Tokenizer.tokens(sql))) {
      if (token.kind == Token.Kind.STRING) {
        parts.add(token.text);
      } else if (!token.is("ASC")) {
        parts.add(token.is("==") ? "=" : token.is("!=") ? "<>" : Names.fold(token.name()));
      }
    }
    return Names.join(" ", parts);
  }

  public static List<String> canonical(List<String> expressions) {
    List<String> forms = new ArrayList<>();
    for (String expression : expressions) {
      forms.add(canonical(expression));
    }
    return forms;
  }

  /**
   * Returns 0 for a default of FALSE and 1 for TRUE, as SQLite takes them, and any other as it is.
   */
  public static String withBooleanAsNumber(String defaultSql) {
    List<Token> tokens = withoutOuterParentheses(Tokenizer.tokens(defaultSql));
    return tokens.size() != 1 || !tokens.get(0).isAny("TRUE", "FALSE")
        ? defaultSql
        : tokens.get(0).is("TRUE") ? "1" : "0";
  }

  private static List<Token> withoutOuterParentheses(List<Token> tokens) {
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      depth += tokens.get(i).nesting();
      if (depth == 0) {
        return i > 0 && i == tokens.size() - 1
            ? withoutOuterParentheses(tokens.subList(1, i))
            : tokens;
      }
    }
    return tokens;
  }

  /**
   * Returns whether {@code sql} is a plain literal, which may stand as a default without
   * parentheses.
   */
  public static boolean isLiteral(String sql) {
    List<Token> tokens = Tokenizer.tokens(sql);
    Token last = Tokenizer.at(tokens, tokens.size() - 1);
    boolean signed = tokens.size() == 2 && tokens.get(0).isAny("-", "+");
    return (tokens.size() == 1 || signed)
        && (last.kind == Token.Kind.LITERAL || last.kind == Token.Kind.STRING || last.is("NULL"));
  }

  /** Returns whether {@code sql} uses any of {@code columns}. */
  public static boolean mentions(String sql, Collection<String> columns) {
    List<Token> tokens = Tokenizer.tokens(sql);
    for (int i = 0; i < tokens.size(); i++) {
      if (mayBeColumn(tokens, i) && Names.contains(columns, tokens.get(i).name())) {
        return true;
      }
    }
    return false;
  }

  /** Replaces column names. The keys of {@code renames} are folded. */
  public static String rename(String sql, Map<String, String> renames) {
    List<Token> tokens = Tokenizer.tokens(sql);
    Map<Token, String> replacements = new LinkedHashMap<>();
    for (int i = 0; i < tokens.size(); i++) {
      String name = renames.get(Names.fold(tokens.get(i).name()));
      if (name != null && mayBeColumn(tokens, i)) {
        replacements.put(tokens.get(i), Names.quote(name));
      }
    }
    return replace(sql, replacements);
  }

  /**
   * Returns the SQL with backticks in place of the double quotes around names. SQLite takes an
   * unknown name in double quotes for a string, but refuses one in backticks.
   */
  public static String withStrictNames(String sql) {
    return withStrictNames(sql, null);
  }

  /** Like {@link #withStrictNames(String)}, for only some names, or with null for all. */
  public static String withStrictNames(String sql, @Nullable Collection<String> only) {
    Map<Token, String> names = new LinkedHashMap<>();
    for (Token token : Tokenizer.tokens(sql)) {
      if (token.text.startsWith("\"") && (only == null || Names.contains(only, token.name()))) {
        names.put(token, "`" + token.name().replace("`", "``") + "`");
      }
    }
    return replace(sql, names);
  }

  /** Replaces tokens of {@code sql}, which the map must hold in order. */
  public static String replace(String sql, Map<Token, String> replacements) {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Token, String> replacement : replacements.entrySet()) {
      out.append(sql, copied, replacement.getKey().start).append(replacement.getValue());
      copied = replacement.getKey().end();
    }
    return out.append(sql, copied, sql.length()).toString();
  }

  /** Tells a column from a function, table, collation, type or keyword of the same spelling. */
  public static boolean mayBeColumn(List<Token> tokens, int index) {
    Token token = tokens.get(index);
    Token before = Tokenizer.at(tokens, index - 1);
    boolean keyword =
        token.isAny(
            "AND", "OR", "NOT", "IS", "IN", "NULL", "CASE", "WHEN", "THEN", "ELSE", "BETWEEN",
            "SELECT", "FROM", "WHERE", "GROUP", "ORDER", "LIMIT", "SET", "VALUES", "ON", "TO",
            "INDEX", "TABLE", "DEFAULT", "UPDATE", "DELETE", "INSERT");
    // These may be names too, but as keywords they follow an operand.
    boolean followsOperand =
        token.isAny("ASC", "DESC", "END", "LIKE", "GLOB", "MATCH", "BY")
            && (before.is(")")
                || (before.kind != Token.Kind.SYMBOL
                    && before.kind != Token.Kind.END
                    && !before.isAny(
                        "SELECT", "WHERE", "AND", "OR", "BY", "SET", "OF", "WHEN", "THEN", "ELSE",
                        "ON")));
    return token.isName()
        && !keyword
        && !followsOperand
        && !before.isAny("COLLATE", "AS")
        && !Tokenizer.at(tokens, index + 1).isAny("(", ".");
  }
}
