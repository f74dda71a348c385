package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.StatementException;
import dev.coffer.Transform;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.UnknownName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Sees each statement of the steps that run on one schema. It notes which columns they may write,
 * so that those are checked afterwards. It makes a former name in double quotes an error, where
 * SQLite would take it for text. And it gives a step that uses a table or column from after its own
 * version that part early.
 */
final class StepGate implements Step.Gate {
  private final Runner runner;
  private final List<String> formerNames;
  private final List<TableDef> laterParts;

  /**
   * For each table, the names in the UPDATE statements that wrote to it, all in lower case. An
   * INSERT may write any column, so it adds {@link Step#ANYTHING}.
   */
  private final Map<String, Set<String>> written = new HashMap<>();

  StepGate(Runner runner, List<String> formerNames, List<TableDef> laterParts) {
    this.runner = runner;
    this.formerNames = formerNames;
    this.laterParts = laterParts;
  }

  @Override
  public <R> R run(String sql, R ifSkipped, Transform<String, R> execution) {
    List<Statement> statements = Statement.split(sql);
    for (Statement statement : statements) {
      noteWrites(statement);
    }
    Step.Gate gate = runner.gate;
    String strict = Expressions.withStrictNames(sql, formerNames);
    while (true) {
      try {
        return gate == null ? execution.apply(strict) : gate.run(strict, ifSkipped, execution);
      } catch (StatementException e) {
        String missing = UnknownName.in(e);
        if (missing == null || !addLaterPart(missing, statements.get(0))) {
          throw e;
        }
      }
    }
  }

  private void noteWrites(Statement statement) {
    String table = statement.target();
    if (table == null || statement.verb().is("DELETE")) {
      return;
    }
    Set<String> names = written.get(Names.fold(table));
    if (names == null) {
      names = new HashSet<>();
      written.put(Names.fold(table), names);
    }
    for (Token token : statement.tokens) {
      if (token.isName()) {
        names.add(statement.verb().is("UPDATE") ? Names.fold(token.name()) : Step.ANYTHING);
      }
    }
  }

  /** Returns whether the file has gained a table or column of this name. */
  private boolean addLaterPart(String name, Statement statement) {
    for (TableDef table : laterParts) {
      FileTable found = FileTable.named(runner.session, table.name);
      ColumnDef column = table.column(name);
      if (found == null && Names.same(table.name, name)) {
        runner.execute(Ddl.createTable(table));
        return true;
      }
      if (found != null
          && column != null
          && found.typeOf(name) == null
          && statement.mentions(table.name)) {
        String definition = Ddl.column(table, column, new ArrayList<Constraint>());
        runner.execute("ALTER TABLE " + quote(table.name) + " ADD COLUMN " + definition);
        return true;
      }
    }
    return false;
  }

  boolean mayHaveWritten(String table, String column) {
    Set<String> names = written.get(Names.fold(table));
    return names != null && (names.contains(Step.ANYTHING) || names.contains(Names.fold(column)));
  }
}
