package dev.coffer.compiler.model;

import com.palantir.javapoet.CodeBlock;
import dev.coffer.internal.mapping.ColumnDraft;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * A mapped field, and the ways to it. Its getter is null if the object is only ever built, and its
 * setter if only a constructor takes it.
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

  /** One column. {@code constant} is the name of its property. */
  public record Cell(ValueType value, ColumnDraft column, String constant) implements Content {}

  /** The columns of an embedded object. */
  public record Nested(Shape shape) implements Content {}

  /**
   * A relation. {@code constant} is the name of its constant, and {@code prefix} that of the
   * columns around it.
   */
  public record Linked(TypeMirror target, boolean toOne, String constant, String prefix)
      implements Content {}

  /**
   * A field that no column fills. {@code value} is an expression over the {@code RowReader} called
   * row.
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
