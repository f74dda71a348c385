package dev.coffer.compiler.model;

import dev.coffer.annotation.Database;
import dev.coffer.internal.migration.Goal;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/** A {@code @Database} interface. */
public record DatabaseModel(
    TypeElement element,
    Database annotation,
    List<Listed> tables,
    Goal goal,
    List<ValueType> converted,
    List<Accessor> accessors,
    List<DaoMethod> transactions,
    List<Step> steps,
    History history) {
  public List<DaoModel> daos() {
    return accessors.stream()
        .flatMap(accessor -> Stream.ofNullable(accessor.dao()))
        .distinct()
        .toList();
  }

  /** A {@code @Migration} method. */
  public record Step(ExecutableElement method, int to) {}

  /** A method that gives a DAO: the plain one of {@code table} if {@code dao} is null. */
  public record Accessor(
      ExecutableElement method,
      DeclaredType type,
      @Nullable Listed table,
      @Nullable DaoModel dao) {}
}
