package dev.coffer.internal.session;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows whether a file's schema names a collation that is not one of SQLite's own. */
public final class Collations {
  private final Session session;
  private @Nullable Boolean others;

  Collations(Session session) {
    this.session = session;
  }

  boolean hasOthers() {
    if (others == null) {
      boolean found = false;
      for (String sql :
          session.strings(
              "SELECT sql FROM sqlite_master WHERE type <> 'trigger' AND sql LIKE '%collate%'")) {
        List<Token> tokens = Tokenizer.tokens(sql);
        for (int i = 0; i + 1 < tokens.size(); i++) {
          found |=
              tokens.get(i).is("COLLATE")
                  && !Names.contains(
                      Arrays.asList("BINARY", "NOCASE", "RTRIM"), tokens.get(i + 1).name());
        }
      }
      others = found;
    }
    return others;
  }

  public void forget() {
    others = null;
  }
}
