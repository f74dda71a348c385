package dev.coffer.room.compiler.read;

import dev.coffer.compiler.check.SqlLevel;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.read.StatementReader;
import dev.coffer.compiler.report.Spelling;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.room.compiler.model.ReturnForm;
import dev.coffer.room.compiler.model.ReturnForm.Container;
import dev.coffer.room.compiler.model.RoomCall;
import dev.coffer.room.compiler.model.RoomTableOrView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads a {@code @Query} or {@code @RawQuery} method. */
final class QueryReader {
  private final RoomScope scope;
  private final Program program;
  private final ExecutableElement method;
  private final ExecutableType signature;
  private final List<String> names;
  private final Wrappers.Unwrapped returned;

  QueryReader(
      RoomScope scope, ExecutableType signature, List<String> names, Wrappers.Unwrapped returned) {
    this.scope = scope;
    this.program = scope.program();
    this.method = scope.method();
    this.signature = signature;
    this.names = names;
    this.returned = returned;
  }

  Optional<RoomCall> declared(String sql) {
    Statement statement = StatementReader.parse(program, method, sql, "use a @RawQuery");
    if (statement == null) {
      return Optional.empty();
    }
    boolean writes = statement.kind == Statement.Kind.CHANGE;
    int errors = program.problems.count();
    List<String> texts = StatementReader.aroundParameters(statement, sql);
    List<DaoMethod.Argument> arguments =
        IntStream.range(0, statement.tokens.size())
            .filter(i -> statement.tokens.get(i).kind == Token.Kind.PARAMETER)
            .boxed()
            .flatMap(i -> argument(statement.tokens, i).stream())
            .toList();
    names.stream()
        .filter(name -> statement.tokens.stream().noneMatch(token -> token.text.equals(":" + name)))
        .forEach(
            name ->
                scope.fail(
                    Tag.UNUSED_PARAMETER,
                    "%s does not use its parameter %s. Write :%s in the SQL, or remove it.",
                    method,
                    name,
                    name));
    String plain = String.join("?", texts);
    List<String> columns = scope.columnsOf(plain, method).orElse(null);
    if (errors != program.problems.count()) {
      return Optional.empty();
    }
    // Room builds such a query, and the app may run it on a SQLite of its own or on newer levels
    // only.
    for (String fault : SqlLevel.faults(plain, scope.schema(), program.options.target())) {
      program.problems.warning(method, Tag.NEWER_SQL, "%s uses %s.", method, fault);
    }
    return (writes
            ? ofWrite(statement)
            : new ReturnReader(scope, new RowFormReader(scope, plain, columns)).read(returned))
        .map(result -> new RoomCall.Declared(texts, arguments, writes, result));
  }

  private Optional<ReturnForm> ofWrite(Statement statement) {
    TypeMirror payload = returned.payload();
    boolean inserts = statement.verb().isAny("INSERT", "REPLACE");
    Container container =
        ShortcutReader.isNothing(program, payload)
            ? Container.NOTHING
            : inserts && program.is(payload, Long.class)
                ? Container.KEY
                : !inserts && program.is(payload, Integer.class) ? Container.COUNT : null;
    return container == null || returned.wrapper().observes()
        ? scope.cannotReturn(
            signature.getReturnType(),
            "An INSERT returns void or a long for the rowid, and an UPDATE or DELETE void or an int for the rows changed. Only a SELECT can be observed.")
        : Optional.of(new ReturnForm(returned.wrapper(), payload, container, null));
  }

