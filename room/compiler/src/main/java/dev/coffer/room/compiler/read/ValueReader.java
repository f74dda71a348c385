package dev.coffer.room.compiler.read;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.write.Code;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.room.compiler.model.RuntimeNames;
import dev.coffer.room.compiler.read.ConverterScope.Conversion;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a Java type is stored: as it is, through converters, or by one of Room's built-in
 * rules, in that order.
 */
final class ValueReader {
  private static final List<TypeKind> PRIMITIVES =
      List.of(
          TypeKind.INT,
          TypeKind.SHORT,
          TypeKind.BYTE,
          TypeKind.LONG,
          TypeKind.CHAR,
          TypeKind.FLOAT,
          TypeKind.DOUBLE);

  private final Program program;
  private final ConverterScope scope;
  private final ConverterChains chains;
  private final Element home;

  /** The affinity that the column must have, or empty for any. */
  private final String affinity;

  /**
   * How values of {@code type} get into a column, or out of one. {@code base} is the code for the
   * runtime's {@code ColumnType} that binds or reads the column, and {@code chain} lists the
   * converters in the order of their calls. {@code plain} is set for a basic type that needs no
   * conversion.
   */
  record Way(
      TypeMirror type, CodeBlock base, Builtin storage, List<Conversion> chain, boolean plain) {}

  ValueReader(ConverterScope scope, Element home, String affinity) {
    this.program = scope.program();
    this.scope = scope;
    this.chains = new ConverterChains(scope);
    this.home = home;
    this.affinity = affinity;
  }

  /**
   * Returns how a type is written to a column. With {@code andBack}, a chain of converters counts
   * only if other converters can read the value back.
   */
  Optional<Way> into(TypeMirror type, boolean andBack) {
    return direct(type)
        .or(
            () ->
                chainInto(type)
                    .filter(chain -> !andBack || chains.back(chain, type).isPresent())
                    .flatMap(chain -> through(type, chain, ConverterChains.end(chain))))
        .or(() -> builtIn(type));
  }

  /** Returns how a type is read from a column. */
  Optional<Way> outOf(TypeMirror type) {
    return direct(type)
        .or(
            () ->
                chainInto(type)
                    .flatMap(chain -> chains.back(chain, type))
                    .or(() -> chains.between(columnTypes(), List.of(type)))
                    .or(() -> chains.between(booleans(), List.of(type)))
                    .flatMap(chain -> through(type, chain, chain.get(0).from())))
        .or(() -> builtIn(type));
  }

  private Optional<List<Conversion>> chainInto(TypeMirror type) {
    return chains
        .between(List.of(type), columnTypes())
        .or(() -> chains.between(List.of(type), booleans()));
  }

  private List<TypeMirror> columnTypes() {
    List<TypeMirror> all =
        new ArrayList<>(PRIMITIVES.stream().map(program.types::getPrimitiveType).toList());
    all.addAll(all.stream().map(program::boxed).toList());
    all.add(program.elements.getTypeElement(String.class.getName()).asType());
    all.add(program.types.getArrayType(program.types.getPrimitiveType(TypeKind.BYTE)));
    return all.stream().filter(type -> plain(type).isPresent()).toList();
  }

  private List<TypeMirror> booleans() {
    TypeMirror primitive = program.types.getPrimitiveType(TypeKind.BOOLEAN);
    return Stream.of(primitive, program.boxed(primitive))
        .filter(type -> plain(type).isPresent())
        .toList();
  }

  /**
   * Returns the way for a type that is stored as it is. A boolean has none if the app has a
   * converter for it, which Room prefers to its built-in one.
   */
  private Optional<Way> direct(TypeMirror type) {
    boolean replaced =
        program.is(type, Boolean.class)
            && chains.isAmong(type, scope.conversions().stream().map(Conversion::from).toList())
            && chains.between(List.of(type), columnTypes()).isPresent();
    return replaced ? Optional.empty() : plain(type);
  }

