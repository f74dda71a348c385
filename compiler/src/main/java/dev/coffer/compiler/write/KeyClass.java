package dev.coffer.compiler.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Member;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes {@code <Name>Table.Key}, for a table with several key fields. */
final class KeyClass {
  private final ClassName name;
  private final List<Member> parts;

  KeyClass(Entity entity, ClassName name) {
    this.name = name;
    this.parts = entity.key();
  }

  static String partName(Member part) {
    return part.name();
  }

  private List<ParameterSpec> parameters() {
    return parts.stream()
        .map(part -> ParameterSpec.builder(TypeName.get(part.type()), partName(part)).build())
        .toList();
  }

  private CodeBlock values(String owner) {
    return Code.list(parts.stream().map(part -> CodeBlock.of("$L$L", owner, partName(part))));
  }

  MethodSpec factory() {
    return MethodSpec.methodBuilder("key")
        .addJavadoc("Returns the key with these parts.\n")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(name)
        .addParameters(parameters())
        .addStatement("return new $T($L)", name, values(""))
        .build();
  }

  TypeSpec type() {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addJavadoc("The key of a row.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL);
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder().addModifiers(Modifier.PUBLIC).addParameters(parameters());
    for (Member part : parts) {
      type.addField(TypeName.get(part.type()), partName(part), Modifier.PUBLIC, Modifier.FINAL);
      constructor.addStatement("this.$1L = $1L", partName(part));
    }
    return type.addMethod(constructor.build())
        .addMethod(
            MethodSpec.methodBuilder("parts")
                .addModifiers(Modifier.PRIVATE)
                .returns(Object[].class)
                .addStatement("return new $T[] {$L}", Object.class, values(""))
                .build())
        .addMethod(
            Code.override("equals", TypeName.BOOLEAN)
                .addParameter(Object.class, "other")
                .addStatement(
                    "return other instanceof $1T && $2T.deepEquals(parts(), (($1T) other).parts())",
                    name,
                    Arrays.class)
                .build())
        .addMethod(
            Code.override("hashCode", TypeName.INT)
                .addStatement("return $T.deepHashCode(parts())", Arrays.class)
                .build())
        .addMethod(
            Code.override("toString", ClassName.get(String.class))
                .addStatement("return $T.deepToString(parts())", Arrays.class)
                .build())
        .build();
  }
}
