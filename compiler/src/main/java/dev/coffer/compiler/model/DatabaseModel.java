package dev.coffer.compiler.model;

import dev.coffer.annotation.Database;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.sql.Names;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * Everything that was read from a {@code @Database} interface.
 *
 * @param release the current version's schema, hints and steps
 * @param converted the types for which the generated store registers converters
 * @param transactions the interface's own {@code @Transaction} methods
 */
public record DatabaseModel(
    TypeElement element,
    Database annotation,
    List<ListedTable> tables,
    Release release,
    List<ValueType> converted,
    List<Accessor> accessors,
    List<DaoMethod> transactions,
    List<StepModel> steps,
    SourceFacts facts,
    Exports exports,
    SqlTarget target) {
  public List<DaoModel> daos() {
    return accessors.stream()
        .flatMap(accessor -> Stream.ofNullable(accessor.dao()))
        .distinct()
        .toList();
  }

  /** Returns the earlier exports and this release, as the generated code carries them. */
  public History history() {
    List<Release> releases = exports.withIds(release);
    releases.set(releases.size() - 1, StableIds.withFormerNames(releases));
    return History.of(releases);
  }

  /**
   * Returns the element on which to report a problem with a column: its field, or failing that its
   * entity class, or failing that the database.
   */
  public Element elementOf(String table, String column) {
    return tables.stream()
        .filter(listed -> Names.same(listed.name(), table))
        .findFirst()
        .map(listed -> listed.elementOf(column))
        .orElse(element);
  }

  /**
   * A method of the database that returns a DAO. {@code dao} is null if it returns a plain {@code
   * Dao} of {@code table}, for which no class is generated.
   */
  public record Accessor(
      ExecutableElement method,
      DeclaredType type,
      @Nullable ListedTable table,
      @Nullable DaoModel dao) {}
}
