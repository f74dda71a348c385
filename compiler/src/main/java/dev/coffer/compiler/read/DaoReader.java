package dev.coffer.compiler.read;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.Dao;
import dev.coffer.Live;
import dev.coffer.annotation.Delete;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Transaction;
import dev.coffer.annotation.Update;
import dev.coffer.annotation.View;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Hint;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Reads the methods of a DAO. */
final class DaoReader {
  private static final List<Class<? extends Annotation>> VERBS =
      List.of(Query.class, Insert.class, Update.class, Delete.class);

  private final DaoScope scope;
  private final Program program;
  private final DeclaredType type;

  DaoReader(DaoScope scope, DeclaredType type) {
    this.scope = scope;
    this.program = scope.program();
    this.type = type;
  }

  List<DaoMethod> methods() {
    return program.distinctMethods(type).stream().flatMap(method -> read(method).stream()).toList();
  }

  private Optional<DaoMethod> read(ExecutableElement method) {
    ExecutableType signature = program.signature(type, method);
    AnnotationSet annotations = new AnnotationSet(method);
    List<Annotation> verbs =
        VERBS.stream().<Annotation>flatMap(verb -> annotations.one(verb).stream()).toList();
    if (!method.getModifiers().contains(Modifier.ABSTRACT)
        || ParameterNames.signature(program, method)
            .matches("toString\\(\\)|hashCode\\(\\)|equals\\(java.lang.Object\\)")) {
      if (!verbs.isEmpty()) {
        program.problems.error(
            method,
            Tag.BAD_METHOD,
            "%s has a body, so its annotation would do nothing. Remove one of the two.",
            method);
      }
      return transactional(program, type, method);
    }
    Unresolved.check(signature.getReturnType());
    signature.getParameterTypes().forEach(Unresolved::check);
    SuspendFunction.checkAvailable(program, method, signature);
    if (verbs.isEmpty() && isOfDao(method, signature)) {
      return Optional.of(
          new DaoMethod(
              method,
              signature,
              ParameterNames.any(program, method, signature),
              new DaoMethod.Delegated(),
              direct(signature)));
    }
    if (verbs.size() != 1
        || !method.getTypeParameters().isEmpty()
        || !(program.isVisible(method, scope.home())
            || method.getModifiers().contains(Modifier.PROTECTED))) {
      program.problems.error(
          method,
          Tag.BAD_METHOD,
          "%s needs one of @Query, @Insert, @Update and @Delete, or else a body. It cannot be generic, or hidden in another package.",
          method);
      return Optional.empty();
    }
    Optional<DaoMethod> read =
        verbs.get(0) instanceof Query query
            ? statement(method, signature, query.value())
            : verbs.get(0) instanceof Delete delete && !delete.where().isEmpty()
                ? deleteWhere(method, signature, delete)
                : entities(method, signature, verbs.get(0));
    if (read.filter(
            found ->
                found.delivery().kind() == DaoMethod.Delivery.Kind.LIVE
                    && !(found.body() instanceof DaoMethod.Statement statement
                        && !statement.writes()))
        .isPresent()) {
      return scope.cannotReturn(
          method,
          program.elements.getTypeElement(Live.class.getName()).asType(),
          "Only a SELECT can be observed. Return a Call, or a type that adapts one.");
    }
    return read;
  }

  static Optional<DaoMethod> transactional(
      Program program, DeclaredType owner, ExecutableElement method) {
    if (method.getAnnotation(Transaction.class) == null) {
      return Optional.empty();
    }
    ExecutableType signature = program.signature(owner, method);
    SuspendFunction.checkAvailable(program, method, signature);
    return Optional.of(
        new DaoMethod(
            method,
            signature,
            ParameterNames.any(program, method, signature),
            new DaoMethod.Transactional(),
            SuspendFunction.isOf(program, signature)
                ? SuspendFunction.delivery(program, signature)
                : direct(signature)));
  }

  private static DaoMethod.Delivery direct(ExecutableType signature) {
    return new DaoMethod.Delivery(DaoMethod.Delivery.Kind.DIRECT, null, signature.getReturnType());
  }

  /** Returns whether the method is one of {@code Dao}'s own, or redeclares one. */
  private boolean isOfDao(ExecutableElement method, ExecutableType signature) {
    DeclaredType dao = program.supertype(type, Dao.class);
    return dao != null
        && ElementFilter.methodsIn(dao.asElement().getEnclosedElements()).stream()
            .anyMatch(
                own ->
                    own.getSimpleName().equals(method.getSimpleName())
                        && program.types.isSubsignature(signature, program.signature(dao, own)));
  }

