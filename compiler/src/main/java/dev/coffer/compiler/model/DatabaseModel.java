package dev.coffer.compiler.model;

import dev.coffer.annotation.Database;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.RenamedTables;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/** A {@code @Database} interface. */
public record DatabaseModel(
    TypeElement element,
    Database annotation,
    List<ListedTable> tables,
    Release release,
    List<ValueType> converted,
    List<Accessor> accessors,
    List<DaoMethod> transactions,
    List<StepModel> steps,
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
    List<Release> releases = new ArrayList<>(exports.before(release.version));
    releases.add(release);
    releases.set(releases.size() - 1, RenamedTables.withFormerNames(releases));
    return History.of(releases);
  }

  /** Returns the field that maps a column, or else the nearest element that there is. */
  public Element elementOf(String table, String column) {
    return tables.stream()
        .filter(listed -> Names.same(listed.name(), table))
        .findFirst()
        .map(listed -> listed.elementOf(column))
        .orElse(element);
  }

  /** A method that gives a DAO: the plain one of {@code table} if {@code dao} is null. */
  public record Accessor(
      ExecutableElement method,
      DeclaredType type,
      @Nullable ListedTable table,
      @Nullable DaoModel dao) {}
}
