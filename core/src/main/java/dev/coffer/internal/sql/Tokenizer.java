package dev.coffer.internal.sql;

import dev.coffer.CofferException;
import java.util.ArrayList;
import java.util.List;

/** Splits SQL into tokens by SQLite's rules, leaving out white space and comments. */
public final class Tokenizer {
  private static final String[] LONG_SYMBOLS = {
    "->>", "->", "||", "<=", ">=", "<>", "!=", "==", "<<", ">>"
  };

  private final String sql;
  private int at;

  private Tokenizer(String sql) {
    this.sql = sql;
  }

  /** Returns the tokens of {@code sql}. A quote that is never closed is refused. */
  public static List<Token> tokens(String sql) {
    Tokenizer tokenizer = new Tokenizer(sql);
    List<Token> tokens = new ArrayList<>();
    while (tokenizer.skipBlanks()) {
      int start = tokenizer.at;
      Token.Kind kind = tokenizer.scan();
      tokens.add(new Token(kind, sql.substring(start, tokenizer.at), start));
    }
    return tokens;
  }

  /** Returns the token at {@code index}, or an END token if there is none. */
  public static Token at(List<Token> tokens, int index) {
    return index >= 0 && index < tokens.size()
        ? tokens.get(index)
        : new Token(Token.Kind.END, "", 0);
  }

  private boolean skipBlanks() {
    while (at < sql.length()) {
      char c = sql.charAt(at);
      if (c == ' ' || (c >= '\t' && c <= '\r') || c == '\uFEFF') {
        at++;
      } else if (sql.startsWith("--", at)) {
        skipComment("\n");
      } else if (sql.startsWith("/*", at)) {
        skipComment("*/");
      } else {
        return true;
      }
    }
    return false;
  }

  private void skipComment(String terminator) {
    int found = sql.indexOf(terminator, at + 2);
    at = found < 0 ? sql.length() : found + terminator.length();
  }

  private Token.Kind scan() {
    char c = peek(0);
    if (c == '\'') {
      skipQuoted(c);
      return Token.Kind.STRING;
    }
    if (c == '"' || c == '`' || c == '[') {
      skipQuoted(c == '[' ? ']' : c);
      return Token.Kind.QUOTED_NAME;
    }
    if ((c == 'x' || c == 'X') && peek(1) == '\'') {
      at++;
      skipQuoted('\'');
      return Token.Kind.LITERAL;
    }
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
      skipNumber();
      return Token.Kind.LITERAL;
    }
    if (c == '?') {
      do {
        at++;
      } while (isDigit(peek(0)));
      return Token.Kind.PARAMETER;
    }
    boolean named = (c == ':' || c == '@' || c == '$') && isWordPart(peek(1));
    if (named || isWordPart(c)) {
      do {
        at++;
      } while (isWordPart(peek(0)));
      return named ? Token.Kind.PARAMETER : Token.Kind.WORD;
    }
    for (String symbol : LONG_SYMBOLS) {
      if (sql.startsWith(symbol, at)) {
        at += symbol.length();
        return Token.Kind.SYMBOL;
      }
    }
    at++;
    return Token.Kind.SYMBOL;
  }

  private void skipQuoted(char closing) {
    int start = at;
    do {
      at = sql.indexOf(closing, at + 1) + 1;
      if (at == 0) {
        throw new CofferException(
            String.format(
                "The quote at character %s of the SQL is never closed. Add the missing %s.",
                start + 1, closing));
      }
    } while (closing != ']' && peek(0) == closing);
  }

  private void skipNumber() {
    boolean hex = peek(1) == 'x' || peek(1) == 'X';
    while (isWordPart(peek(0)) || peek(0) == '.') {
      boolean signedExponent =
          !hex
              && (peek(0) == 'e' || peek(0) == 'E')
              && (peek(1) == '+' || peek(1) == '-')
              && isDigit(peek(2));
      at += signedExponent ? 2 : 1;
    }
  }

  private char peek(int ahead) {
    return at + ahead < sql.length() ? sql.charAt(at + ahead) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(char c) {
    return isDigit(c)
        || (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || c == '_'
        || c == '$'
        || c >= 0x80;
  }
}
