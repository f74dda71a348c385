package dev.coffer.compiler.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.Dao;
import dev.coffer.annotation.Insert;
import dev.coffer.annotation.OnConflict;
import dev.coffer.annotation.Update;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.sql.SqlFacts;
import dev.coffer.internal.dao.ResultReader;
import dev.coffer.internal.sql.Statement;
import dev.coffer.spi.support.Backend;
import dev.coffer.spi.support.Boxes;
import dev.coffer.spi.support.GeneratedDao;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;

/**
 * Writes the implementation of a DAO. The processor for Room's annotations extends it to write its
 * own kinds of method.
 */
public class DaoWriter {
  protected final DaoParts parts;
  private final DaoModel dao;
  private final TypeSpec.Builder type;

  public DaoWriter(DaoModel dao) {
    this.dao = dao;
    this.type =
        TypeSpec.classBuilder(dao.implementation()).addModifiers(Modifier.PUBLIC, Modifier.FINAL);
    this.parts = new DaoParts(dao.implementation(), type);
  }

  /** Returns the class of the field {@code backend}, on which the methods work. */
  protected ClassName backend() {
    return ClassName.get(Backend.class);
  }

  /** Returns the statements that the constructor starts with. */
  protected CodeBlock superCall() {
    return CodeBlock.of("");
  }

  public final void write(SourceFiles files, TypeElement database) {
    type.addJavadoc(
            "The {@link $T} of a $L.\n", ClassName.get(dao.element()), database.getSimpleName())
        .addAnnotation(Code.suppress("deprecation", "removal", "serial"))
        .avoidClashesWithNestedClasses(dao.element())
        .addField(backend(), "backend", Modifier.PRIVATE, Modifier.FINAL);
    boolean forwards = canInheritMethods();
    List<DaoMethod> methods =
        dao.methods().stream().filter(method -> !(forwards && isPlainlyForwarded(method))).toList();
    if (forwards) {
      type.superclass(
          ParameterizedTypeName.get(
              ClassName.get(GeneratedDao.class),
              ((ParameterizedTypeName) TypeName.get(requireNonNull(dao.daoType())))
                  .typeArguments()
                  .toArray(TypeName[]::new)));
    }
    if (dao.element().getKind().isInterface()) {
      type.addSuperinterface(dao.type());
    } else {
      type.superclass(dao.type());
    }
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addJavadoc("For the generated store.\n")
            .addModifiers(Modifier.PUBLIC)
            .addParameter(backend(), "backend")
            .addCode(
                forwards
                    ? CodeBlock.of(
                        "super($L);\n", StoreWriter.dao("backend", requireNonNull(dao.table())))
                    : superCall())
            .addStatement("this.backend = backend");
    if (dao.table() != null
        && methods.stream().anyMatch(method -> method.body() instanceof DaoMethod.Delegated)) {
      type.addField(
          TypeName.get(requireNonNull(dao.daoType())), "table", Modifier.PRIVATE, Modifier.FINAL);
      constructor.addStatement("this.table = $L", StoreWriter.dao("backend", dao.table()));
    }
    type.addMethod(constructor.build());
    methods.forEach(method -> type.addMethod(method(method)));
    files.save(dao.implementation(), type, database);
  }

  /**
   * Returns whether the implementation can extend {@link GeneratedDao} instead of spelling out each
   * method of {@code Dao}. It cannot if the DAO is a class or redeclares any of those methods,
   * because the superclass's method would win over the program's default method.
   */
  private boolean canInheritMethods() {
    return dao.element().getKind().isInterface()
        && dao.table() != null
        && dao.methods().stream().filter(DaoWriter::isPlainlyForwarded).count()
            == Stream.of(Dao.class.getDeclaredMethods())
                .filter(method -> !method.isDefault() && !method.isSynthetic())
                .count();
  }

  private static boolean isPlainlyForwarded(DaoMethod method) {
    return method.body() instanceof DaoMethod.Delegated
        && String.valueOf(method.element().getEnclosingElement()).equals(Dao.class.getName());
  }