  private Optional<DaoMethod> statement(
      ExecutableElement method, ExecutableType signature, String sql) {
    return ParameterNames.exact(program, method)
        .flatMap(names -> new StatementReader(scope, method, signature, names).read(sql));
  }

  private Optional<DaoMethod> deleteWhere(
      ExecutableElement method, ExecutableType signature, Delete delete) {
    TypeMirror named = AnnotationSet.types(delete::table).get(0);
    if (named.getKind() == TypeKind.VOID && scope.ownTable() == null) {
      program.problems.error(
          method,
          Tag.BAD_METHOD,
          "%s does not say what to delete from. Add table = ... to its @Delete.",
          method);
    }
    Optional<ListedTable> table =
        named.getKind() == TypeKind.VOID
            ? Optional.ofNullable(scope.ownTable())
            : scope.tables().require(named, method);
    return table.flatMap(
        found ->
            statement(
                method,
                signature,
                "DELETE FROM " + quote(found.name()) + " WHERE " + delete.where()));
  }

  /** Reads an {@code @Insert}, {@code @Update} or {@code @Delete} method that takes entities. */
  private Optional<DaoMethod> entities(
      ExecutableElement method, ExecutableType signature, Annotation verb) {
    TypeMirror parameter =
        SuspendFunction.ownOf(program, signature, signature.getParameterTypes()).size() == 1
            ? signature.getParameterTypes().get(0)
            : null;
    TypeMirror element = parameter == null ? null : program.elementOf(parameter);
    TypeMirror entity = element == null ? parameter : element;
    if (parameter == null
        || entity == null
        || !Entities.isEntity(program.types.asElement(entity))
        || program.types.asElement(entity).getAnnotation(View.class) != null) {
      program.problems.error(
          method,
          Tag.BAD_METHOD,
          "%s must take one parameter: a @Table entity, or a collection or array of them.%s",
          method,
          verb instanceof Delete ? " For a clause, write @Delete(table = ..., where = ...)." : "");
      return Optional.empty();
    }
    DaoMethod.Plurality plurality =
        element == null ? DaoMethod.Plurality.ONE : Program.pluralityOf(parameter);
    DaoMethod.Delivery delivery = scope.adapters().deliveryOf(signature, true);
    return scope
        .tables()
        .require(entity, method)
        .flatMap(
            table ->
                form(method, verb, table, plurality, delivery.payload())
                    .map(
                        form ->
                            new DaoMethod(
                                method,
                                signature,
                                ParameterNames.any(program, method, signature),
                                new DaoMethod.Entities(verb, table, plurality, form),
                                delivery)));
  }

  private Optional<ResultModel.Form> form(
      ExecutableElement method,
      Annotation verb,
      ListedTable table,
      DaoMethod.Plurality plurality,
      TypeMirror payload) {
    boolean keyless = !table.outline().hints().of(Hint.Kind.HIDDEN_KEY).isEmpty();
    if (keyless && !(verb instanceof Insert)) {
      program.problems.error(
          method,
          Tag.BAD_KEY,
          "%s cannot find an object's row, because %s has no key field. Add an @Id.",
          method,
          table.element());
    }
    ResultModel.Form plain =
        program.is(payload, Integer.class) ? ResultModel.Form.COUNT : scope.plainForm(payload);
    if (plain != null) {
      return Optional.of(plain);
    }
    if (!(verb instanceof Insert)) {
      return scope.cannotReturn(method, payload, "Return void, or an int for the rows changed.");
    }
    boolean one = plurality == DaoMethod.Plurality.ONE;
    TypeMirror each =
        one
            ? payload
            : program.is(payload, List.class)
                    || (payload instanceof ArrayType array
                        && array.getComponentType().getKind() == TypeKind.LONG)
                ? program.elementOf(payload)
                : null;
    if (each != null && table.element().equals(program.types.asElement(each))) {
      return Optional.of(one ? ResultModel.Form.FIRST : ResultModel.Form.LIST);
    }
    if (each != null
        && program.is(each, Long.class)
        && table.outline().table().rowidColumn() != null) {
      return Optional.of(
          one
              ? ResultModel.Form.KEY
              : payload instanceof ArrayType ? ResultModel.Form.KEY_ARRAY : ResultModel.Form.KEYS);
    }
    return scope.cannotReturn(
        method,
        payload,
        "Return void, an int for the rows added, or for each entity what was stored or its generated key as a long.");
  }
}
