package dev.coffer.compiler.read;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.report.Tag;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/**
 * A Kotlin suspend function as kapt shows it: its last parameter is a continuation, whose type
 * argument is the result.
 */
final class SuspendFunction {
  static final String FLOW = "kotlinx.coroutines.flow.Flow";

  private SuspendFunction() {}

  static boolean isOf(Program program, ExecutableType signature) {
    List<? extends TypeMirror> parameters = signature.getParameterTypes();
    return !parameters.isEmpty()
        && program
            .rawName(parameters.get(parameters.size() - 1))
            .equals("kotlin.coroutines.Continuation");
  }

  /** Returns a list of a method's parameter types or names, without the continuation if any. */
  static <E> List<E> ownOf(Program program, ExecutableType signature, List<E> parameters) {
    return isOf(program, signature) ? parameters.subList(0, parameters.size() - 1) : parameters;
  }

  static DaoMethod.Delivery delivery(Program program, ExecutableType signature) {
    List<? extends TypeMirror> parameters = signature.getParameterTypes();
    TypeMirror argument = program.argument(parameters.get(parameters.size() - 1), 0);
    TypeMirror result =
        argument instanceof WildcardType wildcard && wildcard.getSuperBound() != null
            ? wildcard.getSuperBound()
            : argument;
    return new DaoMethod.Delivery(
        DaoMethod.Delivery.Kind.SUSPEND,
        null,
        program.rawName(result).equals("kotlin.Unit")
            ? program.types.getNoType(TypeKind.VOID)
            : result);
  }

  static void checkAvailable(Program program, ExecutableElement method, ExecutableType signature) {
    if (isOf(program, signature)
        && program.elements.getTypeElement(Generated.COROUTINES.canonicalName()) == null) {
      program.problems.error(
          method,
          Tag.NO_ADAPTER,
          "%s is a suspend function. Add the module coffer-coroutines.",
          method);
    }
  }
}
