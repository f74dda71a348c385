package dev.coffer.compiler.model;

import dev.coffer.CofferException;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/**
 * A {@code @Migration} method.
 *
 * @param statements its constant SQL, in order, up to the first statement that is put together at
 *     run time
 * @param texts every constant text in its body
 * @param complete whether {@code statements} are all that it runs
 * @param outline the words that decide what it does, or none if its body cannot be seen
 */
public record StepModel(
    ExecutableElement method,
    Step step,
    List<String> statements,
    List<String> texts,
    boolean complete,
    List<String> outline) {
  /** Returns the texts that are, or begin, an INSERT, UPDATE or DELETE. */
  public List<Statement> writes() {
    return texts.stream()
        .flatMap(text -> parse(text).stream())
        .filter(statement -> statement.kind == Statement.Kind.CHANGE)
        .toList();
  }

  /** Returns every constant text of its body and of its way down, split into statements. */
  public List<Statement> statementsUpAndDown() {
    return Stream.concat(texts.stream(), step.down.stream())
        .flatMap(text -> parse(text).stream())
        .toList();
  }

  /**
   * Splits a string from a step's body into statements, or returns none if it cannot be split. The
   * string may be only the start of a statement and end inside quotes, so a closing quote of each
   * kind is tried too.
   */
  public static List<Statement> parse(String text) {
    return Stream.of("", "'", "\"")
        .flatMap(ending -> split(text + ending).stream())
        .findFirst()
        .orElse(List.of());
  }

  private static Optional<List<Statement>> split(String text) {
    try {
      return Optional.of(Statement.split(text));
    } catch (CofferException unclosedQuote) {
      return Optional.empty();
    }
  }
}
