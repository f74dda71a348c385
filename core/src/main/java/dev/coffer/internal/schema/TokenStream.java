package dev.coffer.internal.schema;

import dev.coffer.CofferException;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A position in one CREATE statement, for the parsers. */
final class TokenStream {
  private final String sql;
  private final List<Token> tokens;
  private int at;

  TokenStream(String sql) {
    this.sql = sql;
    this.tokens = Tokenizer.tokens(sql);
  }

  Token peek() {
    return Tokenizer.at(tokens, at);
  }

  boolean atEnd() {
    return at >= tokens.size();
  }

  Token next() {
    if (atEnd()) {
      throw unexpected("more");
    }
    return tokens.get(at++);
  }

  boolean isNext(String... words) {
    for (int i = 0; i < words.length; i++) {
      if (!Tokenizer.at(tokens, at + i).is(words[i])) {
        return false;
      }
    }
    return true;
  }

  /** Takes these words if they all come next. */
  boolean take(String... words) {
    boolean found = isNext(words);
    if (found) {
      at += words.length;
    }
    return found;
  }

  void expect(String... words) {
    if (!take(words)) {
      throw unexpected(Names.join(" ", Arrays.asList(words)));
    }
  }

  /** Takes a name. SQLite accepts a string there too. */
  String name() {
    if (!peek().isName() && peek().kind != Token.Kind.STRING) {
      throw unexpected("a name");
    }
    return next().name();
  }

  String keyword() {
    return next().text.toUpperCase(Locale.ROOT);
  }

  int position() {
    return at;
  }

  /** Returns the source text from the token at {@code from} up to the present position. */
  String since(int from) {
    return from == at ? "" : sql.substring(tokens.get(from).start, tokens.get(at - 1).end());
  }

  String rest() {
    int from = at;
    at = tokens.size();
    return since(from);
  }

  /** Takes a list in parentheses, and returns the text of each of its items. */
  List<String> group() {
    expect("(");
    List<String> items = new ArrayList<>();
    do {
      int from = at;
      skipUntil(",", ")");
      if (from == at) {
        throw unexpected("a name or an expression");
      }
      items.add(since(from));
    } while (take(","));
    expect(")");
    return items;
  }

  /** Moves to the next of these words that stands outside parentheses. */
  void skipUntil(String... words) {
    while (!peek().isAny(words)) {
      skipTokenOrGroup();
    }
  }

  /** Moves past one token, or past all that it encloses if it is an opening parenthesis. */
  void skipTokenOrGroup() {
    int depth = 0;
    do {
      depth += next().nesting();
    } while (depth > 0);
  }

  CofferException unexpected(String wanted) {
    return new CofferException(
        "Expected " + wanted + " but found " + (atEnd() ? "the end" : peek().text) + " in: " + sql);
  }
}
