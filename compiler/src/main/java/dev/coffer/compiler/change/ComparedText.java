package dev.coffer.compiler.change;

import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A text that SQL compares with a column or assigns to it, as in {@code state IN ('TODO')}.
 *
 * @param assigned whether an UPDATE stores it
 */
record ComparedText(String column, Token token, boolean assigned) {
  private static final String[] EQUALITIES = {"=", "==", "<>", "!=", "IS", "LIKE", "GLOB"};

  String text() {
    return token.name();
  }

  /** Returns those of some SQL, in order. */
  static List<ComparedText> in(String sql) {
    List<Token> tokens = Tokenizer.tokens(sql);
    List<ComparedText> found = new ArrayList<>();
    boolean inSet = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      inSet = token.is("SET") || (inSet && !token.isAny("WHERE", "FROM"));
      Token column = token.kind == Token.Kind.STRING ? columnOf(tokens, i) : null;
      if (column != null && column.isName()) {
        found.add(
            new ComparedText(
                column.name(), token, inSet && Tokenizer.at(tokens, i - 3).isAny("SET", ",")));
      }
    }
    return found;
  }

  private static @Nullable Token columnOf(List<Token> tokens, int text) {
    if (Tokenizer.at(tokens, text + 1).isAny(EQUALITIES)) {
      return nameFrom(tokens, text + 2);
    }
    if (Tokenizer.at(tokens, text - 1).is("WHEN")) {
      return subjectOfCase(tokens, text);
    }
    int at = text - 1;
    while (Tokenizer.at(tokens, at).is(",")
        && Tokenizer.at(tokens, at - 1).kind == Token.Kind.STRING) {
      at -= 2;
    }
    if (Tokenizer.at(tokens, at).isAny("(", "NOT")) {
      at--;
    }
    if (!Tokenizer.at(tokens, at).is("IN") && !Tokenizer.at(tokens, at).isAny(EQUALITIES)) {
      return null;
    }
    return Tokenizer.at(tokens, Tokenizer.at(tokens, at - 1).is("NOT") ? at - 2 : at - 1);
  }

  private static @Nullable Token subjectOfCase(List<Token> tokens, int text) {
    int depth = 0;
    for (int i = text; i >= 0; i--) {
      if (tokens.get(i).is("END")) {
        depth++;
      } else if (tokens.get(i).is("CASE") && depth-- == 0) {
        return nameFrom(tokens, i + 1);
      }
    }
    return null;
  }

  /** Returns the name that starts at an index, without its table. */
  private static Token nameFrom(List<Token> tokens, int index) {
    return Tokenizer.at(tokens, Tokenizer.at(tokens, index + 1).is(".") ? index + 2 : index);
  }
}
