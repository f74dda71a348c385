package dev.coffer.room.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.check.ScratchDatabase;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Spelling;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.room.compiler.model.RoomTableOrView;
import dev.coffer.room.compiler.model.RowForm;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Decides what one row becomes: an object, with the queries for its relations, or a column's value.
 */
final class RowFormReader {
  private final RoomScope scope;
  private final Program program;
  private final ConverterScope converters;

  /** The statement. If it is raw or not verified, {@link #columns} is null. */
  private final String sql;

  private final @Nullable List<String> columns;

  /** The classes whose relations are being read. */
  private final Set<Element> enclosing;

  RowFormReader(RoomScope scope, String sql, @Nullable List<String> columns) {
    this(scope, scope.converters(), sql, columns, new HashSet<>());
  }

  private RowFormReader(
      RoomScope scope,
      ConverterScope converters,
      String sql,
      @Nullable List<String> columns,
      Set<Element> enclosing) {
    this.scope = scope;
    this.program = scope.program();
    this.converters = converters;
    this.sql = sql;
    this.columns = columns;
    this.enclosing = enclosing;
  }

  /**
   * Reads a row as a type. A single value comes from the column called {@code name}, or from the
   * first if that is empty.
   */
  Optional<RowForm> read(TypeMirror type, String name) {
    Optional<RoomTableOrView> table = scope.table(program.types.asElement(type));
    if (table.filter(RoomTableOrView::isCoffers).isPresent()) {
      return Optional.of(new RowForm.CofferObject(table.orElseThrow().mappings()));
    }
    PojoReader reader = new PojoReader(program, PojoReader.Use.RESULT, scope.home());
    String obstacle = reader.obstacle(type);
    Optional<ValueType> value = valueOf(type);
    boolean oneColumn =
        columns == null
            ? table.isEmpty()
            : !name.isEmpty() || columns.size() == 1 || obstacle != null;
    if (value.isPresent() && oneColumn && (obstacle != null || !namesAField((DeclaredType) type))) {
      return column(type, value.get(), name);
    }
    return obstacle != null
        ? scope.cannotReturn(type, "That type " + obstacle + ".")
        : object((DeclaredType) type, table.orElse(null));
  }

  /**
   * Returns whether the query selects a column of one of the class's fields. If so, the class is
   * filled field by field even though it has a converter.
   */
  private boolean namesAField(DeclaredType type) {
    return columns != null
        && new PojoAccess(program, type, scope.home())
            .fields().stream().anyMatch(field -> columns.contains(ColumnReader.nameOf(field)));
  }

  /**
   * Returns how to read a type from one column, if that is possible. Where the type has converters
   * from several kinds of column, the declared type of the selected column decides.
   */
  private Optional<ValueType> valueOf(TypeMirror type) {
    Optional<ValueType> any = new ValueReader(converters, scope.home(), "").reading(type);
    if (columns == null || columns.size() != 1 || any.isEmpty() || any.get().isPlain()) {
      return any;
    }
    try {
      return new ValueReader(converters, scope.home(), scope.scratch().firstType(sql))
          .reading(type)
          .or(() -> any);
    } catch (ScratchDatabase.Refusal e) {
      throw new IllegalStateException("SQLite has prepared this before: " + sql, e);
    }
  }

  private Optional<RowForm> column(TypeMirror type, ValueType value, String name) {
    if (columns != null && !name.isEmpty() && !columns.contains(name)) {
      return scope.fail(
          Tag.UNKNOWN_NAME,
          "The query of %s has no column %s. %s",
          scope.method(),
          name,
          Spelling.suggest(name, columns));
    }
    if (columns != null && name.isEmpty() && columns.size() > 1 && !type.getKind().isPrimitive()) {
      return scope.cannotReturn(
          type,
          "Its query gives the columns "
              + columns
              + ". Select just one, name one with @MapColumn, or return a class with a field for each.");
    }
    return Optional.of(new RowForm.OneColumn(value, name));
  }

  private Optional<RowForm> object(DeclaredType type, @Nullable RoomTableOrView table) {
    if (!enclosing.add(type.asElement())) {
      return scope.cannotReturn(
          type, "Its relations lead back to it. Give the inner one a class without that relation.");
    }
    // Prefer the table's own mapping. It is in the entity's package, so it can reach fields that
    // code in the DAO's package may not.
    boolean shared =
        table != null
            && scope.mapsAlike(table, converters)
            && requireNonNull(table.shape()).members().stream()
                .noneMatch(member -> member.content() instanceof Member.Computed);
    PojoReader reader = new PojoReader(program, PojoReader.Use.RESULT, scope.home());
    Shape shape =
        shared ? requireNonNull(requireNonNull(table).shape()) : reader.read(type, converters);
    checkFilled(shape);
    List<RowForm.RelationQuery> relations =
        reader.relations.stream().flatMap(relation -> relation(relation, shape).stream()).toList();
    enclosing.remove(type.asElement());
    return Optional.of(
        new RowForm.Pojo(shape, relations, shared ? requireNonNull(table).mappings() : null));
  }

  private void checkFilled(Shape shape) {
    if (columns == null) {
      return;
    }
    List<ColumnDraft> missing =
        shape.cells().stream()
            .map(member -> member.cell().column())
            .filter(column -> !columns.contains(column.name))
            .toList();
    List<String> needed =
        missing.stream()
            .filter(column -> column.notNull || missing.size() == shape.cells().size())
            .map(column -> column.name)
            .toList();
    if (!needed.isEmpty() || shape.cells().isEmpty()) {
      scope.fail(
          Tag.UNFILLED_FIELD,
          "The query of %s does not fill %s. Select %s; it gives %s.",
          scope.method(),
          shape.element(),
          needed.isEmpty() ? "a column for each field" : needed,
          columns);
    }
  }

  private Optional<RowForm.RelationQuery> relation(
      PojoReader.RelationField relation, Shape parent) {
    return new RelationReader(scope, relation, parent)
        .read(
            (select, selected) ->
                new RowFormReader(scope, relation.converters(), select, selected, enclosing));
  }
}
