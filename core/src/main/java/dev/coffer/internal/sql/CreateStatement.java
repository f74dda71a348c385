package dev.coffer.internal.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a CREATE statement, for the few clauses that no pragma reports on every SQLite.
 * Quoted names, literals and comments never pass for a keyword.
 */
public final class CreateStatement {
  private final String sql;
  private final List<Token> tokens;

  public CreateStatement(String sql) {
    this.sql = sql;
    this.tokens = Tokenizer.tokens(sql);
  }

  /** Returns whether these keywords stand anywhere, one after another. */
  public boolean has(String... keywords) {
    for (int start = 0; start + keywords.length <= tokens.size(); start++) {
      int matched = 0;
      while (matched < keywords.length && tokens.get(start + matched).is(keywords[matched])) {
        matched++;
      }
      if (matched == keywords.length) {
        return true;
      }
    }
    return false;
  }

  /** Returns what stands in each pair of parentheses that follows a keyword. */
  public List<String> parenthesesAfter(String keyword) {
    List<String> found = new ArrayList<>();
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).is("(") && tokens.get(i - 1).is(keyword)) {
        found.add(inParentheses(i));
      }
    }
    return found;
  }

  /** Returns the expression of the CHECK that has this name, or null. */
  public @Nullable String checkNamed(String name) {
    for (int i = 2; i < tokens.size(); i++) {
      if (tokens.get(i).is("CHECK")
          && tokens.get(i - 2).is("CONSTRAINT")
          && tokens.get(i - 1).name().equals(name)) {
        return inParentheses(i + 1);
      }
    }
    return null;
  }

  /** Returns the columns and expressions of a CREATE INDEX. */
  public String indexTerms() {
    int open = 0;
    while (!tokens.get(open).is("(")) {
      open++;
    }
    return inParentheses(open);
  }

  /** Returns what follows the WHERE of a CREATE INDEX, or null. */
  public @Nullable String indexCondition() {
    for (Token token : tokens) {
      if (token.is("WHERE")) {
        return sql.substring(token.end(), tokens.get(tokens.size() - 1).end());
      }
    }
    return null;
  }

  private String inParentheses(int open) {
    int close = open;
    for (int depth = 1; depth > 0; depth += tokens.get(close).nesting()) {
      close++;
    }
    return sql.substring(tokens.get(open + 1).start, tokens.get(close - 1).end());
  }
}
