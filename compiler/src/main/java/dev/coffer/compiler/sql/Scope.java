package dev.coffer.compiler.sql;

import dev.coffer.compiler.sql.SqlFacts.Output;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The names that one level of a statement can use. */
final class Scope {
  /** A table, a view, a subquery or a table of a WITH clause. */
  record Source(String name, List<Output> columns) {}

  final List<Source> sources = new ArrayList<>();
  final List<Source> commonTables = new ArrayList<>();

  /** The select list, whose aliases the later clauses can use. */
  final List<Output> results = new ArrayList<>();

  /** Whether a source's columns are not known, so that any name may be one of them. */
  boolean isOpen;

  private final @Nullable Scope outer;

  Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  static Optional<Value> find(List<Output> columns, String name) {
    return columns.stream()
        .filter(column -> Names.same(column.name(), name))
        .map(Output::value)
        .findFirst();
  }

  /** Returns the columns of one source, or with "" those of all. */
  List<Output> columnsOf(String source) {
    return sources.stream()
        .filter(each -> source.isEmpty() || Names.same(each.name, source))
        .flatMap(each -> each.columns.stream())
        .toList();
  }

  Value column(String source, String name) {
    return find(columnsOf(source), name)
        .or(() -> source.isEmpty() && !isOpen ? find(results, name) : Optional.empty())
        .orElseGet(() -> outer == null || isOpen ? Value.UNKNOWN : outer.column(source, name));
  }

  Optional<List<Output>> commonTable(String name) {
    return commonTables.stream()
        .filter(each -> Names.same(each.name, name))
        .map(Source::columns)
        .findFirst()
        .or(() -> outer == null ? Optional.empty() : outer.commonTable(name));
  }
}
