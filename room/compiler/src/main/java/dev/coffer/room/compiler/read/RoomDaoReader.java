package dev.coffer.room.compiler.read;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.read.ParameterNames;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Tag;
import dev.coffer.room.compiler.model.ReturnForm;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;

/** Reads the methods of a {@code @Dao}. */
final class RoomDaoReader {
  private static final List<String> VERBS =
      List.of("Query", "RawQuery", "Insert", "Update", "Delete", "Upsert");

  private final Program program;
  private final DeclaredType type;
  private final Function<ExecutableElement, RoomScope> scopes;

  RoomDaoReader(Program program, DeclaredType type, Function<ExecutableElement, RoomScope> scopes) {
    this.program = program;
    this.type = type;
    this.scopes = scopes;
  }

  List<DaoMethod> methods() {
    return program.distinctMethods(type).stream().flatMap(method -> read(method).stream()).toList();
  }

  private Optional<DaoMethod> read(ExecutableElement method) {
    ExecutableType signature = program.signature(type, method);
    DaoMethod.Delivery direct =
        new DaoMethod.Delivery(DaoMethod.Delivery.Kind.DIRECT, null, signature.getReturnType());
    List<String> verbs = VERBS.stream().filter(verb -> RoomAnnotation.isOn(method, verb)).toList();
    if (!method.getModifiers().contains(Modifier.ABSTRACT)) {
      return !RoomAnnotation.isOn(method, "Transaction") || !verbs.isEmpty()
          ? Optional.empty()
          : checkTransaction(scopes.apply(method), signature)
              .map(
                  names ->
                      new DaoMethod(
                          method, signature, names, new DaoMethod.Transactional(), direct));
    }
    Unresolved.check(signature.getReturnType());
    signature.getParameterTypes().forEach(Unresolved::check);
    RoomScope scope = scopes.apply(method);
    if (verbs.size() != 1 || !method.getTypeParameters().isEmpty()) {
      return scope.fail(
          Tag.BAD_METHOD,
          "%s needs just one of Room's @Query, @RawQuery, @Insert, @Update, @Delete and @Upsert, or else a body, and cannot be generic. Coffer's annotations belong in a DAO without Room's @Dao.",
          method);
    }
    String verb = verbs.get(0);
    RoomAnnotation annotation = RoomAnnotation.on(method, verb).orElseThrow();
    Optional<List<String>> named =
        verb.equals("Query")
            ? ParameterNames.exact(program, method)
            : Optional.of(ParameterNames.any(program, method, signature));
    return named.flatMap(
        names ->
            Wrappers.unwrap(scope, signature.getReturnType())
                .flatMap(
                    returned ->
                        switch (verb) {
                          case "Query" ->
                              new QueryReader(scope, signature, names, returned)
                                  .declared(annotation.text("value"));
                          case "RawQuery" ->
                              new QueryReader(scope, signature, names, returned).raw(annotation);
                          default ->
                              new ShortcutReader(scope, verb, annotation)
                                  .read(signature, names, returned);
                        })
                .map(call -> new DaoMethod(method, signature, names, call, direct)));
  }

  /**
   * Returns the names of a {@code @Transaction} method's parameters, or nothing if it cannot be
   * one.
   */
  private Optional<List<String>> checkTransaction(RoomScope scope, ExecutableType signature) {
    if (scope.method().getModifiers().contains(Modifier.FINAL)
        || scope.method().getModifiers().contains(Modifier.PRIVATE)) {
      return scope.fail(
          Tag.BAD_METHOD,
          "%s is a @Transaction, and so must be overridden. Make it neither private nor final.",
          scope.method());
    }
    return Wrappers.unwrap(scope, signature.getReturnType())
        .flatMap(
            returned ->
                returned.wrapper().equals(ReturnForm.Wrapper.NONE)
                    ? Optional.of(ParameterNames.any(program, scope.method(), signature))
                    : scope.cannotReturn(
                        signature.getReturnType(),
                        "Its work would run after its transaction has ended. Return the result itself."));
  }
}
