package dev.coffer.compiler.sql;

import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A place among the tokens of a statement. */
final class TokenCursor {
  /** SQLite judges whether SQL is valid, so this only ends the reading. */
  private static final class Unread extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unread(Token at) {
      super("at character " + at.start);
    }
  }

  /** Far more than SQLite's parser takes, and far less than overflows the stack. */
  private static final int MOST_LEVELS = 300;

  private final List<Token> tokens;
  int position;
  private int depth;

  TokenCursor(String sql) {
    tokens = Tokenizer.tokens(sql);
  }

  void attempt(Runnable reading) {
    try {
      reading.run();
    } catch (Unread e) {
      Logger.getLogger("dev.coffer").log(Level.FINE, "Cannot tell the types in a statement", e);
    }
  }

  void descend() {
    require(++depth <= MOST_LEVELS);
  }

  void ascend() {
    depth--;
  }

  Token peek(int ahead) {
    return Tokenizer.at(tokens, position + ahead);
  }

  boolean at(String... words) {
    return peek(0).isAny(words);
  }

  boolean atQuery() {
    return at("SELECT", "WITH", "VALUES");
  }

  Token next() {
    require(position < tokens.size());
    return tokens.get(position++);
  }

  /** Passes the next token if it is one of these. */
  boolean take(String... words) {
    boolean found = at(words);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String word) {
    require(take(word));
  }

  void require(boolean condition) {
    if (!condition) {
      throw new Unread(peek(0));
    }
  }

  /** Goes on to the first of some words outside parentheses, or to the end of this level. */
  void skipTo(String... words) {
    while (position < tokens.size() && !at(")") && !(at(words) && !peek(-1).is("DISTINCT"))) {
      skipOne();
    }
  }

  /** Passes a token, or a pair of parentheses with all that is in it. */
  void skipOne() {
    for (int open = next().nesting(); open > 0; ) {
      open += next().nesting();
    }
  }

  /** Returns how many parameters come before this place. */
  int parametersBefore() {
    return (int)
        tokens.subList(0, position).stream()
            .filter(token -> token.kind == Token.Kind.PARAMETER)
            .count();
  }
}
