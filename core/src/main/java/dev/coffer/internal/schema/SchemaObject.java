package dev.coffer.internal.schema;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A view, trigger or virtual table: a part of a schema that is carried as its CREATE statement. */
public final class SchemaObject extends Named {
  /** The kinds, each with the word that DROP takes. */
  public enum Kind {
    VIRTUAL_TABLE,
    VIEW,
    TRIGGER;

    public String keyword() {
      return this == VIRTUAL_TABLE ? "TABLE" : name();
    }
  }

  /** Starts the name of each trigger that a downgrade leaves in the file until the return. */
  public static final String ROLLBACK_TRIGGER = Names.RESERVED_PREFIX + "rollback_";

  public final Kind kind;

  /** The statement after the name. */
  public final String body;

  public SchemaObject(Kind kind, String name, String body) {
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

  public boolean meansSame(SchemaObject other) {
    return kind == other.kind
        && Expressions.canonical(body).equals(Expressions.canonical(other.body));
  }

  /** Returns the one of {@code others} with this name. Triggers have names of their own. */
  public @Nullable SchemaObject namesakeIn(List<SchemaObject> others) {
    for (SchemaObject other : others) {
      if (Names.same(other.name, name) && (other.kind == Kind.TRIGGER) == (kind == Kind.TRIGGER)) {
        return other;
      }
    }
    return null;
  }

  /** Returns the names of the ordinary tables in which a virtual table may keep its data. */
  public List<String> shadowTables() {
    List<String> names = new ArrayList<>();
    Token module = kind == Kind.VIRTUAL_TABLE ? Tokenizer.at(Tokenizer.tokens(body), 1) : null;
    if (module == null || module.isAny("fts4aux", "fts5vocab", "fts3tokenize", "dbstat")) {
      return names;
    }
    String suffixes =
        module.isAny("fts3", "fts4")
            ? "content segments segdir docsize stat"
            : module.is("fts5") ? "content docsize data idx config" : "node parent rowid";
    for (String suffix : suffixes.split(" ", -1)) {
      names.add(name + "_" + suffix);
    }
    return names;
  }

  /**
   * Returns the table whose text a full-text table indexes: that of its {@code content=} option, or
   * the one that Coffer made it for. Null if this holds its own data or is no such table.
   */
  public @Nullable String contentTable() {
    if (kind == Kind.VIRTUAL_TABLE && name.startsWith(FullTextIndex.PREFIX)) {
      return name.substring(FullTextIndex.PREFIX.length());
    }
    List<Token> tokens = Tokenizer.tokens(body);
    for (int i = 0; kind == Kind.VIRTUAL_TABLE && i + 2 < tokens.size(); i++) {
      if (tokens.get(i).is("content")
          && tokens.get(i + 1).is("=")
          && !tokens.get(i + 2).name().isEmpty()) {
        return tokens.get(i + 2).name();
      }
    }
    return null;
  }

  /** Returns whether this is a virtual table with data of its own. */
  public boolean holdsData() {
    return kind == Kind.VIRTUAL_TABLE && contentTable() == null;
  }

  /** Returns the folded columns of a virtual table: those of its arguments that are no options. */
  public List<String> virtualColumns() {
    List<Token> tokens = Tokenizer.tokens(body);
    List<String> columns = new ArrayList<>();
    for (int i = 1; i + 1 < tokens.size(); i++) {
      // A plus sign marks an auxiliary column of an R-tree.
      if ((tokens.get(i - 1).isAny("(", ",")
              || (tokens.get(i - 1).is("+") && Tokenizer.at(tokens, i - 2).is(",")))
          && tokens.get(i).isName()
          && !tokens.get(i + 1).is("=")
          && !tokens.get(i).is("tokenize")) {
        columns.add(Names.fold(tokens.get(i).name()));
      }
    }
    return columns;
  }

  /** Returns the hidden column in which an FTS4 table has each row's language, or null. */
  public @Nullable String languageColumn() {
    List<Token> tokens = Tokenizer.tokens(body);
    for (int i = 0; i + 2 < tokens.size(); i++) {
      if (tokens.get(i).is("languageid") && tokens.get(i + 1).is("=")) {
        return tokens.get(i + 2).name();
      }
    }
    return null;
  }
}
