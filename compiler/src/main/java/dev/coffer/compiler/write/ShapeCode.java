package dev.coffer.compiler.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.coffer.NumberProperty;
import dev.coffer.Property;
import dev.coffer.RowWriter;
import dev.coffer.TextProperty;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.RowReader;
import dev.coffer.spi.support.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** Writes the properties of a shape, and the code that moves its fields to and from a row. */
final class ShapeCode {
  private final Shape shape;
  private final TypeName type;
  private final List<MethodSpec> helpers = new ArrayList<>();

  ShapeCode(Shape shape) {
    this.shape = shape;
    this.type = TypeName.get(shape.type());
  }

  List<FieldSpec> properties(Modifier visibility) {
    List<FieldSpec> fields = new ArrayList<>();
    for (Member member : shape.cells()) {
      Member.Cell cell = member.cell();
      boolean text = cell.value().is(Builtin.STRING);
      CodeBlock.Builder stored = Code.columnType(cell.value()).toBuilder();
      if (!(cell.value() instanceof ValueType.Supplied)
          && cell.column().mayAlter(cell.value().storage())) {
        stored.add(".declaredAs($L)", Code.text(cell.column().type));
      }
      boolean number = cell.value().isPlain() && cell.value().storage().isNumber();
      fields.add(
          FieldSpec.builder(
                  text
                      ? Code.generic(TextProperty.class, type)
                      : Code.generic(
                          number ? NumberProperty.class : Property.class,
                          type,
                          TypeName.get(cell.value().type())),
                  cell.constant(),
                  visibility,
                  Modifier.STATIC,
                  Modifier.FINAL)
              .initializer(
                  "$T.$L($L, $L,$W$L,$W$L)",
                  Columns.class,
                  text ? "text" : number ? "number" : "of",
                  classLiteral(),
                  fields.size(),
                  Code.strings(List.of(cell.column().field, cell.column().name)),
                  stored.build())
              .build());
    }
    return fields;
  }

  CodeBlock classLiteral() {
    return type instanceof ParameterizedTypeName generic
        ? CodeBlock.of(
            "($T) ($T<?>) $T.class",
            Code.generic(Class.class, type),
            Class.class,
            generic.rawType())
        : CodeBlock.of("$T.class", type);
  }

  private TypeName anyProperty() {
    return Code.generic(Property.class, type, WildcardTypeName.subtypeOf(Object.class));
  }

  MethodSpec propertyList(String name, List<Member> members) {
    return Code.override(name, Code.generic(List.class, anyProperty()))
        .addStatement(
            "return $T.<$T>asList($L)",
            Arrays.class,
            anyProperty(),
            Code.list(members.stream().map(member -> CodeBlock.of("$L", member.cell().constant()))))
        .build();
  }

  /** Returns the mapping's {@code read} method, and a helper method for each embedded object. */
  List<MethodSpec> readers() {
    helpers.clear();
    MethodSpec read =
        Code.override("read", type)
            .addParameter(RowReader.class, "row")
            .addCode(build(shape, this::read, shape.partial()))
            .build();
    return Stream.concat(Stream.of(read), helpers.stream()).toList();
  }

  private CodeBlock read(Member member) {
    if (member.content() instanceof Member.Nested nested) {
      List<Member> cells = nested.shape().cells();
      CodeBlock body = build(nested.shape(), this::read, shape.partial());
      String name = "embedded" + (helpers.size() + 1);
      helpers.add(
          MethodSpec.methodBuilder(name)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
              .returns(TypeName.get(member.type()))
              .addParameter(RowReader.class, "row")
              .addCode(body)
              .build());
      return member.required()
          ? CodeBlock.of("$L(row)", name)
          : CodeBlock.of(
              "row.anyPresent($L, $L) ? $L(row) : null",
              cells.get(0).cell().constant(),
              cells.get(cells.size() - 1).cell().constant(),
              name);
    }
    if (member.content() instanceof Member.Linked linked) {
      return CodeBlock.of("row.$L($L)", linked.toOne() ? "ref" : "many", linked.constant());
    }
    if (member.content() instanceof Member.Computed computed) {
      return computed.value();
    }
    CodeBlock value = CodeBlock.of("row.$L($L)", readerOf(member), member.cell().constant());
    TypeName wanted = TypeName.get(member.type()).box();
    // If the getter and the setter have different types, the column is typed as Object, and its
    // value needs a cast.
    return TypeName.get(member.cell().value().type()).equals(ClassName.OBJECT)
            && !wanted.equals(ClassName.OBJECT)
        ? CodeBlock.of("($T) $L", wanted, value)
        : value;
  }

  /** Returns the method of {@link RowReader} that reads a column. */
  private static String readerOf(Member member) {
    ValueType value = member.cell().value();
    if (!member.required()
        || !member.type().getKind().isPrimitive()
        || !(value instanceof ValueType.Plain)) {
      return member.required() ? "required" : "optional";
    }
    return switch (value.storage()) {
      case LONG -> "requiredLong";
      case INT -> "requiredInt";
      case DOUBLE -> "requiredDouble";
      case BOOLEAN -> "requiredBoolean";
      default -> "required";
    };
  }

