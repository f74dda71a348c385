package dev.coffer.internal.schema;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.List;

/** A view, trigger or virtual table: a part of a schema that is carried as its CREATE statement. */
public final class Routine extends Named {
  /** The kinds, each with the word that DROP takes. */
  public enum Kind {
    VIRTUAL_TABLE,
    VIEW,
    TRIGGER;

    public String keyword() {
      return this == VIRTUAL_TABLE ? "TABLE" : name();
    }
  }

  public final Kind kind;

  /** The statement after the name. */
  public final String body;

  public Routine(Kind kind, String name, String body) {
    super(name);
    this.kind = kind;
    this.body = body;
  }

  public String sql() {
    return "CREATE " + kind.name().replace('_', ' ') + " " + quote(name) + " " + body;
  }

  /** Returns the table or view that a trigger is on. */
  public String triggerTable() {
    List<Token> tokens = Tokenizer.tokens(body);
    int on = 0;
    while (on < tokens.size() && !tokens.get(on).is("ON")) {
      on++;
    }
    return Tokenizer.at(tokens, Tokenizer.at(tokens, on + 2).is(".") ? on + 3 : on + 1).name();
  }

  public boolean meansSame(Routine other) {
    return kind == other.kind
        && Expressions.canonical(body).equals(Expressions.canonical(other.body));
  }
}
