package dev.coffer.internal.sql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What can be told about one SQL statement without a database. */
public final class Statement {
  /** What a statement does, which decides the connection that it runs on. */
  public enum Kind {
    QUERY,
    /** INSERT, UPDATE or DELETE. */
    CHANGE,
    TRANSACTION_CONTROL,
    OTHER
  }

  /** The statement without the comments and semicolons around it. */
  public final String sql;

  public final List<Token> tokens;
  public final Kind kind;
  private final int verb;

  private Statement(String script, List<Token> tokens) {
    this.sql = script.substring(tokens.get(0).start, tokens.get(tokens.size() - 1).end());
    this.tokens = tokens;
    this.verb = findVerb(tokens);
    this.kind = kindOf(tokens.get(verb));
  }

  /** Reads exactly one statement. Drivers would silently ignore a second one. */
  public static Statement of(String sql) {
    List<Statement> statements = split(sql);
    if (statements.size() != 1) {
      throw new IllegalArgumentException(
          "Expected one SQL statement but found "
              + statements.size()
              + ". Run each in a call of its own.");
    }
    return statements.get(0);
  }

  /** Splits a script at its semicolons, except for those inside a trigger. */
  public static List<Statement> split(String script) {
    List<Token> tokens = Tokenizer.tokens(script);
    List<Statement> statements = new ArrayList<>();
    int first = 0;
    for (int i = 0; i <= tokens.size(); i++) {
      if (i == tokens.size() || (tokens.get(i).is(";") && !insideTrigger(tokens, first, i))) {
        if (i > first) {
          statements.add(new Statement(script, tokens.subList(first, i)));
        }
        first = i + 1;
      }
    }
    return statements;
  }

  private static boolean insideTrigger(List<Token> tokens, int first, int semicolon) {
    int noun = Tokenizer.at(tokens, first + 1).isAny("TEMP", "TEMPORARY") ? first + 2 : first + 1;
    return tokens.get(first).is("CREATE")
        && Tokenizer.at(tokens, noun).is("TRIGGER")
        && !(tokens.get(semicolon - 1).is("END") && tokens.get(semicolon - 2).is(";"));
  }

  private static int findVerb(List<Token> tokens) {
    if (!tokens.get(0).is("WITH")) {
      return 0;
    }
    int depth = 0;
    for (int i = 1; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (depth == 0 && tokens.get(i - 1).is(")") && kindOf(token) != Kind.OTHER) {
        return i;
      }
      depth += token.nesting();
    }
    return 0;
  }

  private static Kind kindOf(Token verb) {
    if (verb.isAny("SELECT", "VALUES")) {
      return Kind.QUERY;
    }
    if (verb.isAny("INSERT", "REPLACE", "UPDATE", "DELETE")) {
      return Kind.CHANGE;
    }
    return verb.isAny("BEGIN", "COMMIT", "END", "ROLLBACK", "SAVEPOINT", "RELEASE")
        ? Kind.TRANSACTION_CONTROL
        : Kind.OTHER;
  }

  /** Returns the main keyword, past any WITH clause. */
  public Token verb() {
    return tokens.get(verb);
  }

  /** Returns whether the statement may produce rows. */
  public boolean returnsRows() {
    if (kind != Kind.CHANGE) {
      return kind == Kind.QUERY || verb().isAny("PRAGMA", "EXPLAIN");
    }
    for (Token token : tokens) {
      if (token.is("RETURNING")) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether this reads what only the writer knows, such as the last rowid. */
  public boolean readsConnectionState() {
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean isCall = Tokenizer.at(tokens, i + 1).is("(");
      if ((isCall && token.isAny("last_insert_rowid", "changes", "total_changes"))
          || token.isAny("sqlite_temp_master", "sqlite_temp_schema")) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether this name of a table or column stands anywhere in the statement. */
  public boolean mentions(String name) {
    for (Token token : tokens) {
      if (token.isName() && Names.same(token.name(), name)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the table that an INSERT, UPDATE or DELETE writes to, or null for any other statement.
   */
  public @Nullable String target() {
    if (kind != Kind.CHANGE) {
      return null;
    }
    int i = verb + 1;
    if (Tokenizer.at(tokens, i).is("OR")) {
      i += 2;
    }
    if (Tokenizer.at(tokens, i).isAny("INTO", "FROM")) {
      i++;
    }
    return Tokenizer.at(tokens, Tokenizer.at(tokens, i + 1).is(".") ? i + 2 : i).name();
  }

  /**
   * Returns whether this is an UPDATE or DELETE whose effect on a row depends on no other row. It
   * then has no subquery, join, limit or conflict rule.
   */
  public boolean actsOnEachRowAlone() {
    if (verb != 0 || !verb().isAny("UPDATE", "DELETE") || Tokenizer.at(tokens, 1).is("OR")) {
      return false;
    }
    for (int i = 2; i < tokens.size(); i++) {
      boolean inTable = tokens.get(i - 1).is("IN") && !tokens.get(i).is("(");
      if (inTable || tokens.get(i).isAny("SELECT", "FROM", "LIMIT", "RETURNING")) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of arguments that SQLite will expect. */
  public int parameterCount() {
    Set<String> names = new HashSet<>();
    int count = 0;
    for (Token token : tokens) {
      if (token.kind != Token.Kind.PARAMETER) {
        continue;
      }
      if (token.text.charAt(0) == '?' && token.text.length() > 1) {
        count = Math.max(count, Integer.parseInt(token.text.substring(1)));
      } else if (token.text.equals("?") || names.add(token.text)) {
        count++;
      }
    }
    return count;
  }

  /**
   * Returns, by the folded name of each column that an UPDATE sets, the names in its new value. It
   * reads {@code SET a = 1, (b, c) = (2, 3)}.
   */
  public Map<String, List<String>> assignments() {
    Map<String, List<String>> assignments = new LinkedHashMap<>();
    List<String> named = null;
    boolean inTarget = false;
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean joins = token.is("FROM") && i > 0 && !tokens.get(i - 1).is("DISTINCT");
      if (depth == 0 && named != null && (joins || token.isAny("WHERE", "RETURNING", "ORDER"))) {
        break;
      }
      if (depth == 0 && (token.is("SET") || (named != null && token.is(",")))) {
        named = new ArrayList<>();
        inTarget = true;
      } else if (inTarget && token.is("=")) {
        inTarget = false;
      } else if (named != null && token.isName() && inTarget) {
        assignments.put(Names.fold(token.name()), named);
      } else if (named != null && token.isName()) {
        named.add(token.name());
      }
      depth += token.nesting();
    }
    return assignments;
  }
}
