package dev.coffer.room.compiler.read;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import dev.coffer.CofferException;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.read.Entities;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.write.Code;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import dev.coffer.room.compiler.model.RoomEntity;
import dev.coffer.room.compiler.model.RoomTableOrView;
import dev.coffer.room.compiler.model.RoomView;
import dev.coffer.room.compiler.model.RuntimeNames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/** Reads the entities and views that a database lists. */
final class ListedReader {
  private final Program program;
  private final Problems problems;
  private final TypeElement database;
  private final ConverterScope converters;
  private final Entities cofferEntities;
  private final Function<TypeElement, ClassName> mappingNames;
  private final List<TypeElement> classes;

  ListedReader(
      ConverterScope converters,
      TypeElement database,
      Entities cofferEntities,
      Function<TypeElement, ClassName> mappingNames) {
    this.program = converters.program();
    this.problems = program.problems;
    this.database = database;
    this.converters = converters;
    this.cofferEntities = cofferEntities;
    this.mappingNames = mappingNames;
    RoomAnnotation annotation = RoomAnnotation.on(database, "Database").orElseThrow();
    this.classes =
        Stream.concat(annotation.classes("entities").stream(), annotation.classes("views").stream())
            .distinct()
            .toList();
  }

  /** Returns the database's tables and views, or nothing if an error has been reported. */
  Optional<List<RoomTableOrView>> read() {
    int errors = problems.count();
    List<RoomTableOrView> tables =
        classes.stream()
            .flatMap(type -> (Entities.isEntity(type) ? ofCoffer(type) : ofRoom(type)).stream())
            .toList();
    Map<String, RoomTableOrView> byName = new HashMap<>();
    for (RoomTableOrView table : tables) {
      RoomTableOrView twin = byName.putIfAbsent(Names.fold(table.name()), table);
      if (twin != null) {
        problems.error(
            database,
            Tag.BAD_NAME,
            "%s and %s both map to %s. Name one in its annotation.",
            twin.element(),
            table.element(),
            table.name());
      }
    }
    return errors == problems.count() && tables.size() == classes.size()
        ? Optional.of(tables)
        : Optional.empty();
  }

  private Optional<RoomTableOrView> ofCoffer(TypeElement type) {
    ClassName mappings = Generated.table(type);
    // Coffer's own processor writes this class, and it can be read from the next round on.
    if (program.elements.getTypeElement(mappings.canonicalName()) == null) {
      throw new Unresolved(mappings.simpleName());
    }
    return Optional.ofNullable(cofferEntities.outline(type, database))
        .map(
            outline ->
                new RoomTableOrView(
                    new ListedTable(type, outline, outline.name()), mappings, null, null));
  }

  private @Nullable String tableName(TypeElement type) {
    return !classes.contains(type)
        ? null
        : Entities.isEntity(type)
            ? ofCoffer(type).map(RoomTableOrView::name).orElse(null)
            : EntityReader.nameOf(type);
  }

  private Optional<RoomTableOrView> ofRoom(TypeElement type) {
    RoomAnnotation view = RoomAnnotation.on(type, "DatabaseView").orElse(null);
    PojoReader reader =
        new PojoReader(program, view == null ? PojoReader.Use.TABLE : PojoReader.Use.VIEW, type);
    String obstacle =
        view == null && !RoomAnnotation.isOn(type, "Entity")
            ? "is not marked @Entity or @DatabaseView. Mark it, or take it off the list"
            : !type.getTypeParameters().isEmpty()
                ? "is generic. List a subclass that fills in its type arguments"
                : reader.obstacle(type.asType());
    if (obstacle != null) {
      problems.error(database, Tag.BAD_CLASS, "%s lists %s, which %s.", database, type, obstacle);
      return Optional.empty();
    }
    int errors = problems.count();
    Shape shape = reader.read((DeclaredType) type.asType(), converters);
    if (errors != problems.count()) {
      return Optional.empty();
    }
    RoomEntity entity =
        view == null ? new EntityReader(problems, shape, this::tableName).read() : null;
    String given = view == null ? "" : view.text("viewName");
    RoomView query =
        view == null
            ? null
            : new RoomView(
                shape,
                given.isEmpty() ? type.getSimpleName().toString() : given,
                view.text("value"));
    String name = query == null ? EntityReader.nameOf(type) : query.name();
    if (errors != problems.count()) {
      return Optional.empty();
    }
    try {
      Schema schema =
          Schema.parse(
              entity != null
                  ? entity.statements()
                  : List.of(requireNonNull(query).createSql(name)));
      Map<String, String> columns = new LinkedHashMap<>();
      shape
          .cells()
          .forEach(
              member -> columns.put(member.cell().column().field, member.cell().column().name));
      return Optional.of(
          new RoomTableOrView(
              new ListedTable(
                  type,
                  new EntityOutline(
                      schema, false, columns, entity == null ? new Hints() : hints(entity)),
                  name),
              mappingNames.apply(type),
              entity,
              query));
    } catch (CofferException e) {
      problems.error(
          type, Tag.BAD_SQL, "In the schema of %s: %s", type, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /**
   * Returns hints that say which value existing rows get if Coffer adds a NOT NULL column that has
   * no default. Other columns need none: they start as NULL or their default, as under Room.
   */
  private Hints hints(RoomEntity entity) {
    Hints hints = new Hints();
    for (Member member : entity.shape().cells()) {
      ColumnDraft column = member.cell().column();
      ValueType value = member.cell().value();
      if (entity.fullText() != null
          || !column.notNull
          || !column.defaultSql.isEmpty()
          || entity.key().contains(column.name)) {
        continue;
      }
      boolean enumerated =
          program.types.asElement(value.type()) instanceof TypeElement type
              && type.getKind() == ElementKind.ENUM
              && Code.columnType(value).toString().startsWith(RuntimeNames.TYPES + ".enumeration");
      String initial =
          value.isPlain()
              ? program.initialValueOf(
                  member.field(), new ValueType.Plain(value.type(), value.storage()))
              : enumerated
                  ? program.initialValueOf(
                      member.field(), new ValueType.Enumerated(value.type(), Map.of()))
                  : "";
      hints.addIfGiven(
          Hint.Kind.INITIAL,
          entity.name(),
          column.name,
          initial.isEmpty() && value.isPlain() && member.type().getKind().isPrimitive()
              ? "0"
              : initial);
      if (initial.isEmpty() && !value.isPlain()) {
        hints.add(
            Hint.Kind.UNKNOWN_INITIAL,
            entity.name(),
            column.name,
            "only its converter could store it");
      }
    }
    return hints;
  }
}
