package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.QueryResult;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.source.SourceTrees;
import dev.coffer.compiler.sql.SqlFacts;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Works out a {@link ResultModel} from a DAO method's return type and its SQL statement. */
final class ResultModelReader {
  private static final Map<String, ResultModel.Form> PAGED =
      Map.of(
          "androidx.paging.PagingSource",
          ResultModel.Form.PAGING_SOURCE,
          "androidx.paging.DataSource.Factory",
          ResultModel.Form.DATA_SOURCE);

  private final DaoScope scope;
  private final Program program;
  private final ExecutableElement method;
  private final ExecutableType signature;
  private final Statement statement;
  private final List<SqlFacts.Output> selected;

  ResultModelReader(
      DaoScope scope,
      ExecutableElement method,
      ExecutableType signature,
      Statement statement,
      List<SqlFacts.Output> selected) {
    this.selected = selected;
    this.scope = scope;
    this.program = scope.program();
    this.method = method;
    this.signature = signature;
    this.statement = statement;
  }

  Optional<ResultModel> read(DaoMethod.Delivery delivery) {
    TypeMirror payload = delivery.payload();
    ResultModel.Form paged = PAGED.get(program.rawName(payload));
    if (paged == null) {
      return outcome(payload);
    }
    if (program.elements.getTypeElement(Generated.PAGING_SOURCES.canonicalName()) == null) {
      program.problems.error(
          method, Tag.NO_ADAPTER, "%s returns %s. Add the module coffer-paging.", method, payload);
      return Optional.empty();
    }
    if (statement.kind != Statement.Kind.QUERY
        || delivery.kind() != DaoMethod.Delivery.Kind.DIRECT
        || ((DeclaredType) payload).getTypeArguments().isEmpty()
        || !program.is(program.argument(payload, 0), Integer.class)) {
      return scope.cannotReturn(
          method,
          payload,
          "Pages come from a SELECT, with Integer as their key, and in no wrapper.");
    }
    return row(program.argument(payload, 1)).map(row -> new ResultModel(paged, row, null));
  }

  private Optional<ResultModel> outcome(TypeMirror payload) {
    ResultModel.Form plain = scope.plainForm(payload);
    if (statement.kind == Statement.Kind.CHANGE && !statement.returnsRows()) {
      boolean key =
          program.is(payload, Long.class)
              && statement.verb().isAny("INSERT", "REPLACE")
              && statement.tokens.stream().noneMatch(token -> token.is("UPDATE"));
      if (key) {
        checkHasRowid();
      }
      ResultModel.Form form =
          plain != null
              ? plain
              : key
                  ? ResultModel.Form.KEY
                  : program.is(payload, Integer.class) ? ResultModel.Form.COUNT : null;
      return form != null
          ? Optional.of(ResultModel.of(form))
          : scope.cannotReturn(
              method,
              payload,
              "A write returns void, an int for the rows changed, or from an INSERT a long for the key. An upsert tells its key only by RETURNING.");
    }
    if (plain != null) {
      return scope.cannotReturn(method, payload, "Its statement gives rows. Return them.");
    }
    boolean generic =
        payload instanceof DeclaredType declared && !declared.getTypeArguments().isEmpty();

    return generic && holdsRows(payload) && !isOneValue(payload) ? several(payload) : one(payload);
  }

  private void checkHasRowid() {
    for (ListedTable table : scope.tables().namedIn(statement.tokens)) {
      if (Names.same(table.name(), String.valueOf(statement.target()))
          && !table.outline().isView()
          && table.outline().table().withoutRowid) {
        program.problems.risk(
            method,
            Tag.BAD_RETURN_TYPE,
            "%s returns the last rowid of another table, since %s has none. Return an int for the rows added, or use RETURNING.",
            method,
            table.name());
      }
    }
  }

  /**
   * Returns whether a returned collection is the value of one converted column, rather than one
   * element for each row. For example, {@code List<String>} may be either if a converter stores
   * such lists as text. Where that is ambiguous, this reports it and returns false.
   */
  private boolean isOneValue(TypeMirror payload) {
    // To look for a converter that is not needed would report one that is out of sight.
    if (selected.size() != 1
        || !(isConverted(0) || program.is(payload, Map.class))
        || !(scope.converters().find(payload, method, scope.home())
            instanceof ValueType.Converted whole)) {
      return false;
    }
    if (program.is(payload, Map.class)) {
      return true;
    }
    ValueType element = scope.converters().find(program.argument(payload, 0), method, scope.home());
    boolean readsStoredForm = element != null && element.is(whole.storage());
    if (!selects(0, whole)) {
      return false;
    }
    if (!readsStoredForm || new RowCount(statement, scope.tables()).isAtMostOne()) {
      return true;
    }
    program.problems.risk(
        method,
        Tag.STORED_FORM,
        "%s gives the stored form of its column for each row, and not the %s that its converter makes. For that, return an Optional or a List of it.",
        method,
        payload);
    return false;
  }

