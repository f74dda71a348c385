package dev.coffer.compiler.model;

import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.sql.Names;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * An entity that a {@code @Database} lists in its tables. {@code name} is the name of its table or
 * view in that database, which includes any table prefix.
 */
public record ListedTable(TypeElement element, EntityOutline outline, String name) {

  /** Returns the type of the field that maps a column. Its text is empty if that is not known. */
  public JavaType typeOf(String column) {
    return JavaType.of(outline.hints(), outline.name(), column);
  }

  /** Returns the field that maps a column, within any embedded object, or else the class. */
  public Element elementOf(String column) {
    Element found = element;
    for (Map.Entry<String, String> field : outline.columns().entrySet()) {
      for (String name :
          Names.same(field.getValue(), column) ? field.getKey().split("\\.", -1) : new String[0]) {
        found = fieldOf(found.asType(), name).orElse(found);
      }
    }
    return found;
  }

  private static Optional<Element> fieldOf(TypeMirror type, String name) {
    return type instanceof DeclaredType declared
            && declared.asElement() instanceof TypeElement owner
        ? ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
            .filter(field -> field.getSimpleName().contentEquals(name))
            .map(Element.class::cast)
            .findFirst()
            .or(() -> fieldOf(owner.getSuperclass(), name))
        : Optional.empty();
  }
}
