package dev.coffer.compiler.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.compiler.model.RelationModel;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.RowReader;
import dev.coffer.spi.TableMapping;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Modifier;

/**
 * The constants and nested classes that the methods of one DAO share. Each is added to the DAO's
 * class when it is first asked for.
 */
public final class DaoParts {
  private final ClassName owner;
  private final TypeSpec.Builder type;
  private final NameAllocator names = new NameAllocator();

  /** The expression for each part added so far, keyed by its content so that it is added once. */
  private final Map<String, CodeBlock> added = new HashMap<>();

  DaoParts(ClassName owner, TypeSpec.Builder type) {
    this.owner = owner;
    this.type = type;
  }

  /**
   * Returns the name of a constant of type {@code generic<subject>} with this value, adding it if
   * it is new. It is named after the class of {@code subject} plus the suffix, as in {@code
   * COLOR_TYPE}.
   */
  public CodeBlock constant(ClassName generic, TypeName subject, String suffix, CodeBlock value) {
    return added.computeIfAbsent(
        subject + " " + value,
        key -> {
          String name =
              names.newName(
                  (Code.raw(subject) instanceof ClassName plain
                          ? Names.snakeCase(plain.simpleName()).toUpperCase(Locale.ROOT)
                          : "ARRAY")
                      + suffix);
          type.addField(
              FieldSpec.builder(
                      ParameterizedTypeName.get(generic, subject),
                      name,
                      Modifier.PRIVATE,
                      Modifier.STATIC,
                      Modifier.FINAL)
                  .initializer(value)
                  .build());
          return CodeBlock.of("$L", name);
        });
  }

  /**
   * Returns the expression for a {@link ColumnType}. That of an enum or a converted type is held in
   * a constant, so that it is created only once.
   */
  public CodeBlock columnType(ValueType value) {
    return value.isPlain()
        ? Code.columnType(value)
        : constant(
            ClassName.get(ColumnType.class),
            TypeName.get(value.type()),
            "_TYPE",
            Code.columnType(value));
  }

  /** Returns an expression for a new mapping that builds objects from rows. */
  public CodeBlock reading(Shape shape, List<RelationModel> relations) {
    return mapping(shape, relations, "Rows", new ShapeCode(shape).readers());
  }

  /** Returns an expression for a new mapping that only takes the values out of objects. */
  public CodeBlock writing(Shape shape) {
    MethodSpec read =
        Code.override("read", TypeName.get(shape.type()))
            .addParameter(RowReader.class, "row")
            .addStatement(
                "throw new $T($S)",
                UnsupportedOperationException.class,
                "This mapping only writes.")
            .build();
    return mapping(shape, List.of(), "Values", List.of(read, new ShapeCode(shape).writer()));
  }

  private CodeBlock mapping(
      Shape shape, List<RelationModel> relations, String suffix, List<MethodSpec> methods) {
    ShapeCode code = new ShapeCode(shape);
    RelationCode relationCode = new RelationCode(TypeName.get(shape.type()), relations);
    List<FieldSpec> properties = code.properties(Modifier.PRIVATE);
    properties.addAll(relationCode.constants(Modifier.PRIVATE));
    return added.computeIfAbsent(
        suffix + shape.type() + properties + methods,
        key -> {
          ClassName name =
              owner.nestedClass(names.newName(shape.element().getSimpleName() + suffix));
          type.addType(
              TypeSpec.classBuilder(name)
                  .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                  .addAnnotation(Code.suppress("unchecked"))
                  .superclass(
                      Code.generic(
                          TableMapping.class,
                          TypeName.get(shape.type()),
                          ClassName.get(Void.class)))
                  .addFields(properties)
                  .addMethod(
                      MethodSpec.constructorBuilder()
                          .addStatement(
                              "super($L, $L, $T.NONE)",
                              code.classLiteral(),
                              Code.text(shape.element().getSimpleName().toString()),
                              TableMapping.KeyKind.class)
                          .build())
                  .addMethod(code.propertyList("properties", shape.cells()))
                  .addMethods(methods)
                  .addMethods(relationCode.list())
                  .build());
          return CodeBlock.of("new $T()", name);
        });
  }
}
