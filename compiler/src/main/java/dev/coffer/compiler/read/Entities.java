package dev.coffer.compiler.read;

import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.report.Tag;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.support.Compiled;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The entities that one round can see, whether they are being compiled or were compiled earlier.
 */
public final class Entities {
  private final Program program;
  private final Converters converters;
  private final Set<String> inSource;
  private final Map<TypeElement, Optional<Entity>> columnsOnly = new HashMap<>();
  private final Map<TypeElement, Optional<Entity>> whole = new HashMap<>();
  private final Set<TypeElement> faulty = new HashSet<>();

  /** {@code inSource} has the qualified names of the entities being compiled. */
  public Entities(Program program, Converters converters, Set<String> inSource) {
    this.program = program;
    this.converters = converters;
    this.inSource = inSource;
  }

  public static boolean isEntity(@Nullable Element element) {
    return element instanceof TypeElement
        && (element.getAnnotation(Table.class) != null
            || element.getAnnotation(View.class) != null);
  }

  /** Reads an entity that is being compiled. Returns empty if the class cannot be an entity. */
  public Optional<Entity> read(TypeElement element) {
    Optional<Entity> entity = whole.get(element);
    if (entity == null) {
      entity = withColumns(element);
      int errors = program.problems.count();
      entity.ifPresent(new ConstraintReader(program, this)::read);
      if (errors != program.problems.count()) {
        reject(element);
      }
      whole.put(element, entity);
    }
    return entity;
  }

  /**
   * Reads an entity without its indexes and foreign keys. A foreign key needs only this much of its
   * parent, so two tables can refer to each other without endless recursion.
   */
  private Optional<Entity> withColumns(TypeElement element) {
    Optional<Entity> entity = columnsOnly.get(element);
    if (entity == null) {
      int errors = program.problems.count();
      entity =
          program.sources.readingFor(
              element, () -> new TableReader(program, converters).read(element));
      if (errors != program.problems.count()) {
        reject(element);
      }
      columnsOnly.put(element, entity);
    }
    return entity;
  }

  /** Notes that an entity has errors, so that errors that merely follow from them are left out. */
  public void reject(TypeElement element) {
    faulty.add(element);
  }

  public boolean isRejected(TypeElement element) {
    return faulty.contains(element);
  }

  /** Returns an entity's outline, or null if an error has been reported. */
  public @Nullable EntityOutline outline(TypeElement element, Element at) {
    return isInSource(element)
        ? read(element).filter(entity -> !isRejected(element)).map(Entity::outline).orElse(null)
        : compiled(element, at);
  }

  /**
   * Returns the outline of a foreign key's parent, or null after an error. Only its name, columns
   * and key can be relied on, since its own constraints may not have been read yet.
   */
  @Nullable EntityOutline parent(TypeElement element, Element at) {
    return isInSource(element)
        ? withColumns(element)
            .filter(entity -> !entity.draft().columns.isEmpty())
            .map(Entity::outline)
            .orElse(null)
        : compiled(element, at);
  }

  private boolean isInSource(TypeElement element) {
    return inSource.contains(element.getQualifiedName().toString());
  }

  private @Nullable EntityOutline compiled(TypeElement element, Element at) {
    TypeElement table = program.elements.getTypeElement(Generated.table(element).canonicalName());
    Compiled compiled = table == null ? null : table.getAnnotation(Compiled.class);
    if (compiled == null) {
      program.problems.error(
          at,
          Tag.BAD_CLASS,
          "%s was compiled without Coffer's processor, so there is no %s. Add coffer-compiler to the module that holds it.",
          element,
          Generated.table(element).simpleName());
      return null;
    }
    if (!compiled.generatedBy().equals(CofferVersion.CURRENT)) {
      program.problems.error(
          at,
          Tag.BAD_CLASS,
          "%s",
          CofferVersion.mismatch(
              Generated.table(element).canonicalName(),
              compiled.generatedBy(),
              CofferVersion.CURRENT));
      return null;
    }
    return EntityOutline.of(compiled);
  }
}
