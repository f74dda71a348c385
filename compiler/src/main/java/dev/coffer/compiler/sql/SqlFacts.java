package dev.coffer.compiler.sql;

import dev.coffer.compiler.model.ListedTable;
import java.util.ArrayList;
import java.util.List;

/**
 * What a statement does with its values, seen through aliases, subqueries, WITH clauses and views.
 * Of SQL that this cannot read to its end, it has what came before that place.
 */
public final class SqlFacts {
  /** A column of a result or of a table. */
  public record Output(String name, Value value) {}

  /** Two values that are compared by an operator, or that stand for one another. */
  public record Meeting(Value left, String operator, Value right) {}

  /**
   * A value that is stored. For a SET, it lies from {@code start} to {@code end} in the text, and
   * {@code table} is the name by which it knows its row.
   */
  public record Assignment(String table, Value column, Value value, int start, int end) {}

  public final List<Output> results = new ArrayList<>();
  public final List<Meeting> meetings = new ArrayList<>();
  public final List<Assignment> assignments = new ArrayList<>();

  /** The values by which rows are sorted, or of which the least or greatest is taken. */
  public final List<Value> sorted = new ArrayList<>();

  /** The values that one of SQLite's date functions takes for a time. */
  public final List<Value> readAsTime = new ArrayList<>();

  SqlFacts() {}

  public static SqlFacts ofStatement(String sql, List<ListedTable> tables) {
    StatementWalk walk = new StatementWalk(sql, tables);
    walk.in.attempt(() -> walk.facts.results.addAll(walk.statement()));
    return walk.facts;
  }

  /** Reads a CHECK or the condition of an index. */
  public static SqlFacts ofCondition(String sql, ListedTable table) {
    StatementWalk walk = new StatementWalk(sql, List.of(table));
    walk.in.attempt(() -> walk.condition(table));
    return walk.facts;
  }

  /** Returns whether a parameter is the lower or upper end of a range. */
  public boolean isBound(int parameter) {
    return meetings.stream()
        .filter(meeting -> !meeting.operator.equals("="))
        .anyMatch(
            each -> each.left.parameter() == parameter || each.right.parameter() == parameter);
  }

  /** Returns the columns that a parameter is compared with or stored in. */
  public List<Value> columnsMetBy(int parameter) {
    List<Value> columns = new ArrayList<>();
    for (Meeting meeting : meetings) {
      if (meeting.left.parameter() == parameter || meeting.right.parameter() == parameter) {
        columns.add(meeting.left.parameter() == parameter ? meeting.right : meeting.left);
      }
    }
    columns.removeIf(column -> !column.isTyped());
    return columns;
  }
}
