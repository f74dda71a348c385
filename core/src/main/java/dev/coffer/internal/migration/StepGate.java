package dev.coffer.internal.migration;

import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Sees each statement of the steps that run on one schema. It notes which columns they may write,
 * so that those are checked afterwards. It also makes a former name in double quotes an error,
 * where SQLite would take it for text.
 */
final class StepGate implements Step.Gate {
  /** The names that some release had, which in double quotes are meant as names and not as text. */
  private final List<String> formerNames = new ArrayList<>();

  /**
   * For each table, the names in the UPDATE statements that wrote to it, all in lower case. An
   * INSERT may write any column, so it adds {@link Step#ANYTHING}.
   */
  private final Map<String, Set<String>> written = new HashMap<>();

  /** {@code actual} is the schema that the steps see. */
  StepGate(Schema actual, List<Release> releases, FileRecord record) {
    Set<String> columns = new HashSet<>();
    for (Release release : releases) {
      for (TableDef table : release.schema.tables) {
        columns.addAll(Named.names(table.columns));
      }
      for (Hint hint : release.hints.of(Hint.Kind.COLUMN_WAS, Hint.Kind.DROP_COLUMN)) {
        String name = hint.value.isEmpty() ? hint.column : hint.value;
        Collections.addAll(formerNames, name, Names.columnOfPath(name));
      }
    }
    for (TableDef table : actual.tables) {
      columns.removeAll(Named.names(table.columns));
    }
    formerNames.addAll(columns);
    for (Alias alias : record.aliases) {
      formerNames.add(alias.name);
    }
  }

  @Override
  public String admit(String sql) {
    for (Statement statement : Statement.split(sql)) {
      String table = statement.target();
      if (table != null && !statement.verb().is("DELETE")) {
        Set<String> names = written.get(Names.fold(table));
        names = names == null ? new HashSet<String>() : names;
        for (Token token : statement.tokens) {
          if (token.isName()) {
            names.add(statement.verb().is("UPDATE") ? Names.fold(token.name()) : Step.ANYTHING);
          }
        }
        written.put(Names.fold(table), names);
      }
    }
    return Expressions.withStrictNames(sql, formerNames);
  }

  boolean mayHaveWritten(String table, String column) {
    Set<String> names = written.get(Names.fold(table));
    return names != null && (names.contains(Step.ANYTHING) || names.contains(Names.fold(column)));
  }
}
