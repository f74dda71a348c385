package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** An index made by CREATE INDEX. */
public final class IndexDef extends Named {
  public final String table;
  public final boolean unique;

  /** As SQL: the columns or expressions, with any COLLATE or DESC. */
  public final List<String> terms;

  /** The condition of a partial index, or empty. */
  public final String where;

  public IndexDef(String name, String table, boolean unique, List<String> terms, String where) {
    super(name);
    this.table = table;
    this.unique = unique;
    this.terms = terms;
    this.where = where;
  }

  /** Returns the name that an index gets when none is given. */
  public static String nameFor(String table, List<String> columns) {
    return "index_" + table + "_" + Names.join("_", columns);
  }

  /** Returns the first name in each term: its column, unless it is an expression. */
  public List<String> columns() {
    return columnsOf(terms);
  }

  public static List<String> columnsOf(List<String> terms) {
    List<String> columns = new ArrayList<>();
    for (String term : terms) {
      columns.add(Tokenizer.tokens(term).get(0).name());
    }
    return columns;
  }

  /** Returns whether this has a condition, or a term that is more than a column and its order. */
  public boolean computes() {
    for (String term : terms) {
      List<Token> tokens = Tokenizer.tokens(term);
      if (tokens.size() > 1 && !tokens.get(1).isAny("COLLATE", "ASC", "DESC")) {
        return true;
      }
    }
    return !where.isEmpty();
  }

  public boolean mentions(Collection<String> columns) {
    return Expressions.mentions(Names.join(", ", terms) + ", " + where, columns);
  }

  /** Returns whether both do the same, whatever their names. */
  public boolean meansSame(IndexDef other) {
    return Names.same(table, other.table)
        && unique == other.unique
        && Expressions.canonical(terms).equals(Expressions.canonical(other.terms))
        && Expressions.canonical(where).equals(Expressions.canonical(other.where));
  }

  public boolean isAmong(List<IndexDef> indexes) {
    for (IndexDef other : indexes) {
      if (meansSame(other)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether this does the work of a UNIQUE constraint of its table. */
  public boolean enforces(Constraint constraint) {
    return unique
        && where.isEmpty()
        && constraint.kind == Constraint.Kind.UNIQUE
        && Expressions.canonical(terms).equals(Expressions.canonical(constraint.terms));
  }
}