  private boolean isConverted(int position) {
    return position < selected.size() && selected.get(position).value().type().isConverted();
  }

  private boolean selects(int position, ValueType type) {
    return selected.get(position).value().type().text.equals(type.description());
  }

  private boolean holdsRows(TypeMirror payload) {
    return program.is(payload, Map.class) || formOf(payload) != null;
  }

  private Optional<ResultModel> several(TypeMirror payload) {
    ResultModel.Form form = formOf(payload);
    return form == null
        ? map(payload)
        : row(program.argument(payload, 0)).map(row -> new ResultModel(form, row, null));
  }

  private ResultModel.@Nullable Form formOf(TypeMirror payload) {
    return Stream.<Class<?>>of(List.class, Collection.class, Iterable.class)
            .anyMatch(type -> program.is(payload, type))
        ? ResultModel.Form.LIST
        : program.is(payload, Set.class)
            ? ResultModel.Form.SET
            : program.is(payload, Optional.class) ? ResultModel.Form.OPTIONAL : null;
  }

  private Optional<ResultModel> one(TypeMirror payload) {
    return row(payload)
        .map(
            row ->
                new ResultModel(
                    payload.getKind().isPrimitive() || isNonNull(payload)
                        ? ResultModel.Form.REQUIRED
                        : ResultModel.Form.FIRST,
                    row,
                    null));
  }

  /**
   * Returns whether the method is declared to return no null. Kotlin marks a wrapper such as a
   * {@code Flow} or a {@code Call} so, whatever its values may be.
   */
  private boolean isNonNull(TypeMirror payload) {
    boolean isKotlinWrapper =
        !program.types.isSameType(signature.getReturnType(), payload)
            && (SourceTrees.isKotlin(requireNonNull(method.getEnclosingElement()))
                || program.rawName(signature.getReturnType()).equals(SuspendFunction.FLOW));
    return (new AnnotationSet(method).isNonNull() || program.sources.saysNonNull(method))
        && !isKotlinWrapper;
  }

  private Optional<ResultModel> map(TypeMirror payload) {
    ValueType key = scope.converters().find(program.argument(payload, 0), method, scope.home());
    if (key == null) {
      return scope.cannotReturn(
          method,
          payload,
          "A map's key is the value of the first column. Use a type that Coffer stores.");
    }
    TypeMirror value = program.argument(payload, 1);
    boolean groups =
        program.is(value, List.class)
            && !((DeclaredType) value).getTypeArguments().isEmpty()
            && !(isConverted(1)
                && scope.converters().find(value, method, scope.home())
                    instanceof ValueType.Converted whole
                && selects(1, whole));
    return row(groups ? program.argument(value, 0) : value)
        .map(
            row ->
                new ResultModel(groups ? ResultModel.Form.GROUPS : ResultModel.Form.MAP, row, key));
  }

  private Optional<ResultModel.RowType> row(TypeMirror type) {
    Optional<ListedTable> table = scope.tables().find(type);
    if (table.isPresent()) {
      return Optional.of(new ResultModel.OfEntity(table.get()));
    }
    ValueType value = scope.converters().find(type, method, scope.home());
    if (value != null) {
      return Optional.of(new ResultModel.OfColumn(value));
    }
    String name = program.rawName(type);
    String obstacle =
        name.startsWith("java.") || Adapters.moduleFor(name) != null
            ? "is nothing that Coffer stores or builds"
            : ShapeReader.obstacle(program, type, scope.home());
    if (obstacle != null) {
      return scope.cannotReturn(
          method,
          type,
          "That type " + obstacle + ". For a wrapper of your own, write an @Adapter.");
    }
    TypeElement element = (TypeElement) program.types.asElement(type);
    Converters converters =
        element.getAnnotation(QueryResult.class) == null
            ? scope.converters()
            : scope.converters().preferring(TableReader.converterClasses(element));
    Shape shape =
        new ShapeReader(program, converters, scope.home(), ShapeReader.Use.QUERY)
            .read((DeclaredType) type, true);
    return shape.cells().isEmpty()
        ? scope.cannotReturn(
            method,
            type,
            "That type has no field to fill. For a wrapper of your own, write an @Adapter.")
        : Optional.of(new ResultRelations(scope, shape, statement.tokens).read());
  }
}