  /**
   * Returns statements that build an object from a value for each field, and return it. With {@code
   * onlySelected}, a setter is called only if the row has its column.
   */
  static CodeBlock build(Shape shape, Function<Member, CodeBlock> values, boolean onlySelected) {
    NameAllocator names = new NameAllocator();
    Stream.of("row", "entity", "field", "value", "result").forEach(names::newName);
    shape.cells().forEach(member -> names.newName(member.cell().constant()));
    CodeBlock.Builder code = CodeBlock.builder();
    Map<Member, CodeBlock> ready = new HashMap<>();
    for (Member member : shape.members()) {
      CodeBlock value = values.apply(member);
      // A variable of the field's own type picks the right one of overloaded constructors or
      // setters.
      if (shape.arguments().contains(member)
          || (member.setter() instanceof ExecutableElement && !onlySelected)) {
        String name = names.newName(Names.withoutMemberPrefix(member.name()));
        code.addStatement("$T $L = $L", member.type(), name, value);
        value = CodeBlock.of("$L", name);
      }
      ready.put(member, value);
    }
    CodeBlock constructed =
        CodeBlock.of(
            "new $T($L)",
            shape.type(),
            Code.list(shape.arguments().stream().map(member -> requireNonNull(ready.get(member)))));
    if (shape.arguments().size() == shape.members().size()) {
      return code.addStatement("return $L", constructed).build();
    }
    code.addStatement("$T result = $L", shape.type(), constructed);
    for (Member member : shape.members()) {
      if (!shape.arguments().contains(member)) {
        CodeBlock value = requireNonNull(ready.get(member));
        code.add(
            onlySelected
                ? setIfSelected(member, value, names)
                : CodeBlock.builder().addStatement(Code.set("result", member, value)).build());
      }
    }
    return code.addStatement("return result").build();
  }

  private static CodeBlock setIfSelected(Member member, CodeBlock value, NameAllocator names) {
    CodeBlock.Builder set = CodeBlock.builder();
    if (member.setter() instanceof ExecutableElement) {
      String name = names.newName(Names.withoutMemberPrefix(member.name()));
      set.addStatement("$T $L = $L", member.type(), name, value)
          .addStatement(Code.set("result", member, CodeBlock.of("$L", name)));
    } else {
      set.addStatement(Code.set("result", member, value));
    }
    List<Member> cells =
        member.content() instanceof Member.Nested nested
            ? nested.shape().cells()
            : member.content() instanceof Member.Cell ? List.of(member) : List.of();
    return cells.isEmpty()
        ? set.build()
        : CodeBlock.builder()
            .beginControlFlow(
                "if (row.selects($L, $L))",
                cells.get(0).constant(),
                cells.get(cells.size() - 1).constant())
            .add(set.build())
            .endControlFlow()
            .build();
  }

  MethodSpec writer() {
    NameAllocator names = new NameAllocator();
    Stream.of("row", "entity").forEach(names::newName);
    return Code.override("write", TypeName.VOID)
        .addParameter(type, "entity")
        .addParameter(RowWriter.class, "row")
        .addCode(write(shape, "entity", names))
        .build();
  }

  /**
   * Returns the methods with which a query by example tells which fields the program has set:
   * {@code blank}, which builds an untouched object to compare with, and {@code boxed}, which lists
   * the fields that can tell zero from no value.
   */
  List<MethodSpec> forExamples() {
    boolean takesNothing =
        ElementFilter.constructorsIn(shape.element().getEnclosedElements()).stream()
            .anyMatch(
                each ->
                    each.getParameters().isEmpty()
                        && each.getThrownTypes().isEmpty()
                        && !each.getModifiers().contains(Modifier.PRIVATE));
    MethodSpec.Builder blank = Code.override("blank", type);
    List<Member> arguments = takesNothing ? List.of() : shape.arguments();
    // A variable of the field's own type picks the right one of overloaded constructors.
    for (int i = 0; i < arguments.size(); i++) {
      TypeKind kind = arguments.get(i).type().getKind();
      blank.addStatement(
          "$T zero$L = $L",
          arguments.get(i).type(),
          i,
          kind == TypeKind.BOOLEAN ? "false" : kind.isPrimitive() ? "0" : "null");
    }
    blank.addStatement(
        "return new $T($L)",
        type,
        Code.list(IntStream.range(0, arguments.size()).mapToObj(i -> CodeBlock.of("zero$L", i))));
    List<Member> boxed =
        shape.cells().stream()
            .filter(member -> TypeName.get(member.type()).withoutAnnotations().isBoxedPrimitive())
            .toList();
    return boxed.isEmpty()
        ? List.of(blank.build())
        : List.of(blank.build(), propertyList("boxed", boxed));
  }

  private static CodeBlock write(Shape shape, String object, NameAllocator names) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Member member : shape.members()) {
      if (member.content() instanceof Member.Nested nested) {
        String name = names.newName(Names.withoutMemberPrefix(member.name()));
        code.addStatement("$T $L = $L", member.type(), name, Code.get(object, member))
            .beginControlFlow("if ($L != null)", name)
            .add(write(nested.shape(), name, names))
            .endControlFlow();
      } else if (member.content() instanceof Member.Cell cell) {
        code.addStatement("row.put($L, $L)", cell.constant(), Code.get(object, member));
      }
    }
    return code.build();
  }
}
