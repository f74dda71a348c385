package dev.coffer.compiler.source;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.coffer.internal.mapping.Builtin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates constant expressions in source code, such as a field's initializer or the SQL in a
 * step. It reads syntax trees, because {@code javax.lang.model} gives only the values of final
 * fields.
 */
public final class Constants {
  private final Elements elements;
  private final Types types;
  private final SourceTrees sources;

  /** The fields whose initializers are being evaluated, to stop at a circular reference. */
  private final Set<Element> following = new HashSet<>();

  /** Where an expression stands: in a field or method, and among local variables. */
  public static final class Scope {
    private final Element holder;
    private final CompilationUnitTree unit;
    private final Map<String, @Nullable Object> variables = new HashMap<>();

    public Scope(Element holder, CompilationUnitTree unit) {
      this.holder = holder;
      this.unit = unit;
    }

    Element holder() {
      return holder;
    }

    /** Adds a variable, which hides a field of its name. Null stands for an unknown value. */
    public void declare(String name, @Nullable Object value) {
      variables.put(name, value);
    }

    boolean has(String name) {
      return variables.containsKey(name);
    }
  }

  public Constants(ProcessingEnvironment environment, SourceTrees sources) {
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.sources = sources;
  }

  /**
   * Converts a boxed primitive or a string to the given type as a cast would, or returns null if
   * that is not possible.
   */
  static @Nullable Object as(Builtin type, @Nullable Object value) {
    Object numeric = value instanceof Character letter ? Integer.valueOf(letter) : value;
    if (!(numeric instanceof Number number)) {
      return (type == Builtin.STRING && value instanceof String)
              || (type == Builtin.BOOLEAN && value instanceof Boolean)
          ? value
          : null;
    }
    if (Double.isNaN(number.doubleValue())) {
      return null;
    }
    return switch (type) {
      case LONG -> (Object) number.longValue();
      case INT -> (Object) number.intValue();
      case SHORT -> (Object) number.shortValue();
      case BYTE -> (Object) number.byteValue();
      case CHAR -> (Object) (char) number.intValue();
      case DOUBLE -> (Object) number.doubleValue();
      case FLOAT -> (Object) number.floatValue();
      default -> null;
    };
  }

  /**
   * Returns the value of an expression, or null if it is not constant. An enum constant is returned
   * as its element.
   */
  public @Nullable Object evaluate(ExpressionTree tree, Scope scope) {
    if (tree instanceof LiteralTree literal) {
      return literal.getValue();
    }
    if (tree instanceof ParenthesizedTree inner) {
      return evaluate(inner.getExpression(), scope);
    }
    if (tree instanceof TypeCastTree cast && cast.getType() instanceof PrimitiveTypeTree) {
      return cast(cast.getType(), evaluate(cast.getExpression(), scope));
    }
    if (tree instanceof UnaryTree unary) {
      return Arithmetic.apply(tree.getKind(), evaluate(unary.getExpression(), scope));
    }
    if (tree instanceof BinaryTree binary) {
      return Arithmetic.apply(
          tree.getKind(),
          evaluate(binary.getLeftOperand(), scope),
          evaluate(binary.getRightOperand(), scope));
    }
    if (tree instanceof MethodInvocationTree call) {
      return call(call.getMethodSelect().toString(), call.getArguments(), scope);
    }
    if (tree instanceof NewClassTree creation && creation.getClassBody() == null) {
      return call(creation.getIdentifier() + ".new", creation.getArguments(), scope);
    }
    if (tree instanceof IdentifierTree name && scope.has(name.toString())) {
      return scope.variables.get(name.toString());
    }
    return tree instanceof IdentifierTree || tree instanceof MemberSelectTree
        ? constant(tree.toString(), scope.holder, scope.unit)
        : null;
  }

  private @Nullable Object call(
      String method, List<? extends ExpressionTree> arguments, Scope scope) {
    List<Object> values = new ArrayList<>();
    for (ExpressionTree argument : arguments) {
      Object value = evaluate(argument, scope);
      if (value == null) {
        return null;
      }
      values.add(value);
    }
    return PlatformValues.ofCall(method, values);
  }

  /** Converts a value to a type if that is primitive, and otherwise returns it as it is. */
  @Nullable Object cast(@Nullable Tree type, @Nullable Object value) {
    if (!(type instanceof PrimitiveTypeTree primitive)) {
      return value;
    }
    TypeElement boxed = types.boxedClass(types.getPrimitiveType(primitive.getPrimitiveTypeKind()));
    return as(requireNonNull(Builtin.named(boxed.toString())), value);
  }

  /**
   * Returns a field's constant value, or null. For a static final field that javac does not count
   * as a constant, such as one of an enum type, this evaluates the initializer.
   */
  private @Nullable Object valueOf(VariableElement constant) {
    if (constant.getConstantValue() != null || constant.getKind() == ElementKind.ENUM_CONSTANT) {
      return constant.getConstantValue() == null ? constant : constant.getConstantValue();
    }
    TreePath path =
        constant.getModifiers().containsAll(Set.of(Modifier.STATIC, Modifier.FINAL))
            ? sources.of(constant)
            : null;
    if (path == null
        || !(path.getLeaf() instanceof VariableTree variable)
        || variable.getInitializer() == null
        || !following.add(constant)) {
      return PlatformValues.ofField(constant.getEnclosingElement() + "." + constant);
    }
    Object value =
        evaluate(variable.getInitializer(), new Scope(constant, path.getCompilationUnit()));
    following.remove(constant);
    return value;
  }

  /**
   * Returns the value of the field that a name refers to, or null. It looks in the enclosing
   * classes, the imports and the package. It does not ask javac to resolve the name, because javac
   * would then check the class before the generated classes exist.
   */
  private @Nullable Object constant(String name, Element holder, CompilationUnitTree unit) {
    List<String> candidates = new ArrayList<>();
    for (Element around = holder.getEnclosingElement();
        around instanceof TypeElement;
        around = around.getEnclosingElement()) {
      withSupertypes(around.asType()).forEach(type -> candidates.add(type + "." + name));
    }
    String first = name.split("\\.", -1)[0];
    List<String> imports =
        unit.getImports().stream().map(each -> each.getQualifiedIdentifier().toString()).toList();
    imports.stream()
        .filter(each -> each.endsWith("." + first))
        .forEach(each -> candidates.add(each + name.substring(first.length())));
    candidates.add(unit.getPackageName() + "." + name);
    imports.stream()
        .filter(each -> each.endsWith("*"))
        .forEach(each -> candidates.add(each.replace("*", name)));
    candidates.addAll(List.of("java.lang." + name, name));
    for (String candidate : candidates) {
      int dot = candidate.lastIndexOf('.');
      TypeElement owner = dot < 0 ? null : elements.getTypeElement(candidate.substring(0, dot));
      for (VariableElement each :
          ElementFilter.fieldsIn(
              owner == null ? List.<Element>of() : elements.getAllMembers(owner))) {
        if (each.getSimpleName().contentEquals(candidate.substring(dot + 1))) {
          return valueOf(each);
        }
      }
    }
    return null;
  }

  private Stream<Element> withSupertypes(TypeMirror type) {
    return Stream.concat(
        Stream.ofNullable(types.asElement(type)),
        types.directSupertypes(type).stream().flatMap(this::withSupertypes));
  }
}
