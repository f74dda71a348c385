package dev.coffer.compiler.read;

import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.report.Tag;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The context in which the methods of one DAO are read.
 *
 * @param home an element in whose package the implementation is generated
 * @param ownTable the DAO's table if it extends {@code Dao}, and otherwise null
 */
record DaoScope(
    Program program,
    DatabaseTables tables,
    Converters converters,
    Adapters adapters,
    Element home,
    @Nullable ListedTable ownTable) {
  /**
   * Reports that {@code method} cannot return {@code type}, and returns an empty result for the
   * caller to pass on. If one of Coffer's adapters would help, the message names that instead of
   * {@code remedy}.
   */
  <T> Optional<T> cannotReturn(ExecutableElement method, TypeMirror type, String remedy) {
    String module = Adapters.moduleFor(program.rawName(type));
    if (program.rawName(type).equals(SuspendFunction.FLOW)) {
      program.problems.error(
          method,
          Tag.NO_ADAPTER,
          "%s returns a Flow. Add the module coffer-coroutines, and do not make the function suspend.",
          method);
    } else if (module != null) {
      program.problems.error(
          method,
          Tag.NO_ADAPTER,
          "%s returns %s, which has no adapter. Add the module %s in @Database(adapters = ...).",
          method,
          type,
          module);
    } else {
      program.problems.error(
          method, Tag.BAD_RETURN_TYPE, "%s cannot return %s. %s", method, type, remedy);
    }
    return Optional.empty();
  }

  /**
   * Returns {@code NOTHING} for a void result, {@code FAILURE} for a {@code Throwable}, and null
   * for any other type.
   */
  ResultModel.@Nullable Form plainForm(TypeMirror payload) {
    if (payload.getKind() == TypeKind.VOID || program.is(payload, Void.class)) {
      return ResultModel.Form.NOTHING;
    }
    return program.is(payload, Throwable.class) ? ResultModel.Form.FAILURE : null;
  }
}
