package dev.coffer.compiler.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.SqlTypes;
import dev.coffer.spi.TimeTypes;
import dev.coffer.spi.Types;
import dev.coffer.spi.ValueTypes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Small pieces of source that several writers need. */
public final class Code {
  /**
   * The most characters to put in one string constant. A class file allows 65,535 bytes, and a
   * character takes up to three.
   */
  private static final int LONGEST_CONSTANT = 20_000;

  private Code() {}

  public static MethodSpec.Builder override(String name, TypeName returns) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(returns);
  }

  public static AnnotationSpec suppress(String... warnings) {
    return AnnotationSpec.builder(SuppressWarnings.class)
        .addMember("value", warnings.length == 1 ? "$L" : "{$L}", strings(List.of(warnings)))
        .build();
  }

  public static TypeName generic(Class<?> raw, TypeName... arguments) {
    return ParameterizedTypeName.get(ClassName.get(raw), arguments);
  }

  public static CodeBlock list(Stream<CodeBlock> items) {
    return items.collect(CodeBlock.joining(",$W"));
  }

  public static CodeBlock strings(List<String> texts) {
    return list(texts.stream().map(Code::literal));
  }

  /** Returns an expression for a text of any length. */
  public static CodeBlock text(String text) {
    List<String> parts = parts(text);
    CodeBlock.Builder code = literal(parts.get(0)).toBuilder();
    parts.stream().skip(1).forEach(part -> code.add(".concat($L)", literal(part)));
    return code.build();
  }

  /** Like {@link #text}, with each line of the text on a line of its own. */
  static CodeBlock lines(String text) {
    List<CodeBlock> parts =
        parts(text).stream()
            .map(
                part ->
                    Arrays.stream(part.split("(?<=\n)"))
                        .map(Code::literal)
                        .collect(CodeBlock.joining("\n+ ")))
            .toList();
    CodeBlock.Builder code =
        CodeBlock.builder().add(parts.size() == 1 ? "$L" : "($L)", parts.get(0));
    parts.stream().skip(1).forEach(part -> code.add(".concat($L)", part));
    return code.build();
  }

  /** Splits a text into pieces that each fit in one string constant. */
  static List<String> parts(String text) {
    return IntStream.rangeClosed(0, Math.max(0, text.length() - 1) / LONGEST_CONSTANT)
        .mapToObj(
            i ->
                text.substring(
                    i * LONGEST_CONSTANT, Math.min(text.length(), (i + 1) * LONGEST_CONSTANT)))
        .toList();
  }

  /**
   * Returns a string literal with every non-ASCII character escaped, so that the build's source
   * encoding cannot change a name.
   */
  private static CodeBlock literal(String text) {
    // JavaPoet would split the literal at each kind of line break, so it sees none.
    return CodeBlock.of("\"$L\"", text.chars().mapToObj(Code::inLiteral).collect(joining()));
  }

  private static String inLiteral(int c) {
    int special = "\"\\\n\r\t".indexOf(c);
    if (special >= 0) {
      return "\\" + "\"\\nrt".charAt(special);
    }
    return c >= ' ' && c < 0x7F ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c);
  }

  public static TypeName raw(TypeName type) {
    if (type instanceof ArrayTypeName array) {
      return ArrayTypeName.of(raw(array.componentType()));
    }
    return type instanceof ParameterizedTypeName parameterized ? parameterized.rawType() : type;
  }

  /** Returns the expression for a {@link ColumnType}. */
  public static CodeBlock columnType(ValueType value) {
    if (value instanceof ValueType.Supplied supplied) {
      return supplied.code();
    }
    TypeName type = TypeName.get(value.type());
    if (value instanceof ValueType.Enumerated enumerated) {
      CodeBlock constants =
          list(
              enumerated.names().stream()
                  .map(name -> CodeBlock.of("$L.$L", owner((ClassName) type), name)));
      CodeBlock exact =
          CodeBlock.of(
              "$T.enumeration($T.class,$Wnew $T[] {$L}$L)",
              Types.class,
              type,
              type,
              constants,
              enumerated.names().isEmpty()
                  ? ""
                  : CodeBlock.of(",$W$L", strings(enumerated.names())));
      if (enumerated.fallbacks().isEmpty()) {
        return exact;
      }
      String fallback = enumerated.fallbacks().get(0);
      Stream<CodeBlock> others =
          enumerated.names().stream().filter(name -> !name.equals(fallback)).map(Code::literal);
      return CodeBlock.of(
          "$L.withFallback($L)",
          exact,
          list(
              Stream.concat(
                  Stream.of(CodeBlock.of("$L.$L", owner((ClassName) type), fallback)), others)));
    }
    Builtin storage = value.storage();
    CodeBlock builtin =
        CodeBlock.of(
            "$T.$L",
            storage.isBasic()
                ? Types.class
                : storage.isJavaTime()
                    ? TimeTypes.class
                    : storage == Builtin.SQL_TIMESTAMP ? SqlTypes.class : ValueTypes.class,
            storage.name());
    return value instanceof ValueType.Converted pair
        ? CodeBlock.of(
            "$L.<$T>converted($T.class,$W$L,$W$L)",
            builtin,
            type,
            raw(type),
            reference(pair.to()),
            reference(pair.from()))
        : builtin;
  }

  static CodeBlock reference(ExecutableElement method) {
    return CodeBlock.of(
        "$L::$L",
        owner(ClassName.get((TypeElement) requireNonNull(method.getEnclosingElement()))),
        method.getSimpleName());
  }

  /**
   * Returns a class's name for use in an expression. A name without lower-case letters, such as
   * {@code URL}, is written in full, because a generated constant of the same name would hide it.
   */
  public static CodeBlock owner(ClassName type) {
    return CodeBlock.of(
        type.topLevelClassName().simpleName().matches("\\P{Ll}*") ? "$L" : "$T", type);
  }

  static CodeBlock get(String object, Member member) {
    Element getter = requireNonNull(member.getter());
    return CodeBlock.of(
        getter instanceof ExecutableElement ? "$L.$L()" : "$L.$L", object, getter.getSimpleName());
  }

  static CodeBlock set(String object, Member member, CodeBlock value) {
    Element setter = requireNonNull(member.setter());
    if (member.setterReturnsObject()) {
      return CodeBlock.of("$1L = $1L.$2L($3L)", object, setter.getSimpleName(), value);
    }
    return CodeBlock.of(
        setter instanceof ExecutableElement ? "$L.$L($L)" : "$L.$L = $L",
        object,
        setter.getSimpleName(),
        value);
  }
}
