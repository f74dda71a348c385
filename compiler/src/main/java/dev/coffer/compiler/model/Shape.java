package dev.coffer.compiler.model;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;

/**
 * A class as a set of fields, of which the constructor takes {@code arguments}. If it is {@code
 * partial}, a query may leave out columns, and their fields keep their initial values.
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

  /** Returns the columns whose fields have an annotation. */
  public List<Member> marked(Class<? extends Annotation> annotation) {
    return cells().stream().filter(member -> member.annotations().has(annotation)).toList();
  }

  /** Returns whether every field has a getter. */
  public boolean canBeRead() {
    return members.stream()
        .allMatch(
            member ->
                member.getter() != null
                    && (!(member.content() instanceof Member.Nested nested)
                        || nested.shape().canBeRead()));
  }
}