  private MethodSpec method(DaoMethod method) {
    if (method.body() instanceof DaoMethod.Transactional) {
      return Overrides.transactional(method, dao.element());
    }
    String returns = method.signature().getReturnType().getKind() == TypeKind.VOID ? "" : "return ";
    if (method.body() instanceof DaoMethod.Delegated) {
      return Overrides.of(method)
          .addStatement(
              "$Lthis.table.$L($L)",
              returns,
              method.element().getSimpleName(),
              String.join(", ", method.names()))
          .build();
    }
    return Overrides.of(method).addStatement("$L$L", returns, call(method)).build();
  }

  /** Returns the expression that does a method's work and gives its result. */
  protected CodeBlock call(DaoMethod method) {
    CodeBlock operation =
        method.body() instanceof DaoMethod.Statement statement
            ? statement(statement)
            : entities((DaoMethod.Entities) method.body(), method.names().get(0));
    if (method.body() instanceof DaoMethod.Statement statement && statement.outcome().isPaged()) {
      return CodeBlock.of(
          "$T.of($L)",
          statement.outcome().form() == ResultModel.Form.PAGING_SOURCE
              ? Generated.PAGING_SOURCES
              : Generated.DATA_SOURCES,
          operation);
    }
    DaoMethod.Delivery delivery = method.delivery();
    TypeName payload = TypeName.get(delivery.payload());
    // Generics are invariant, so a result declared as a Collection, an Iterable or with a wildcard
    // needs a step that names that type.
    if (payload.toString().matches("java\\.(util\\.Collection|lang\\.Iterable)<.*|.*\\?.*")
        && delivery.payload() instanceof DeclaredType) {
      operation =
          CodeBlock.of(
              "$L\n.<$T>then($L)",
              operation,
              payload,
              method.body() instanceof DaoMethod.Statement query
                      && (query.outcome().form() == ResultModel.Form.MAP
                          || query.outcome().form() == ResultModel.Form.GROUPS)
                  ? CodeBlock.of("$T::new", LinkedHashMap.class)
                  : CodeBlock.of("result$$ -> result$$"));
    }
    CodeBlock result =
        CodeBlock.of(
            "$L\n.$L()",
            operation,
            switch (delivery.kind()) {
              case DIRECT -> "execute";
              case CALL, SUSPEND -> "call";
              case LIVE -> "live";
            });
    if (delivery.kind() == DaoMethod.Delivery.Kind.SUSPEND) {
      result =
          CodeBlock.of(
              "$T.$L($L, $L)",
              Generated.COROUTINES,
              delivery.payload().getKind() == TypeKind.VOID ? "complete" : "result",
              result,
              method.names().get(method.names().size() - 1));
    } else if (delivery.adapter() != null) {
      result =
          CodeBlock.of(
              "$T.$L($L)",
              ClassName.get((TypeElement) requireNonNull(delivery.adapter().getEnclosingElement())),
              delivery.adapter().getSimpleName(),
              result);
    }
    return result;
  }

  private static boolean isEndOfTimeRange(DaoMethod.Statement statement, int argument) {
    return statement.arguments().get(argument).type().storage().isJavaTime()
        && SqlFacts.ofStatement(statement.sql(), List.of()).isBound(argument);
  }

