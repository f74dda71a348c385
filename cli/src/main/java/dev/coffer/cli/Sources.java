package dev.coffer.cli;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.internal.mapping.Builtin;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * Builds the source of the entities and the {@code @Database} interface for a {@link
 * DatabaseSurvey}. A name from the database is copied only into string literals, so none can inject
 * code.
 */
final class Sources {
  /**
   * The most components that a record may have, whatever their types. The JVM allows a constructor
   * 255 parameter slots, and a long or a double takes two. A wider table gets a class instead.
   */
  private static final int MOST_COMPONENTS = 127;

  private final DatabaseSurvey survey;
  private final String packageName;
  private final boolean records;

  Sources(DatabaseSurvey survey, String packageName, boolean records) {
    this.survey = survey;
    this.packageName = packageName;
    this.records = records;
  }

  /**
   * Returns a type's source file with every non-ASCII character escaped, so that the build's source
   * encoding cannot change a name.
   */
  static String text(String packageName, TypeSpec type) {
    return JavaFile.builder(packageName, type)
        .skipJavaLangImports(true)
        .build()
        .toString()
        .chars()
        .mapToObj(c -> c < 0x80 ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
        .collect(joining());
  }

  List<TypeSpec> types(String databaseName) {
    return Stream.concat(
            survey.entities.stream().map(this::entity), Stream.of(database(databaseName)))
        .toList();
  }

  private TypeSpec entity(DatabaseSurvey.Entity entity) {
    Annotations annotations = new Annotations(survey, entity, packageName);
    boolean record = records && entity.fields().size() <= MOST_COMPONENTS;
    TypeSpec.Builder type =
        (record
                ? TypeSpec.recordBuilder(entity.className())
                : TypeSpec.classBuilder(entity.className()))
            .addModifiers(Modifier.PUBLIC)
            .addAnnotations(annotations.onClass());
    MethodSpec.Builder components = MethodSpec.constructorBuilder();
    for (DatabaseSurvey.Field field : entity.fields()) {
      TypeName boxed = boxed(field.type());
      boolean primitive =
          boxed.isBoxedPrimitive()
              && (field.column().notNull || entity.table().isRowid(field.column().name));
      TypeName java = primitive ? boxed.unbox() : boxed;
      if (record) {
        components.addParameter(
            ParameterSpec.builder(java, field.name())
                .addAnnotations(annotations.onField(field, primitive))
                .build());
      } else {
        type.addField(
            FieldSpec.builder(java, field.name(), Modifier.PUBLIC)
                .addAnnotations(annotations.onField(field, primitive))
                .build());
      }
    }
    return (record ? type.recordConstructor(components.build()) : type).build();
  }

  private static TypeName boxed(Builtin type) {
    return TypeName.get(type.type().javaType());
  }

  private TypeSpec database(String name) {
    JavaNames accessors =
        new JavaNames(
            Stream.of(Store.class.getMethods()).map(java.lang.reflect.Method::getName).toList());
    CodeBlock tables =
        survey.entities.stream()
            .map(entity -> CodeBlock.of("$T.class", ClassName.get(packageName, entity.className())))
            .collect(CodeBlock.joining(",$W"));
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(name)
            .addModifiers(Modifier.PUBLIC)
            .addSuperinterface(Store.class)
            .addAnnotation(
                AnnotationSpec.builder(Database.class)
                    .addMember("version", "$L", survey.version)
                    .addMember("tables", "{$L}", tables)
                    .build());
    for (DatabaseSurvey.Entity entity : survey.entities) {
      int parts = entity.table().key().size();
      TypeName key =
          parts > 1
              ? ClassName.get(packageName, entity.className() + "Table", "Key")
              : parts == 1
                  ? boxed(entity.fields().get(0).type())
                  : ClassName.get(entity.select().isEmpty() ? Long.class : Void.class);
      type.addMethod(
          MethodSpec.methodBuilder(accessors.member(entity.className()))
              .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
              .returns(
                  ParameterizedTypeName.get(
                      ClassName.get(Dao.class),
                      ClassName.get(packageName, entity.className()),
                      key))
              .build());
    }
    return type.build();
  }
}
