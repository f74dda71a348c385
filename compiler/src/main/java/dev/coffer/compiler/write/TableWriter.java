package dev.coffer.compiler.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.Mapping;
import dev.coffer.RowWriter;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.RelationModel;
import dev.coffer.compiler.model.Shape;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.TableMapping;
import dev.coffer.spi.support.Compiled;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/**
 * Writes {@code <Name>Table} for an entity. That class has a constant for each column and relation,
 * and {@code TABLE}, the mapping between objects and rows.
 */
public final class TableWriter {
  private final Entity entity;
  private final Shape shape;
  private final ShapeCode code;
  private final ClassName name;
  private final TypeName type;
  private final TypeName key;

  private final BehaviourCode behaviour;

  private final EntityOutline outline;
  private final List<RelationModel> relations;

  public TableWriter(Entity entity, List<RelationModel> relations) {
    this(entity, relations, entity.outline(), Generated.table(entity.element()));
  }

  /**
   * Takes the outline and the class name from the caller. This is for a Room entity, whose schema
   * does not follow from its draft.
   */
  public TableWriter(
      Entity entity, List<RelationModel> relations, EntityOutline outline, ClassName name) {
    this.outline = outline;
    this.relations = relations;
    this.behaviour = new BehaviourCode(entity, relations, outline);
    this.entity = entity;
    this.shape = entity.shape();
    this.code = new ShapeCode(shape);
    this.name = name;
    this.type = TypeName.get(shape.type());
    List<Member> parts = entity.key();
    this.key =
        parts.size() > 1
            ? name.nestedClass("Key")
            : parts.isEmpty()
                ? ClassName.get(entity.isView() ? Void.class : Long.class)
                : TypeName.get(parts.get(0).cell().value().type());
  }

  public void write(SourceFiles files) {
    files.save(name, type(), entity.element());
  }

  /** Returns the class, to be saved. */
  public TypeSpec.Builder type() {
    ClassName mapping = name.nestedClass("Rows");
    TypeSpec.Builder table =
        SourceFiles.classFor(name, entity.element())
            .addJavadoc("The columns of {@link $T}, and its mapping.\n", type)
            .addAnnotation(compiled())
            .addAnnotation(Code.suppress("deprecation", "removal", "unchecked"))
            .avoidClashesWithNestedClasses(TableMapping.class)
            .addFields(schemaConstants())
            .addFields(code.properties(Modifier.PUBLIC))
            .addFields(new RelationCode(type, relations).constants(Modifier.PUBLIC))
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

    if (entity.key().size() > 1) {
      KeyClass keys = new KeyClass(entity, name.nestedClass("Key"));
      table.addMethod(keys.factory()).addType(keys.type());
    }
    return table.addType(mapping(mapping));
  }

  /**
   * Returns the annotation from which a later compilation learns the entity's schema without its
   * source.
   */
  private AnnotationSpec compiled() {

    AnnotationSpec.Builder annotation =
        AnnotationSpec.builder(Compiled.class)
            .addMember(
                "schema",
                "{$L}",
                Code.list(
                    schemaConstants().stream().map(part -> CodeBlock.of("$T.$N", name, part))))
            .addMember("generatedBy", "$S", CofferVersion.CURRENT)
            .addMember("fields", "{$L}", Code.strings(outline.flatColumns()));
    if (outline.derivedName()) {
      annotation.addMember("derivedName", "true");
    }

    return annotation.build();
  }

  /**
   * Returns the constants that hold the schema's text, which is split if it is too long for one.
   * Their names are in lower case, so they cannot clash with a column's constant.
   */
  private List<FieldSpec> schemaConstants() {
    List<String> parts = Code.parts(outline.text());
    return IntStream.range(0, parts.size())
        .mapToObj(
            i ->
                FieldSpec.builder(
                        String.class,
                        "schema$" + (i == 0 ? "" : i + 1),
                        Modifier.STATIC,
                        Modifier.FINAL)
                    .initializer("\n$L", Code.lines(parts.get(i)))
                    .build())
        .toList();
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
                Code.override("generatedBy", ClassName.get(String.class))
                    .addStatement("return $S", CofferVersion.CURRENT)
                    .build())
            .addMethod(
                Code.override("schema", ClassName.get(String.class))
                    .addStatement(
                        "return $L",
                        schemaConstants().stream()
                            .map(part -> CodeBlock.of("$N", part))
                            .reduce((text, part) -> CodeBlock.of("$L.concat($L)", text, part))
                            .orElseThrow())
                    .build())
            .addMethod(code.propertyList("properties", shape.cells()))
            .addMethods(code.readers());
    // A view's objects are never stored, but a query by example needs to read their fields.
    if (shape.hasAllGetters()) {
      mapping.addMethod(code.writer()).addMethods(code.forExamples());
    }
    if (!entity.key().isEmpty()) {
      mapping
          .addMethod(code.propertyList("key", entity.key()))
          .addMethod(writeKey())
          .addMethod(keyOf());
    }
    return mapping.addMethods(behaviour.methods()).build();
  }

  private MethodSpec keyOf() {
    MethodSpec.Builder method = Code.override("keyOf", key).addParameter(type, "entity");
    Member first = entity.key().get(0);
    if (entity.key().size() > 1) {
      return method
          .addStatement(
              "return new $T($L)",
              key,
              Code.list(entity.key().stream().map(part -> Code.get("entity", part))))
          .build();
    }
    if (entity.keyKind() != TableMapping.KeyKind.GENERATED) {
      return method.addStatement("return $L", Code.get("entity", first)).build();
    }
    return method
        .addStatement("$T key = $L", key, Code.get("entity", first))
        .addStatement(
            "return $Lkey == 0 ? null : key",
            first.type().getKind().isPrimitive() ? "" : "key == null || ")
        .build();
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
}
