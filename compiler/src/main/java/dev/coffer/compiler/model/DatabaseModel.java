package dev.coffer.compiler.model;

import dev.coffer.annotation.Database;
import dev.coffer.internal.migration.Goal;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;

/** A {@code @Database} interface. */
public record DatabaseModel(
    TypeElement element,
    Database annotation,
    List<Listed> tables,
    Goal goal,
    List<ValueType> converted,
    List<Accessor> accessors,
    List<Step> steps,
    History history) {
  /** A {@code @Migration} method. */
  public record Step(ExecutableElement method, int to) {}

  /** A method that gives the DAO of a table. */
  public record Accessor(ExecutableElement method, DeclaredType type, Listed table) {}
}
