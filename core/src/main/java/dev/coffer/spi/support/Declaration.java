package dev.coffer.spi.support;

import dev.coffer.Mapping;
import dev.coffer.Receiver;
import dev.coffer.Sql;
import dev.coffer.internal.migration.StepSql;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.store.DeclaredSchema;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.Arrays;

/** Takes down a database's tables and schema from its generated class. Not thread-safe. */
public final class Declaration {
  private final DeclaredSchema declared;

  Declaration(DeclaredSchema declared) {
    this.declared = declared;
  }

  /** Adds a table or view under its name in this database. */
  public void table(Mapping<?, ?> mapping, String name) {
    declared.tables.put((TableMapping<?, ?>) mapping, name);
  }

  /** Adds a type for the arguments of raw SQL. */
  public void converter(ColumnType<?> type) {
    declared.converters.add(type);
  }

  /**
   * Gives the database's name and its releases, newest first: the text of the current one as it is
   * exported, then each earlier one as its difference from the one before. This takes the place of
   * the methods that give statements and hints one by one.
   */
  public void releases(String className, String... texts) {
    declared.owner = className;
    declared.releases = Arrays.asList(texts);
  }

  /** Adds a CREATE statement. */
  public void create(String statement) {
    declared.statements.add(statement);
  }

  /** Adds a former name of a table. */
  public void tableWas(String table, String former) {
    declared.hints.add(new Hint(Hint.Kind.TABLE_WAS, table, "", former));
  }

  /** Adds a former name of a column. */
  public void columnWas(String table, String column, String former) {
    declared.hints.add(new Hint(Hint.Kind.COLUMN_WAS, table, column, former));
  }

  /** Gives the SQL literal that old rows get when a column is new. */
  public void initial(String table, String column, String literal) {
    declared.hints.add(new Hint(Hint.Kind.INITIAL, table, column, literal));
  }

  /** Names a column to delete. */
  public void dropColumn(String table, String column) {
    declared.hints.add(new Hint(Hint.Kind.DROP_COLUMN, table, column, ""));
  }

  /** Names a table to delete. */
  public void dropTable(String table) {
    declared.hints.add(new Hint(Hint.Kind.DROP_TABLE, table, "", ""));
  }

  /** Says that no field maps a table's key. */
  public void hiddenKey(String table) {
    declared.hints.add(new Hint(Hint.Kind.HIDDEN_KEY, table, "", ""));
  }

  /** Adds a step. Steps run in the order in which they are added. */
  public void step(int to, boolean again, String name, Receiver<Sql> step) {
    Step added = new Step(to, name);
    added.again = again;
    added.code = gate -> step.accept(new StepSql(declared.sql, gate));
    declared.steps.add(added);
  }

  /**
   * Gives the CREATE statements of the tables that an earlier version had in another form, for the
   * steps.
   */
  public void earlier(int version, String script) {
    declared.partialReleases.add(new Release(version, Schema.parse(script), new Hints()));
  }
}
