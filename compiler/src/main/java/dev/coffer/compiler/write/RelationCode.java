package dev.coffer.compiler.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.coffer.Relation;
import dev.coffer.compiler.model.Route;
import dev.coffer.spi.support.Columns;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the constants of a class's relations, and the method that lists them. */
final class RelationCode {
  private final TypeName type;
  private final List<Route> routes;

  RelationCode(TypeName type, List<Route> routes) {
    this.type = type;
    this.routes = routes;
  }

  List<FieldSpec> constants(Modifier visibility) {
    return routes.stream()
        .map(
            route -> {
              TypeName target = TypeName.get(route.linked().target());
              CodeBlock value =
                  route.through() == null
                      ? CodeBlock.of(
                          "$T.$L($T.class, $L)",
                          Columns.class,
                          route.linked().toOne() ? "toOne" : "toMany",
                          target,
                          Code.strings(route.ownPairs()))
                      : CodeBlock.of(
                          "$T.through($T.class, $T.class,$Wnew $T[] {$L},$Wnew $T[] {$L})",
                          Columns.class,
                          target,
                          route.through(),
                          String.class,
                          Code.strings(route.ownPairs()),
                          String.class,
                          Code.strings(route.targetPairs()));
              return FieldSpec.builder(
                      Code.generic(Relation.class, type, target),
                      route.linked().constant(),
                      visibility,
                      Modifier.STATIC,
                      Modifier.FINAL)
                  .initializer(value)
                  .build();
            })
        .toList();
  }

  /** Returns no method if there are no relations. */
  List<MethodSpec> list() {
    TypeName any = Code.generic(Relation.class, type, WildcardTypeName.subtypeOf(Object.class));
    return routes.isEmpty()
        ? List.of()
        : List.of(
            Code.override("relations", Code.generic(List.class, any))
                .addStatement(
                    "return $T.<$T>asList($L)",
                    Arrays.class,
                    any,
                    Code.list(
                        routes.stream()
                            .map(route -> CodeBlock.of("$L", route.linked().constant()))))
                .build());
  }
}
