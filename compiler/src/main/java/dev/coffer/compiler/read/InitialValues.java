package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * Works out the constant that a field starts with. It reads the source's tree, since the model has
 * only the constants of final fields.
 */
final class InitialValues {
  private final Elements elements;
  private final Types types;
  private final @Nullable Trees trees;

  InitialValues(ProcessingEnvironment environment) {
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.trees = treesOf(environment);
  }

  /** Gradle and IDEs wrap javac's environment. Under another compiler there are no trees. */
  private static @Nullable Trees treesOf(ProcessingEnvironment environment) {
    if (environment.getClass().getName().startsWith("com.sun.tools.javac.")) {
      return Trees.instance(environment);
    }
    Object wrapper =
        java.lang.reflect.Proxy.isProxyClass(environment.getClass())
            ? java.lang.reflect.Proxy.getInvocationHandler(environment)
            : environment;
    for (java.lang.reflect.Field field : wrapper.getClass().getDeclaredFields()) {
      try {
        if (field.trySetAccessible() && field.get(wrapper) instanceof ProcessingEnvironment inner) {
          return treesOf(inner);
        }
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("Cannot look into " + wrapper.getClass(), e);
      }
    }
    return null;
  }

  /** Returns the value as a SQL literal, or "" if it is no constant. */
  String literal(VariableElement field, ValueType type) {
    TreePath path = trees == null ? null : trees.getPath(field);
    if (path == null
        || !(path.getLeaf() instanceof VariableTree variable)
        || variable.getInitializer() == null) {
      return "";
    }
    ExpressionTree initializer = variable.getInitializer();
    if (type instanceof ValueType.Enumerated enumerated) {
      String name = initializer.toString().substring(initializer.toString().lastIndexOf('.') + 1);
      return enumerated.names().contains(name) ? Names.literal(name) : "";
    }
    Object value =
        type instanceof ValueType.Plain
            ? as(type.storage(), evaluate(initializer, field, path.getCompilationUnit()))
            : null;
    return value == null ? "" : type.storage().literal(value);
  }

  private static @Nullable Object as(Builtin type, @Nullable Object value) {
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

  private @Nullable Object evaluate(ExpressionTree tree, Element field, CompilationUnitTree unit) {
    if (tree instanceof LiteralTree literal) {
      return literal.getValue();
    }
    if (tree instanceof ParenthesizedTree inner) {
      return evaluate(inner.getExpression(), field, unit);
    }
    if (tree instanceof TypeCastTree cast
        && cast.getType() instanceof PrimitiveTypeTree primitive) {
      Builtin target =
          Builtin.named(
              types
                  .boxedClass(types.getPrimitiveType(primitive.getPrimitiveTypeKind()))
                  .toString());
      return as(requireNonNull(target), evaluate(cast.getExpression(), field, unit));
    }
    if (tree instanceof UnaryTree unary) {
      return Arithmetic.apply(tree.getKind(), evaluate(unary.getExpression(), field, unit));
    }
    if (tree instanceof BinaryTree binary) {
      return Arithmetic.apply(
          tree.getKind(),
          evaluate(binary.getLeftOperand(), field, unit),
          evaluate(binary.getRightOperand(), field, unit));
    }
    return tree instanceof IdentifierTree || tree instanceof MemberSelectTree
        ? constant(tree.toString(), field, unit)
        : null;
  }

  /**
   * Looks a name up by hand. Asking javac would make it check the class before the generated ones
   * exist.
   */
  private @Nullable Object constant(String name, Element field, CompilationUnitTree unit) {
    if (name.equals("Boolean.TRUE") || name.equals("Boolean.FALSE")) {
      return name.endsWith("TRUE");
    }
    List<String> candidates = new ArrayList<>();
    for (Element around = field.getEnclosingElement();
        around instanceof TypeElement;
        around = around.getEnclosingElement()) {
      candidates.add(around + "." + name);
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
          return each.getConstantValue();
        }
      }
    }
    return null;
  }
}
