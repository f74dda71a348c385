package dev.coffer.compiler.read;

import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.sql.SqlFacts;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Looks up the tables of one database by entity class, by {@code Dao<T, K>} or by name in SQL. */
final class DatabaseTables {
  private final Program program;
  private final List<ListedTable> tables;
  private final TypeElement database;

  DatabaseTables(Program program, List<ListedTable> tables, TypeElement database) {
    this.program = program;
    this.tables = tables;
    this.database = database;
  }

  Optional<ListedTable> find(TypeMirror entity) {
    return tables.stream()
        .filter(table -> table.element().equals(program.types.asElement(entity)))
        .findFirst();
  }

  /** Returns the tables that a statement names. */
  List<ListedTable> namedIn(List<Token> tokens) {
    return tables.stream()
        .filter(table -> tokens.stream().anyMatch(token -> Names.same(token.name(), table.name())))
        .toList();
  }

  SqlFacts factsOf(Statement statement) {
    return SqlFacts.ofStatement(statement.sql, tables);
  }

  /** Like {@link #find}, and reports an entity that is not listed. */
  Optional<ListedTable> require(TypeMirror entity, Element at) {
    Optional<ListedTable> table = find(entity);
    if (table.isEmpty()) {
      program.problems.error(
          at,
          Tag.BAD_DATABASE,
          "%s uses %s, which %s does not list. Add it to the tables of @Database.",
          at,
          entity,
          database);
    }
    return table;
  }

  Optional<ListedTable> tableOf(DeclaredType dao, Element at) {
    List<? extends TypeMirror> arguments = dao.getTypeArguments();
    if (arguments.isEmpty()) {
      program.problems.error(
          at, Tag.BAD_DATABASE, "%s uses Dao without type arguments. Write Dao<Entity, Key>.", at);
      return Optional.empty();
    }
    Optional<ListedTable> table = require(arguments.get(0), at);
    table.ifPresent(found -> checkKey(found, arguments.get(1), at));
    return table;
  }

  /**
   * Reports a {@code Dao} whose key type does not match its table's. The real type is read from the
   * generated table class, which exists even for an entity that an earlier build compiled.
   */
  private void checkKey(ListedTable table, TypeMirror claimed, Element at) {
    TypeElement generated =
        program.elements.getTypeElement(Generated.table(table.element()).canonicalName());
    if (generated == null) {
      throw new Unresolved(Generated.table(table.element()).simpleName());
    }
    for (VariableElement field : ElementFilter.fieldsIn(generated.getEnclosedElements())) {
      if (field.getSimpleName().contentEquals("TABLE")) {
        TypeMirror key = ((DeclaredType) field.asType()).getTypeArguments().get(1);
        if (!program.types.contains(claimed, key)) {
          program.problems.error(
              at,
              Tag.BAD_KEY,
              "The key of %s is a %s, not a %s. Correct the Dao's second type argument.",
              table.element(),
              key,
              claimed);
        }
      }
    }
  }
}
