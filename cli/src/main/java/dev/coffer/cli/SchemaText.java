package dev.coffer.cli;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Cleans up a schema file so that it can be parsed. The SQL may have been pasted from a web page,
 * or dumped by the sqlite3 shell with all its rows.
 */
final class SchemaText {
  /** Matches the ANSI escape sequences that colour a terminal's output. */
  private static final String COLOUR = "\\e\\[[0-9;]*m";

  private SchemaText() {}

  /**
   * Returns the text without colours, unusual spaces, INSERTs and statements about SQLite's own
   * tables. Each line keeps its number, so that errors name the right one.
   */
  static String clean(String text, Consumer<String> remarks) {
    String spaced = withPlainSpaces(text.replaceAll("\r\n?", "\n").replaceAll(COLOUR, ""));
    StringBuilder schema = new StringBuilder();
    int copied = 0;
    boolean anyRows = false;
    for (Statement statement : Statement.split(spaced)) {
      boolean internal =
          statement.verb().is("ANALYZE")
              || Names.fold(String.valueOf(statement.target())).startsWith("sqlite_");
      if (internal
          || (statement.verb().is("INSERT")
              && statement.tokens.stream().noneMatch(token -> token.is("CREATE")))) {
        schema
            .append(spaced, copied, statement.tokens.get(0).start)
            .append(virtualTableIn(statement))
            .append(statement.sql.replaceAll("[^\n]+", ""));
        copied = statement.tokens.get(statement.tokens.size() - 1).end();
        anyRows |= !internal;
      }
    }
    if (anyRows) {
      remarks.accept("The schema file's rows are ignored.");
    }
    return schema.append(spaced, copied, spaced.length()).toString();
  }

  /**
   * Returns the CREATE VIRTUAL TABLE statement within an INSERT, or "". A dump declares a virtual
   * table by inserting that statement into {@code sqlite_master}.
   */
  private static String virtualTableIn(Statement insert) {
    boolean ofSchema =
        Names.fold(String.valueOf(insert.target())).matches("sqlite_(master|schema)");
    return insert.tokens.stream()
        .filter(
            token ->
                ofSchema
                    && token.kind == Token.Kind.STRING
                    && token.name().startsWith("CREATE VIRTUAL TABLE"))
        .map(Token::name)
        .findFirst()
        .orElse("");
  }

  /**
   * Replaces no-break, zero-width and other Unicode spaces outside quotes with plain ones. SQLite
   * would take them for part of a name.
   */
  private static String withPlainSpaces(String text) {
    Map<Token, String> words = new LinkedHashMap<>();
    for (Token token : Tokenizer.tokens(text)) {
      if ((token.kind == Token.Kind.WORD || token.kind == Token.Kind.LITERAL)
          && token.text.chars().anyMatch(c -> c >= 0x80)) {
        words.put(token, token.text.replaceAll("[\\p{Z}\\u200b]", " "));
      }
    }
    return Expressions.replace(text, words);
  }
}
