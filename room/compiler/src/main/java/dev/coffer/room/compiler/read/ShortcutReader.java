package dev.coffer.room.compiler.read;

import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Tag;
import dev.coffer.room.compiler.model.ReturnForm;
import dev.coffer.room.compiler.model.ReturnForm.Container;
import dev.coffer.room.compiler.model.RoomCall;
import dev.coffer.room.compiler.model.RoomEntity;
import dev.coffer.room.compiler.model.RoomTableOrView;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads an {@code @Insert}, {@code @Update}, {@code @Delete} or {@code @Upsert} method. */
final class ShortcutReader {
  /** The SQL for each constant of {@code OnConflictStrategy}, indexed by its value. */
  private static final List<String> RULES =
      List.of("", "REPLACE", "ROLLBACK", "ABORT", "FAIL", "IGNORE");

  private final RoomScope scope;
  private final Program program;
  private final String verb;
  private final RoomAnnotation annotation;

  ShortcutReader(RoomScope scope, String verb, RoomAnnotation annotation) {
    this.scope = scope;
    this.program = scope.program();
    this.verb = verb;
    this.annotation = annotation;
  }

  static boolean isNothing(Program program, TypeMirror type) {
    return type.getKind() == TypeKind.VOID
        || program.is(type, Void.class)
        || program.rawName(type).equals("kotlin.Unit");
  }

  private boolean inserts() {
    return verb.equals("Insert") || verb.equals("Upsert");
  }

  Optional<RoomCall> read(
      ExecutableType signature, List<String> names, Wrappers.Unwrapped returned) {
    int rule = annotation.text("onConflict").isEmpty() ? 0 : annotation.number("onConflict");
    if (names.isEmpty() || rule < 0 || rule >= RULES.size()) {
      return scope.fail(
          Tag.BAD_METHOD,
          "%s must take the objects to write, and any onConflict must be a constant of OnConflictStrategy.",
          scope.method());
    }
    List<RoomCall.Written> parameters =
        IntStream.range(0, names.size())
            .boxed()
            .flatMap(i -> parameter(names.get(i), signature.getParameterTypes().get(i)).stream())
            .toList();
    if (parameters.size() != names.size()) {
      return Optional.empty();
    }
    Container container =
        returned.wrapper().observes() ? null : container(returned.payload(), parameters);
    parameters.stream()
        .map(RoomCall.Written::table)
        .filter(RoomTableOrView::isCoffers)
        .forEach(table -> checkCofferTable(table, RULES.get(rule), container));
    return container == null
        ? scope.cannotReturn(
            signature.getReturnType(),
            inserts()
                ? "Return void, or for its one parameter a long for an object, and a long[] or List<Long> for several."
                : "Return void, or an int for the rows changed.")
        : Optional.of(
            new RoomCall.Shortcut(
                verb,
                RULES.get(rule),
                parameters,
                new ReturnForm(returned.wrapper(), returned.payload(), container, null)));
  }

  /**
   * Reports what Room's annotations can ask for, but Coffer's way of writing a table cannot give.
   */
  private void checkCofferTable(RoomTableOrView table, String rule, @Nullable Container container) {
    if (verb.equals("Update") && List.of("REPLACE", "IGNORE").contains(rule)) {
      scope.fail(
          Tag.BAD_METHOD,
          "%s has an onConflict, which an update of a table with Coffer's annotations cannot follow. Remove it, or write the UPDATE in a @Query.",
          scope.method());
    }
    if (inserts()
        && container != null
        && container != Container.NOTHING
        && table.listed().outline().table().rowidColumn() == null) {
      scope.fail(
          Tag.BAD_RETURN_TYPE,
          "%s cannot return rowids, because %s has Coffer's annotations and no integer key. Return void.",
          scope.method(),
          table.name());
    }
  }

  private @Nullable Container container(TypeMirror payload, List<RoomCall.Written> parameters) {
    if (isNothing(program, payload)) {
      return Container.NOTHING;
    }
    if (!inserts()) {
      return program.is(payload, Integer.class) ? Container.COUNT : null;
    }
    TypeMirror key =
        !parameters.get(0).several()
            ? payload
            : payload instanceof ArrayType || program.is(payload, List.class)
                ? program.elementOf(payload)
                : null;
    if (parameters.size() != 1 || key == null || !program.is(key, Long.class)) {
      return null;
    }
    return !parameters.get(0).several()
        ? Container.KEY
        : payload instanceof ArrayType ? Container.KEY_ARRAY : Container.KEYS;
  }

