package dev.coffer.internal.migration.rollback;

import dev.coffer.ConstraintException;
import dev.coffer.StatementException;
import dev.coffer.Transform;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.internal.sql.UnknownName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lets steps run on a copy of a file that has had them. It passes over what they find done already,
 * such as an index that exists or a seeded row whose key is taken. It also notes the tables that
 * they use, since one whose rows are only changed one by one need not be copied whole.
 */
final class RepeatGate implements Step.Gate {
  /** The folded names in all statements. */
  final Set<String> used = new HashSet<>();

  /** The folded names in the statements that may carry something from one row to another. */
  final Set<String> usedWhole = new HashSet<>();

  private final Schema file;

  /** The folded names of the tables that some release has declared. */
  private final Set<String> declared = new HashSet<>();

  /** The folded names of the columns to which rows refer, in any table and release. */
  private final Set<String> keys = new HashSet<>();

  RepeatGate(Schema file, History build) {
    this.file = file;
    for (String table : build.tableNames()) {
      declared.add(Names.fold(table));
    }
    for (Release release : build.all()) {
      for (TableDef table : release.schema.tables) {
        List<String> columns = new ArrayList<>(table.key());
        for (Constraint key : table.foreignKeys()) {
          columns.addAll(key.parent().columns);
        }
        for (String column : columns) {
          keys.add(Names.fold(column));
        }
      }
    }
  }

  @Override
  public <R> R run(String sql, R ifSkipped, Transform<String, R> execution) {
    Statement statement = Statement.of(sql);
    mention(statement.tokens, used);
    if (!statement.actsOnEachRowAlone()
        || !Collections.disjoint(keys, statement.assignments().keySet())) {
      mention(statement.tokens, usedWhole);
    }
    // A virtual table has no copy, so the statement would reach the real one.
    for (SchemaObject table : file.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      if (statement.mentions(table.name) && !statement.returnsRows() && writes(statement, table)) {
        return ifSkipped;
      }
    }
    try {
      return execution.apply(sql);
    } catch (ConstraintException e) {
      Token verb = statement.verb();
      if (!verb.isAny("INSERT", "UPDATE") || sql.regionMatches(true, verb.end(), " OR ", 0, 4)) {
        throw e;
      }
      return execution.apply(
          sql.substring(0, verb.end()) + " OR IGNORE" + sql.substring(verb.end()));
    } catch (StatementException e) {
      if (!isSchemaChange(statement) && !isAboutOwnTable(statement, e)) {
        throw e;
      }
      return ifSkipped;
    }
  }

  private static boolean isSchemaChange(Statement statement) {
    return statement.verb().isAny("CREATE", "ALTER", "DROP");
  }

  private static boolean writes(Statement statement, SchemaObject table) {
    String target = statement.target();
    return target == null ? isSchemaChange(statement) : Names.same(target, table.name);
  }

  /** The steps may have dropped or altered a table that the app has made by itself. */
  private boolean isAboutOwnTable(Statement statement, StatementException failure) {
    UnknownName unknown = UnknownName.of(failure.reason());
    if (unknown != null && unknown.isTable) {
      return !declared.contains(Names.fold(unknown.name));
    }
    for (TableDef table : file.tables) {
      if (!declared.contains(Names.fold(table.name)) && statement.mentions(table.name)) {
        return true;
      }
    }
    return false;
  }

  private void mention(List<Token> tokens, Set<String> mentioned) {
    for (Token token : tokens) {
      if (token.isName() && mentioned.add(Names.fold(token.name()))) {
        SchemaObject view = file.viewOrVirtualTable(token.name());
        if (view != null) {
          mention(Tokenizer.tokens(view.body), mentioned);
        }
      }
    }
  }
}
