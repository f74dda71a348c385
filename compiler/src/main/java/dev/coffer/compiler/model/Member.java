package dev.coffer.compiler.model;

import com.palantir.javapoet.CodeBlock;
import dev.coffer.internal.mapping.ColumnDraft;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * A mapped field, and how generated code gets and sets it.
 *
 * @param getter the field itself if it is visible, or else a method, or null if there is neither
 * @param setter the same for setting it. If it is null, a constructor must take the field.
 * @param setterReturnsObject whether the setter returns the object, or a changed copy of it
 */
public record Member(
    VariableElement field,
    TypeMirror type,
    @Nullable Element getter,
    @Nullable Element setter,
    boolean setterReturnsObject,
    AnnotationSet annotations,
    Content content) {
  /** What a field maps to. */
  public sealed interface Content {}

  /**
   * One column. {@code constant} names the generated {@code Property} constant, such as {@code
   * TITLE}.
   */
  public record Cell(ValueType value, ColumnDraft column, String constant) implements Content {}

  /** The columns of an embedded object. */
  public record Nested(Shape shape) implements Content {}

  /**
   * A {@code Ref} field, if {@code toOne}, or else a {@code Many} field. {@code constant} names the
   * generated {@code Relation} constant. {@code prefix} is the column prefix of the embedded object
   * that holds the field, or empty.
   */
  public record Linked(TypeMirror target, boolean toOne, String constant, String prefix)
      implements Content {}

  /**
   * A field that has no column of its own. {@code value} is the Java expression that fills it,
   * which may use a {@code RowReader} variable named {@code row}.
   */
  public record Computed(CodeBlock value) implements Content {}

  public Member with(Content other) {
    return new Member(field, type, getter, setter, setterReturnsObject, annotations, other);
  }

  public String constant() {
    return content instanceof Linked linked ? linked.constant() : cell().constant();
  }

  public String name() {
    return field.getSimpleName().toString();
  }

  /** Returns whether the field cannot take null. */
  public boolean required() {
    return type.getKind().isPrimitive() || annotations.isNonNull();
  }

  public Cell cell() {
    return (Cell) content;
  }
}
