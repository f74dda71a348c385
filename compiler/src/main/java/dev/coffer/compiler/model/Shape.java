package dev.coffer.compiler.model;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;

/**
 * The mapped fields of a class, from which its objects are built and stored.
 *
 * @param arguments the members that the constructor takes, in its order. The others are set
 *     afterwards.
 * @param partial whether a query may leave out columns, whose fields then keep their initial values
 */
public record Shape(
    DeclaredType type, List<Member> members, List<Member> arguments, boolean partial) {
  public TypeElement element() {
    return (TypeElement) type.asElement();
  }

  /** Returns the members that are columns, with those of embedded objects, in order. */
  public List<Member> cells() {
    List<Member> cells = new ArrayList<>();
    for (Member member : members) {
      if (member.content() instanceof Member.Nested nested) {
        cells.addAll(nested.shape().cells());
      } else if (member.content() instanceof Member.Cell) {
        cells.add(member);
      }
    }
    return cells;
  }

  /** Returns those of the {@link #cells} that have the given annotation. */
  public List<Member> marked(Class<? extends Annotation> annotation) {
    return cells().stream().filter(member -> member.annotations().has(annotation)).toList();
  }

  /** Returns whether every field has a getter. */
  public boolean hasAllGetters() {
    return members.stream()
        .allMatch(
            member ->
                member.getter() != null
                    && (!(member.content() instanceof Member.Nested nested)
                        || nested.shape().hasAllGetters()));
  }
}
