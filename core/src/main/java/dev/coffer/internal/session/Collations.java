package dev.coffer.internal.session;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.Arrays;
import java.util.List;

/** Finds out whether a file's schema names a collation that is not one of SQLite's own. */
final class Collations {
  private static final List<String> OF_SQLITE = Arrays.asList("BINARY", "NOCASE", "RTRIM");

  private Collations() {}

  static boolean anyBeyondSqlites(Session session) {
    for (String sql :
        session.strings(
            "SELECT sql FROM sqlite_master WHERE type <> 'trigger' AND sql LIKE '%collate%'")) {
      List<Token> tokens = Tokenizer.tokens(sql);
      for (int i = 0; i + 1 < tokens.size(); i++) {
        if (tokens.get(i).is("COLLATE") && !Names.contains(OF_SQLITE, tokens.get(i + 1).name())) {
          return true;
        }
      }
    }
    return false;
  }
}