  private CodeBlock statement(DaoMethod.Statement statement) {
    CodeBlock.Builder code =
        CodeBlock.builder().add("this.backend.$L()", statement.writes() ? "write" : "read");
    if (!statement.writes() && Statement.of(statement.sql()).readsConnectionState()) {
      code.add(".onWriter()");
    }
    for (int i = 0; i < statement.texts().size(); i++) {
      if (!statement.texts().get(i).isEmpty()) {
        code.add("\n.sql($L)", Code.text(statement.texts().get(i)));
      }
      if (i < statement.arguments().size()) {
        DaoMethod.Argument argument = statement.arguments().get(i);
        boolean one = argument.plurality() == DaoMethod.Plurality.ONE;
        code.add(
            "\n.$L($S, $L, $L)",
            !one ? "values" : isEndOfTimeRange(statement, i) ? "bound" : "value",
            argument.name(),
            parts.columnType(argument.type()),
            one ? argument.name() : several(argument.name(), argument.plurality()));
      }
    }
    ResultModel outcome = statement.outcome();
    if (outcome.row() == null) {
      return code.add(outcome.form() == ResultModel.Form.KEY ? "\n.key()" : "\n.count()")
          .add(ending(outcome.form()))
          .build();
    }
    CodeBlock result = result(outcome.row());
    TypeName element = elementType(outcome.row());
    return code.add(
            switch (outcome.form()) {
              case MAP, GROUPS ->
                  CodeBlock.of(
                      "\n.$L($L, $L)",
                      outcome.form() == ResultModel.Form.MAP ? "map" : "groups",
                      parts.columnType(requireNonNull(outcome.key())),
                      result);
              case PAGING_SOURCE, DATA_SOURCE -> CodeBlock.of("\n.pages($L)", result);
              case REQUIRED -> CodeBlock.of("\n.required($L)", result);
              case OPTIONAL ->
                  CodeBlock.of(
                      "\n.first($L)\n.<$T>then($T::ofNullable)",
                      result,
                      Code.generic(Optional.class, element),
                      Optional.class);
              case LIST -> CodeBlock.of("\n.list($L)", result);
              case SET ->
                  CodeBlock.of(
                      "\n.list($L)\n.<$T>then($T::new)",
                      result,
                      Code.generic(Set.class, element),
                      LinkedHashSet.class);
              default -> CodeBlock.of("\n.first($L)", result);
            })
        .build();
  }

  private static CodeBlock ending(ResultModel.Form form) {
    return CodeBlock.of(
        form == ResultModel.Form.NOTHING
            ? ".discard()"
            : form == ResultModel.Form.FAILURE ? ".failure()" : "");
  }

  private static CodeBlock several(String name, DaoMethod.Plurality plurality) {
    return switch (plurality) {
      case ONE -> CodeBlock.of("$T.singleton($L)", Collections.class, name);
      case ITERABLE -> CodeBlock.of("$L", name);
      case ARRAY -> CodeBlock.of("$T.asList($L)", Arrays.class, name);
      case PRIMITIVE_ARRAY -> CodeBlock.of("$T.of($L)", Boxes.class, name);
    };
  }

  private static CodeBlock entities(DaoMethod.Entities body, String parameter) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add(
                "this.backend\n.entities($L, $L)\n",
                StoreWriter.dao("this.backend", body.table()),
                several(parameter, body.plurality()));
    if (!(body.annotation() instanceof Insert insert)) {
      return code.add(body.annotation() instanceof Update ? ".update()" : ".delete()")
          .add(ending(body.form()))
          .build();
    }
    String verb =
        switch (body.form()) {
          case KEY, KEYS, KEY_ARRAY -> "insertForKeys";
          case FIRST, LIST -> "insertKeeping";
          default -> "insertCounting";
        };
    code.add(".$L($T.$L)", verb, OnConflict.class, insert.onConflict());
    if (body.form() == ResultModel.Form.KEY || body.form() == ResultModel.Form.FIRST) {
      code.add("\n.then($T::only)", Boxes.class);
    } else if (body.form() == ResultModel.Form.KEY_ARRAY) {
      code.add("\n.then($T::longs)", Boxes.class);
    }
    return code.add(ending(body.form())).build();
  }

  private static TypeName elementType(ResultModel.RowType row) {
    return row instanceof ResultModel.OfColumn column
        ? TypeName.get(column.type().type())
        : row instanceof ResultModel.OfEntity entity
            ? ClassName.get(entity.table().element())
            : TypeName.get(((ResultModel.OfShape) row).shape().type());
  }

  private CodeBlock result(ResultModel.RowType row) {
    if (row instanceof ResultModel.OfColumn column) {
      return CodeBlock.of("$T.column($L)", ResultReader.class, parts.columnType(column.type()));
    }
    if (row instanceof ResultModel.OfEntity entity) {
      return CodeBlock.of(
          "$T.entity($T.TABLE)", ResultReader.class, Generated.table(entity.table().element()));
    }
    ResultModel.OfShape object = (ResultModel.OfShape) row;
    return CodeBlock.of(
        "$T.$L($L)",
        ResultReader.class,
        object.relations().isEmpty() ? "object" : "withRelations",
        parts.reading(object.shape(), object.relations()));
  }
}
