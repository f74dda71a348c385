package dev.coffer.compiler.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.Generated;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;

/** Writes the heads of implemented methods, and the bodies that DAOs and stores have in common. */
final class Overrides {
  private Overrides() {}

  static MethodSpec.Builder of(DaoMethod method) {
    ExecutableType signature = method.signature();
    MethodSpec.Builder builder =
        Code.override(
            method.element().getSimpleName().toString(), TypeName.get(signature.getReturnType()));
    signature
        .getTypeVariables()
        .forEach(variable -> builder.addTypeVariable(TypeVariableName.get(variable)));
    for (int i = 0; i < method.names().size(); i++) {
      builder.addParameter(
          TypeName.get(signature.getParameterTypes().get(i)), method.names().get(i));
    }
    signature.getThrownTypes().forEach(thrown -> builder.addException(TypeName.get(thrown)));
    if (method.element().getAnnotation(Deprecated.class) != null) {
      builder.addAnnotation(Deprecated.class);
    }
    return builder.varargs(method.element().isVarArgs());
  }

  static MethodSpec transactional(DaoMethod method, TypeElement parent) {
    boolean suspends = method.delivery().kind() == DaoMethod.Delivery.Kind.SUSPEND;
    List<String> arguments = new ArrayList<>(method.names());
    String continuation = suspends ? arguments.set(arguments.size() - 1, "$inner") : "";
    CodeBlock call =
        CodeBlock.of(
            "$Lsuper.$L($L)",
            parent.getKind().isInterface() ? CodeBlock.of("$T.", ClassName.get(parent)) : "",
            method.element().getSimpleName(),
            String.join(", ", arguments));
    if (suspends) {
      return of(method)
          .addStatement(
              "return $T.transaction(this.backend.store(), $L -> $L, $L)",
              Generated.COROUTINES,
              "$inner",
              call,
              continuation)
          .build();
    }
    if (method.signature().getReturnType().getKind() != TypeKind.VOID) {
      return of(method).addStatement("return this.backend.transaction(() -> $L)", call).build();
    }
    return of(method)
        .addCode("this.backend.transaction(() -> {\n$>$L;\nreturn null;\n$<});\n", call)
        .build();
  }
}