  private Optional<RoomCall.Written> parameter(String name, TypeMirror declared) {
    TypeMirror element =
        scope.table(program.types.asElement(declared)).isPresent()
            ? null
            : program.elementOf(declared);
    TypeMirror type = element == null ? declared : element;
    RoomTableOrView table =
        scope
            .requireTable(
                annotation
                    .oneClass("entity")
                    .map(Element.class::cast)
                    .orElse(program.types.asElement(type)),
                scope.method())
            .orElse(null);
    if (table == null) {
      return Optional.empty();
    }
    boolean whole = table.element().equals(program.types.asElement(type));
    RoomEntity entity = table.entity();
    if (entity == null) {
      return whole && !table.listed().outline().isView()
          ? Optional.of(
              new RoomCall.Written(name, element != null, type, table, null, "", List.of()))
          : scope.fail(
              Tag.BAD_METHOD,
              "%s cannot write to %s. A view is only read, and a table with Coffer's annotations takes whole objects.",
              scope.method(),
              table.element());
    }
    PojoReader reader = new PojoReader(program, PojoReader.Use.ARGUMENT, scope.home());
    String obstacle = reader.obstacle(type);
    if (obstacle != null) {
      return scope.fail(
          Tag.BAD_CLASS, "%s cannot write %s, which %s.", scope.method(), type, obstacle);
    }
    Shape own =
        whole && scope.mapsAlike(table, scope.converters())
            ? null
            : reader.read((DeclaredType) type, scope.converters());
    List<String> columns =
        own == null
            ? table.columns()
            : own.cells().stream().map(member -> member.cell().column().name).toList();
    checkColumns(entity, columns);
    return Optional.of(
        new RoomCall.Written(
            name,
            element != null,
            type,
            table,
            own,
            zeroIsNew(entity),
            verb.equals("Delete") && !whole ? columns : entity.key()));
  }

  /**
   * Returns the column of a generated key whose field is primitive, or else "". Such a field cannot
   * be null, so 0 in it asks for a new key.
   */
  private String zeroIsNew(RoomEntity entity) {
    return entity.shape().cells().stream()
        .filter(
            member -> entity.autoGenerate() && entity.key().contains(member.cell().column().name))
        .filter(
            member ->
                (member.getter() instanceof ExecutableElement getter
                        ? getter.getReturnType()
                        : member.field().asType())
                    .getKind()
                    .isPrimitive())
        .map(member -> member.cell().column().name)
        .findFirst()
        .orElse("");
  }

  private void checkColumns(RoomEntity entity, List<String> given) {
    List<String> unknown =
        given.stream()
            .filter(name -> entity.columns().stream().noneMatch(column -> column.name.equals(name)))
            .toList();
    // The key is needed except by a delete, which matches the given columns, and by an insert whose
    // key is generated or has a default. Any other column is needed only for a new row, and only if
    // it is NOT NULL and has no default.
    List<String> missing =
        entity.columns().stream()
            .filter(column -> !given.contains(column.name))
            .filter(
                column ->
                    entity.key().contains(column.name)
                        ? !verb.equals("Delete")
                            && !(verb.equals("Insert") && entity.autoGenerate())
                            && (!verb.equals("Insert") || column.defaultSql.isEmpty())
                        : inserts() && column.notNull && column.defaultSql.isEmpty())
            .map(column -> column.name)
            .toList();
    if (!unknown.isEmpty()) {
      scope.fail(
          Tag.UNKNOWN_NAME,
          "%s writes %s, which %s does not have. Remove those fields, or mark them @Ignore.",
          scope.method(),
          unknown,
          entity.name());
    }
    if (!missing.isEmpty()) {
      scope.fail(
          Tag.UNFILLED_FIELD,
          "%s has no value for %s of %s. Add fields for them, or give them a defaultValue.",
          scope.method(),
          missing,
          entity.name());
    }
    if (entity.key().isEmpty()
        && !verb.equals("Insert")
        && (!verb.equals("Delete") || given.size() == entity.columns().size())) {
      scope.fail(
          Tag.BAD_KEY,
          "%s cannot find an object's row, because %s has no key. Add a @PrimaryKey field for the column rowid.",
          scope.method(),
          entity.name());
    }
  }
}
