package dev.coffer.compiler.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.coffer.Relation;
import dev.coffer.compiler.model.RelationModel;
import dev.coffer.spi.support.Columns;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the constants of a class's relations, and the method that lists them. */
final class RelationCode {
  private final TypeName type;
  private final List<RelationModel> relations;

  RelationCode(TypeName type, List<RelationModel> relations) {
    this.type = type;
    this.relations = relations;
  }

  List<FieldSpec> constants(Modifier visibility) {
    return relations.stream()
        .map(
            relation -> {
              TypeName target = TypeName.get(relation.linked().target());
              CodeBlock value =
                  relation.through() == null
                      ? CodeBlock.of(
                          "$T.$L($T.class, $L)",
                          Columns.class,
                          relation.linked().toOne() ? "toOne" : "toMany",
                          target,
                          Code.strings(relation.ownPairs()))
                      : CodeBlock.of(
                          "$T.through($T.class, $T.class,$Wnew $T[] {$L},$Wnew $T[] {$L})",
                          Columns.class,
                          target,
                          relation.through(),
                          String.class,
                          Code.strings(relation.ownPairs()),
                          String.class,
                          Code.strings(relation.targetPairs()));
              return FieldSpec.builder(
                      Code.generic(Relation.class, type, target),
                      relation.linked().constant(),
                      visibility,
                      Modifier.STATIC,
                      Modifier.FINAL)
                  .initializer(value)
                  .build();
            })
        .toList();
  }

  /** Returns the {@code relations()} method, or nothing if the class has no relations. */
  List<MethodSpec> list() {
    TypeName any = Code.generic(Relation.class, type, WildcardTypeName.subtypeOf(Object.class));
    return relations.isEmpty()
        ? List.of()
        : List.of(
            Code.override("relations", Code.generic(List.class, any))
                .addStatement(
                    "return $T.<$T>asList($L)",
                    Arrays.class,
                    any,
                    Code.list(
                        relations.stream()
                            .map(relation -> CodeBlock.of("$L", relation.linked().constant()))))
                .build());
  }
}