  private Optional<DaoMethod.Argument> argument(List<Token> tokens, int at) {
    String text = tokens.get(at).text;
    String name = text.substring(1);
    if (!text.startsWith(":") || !names.contains(name)) {
      return scope.fail(
          Tag.UNKNOWN_PARAMETER,
          "%s has no parameter for %s. %s",
          method,
          text,
          text.startsWith(":") ? Spelling.suggest(name, names) : "Write each parameter as :name.");
    }
    TypeMirror type = signature.getParameterTypes().get(names.indexOf(name));
    ValueReader values =
        new ValueReader(
            scope.converters().within(method.getParameters().get(names.indexOf(name))),
            scope.home(),
            "");
    Optional<DaoMethod.Argument> whole =
        values
            .binding(type)
            .map(value -> new DaoMethod.Argument(name, value, DaoMethod.Plurality.ONE));
    TypeMirror element =
        type instanceof ArrayType array
            ? (program.rawName(type).equals("byte[]") ? null : array.getComponentType())
            : program.isA(type, Collection.class) ? program.elementOf(type) : null;
    Optional<DaoMethod.Argument> each =
        Optional.ofNullable(element)
            .flatMap(values::binding)
            .map(value -> new DaoMethod.Argument(name, value, Program.pluralityOf(type)));
    // A collection that has a converter of its own is one value, except where SQL takes a list.
    return (type instanceof ArrayType || isInList(tokens, at)
            ? each.or(() -> whole)
            : whole.or(() -> each))
        .or(
            () ->
                scope.fail(
                    Tag.NO_CONVERTER,
                    "%s cannot bind %s, a %s. Add a @TypeConverter for it.",
                    method,
                    name,
                    type));
  }

  /**
   * Returns whether a parameter is an item of an IN list, or an argument of a function that takes
   * any number.
   */
  private static boolean isInList(List<Token> tokens, int at) {
    if (!Tokenizer.at(tokens, at - 1).isAny("(", ",")
        || !Tokenizer.at(tokens, at + 1).isAny(")", ",")) {
      return false;
    }
    int open = at;
    for (int depth = 1;
        depth > 0 && open > 0;
        depth += tokens.get(open).is(")") ? 1 : tokens.get(open).is("(") ? -1 : 0) {
      open--;
    }
    return Tokenizer.at(tokens, open - 1).isAny("IN", "char", "coalesce", "max", "min", "printf");
  }

  Optional<RoomCall> raw(RoomAnnotation annotation) {
    TypeElement query = program.elements.getTypeElement("androidx.sqlite.db.SupportSQLiteQuery");
    if (names.size() != 1
        || query == null
        || !program.types.isAssignable(signature.getParameterTypes().get(0), query.asType())) {
      return scope.fail(
          Tag.BAD_METHOD,
          "%s must take one SupportSQLiteQuery. In place of a RoomRawQuery, pass a SimpleSQLiteQuery.",
          method);
    }
    List<String> observed =
        annotation.classes("observedEntities").stream()
            .flatMap(type -> tablesOf(type, new HashSet<>()))
            .distinct()
            .toList();
    if (observed.isEmpty() && returned.wrapper().observes()) {
      return scope.fail(
          Tag.BAD_METHOD,
          "%s is observed, but its tables are not known. Name their entities in observedEntities.",
          method);
    }
    return new ReturnReader(scope, new RowFormReader(scope, "", null))
        .read(returned)
        .map(result -> new RoomCall.Raw(observed, result));
  }

  /** Returns the table of an entity, or else those that a class embeds or relates to. */
  private Stream<String> tablesOf(@Nullable Element type, Set<Element> seen) {
    Optional<RoomTableOrView> table = scope.table(type);
    if (table.isPresent() || !(type instanceof TypeElement owner) || !seen.add(owner)) {
      return table.map(RoomTableOrView::name).stream();
    }
    List<Element> parts = new ArrayList<>();
    for (VariableElement field :
        new PojoAccess(program, (DeclaredType) owner.asType(), scope.home()).fields()) {
      Optional<RoomAnnotation> relation = RoomAnnotation.on(field, "Relation");
      if (relation.isPresent() || RoomAnnotation.isOn(field, "Embedded")) {
        parts.add(
            program.types.asElement(
                Objects.requireNonNullElse(program.elementOf(field.asType()), field.asType())));
      }
      relation.ifPresent(
          found -> {
            parts.addAll(found.classes("entity"));
            found
                .nested("associateBy")
                .forEach(junction -> parts.addAll(junction.classes("value")));
          });
    }
    return parts.stream().flatMap(part -> tablesOf(part, seen));
  }
}
