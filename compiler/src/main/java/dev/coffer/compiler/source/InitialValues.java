package dev.coffer.compiler.source;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.coffer.MappingException;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * Works out the value that a field starts with, which is what old rows get when its column is new.
 */
public final class InitialValues {
  /**
   * The obstacle of a column whose embedded object is null in old rows, but not in a new object.
   */
  public static final String OBJECT_IS_SET = "the embedded object around it does not start as null";

  private final Constants constants;
  private final SourceTrees sources;

  /**
   * A field's initial value as a SQL {@code literal}, or else the {@code obstacle} that keeps it
   * from being known. Both are empty if the field has no initial value.
   */
  public record Initial(String literal, String obstacle) {
    static final Initial NONE = new Initial("", "");

    static Initial unknown(String obstacle) {
      return new Initial("", obstacle);
    }
  }

  public InitialValues(Constants constants, SourceTrees sources) {
    this.sources = sources;
    this.constants = constants;
  }

  /** {@code made} is the class of the new object, which declares or inherits the field. */
  public Initial of(Element made, VariableElement field, ValueType type, boolean nonNull) {
    Element owner = requireNonNull(field.getEnclosingElement());
    if (owner.getKind() == ElementKind.RECORD) {
      return Initial.NONE;
    }
    // Kapt does not show initial values. A nullable property is assumed to start as null.
    if (SourceTrees.isKotlin(owner)) {
      return nonNull || field.asType().getKind().isPrimitive()
          ? Initial.unknown("kapt does not show it")
          : Initial.NONE;
    }
    TreePath path = sources.of(field);
    if (path == null || !(path.getLeaf() instanceof VariableTree variable)) {
      return Initial.unknown("its class is compiled already");
    }
    Object value = construct(made, field, path);
    if ((value == Construction.Special.NULL || value.equals(Construction.NOT_CONSTANT))
        && variable
            .getModifiers()
            .toString()
            .matches("(?s).*@(lombok\\.)?Builder\\.Default\\b.*")) {
      return Initial.unknown("Lombok has moved it to its builder");
    }
    return describe(value, type);
  }

  /** Returns whether the source shows that a field is not null in a new object. */
  public boolean startsSet(Element made, VariableElement field) {
    TreePath path = sources.of(field);
    return path != null
        && path.getLeaf() instanceof VariableTree
        && construct(made, field, path) != Construction.Special.NULL;
  }

  private Object construct(Element made, VariableElement field, TreePath path) {
    Element owner = field.getEnclosingElement();
    List<Construction.Source> classes = new ArrayList<>();
    for (Element each = made;
        each instanceof TypeElement subclass && !each.equals(owner);
        each = superclassOf(subclass)) {
      TreePath source = sources.of(each);
      if (source != null && source.getLeaf() instanceof ClassTree tree) {
        // Every class has a constructor, and so a member.
        classes.add(
            new Construction.Source(
                tree, each.getEnclosedElements().get(0), source.getCompilationUnit()));
      }
    }
    classes.add(
        new Construction.Source(
            (ClassTree) path.getParentPath().getLeaf(), field, path.getCompilationUnit()));
    return new Construction(constants, classes, (VariableTree) path.getLeaf()).result();
  }

  private static @Nullable Element superclassOf(TypeElement type) {
    return type.getSuperclass() instanceof DeclaredType parent ? parent.asElement() : null;
  }

  private static Initial describe(Object value, ValueType type) {
    if (value == Construction.Special.NULL) {
      return Initial.NONE;
    }
    if (value == Construction.Special.EMPTY_ARRAY && type.is(Builtin.BLOB)) {
      return new Initial("x''", "");
    }
    String literal = literal(value, type);
    if (!literal.isEmpty()) {
      return new Initial(literal, "");
    }
    if (type instanceof ValueType.Converted) {
      return Initial.unknown("only its converter could store it");
    }
    Construction.Unknown unknown =
        value instanceof Construction.Unknown given ? given : Construction.NOT_CONSTANT;
    return Initial.unknown(unknown.reason());
  }

  /** Returns a value as a SQL literal, or "" if it cannot be written as one of this type. */
  private static String literal(@Nullable Object value, ValueType type) {
    if (value instanceof VariableElement constant) {
      return type instanceof ValueType.Enumerated
          ? Names.literal(constant.getSimpleName().toString())
          : "";
    }
    Builtin storage = type.storage();
    Object typed =
        storage.isBasic()
            ? Constants.as(storage, value)
            : value != null && value.getClass().getName().equals(storage.javaName) ? value : null;
    try {
      return typed != null && type instanceof ValueType.Plain ? storage.literal(typed) : "";
    } catch (MappingException cannotBeStored) {
      return "";
    }
  }
}
