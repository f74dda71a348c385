package dev.coffer.internal.observe;

import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the tables on which a query's result depends. */
public final class ReadTables {
  private ReadTables() {}

  /** Returns their folded names, also of those behind views and full-text tables. */
  public static Set<String> of(String sql, Schema schema) {
    Set<String> tables = new HashSet<>();
    Set<String> seen = new HashSet<>();
    ArrayDeque<String> pending = new ArrayDeque<>(sources(sql));
    while (!pending.isEmpty()) {
      String name = Names.fold(pending.remove());
      SchemaObject object = schema.viewOrVirtualTable(name);
      if (!seen.add(name)) {
        continue;
      }
      if (schema.table(name) != null) {
        tables.add(name);
      } else if (object != null && object.kind == SchemaObject.Kind.VIEW) {
        pending.addAll(sources(object.body));
      } else if (object != null && object.kind == SchemaObject.Kind.VIRTUAL_TABLE) {
        // A virtual table takes no trigger, but the table that holds its rows does.
        String content = object.contentTable();
        tables.add(content == null ? name + "_content" : Names.fold(content));
      }
    }
    return tables;
  }

  /** Returns the names that stand where a table can. */
  private static List<String> sources(String sql) {
    List<Token> tokens = Tokenizer.tokens(sql);
    List<String> names = new ArrayList<>();
    ArrayDeque<Boolean> outer = new ArrayDeque<>();
    boolean inFrom = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      Token before = Tokenizer.at(tokens, i - 1);
      if (before.isAny("FROM", "JOIN", "IN") || (inFrom && before.isAny(",", "("))) {
        names.add(Tokenizer.at(tokens, Tokenizer.at(tokens, i + 1).is(".") ? i + 2 : i).name());
      }
      if (token.is("(")) {
        outer.push(inFrom);
      } else if (token.is(")") && !outer.isEmpty()) {
        inFrom = outer.pop();
      } else {
        inFrom =
            token.is("FROM")
                || (inFrom && !token.isAny("SELECT", "WHERE", "GROUP", "ORDER", "LIMIT"));
      }
    }
    return names;
  }
}