  private Optional<Way> plain(TypeMirror type) {
    return Optional.ofNullable(Builtin.named(program.rawName(type)))
        .filter(
            storage ->
                storage.isBasic()
                    && storage != Builtin.ANY
                    && (affinity.isEmpty() || affinity.equals(storage.sqlType)))
        .map(
            storage ->
                new Way(
                    type,
                    constant(storage.name() + (type.getKind().isPrimitive() ? "_OR_ZERO" : "")),
                    storage,
                    List.of(),
                    true));
  }

  private Optional<Way> through(TypeMirror type, List<Conversion> chain, TypeMirror stored) {
    return plain(stored).map(base -> new Way(type, base.base(), base.storage(), chain, false));
  }

  private Optional<Way> builtIn(TypeMirror type) {
    if (program.types.asElement(type) instanceof TypeElement element
        && element.getKind() == ElementKind.ENUM
        && scope.hasBuiltIn("enums")) {
      List<String> names =
          element.getEnclosedElements().stream()
              .filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT)
              .map(each -> each.getSimpleName().toString())
              .toList();
      ClassName name = ClassName.get(element);
      CodeBlock code =
          CodeBlock.of(
              "$T.enumeration($T.class,$Wnew $T[] {$L},$Wnew $T[] {$L})",
              RuntimeNames.TYPES,
              name,
              name,
              Code.list(names.stream().map(each -> CodeBlock.of("$L.$L", Code.owner(name), each))),
              String.class,
              Code.strings(names));
      return Optional.of(new Way(type, code, Builtin.STRING, List.of(), false));
    }
    String constant =
        program.is(type, UUID.class) && scope.hasBuiltIn("uuid")
            ? "UUID"
            : program.is(type, ByteBuffer.class) && scope.hasBuiltIn("byteBuffer")
                ? "BYTE_BUFFER"
                : "";
    return constant.isEmpty()
        ? plain(type)
        : Optional.of(new Way(type, constant(constant), Builtin.BLOB, List.of(), false));
  }

  private static CodeBlock constant(String name) {
    return CodeBlock.of("$T.$L", RuntimeNames.TYPES, name);
  }

  /** Returns the value type for binding a Java type as a query's argument. */
  Optional<ValueType> binding(TypeMirror type) {
    return into(type, false).map(way -> join(way, null));
  }

  /** Returns the value type for reading a Java type from a query's result. */
  Optional<ValueType> reading(TypeMirror type) {
    return outOf(type).map(way -> join(null, way));
  }

  /**
   * Combines the ways into and out of a column into one value type. One of them may be null, and
   * then a converted type throws if it is used in that direction.
   */
  ValueType join(@Nullable Way in, @Nullable Way out) {
    Way first = requireNonNull(in == null ? out : in);
    Way second = out == null ? first : out;
    TypeMirror boxed = program.boxed(first.type());
    boolean same = program.types.isSameType(boxed, program.boxed(second.type()));
    if (same && first.chain().isEmpty() && second.chain().isEmpty()) {
      return new ValueType.Supplied(boxed, second.storage(), second.base(), second.plain());
    }
    TypeMirror type =
        same ? boxed : program.elements.getTypeElement(Object.class.getName()).asType();
    CodeBlock missing = CodeBlock.of("$T::missing", RuntimeNames.TYPES);
    CodeBlock encoder =
        in == null
            ? missing
            : CodeBlock.of(
                "value -> $L.encodeNullable($L)",
                in.base(),
                convert(in, same ? CodeBlock.of("value") : CodeBlock.of("($T) value", boxed)));
    CodeBlock decoder =
        out == null
            ? missing
            : CodeBlock.of(
                "stored -> $L$L",
                out.type().getKind().isPrimitive() ? "(" + TypeName.get(out.type()) + ") " : "",
                convert(out, CodeBlock.of("$L.decodeNullable(stored)", out.base())));
    return new ValueType.Supplied(
        type,
        first.storage(),
        CodeBlock.of(
            "$T.<$T>converted($T.class, $L,$W$L,$W$L)",
            RuntimeNames.TYPES,
            type,
            Code.raw(TypeName.get(type)),
            second.base(),
            encoder,
            decoder),
        false);
  }

  private CodeBlock convert(Way way, CodeBlock start) {
    CodeBlock value = start;
    for (Conversion conversion : way.chain()) {
      value = scope.call(conversion, value, home);
    }
    return value;
  }
}
