package dev.coffer.room.compiler.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.coffer.compiler.write.Code;
import dev.coffer.compiler.write.DaoParts;
import dev.coffer.room.compiler.model.ReturnForm;
import dev.coffer.room.compiler.model.RowForm;
import dev.coffer.room.compiler.model.RuntimeNames;
import dev.coffer.spi.support.Boxes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes the last calls in the body of a DAO method, which read the rows and convert them to the
 * declared type, such as {@code .list(...)} and {@code .then(...)}.
 */
final class ReturnCode {
  /**
   * The name of each conversion's lambda parameter. It is unlikely to clash with a parameter of the
   * app's method.
   */
  private static final String VALUE = "$value";

  private final DaoParts parts;

  ReturnCode(DaoParts parts) {
    this.parts = parts;
  }

  /** Returns the calls that end a query. */
  CodeBlock ofQuery(ReturnForm result) {
    RowForm rows = result.rows();
    if (rows == null) {
      return CodeBlock.of(
          switch (result.container()) {
            case CURSOR -> "\n.cursor()";
            case KEY -> "\n.key()";
            case COUNT -> "\n.count()";
            default -> "\n.count()\n.discard()";
          });
    }
    TypeName payload = TypeName.get(result.payload());
    CodeBlock form = form(rows);
    CodeBlock read =
        switch (result.container()) {
          case PAGES -> CodeBlock.of("\n.pages($L)", form);
          case FIRST, OPTIONAL, GUAVA_OPTIONAL ->
              payload.isPrimitive()
                  ? CodeBlock.of("\n.firstOr($L, $L)", zeroOf(payload), form)
                  : CodeBlock.of("\n.first($L)", form);
          case LIST, GUAVA_LIST, ARRAY -> CodeBlock.of("\n.list($L)", form);
          default -> CodeBlock.of("\n.map($L)", form);
        };
    CodeBlock conversion = conversion(result.container(), payload);
    return conversion.isEmpty()
        ? read
        : CodeBlock.of("$L\n.<$T>then($L -> $L)", read, payload, VALUE, conversion);
  }

  private static String zeroOf(TypeName primitive) {
    return primitive.equals(TypeName.BOOLEAN)
        ? "false"
        : primitive.equals(TypeName.INT) ? "0" : "(" + primitive + ") 0";
  }

  /**
   * Returns the calls that convert the result of a write to the method's return type. An insert or
   * upsert gives a list of rowids, and an update or delete gives a count.
   */
  static CodeBlock ofShortcut(ReturnForm result) {
    return switch (result.container()) {
      case NOTHING -> CodeBlock.of("\n.discard()");
      case KEY -> CodeBlock.of("\n.then($T::only)", Boxes.class);
      case KEY_ARRAY ->
          CodeBlock.of(
              "\n.then($L -> $L)",
              VALUE,
              conversion(ReturnForm.Container.ARRAY, TypeName.get(result.payload())));
      default -> CodeBlock.of("");
    };
  }

  private static CodeBlock conversion(ReturnForm.Container container, TypeName payload) {
    TypeName raw = Code.raw(payload);
    // Generics are invariant, so a wider type than the one that was read needs a conversion too.
    boolean wider = payload.toString().matches(".*(\\?|java\\.util\\.Collection<).*");
    return switch (container) {
      case OPTIONAL -> CodeBlock.of("$T.ofNullable($L)", raw, VALUE);
      case GUAVA_OPTIONAL -> CodeBlock.of("$T.fromNullable($L)", raw, VALUE);
      case GUAVA_LIST, GUAVA_MAP -> CodeBlock.of("$T.copyOf($L)", raw, VALUE);
      case ARRAY -> CodeBlock.of("$T.array($T.class, $L)", RuntimeNames.CONTAINERS, raw, VALUE);
      case GUAVA_MULTIMAP ->
          CodeBlock.of(
              "$T.fill($T.<$L>builder(), $L, $T.Builder::putAll).build()",
              RuntimeNames.CONTAINERS,
              raw,
              Code.list(
                  ((ParameterizedTypeName) payload)
                      .typeArguments().stream().map(each -> CodeBlock.of("$T", each))),
              VALUE,
              raw);
      case ANDROID_MAP ->
          CodeBlock.of(
              "$T.fill(new $T(), $L, $T::put)", RuntimeNames.CONTAINERS, payload, VALUE, payload);
      case MAP ->
          wider ? CodeBlock.of("new $T<>($L)", LinkedHashMap.class, VALUE) : CodeBlock.of("");
      case LIST -> wider ? CodeBlock.of("$L", VALUE) : CodeBlock.of("");
      default -> CodeBlock.of("");
    };
  }

  private CodeBlock form(RowForm rows) {
    if (rows instanceof RowForm.Grouped map) {
      String factory =
          map.value() instanceof RowForm.Grouped
              ? "ofMaps"
              : switch (map.holder()) {
                case ONE -> "ofOne";
                case LIST -> "ofLists";
                case SET -> "ofSets";
              };
      return CodeBlock.of(
          "$T.$L($L,$W$L)", RuntimeNames.MAP, factory, form(map.key()), form(map.value()));
    }
    if (rows instanceof RowForm.OneColumn column) {
      return CodeBlock.of(
          "$T.column($L$L)",
          RuntimeNames.RESULT,
          parts.columnType(column.type()),
          column.name().isEmpty() ? "" : CodeBlock.of(", $L", Code.text(column.name())));
    }
    if (rows instanceof RowForm.CofferObject entity) {
      return CodeBlock.of("$T.cofferEntity($T.TABLE)", RuntimeNames.RESULT, entity.mappings());
    }
    RowForm.Pojo object = (RowForm.Pojo) rows;
    CodeBlock mapping =
        object.mappings() == null
            ? parts.reading(object.shape(), List.of())
            : CodeBlock.of("$T.TABLE", object.mappings());
    return parts.constant(
        RuntimeNames.RESULT,
        TypeName.get(object.shape().type()),
        "_RESULT",
        CodeBlock.of(
            "$T.of($L)",
            RuntimeNames.OBJECT,
            Code.list(
                Stream.concat(
                    Stream.of(mapping), object.relations().stream().map(this::relation)))));
  }

  private CodeBlock relation(RowForm.RelationQuery relation) {
    return CodeBlock.of(
        "new $T($T.Holder.$L, $L, $T.$L,$W$L,$W$L)",
        RuntimeNames.RELATION,
        RuntimeNames.RELATION,
        relation.holder(),
        Code.text(relation.parentColumn()),
        RuntimeNames.TYPES,
        relation.keyType(),
        Code.text(relation.select()),
        form(relation.child()));
  }
}
