package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.internal.value.Affinity;
import java.util.Arrays;
import java.util.List;

/** A column. Its keys and checks are among its table's constraints. Absent clauses are empty. */
public final class ColumnDef extends Named {
  public final String type;
  public final boolean notNull;

  /** The default, as it stands after DEFAULT. */
  public final String defaultSql;

  public final String collation;

  /** The expression of a generated column, with its parentheses and any STORED. */
  public final String generated;

  /** The ON CONFLICT clause of NOT NULL. */
  public final String onNull;

  public ColumnDef(
      String name,
      String type,
      boolean notNull,
      String defaultSql,
      String collation,
      String generated,
      String onNull) {
    super(name);
    this.type = type;
    this.notNull = notNull;
    this.defaultSql = defaultSql;
    this.collation = collation;
    this.generated = generated;
    this.onNull = onNull;
  }

  public ColumnDef(String name, String type) {
    this(name, type, false, "", "", "", "");
  }

  public ColumnDef withType(String type) {
    return new ColumnDef(name, type, notNull, defaultSql, collation, generated, onNull);
  }

  public ColumnDef withNotNull(boolean notNull) {
    return new ColumnDef(
        name, type, notNull, defaultSql, collation, generated, notNull ? onNull : "");
  }

  /** Sets the default to any expression, adding the parentheses that DDL needs. */
  public ColumnDef withDefault(String expression) {
    List<Token> tokens = Tokenizer.tokens(expression);
    boolean bare =
        tokens.isEmpty()
            || Expressions.isLiteral(expression)
            || (tokens.size() == 1 && isClock(tokens.get(0)));
    String sql = bare ? expression : "(" + expression + ")";
    return new ColumnDef(name, type, notNull, sql, collation, generated, onNull);
  }

  static boolean isClock(Token token) {
    return token.isAny("CURRENT_TIME", "CURRENT_DATE", "CURRENT_TIMESTAMP");
  }

  public ColumnDef withCollation(String collation) {
    return new ColumnDef(name, type, notNull, defaultSql, collation, generated, onNull);
  }

  public Affinity affinity() {
    return Affinity.of(type);
  }

  /** Returns whether a row that leaves the column out gets something other than NULL. */
  public boolean hasDefault() {
    return !defaultSql.isEmpty() && !Expressions.canonical(defaultSql).equals("null");
  }

  /** Returns the default if it is a literal, or else NULL. */
  public String constantDefault() {
    return hasDefault() && Expressions.isLiteral(defaultSql) ? defaultSql : "NULL";
  }

  /** Returns whether a row of {@code table} can hold NULL here. */
  public boolean takesNull(TableDef table) {
    return !notNull && !table.isRowid(name);
  }

  /** Returns whether SQLite may convert a value on its way from here to another table's column. */
  public boolean storesOtherwise(TableDef table, ColumnDef other, TableDef otherTable) {
    return !affinity().storesLike(other.affinity())
        || (otherTable.isRowid(other.name) && !table.isRowid(name));
  }

  /** Returns whether both behave alike, whatever their names and spelling. */
  public boolean meansSame(ColumnDef other) {
    return affinity().storesLike(other.affinity())
        && notNull == other.notNull
        && meaning().equals(other.meaning());
  }

  private List<String> meaning() {
    return Expressions.canonical(
        Arrays.asList(
            hasDefault() ? Expressions.withBooleanAsNumber(defaultSql) : "",
            Names.same(collation, "BINARY") ? "" : collation,
            generated,
            onNull));
  }
}
