package dev.coffer.internal.session;

import dev.coffer.StatementException;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a key that SQL names, as in {@code PRAGMA key} or {@code ATTACH}, out of logs and messages.
 */
public final class Secrets {
  private Secrets() {}

  /** Returns a statement as a message may show it. */
  public static String shown(String sql) {
    String shortened = shorten(sql);
    return shortened == null ? sql : shortened;
  }

  /** Returns the statement up to where a key may begin, or null if it can name none. */
  static @Nullable String shorten(String sql) {
    List<Token> tokens = Tokenizer.tokens(sql);
    int verb = 0;
    while (Tokenizer.at(tokens, verb).isAny("EXPLAIN", "QUERY", "PLAN")) {
      verb++;
    }
    if (!Tokenizer.at(tokens, verb).isAny("PRAGMA", "ATTACH", "VACUUM")) {
      return null;
    }
    for (Token token : tokens) {
      String name = Names.fold(token.name());
      if (token.kind != Token.Kind.STRING && name.matches("(hex|text)?(re)?key")) {
        return sql.substring(0, token.end()) + " ...";
      }
      // A file's URI may have one too.
      if (name.contains("key=")) {
        return sql.substring(0, token.start) + "...";
      }
    }
    return null;
  }

  /** Returns the failure of such a statement. SQLite's reason stays unless it quotes the rest. */
  static StatementException hiding(StatementException failure, String sql, String shortened) {
    String reason = failure.reason();
    for (Token token : Tokenizer.tokens(sql)) {
      if (token.end() > shortened.length() - 3
          && token.text.length() > 1
          && reason.contains(token.name())) {
        reason = "SQLite refused a statement that names a key";
      }
    }
    // Android's own exception repeats the statement.
    return new StatementException(
        reason + ", in: " + shortened, reason, shortened, failure.code(), null);
  }
}
