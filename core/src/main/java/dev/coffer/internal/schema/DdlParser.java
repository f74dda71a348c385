package dev.coffer.internal.schema;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads one CREATE statement. SQLite's pragmas would not tell checks, collations or AUTOINCREMENT.
 */
public final class DdlParser {
  private DdlParser() {}

  public static Named parse(String sql) {
    TokenStream in = new TokenStream(sql);
    in.expect("CREATE");
    if (in.take("TABLE")) {
      return new TableParser(in).parse(objectName(in));
    }
    boolean unique = in.take("UNIQUE");
    if (in.take("INDEX")) {
      String name = objectName(in);
      in.expect("ON");
      String table = in.name();
      List<String> terms = withQuotedNames(in.group());
      String where = in.take("WHERE") ? in.rest() : "";
      if (!in.atEnd()) {
        throw in.unexpected("a semicolon");
      }
      return new IndexDef(name, table, unique, terms, where);
    }
    for (SchemaObject.Kind kind : SchemaObject.Kind.values()) {
      if (in.take(kind.name().split("_"))) {
        return new SchemaObject(kind, objectName(in), in.rest());
      }
    }
    throw in.unexpected("TABLE, INDEX, VIEW or TRIGGER");
  }

  private static String objectName(TokenStream in) {
    in.take("IF", "NOT", "EXISTS");
    String name = in.name();
    return in.take(".") ? in.name() : name;
  }

  /** Quotes each term that is a column, since SQLite takes a string or a keyword as one here. */
  static List<String> withQuotedNames(List<String> terms) {
    List<String> quoted = new ArrayList<>();
    for (String term : terms) {
      List<Token> tokens = Tokenizer.tokens(term);
      Token first = tokens.get(0);
      boolean alone = tokens.size() == 1 || tokens.get(1).isAny("COLLATE", "ASC", "DESC");
      boolean column = alone && (first.isName() || first.kind == Token.Kind.STRING);
      quoted.add(column ? quote(first.name()) + term.substring(first.end()) : term);
    }
    return quoted;
  }
}
