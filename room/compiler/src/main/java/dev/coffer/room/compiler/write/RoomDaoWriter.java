package dev.coffer.room.compiler.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.write.Code;
import dev.coffer.compiler.write.DaoWriter;
import dev.coffer.room.compiler.model.ReturnForm;
import dev.coffer.room.compiler.model.RoomCall;
import dev.coffer.room.compiler.model.RoomTableOrView;
import dev.coffer.room.compiler.model.RuntimeNames;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.ElementFilter;

/** Writes the implementation of a Room {@code @Dao}. */
final class RoomDaoWriter extends DaoWriter {
  private final DaoModel dao;

  RoomDaoWriter(DaoModel dao) {
    super(dao);
    this.dao = dao;
  }

  @Override
  protected ClassName backend() {
    return RuntimeNames.BACKEND;
  }

  /** Passes the database to the DAO's constructor, if that takes one parameter. */
  @Override
  protected CodeBlock superCall() {
    return ElementFilter.constructorsIn(dao.element().getEnclosedElements()).stream()
        .filter(
            each ->
                each.getParameters().size() == 1 && !each.getModifiers().contains(Modifier.PRIVATE))
        .findFirst()
        .map(each -> TypeName.get(each.getParameters().get(0).asType()))
        .map(type -> CodeBlock.of("super(($T) backend.database());\n", type))
        .orElse(super.superCall());
  }

  @Override
  protected CodeBlock call(DaoMethod method) {
    RoomCall call = (RoomCall) method.body();
    CodeBlock operation =
        call instanceof RoomCall.Shortcut shortcut
            ? shortcut(shortcut)
            : CodeBlock.of(
                "$L$L",
                call instanceof RoomCall.Raw raw
                    ? raw(raw, method.names().get(0))
                    : declared((RoomCall.Declared) call),
                new ReturnCode(parts).ofQuery(call.result()));
    return CodeBlock.of(
        "$Lthis.backend$L$L",
        call.result().wrapper().before(),
        operation,
        call.result().wrapper().after());
  }

  private static CodeBlock raw(RoomCall.Raw raw, String query) {
    return CodeBlock.of(
        ".raw($L)",
        Code.list(
            Stream.concat(
                Stream.of(CodeBlock.of("$L", query)),
                raw.observedTables().stream().map(Code::text))));
  }

  private CodeBlock declared(RoomCall.Declared query) {
    CodeBlock.Builder code = CodeBlock.builder().add(query.writes() ? ".write()" : ".read()");
    for (int i = 0; i < query.texts().size(); i++) {
      if (!query.texts().get(i).isEmpty()) {
        code.add("\n.sql($L)", Code.text(query.texts().get(i)));
      }
      if (i < query.arguments().size()) {
        DaoMethod.Argument argument = query.arguments().get(i);
        String verb =
            switch (argument.plurality()) {
              case ONE -> "value";
              case ITERABLE -> "values";
              case ARRAY, PRIMITIVE_ARRAY -> "array";
            };
        code.add("\n.$L($L, $L)", verb, parts.columnType(argument.type()), argument.name());
      }
    }
    return code.build();
  }

  private CodeBlock shortcut(RoomCall.Shortcut call) {
    CodeBlock.Builder code = CodeBlock.builder().add(".entities()");
    call.parameters()
        .forEach(
            parameter ->
                code.add(
                    "\n.$L($L, $L)",
                    parameter.several() ? "all" : "one",
                    table(parameter),
                    parameter.name()));
    code.add(
        switch (call.verb()) {
          case "Insert" ->
              CodeBlock.of(
                  "\n.$L($S)",
                  call.result().container() == ReturnForm.Container.NOTHING
                      ? "insert"
                      : "insertForKeys",
                  call.rule());
          case "Update" -> CodeBlock.of("\n.update($S)", call.rule());
          case "Upsert" -> CodeBlock.of("\n.upsert()");
          default -> CodeBlock.of("\n.delete()");
        });
    return code.add(ReturnCode.ofShortcut(call.result())).build();
  }

  private CodeBlock table(RoomCall.Written written) {
    RoomTableOrView table = written.table();
    CodeBlock mapping =
        written.own() == null
            ? CodeBlock.of("$T.TABLE", table.mappings())
            : parts.writing(written.own());
    CodeBlock value =
        table.isCoffers()
            ? CodeBlock.of("$T.ofCoffer($L)", RuntimeNames.TABLE, mapping)
            : CodeBlock.of(
                "$T.of($L, $L)",
                RuntimeNames.TABLE,
                mapping,
                Code.strings(
                    Stream.concat(
                            Stream.of(table.name(), written.zeroIsNew()), written.key().stream())
                        .toList()));
    return parts.constant(RuntimeNames.TABLE, TypeName.get(written.type()), "_TABLE", value);
  }
}
