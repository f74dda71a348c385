package dev.coffer.compiler.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.Mapping;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.UpdatedAt;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.Outline;
import dev.coffer.compiler.model.Shape;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.spi.RowWriter;
import dev.coffer.spi.TableMapping;
import dev.coffer.spi.TimeTypes;
import dev.coffer.spi.support.Compiled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes {@code <Name>Table}. */
public final class TableWriter {
  private final Entity entity;
  private final Shape shape;
  private final ShapeCode code;
  private final ClassName name;
  private final TypeName type;
  private final TypeName key;

  public TableWriter(Entity entity) {
    this.entity = entity;
    this.shape = entity.shape();
    this.code = new ShapeCode(shape);
    this.name = Generated.table(entity.element());
    this.type = TypeName.get(shape.type());
    List<Member> parts = entity.key();
    this.key =
        parts.size() > 1
            ? Generated.key(entity.element())
            : parts.isEmpty()
                ? ClassName.get(entity.isView() ? Void.class : Long.class)
                : TypeName.get(parts.get(0).cell().value().type());
  }

  public void write(SourceFiles files) {
    ClassName mapping = name.nestedClass("Rows");
    TypeSpec.Builder table =
        SourceFiles.classFor(name, entity.element())
            .addJavadoc("The columns of {@link $T}, and its mapping.\n", type)
            .addAnnotation(compiled())
            .alwaysQualify(
                shape.cells().stream()
                    .map(member -> member.cell().constant())
                    .toArray(String[]::new))
            .avoidClashesWithNestedClasses(TableMapping.class)
            .addFields(code.properties(Modifier.PUBLIC))
            .addField(
                FieldSpec.builder(
                        Code.generic(Mapping.class, type, key),
                        "TABLE",
                        Modifier.PUBLIC,
                        Modifier.STATIC,
                        Modifier.FINAL)
                    .initializer("new $T()", mapping)
                    .build())
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    if (shape.deprecated()) {
      table.addAnnotation(Code.suppress("deprecation", "removal"));
    }
    if (entity.key().size() > 1) {
      table.addMethod(new KeyClass(entity).factory()).addType(new KeyClass(entity).type());
    }
    files.save(name, table.addType(mapping(mapping)), entity.element());
  }

  private AnnotationSpec compiled() {
    Outline outline = entity.outline();
    AnnotationSpec.Builder annotation =
        AnnotationSpec.builder(Compiled.class)
            .addMember("sql", "{$L}", Code.strings(Code.parts(outline.schema().script())))
            .addMember("fields", "{$L}", Code.strings(outline.flatColumns()));
    if (outline.derivedName()) {
      annotation.addMember("derivedName", "true");
    }
    if (!outline.hints().isEmpty()) {
      annotation.addMember("hints", "{$L}", Code.strings(outline.flatHints()));
    }
    return annotation.build();
  }

  private TypeSpec mapping(ClassName mappingName) {
    TypeSpec.Builder mapping =
        TypeSpec.classBuilder(mappingName)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .superclass(Code.generic(TableMapping.class, type, key))
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addStatement(
                        "super($T.class, $L, $T.$L)",
                        type,
                        Code.text(entity.draft().name),
                        TableMapping.KeyKind.class,
                        entity.keyKind())
                    .build())
            .addMethod(
                Code.override("createSql", ClassName.get(String.class))
                    .addStatement(
                        "return $L", Code.text(entity.outline().schema().statements().get(0)))
                    .build())
            .addMethod(code.propertyList("properties", shape.cells()))
            .addMethods(code.readers());
    if (entity.isView()) {
      return mapping.build();
    }
    mapping.addMethod(code.writer());
    if (!entity.key().isEmpty()) {
      mapping.addMethod(code.propertyList("key", entity.key())).addMethod(writeKey());
    }
    List<Member> stamps = new ArrayList<>();
    Map.of(CreatedAt.class, "createdAt", UpdatedAt.class, "updatedAt").entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            stamp -> {
              for (Member member : shape.marked(stamp.getKey())) {
                stamps.add(member);
                mapping.addMethod(
                    Code.override(stamp.getValue(), code.anyProperty())
                        .addStatement("return $L", member.cell().constant())
                        .build());
              }
            });
    if (!stamps.isEmpty()) {
      mapping.addMethod(timeAt(stamps));
    }
    List<Member> filled =
        Stream.concat(
                entity.keyKind() == TableMapping.KeyKind.GENERATED
                    ? entity.key().stream()
                    : Stream.empty(),
                stamps.stream())
            .distinct()
            .toList();
    if (!filled.isEmpty()) {
      mapping.addMethod(with(filled));
    }
    return mapping.build();
  }

  private MethodSpec writeKey() {
    MethodSpec.Builder method =
        Code.override("writeKey", TypeName.VOID)
            .addParameter(key, "key")
            .addParameter(RowWriter.class, "row");
    for (Member part : entity.key()) {
      method.addStatement(
          "row.put($L, key$L)",
          part.cell().constant(),
          entity.key().size() == 1 ? "" : "." + KeyClass.partName(part));
    }
    return method.build();
  }

  private MethodSpec timeAt(List<Member> stamps) {
    MethodSpec.Builder method =
        Code.override("timeAt", ClassName.OBJECT)
            .addParameter(code.anyProperty(), "column")
            .addParameter(long.class, "epochMillis");
    for (Member stamp : stamps) {
      TypeName time = TypeName.get(stamp.cell().value().type());
      CodeBlock value =
          switch (requireNonNull(Builtin.named(time.toString()))) {
            case INSTANT -> CodeBlock.of("$T.ofEpochMilli(epochMillis)", time);
            case LOCAL_DATE_TIME -> CodeBlock.of("$T.inUtc(epochMillis)", TimeTypes.class);
            case DATE -> CodeBlock.of("new $T(epochMillis)", time);
            default -> CodeBlock.of("epochMillis");
          };
      if (stamp.equals(stamps.get(stamps.size() - 1))) {
        return method.addStatement("return $L", value).build();
      }
      method
          .beginControlFlow("if (column == $L)", stamp.cell().constant())
          .addStatement("return $L", value)
          .endControlFlow();
    }
    return method.build();
  }

  private MethodSpec with(List<Member> filled) {
    MethodSpec.Builder method =
        Code.override("with", type)
            .addParameter(type, "entity")
            .addParameter(code.anyProperty(), "column")
            .addParameter(Object.class, "value");
    for (Member member : filled) {
      TypeName boxed = TypeName.get(member.cell().value().type());
      CodeBlock value =
          CodeBlock.of(
              member.type().getKind().isPrimitive()
                  ? "value == null ? 0 : ($T) value"
                  : "($T) value",
              boxed);
      method.beginControlFlow("if (column == $L)", member.cell().constant());
      if (member.setter() == null) {
        method.addCode(
            ShapeCode.build(shape, each -> each.equals(member) ? value : Code.get("entity", each)));
      } else {
        method.addStatement(Code.set("entity", member, value)).addStatement("return entity");
      }
      method.endControlFlow();
    }
    return method.addStatement("return super.with(entity, column, value)").build();
  }
}
