package dev.coffer.room.compiler.read;

import com.palantir.javapoet.CodeBlock;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.PropertyNames;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.read.Entities;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.read.ShapeReader;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.room.compiler.model.RuntimeNames;
import dev.coffer.room.compiler.read.PojoAccess.Accessor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a class, and of the objects embedded in it. One reader serves one class. */
final class PojoReader {
  private static final Set<String> NON_NULL =
      Set.of(
          "androidx.annotation.NonNull",
          "org.jetbrains.annotations.NotNull",
          "org.jspecify.annotations.NonNull");

  private final Program program;
  private final Problems problems;
  private final Use use;

  /** Generated code stands in this element's package. */
  private final Element home;

  private final PropertyNames constants = new PropertyNames();
  private final Set<Element> enclosing = new HashSet<>();

  /** The {@code @Relation} fields found so far. Generated code asks for each by its index here. */
  final List<RelationField> relations = new ArrayList<>();

  /** What is done with the objects. Only in a result is a relation loaded. */
  enum Use {
    TABLE,
    VIEW,
    RESULT,
    ARGUMENT
  }

  /** A {@code @Relation}, and the converters that apply to it. */
  record RelationField(VariableElement field, TypeMirror type, ConverterScope converters) {}

  /**
   * Where an object is embedded in the outermost one. {@code path} leads to its fields, such as
   * "address.", and {@code prefix} starts the names of its columns. {@code mayBeAbsent} is set if
   * it, or an object around it, may be null.
   */
  private record Place(String path, String prefix, boolean mayBeAbsent) {}

  PojoReader(Program program, Use use, Element home) {
    this.program = program;
    this.problems = program.problems;
    this.use = use;
    this.home = home;
  }

  /** Returns why a type cannot be mapped field by field, or null if it can. */
  @Nullable String obstacle(TypeMirror type) {
    Element element = program.types.asElement(type);
    if (Entities.isEntity(element)) {
      return "has Coffer's annotations, by whose rules only a whole result is read. Give the class around it Coffer's annotations too, or make the field a @Relation";
    }
    if (element != null
        && element.getAnnotationMirrors().stream()
            .anyMatch(mirror -> mirror.getAnnotationType().toString().endsWith(".AutoValue"))) {
      return "is an AutoValue class, which coffer-room does not support. Write it as a record, or as a class with fields and a constructor";
    }
    if (element == null || program.rawName(type).startsWith("java.")) {
      return "has no @TypeConverter, and no fields to map. Add a converter";
    }
    return use == Use.ARGUMENT && program.isVisible(type, home)
        ? null
        : ShapeReader.obstacle(program, type, home);
  }

  Shape read(DeclaredType type, ConverterScope converters) {
    return read(type, converters, new Place("", "", false));
  }

  private Shape read(DeclaredType type, ConverterScope outer, Place place) {
    TypeElement element = (TypeElement) type.asElement();
    ConverterScope converters = outer.within(element);
    PojoAccess access = new PojoAccess(program, type, home);
    List<String> ignored =
        RoomAnnotation.on(element, "Entity")
            .map(annotation -> annotation.texts("ignoredColumns"))
            .orElse(List.of());
    // Room puts a class's own columns before those of its embedded objects.
    List<VariableElement> fields =
        access.fields().stream()
            .filter(
                field ->
                    !ignored.contains(
                        RoomAnnotation.isOn(field, "Embedded")
                            ? field.getSimpleName().toString()
                            : place.prefix() + ColumnReader.nameOf(field)))
            .sorted(Comparator.comparing(field -> RoomAnnotation.isOn(field, "Embedded")))
            .toList();
    Map<VariableElement, Accessor> parameters =
        use == Use.ARGUMENT
            ? Map.of()
            : access
                .constructor(fields)
                .orElseGet(
                    () -> {
                      problems.error(
                          element,
                          Tag.NO_CONSTRUCTOR,
                          "%s needs one constructor that takes nothing, or only fields by their names and types. Add one, or mark the others @Ignore. A class in a library must be compiled with -parameters.",
                          element);
                      return Map.of();
                    });
    enclosing.add(element);
    Map<VariableElement, Member> members = new LinkedHashMap<>();
    for (VariableElement field : fields) {
      Accessor setter =
          parameters.containsKey(field) ? parameters.get(field) : access.setter(field).orElse(null);
      member(field, access, setter, converters.within(field), place)
          .ifPresent(member -> members.put(field, member));
    }
    enclosing.remove(element);
    return new Shape(
        type,
        List.copyOf(members.values()),
        parameters.keySet().stream()
            .flatMap(field -> Stream.ofNullable(members.get(field)))
            .toList(),
        true);
  }

  private Optional<Member> member(
      VariableElement field,
      PojoAccess access,
      @Nullable Accessor setter,
      ConverterScope converters,
      Place place) {
    Accessor getter =
        use == Use.RESULT || use == Use.VIEW ? null : access.getter(field).orElse(null);
    if (!isUsable(field, getter, setter)) {
      return Optional.empty();
    }
    TypeMirror type = access.typeOf(field);
    TypeMirror setterType = setter == null || use == Use.ARGUMENT ? null : setter.type();
    boolean nonNull =
        type.getKind().isPrimitive()
            || Stream.concat(
                    field.getAnnotationMirrors().stream(),
                    field.asType().getAnnotationMirrors().stream())
                .anyMatch(mirror -> NON_NULL.contains(mirror.getAnnotationType().toString()));
    String path = place.path() + field.getSimpleName();
    Optional<Member.Content> content;
    if (RoomAnnotation.isOn(field, "Embedded")) {
      content =
          embedded(
              field,
              type,
              converters,
              new Place(
                  path + ".",
                  place.prefix()
                      + RoomAnnotation.on(field, "Embedded").orElseThrow().text("prefix"),
                  place.mayBeAbsent() || !nonNull));
    } else if (RoomAnnotation.isOn(field, "Relation")) {
      content = Optional.of(relation(new RelationField(field, type, converters)));
    } else {
      ColumnReader reader = new ColumnReader(converters, home, field, type);
      content =
          reader
              .valueType(getter == null ? null : getter.type(), setterType)
              .map(
                  value ->
                      new Member.Cell(
                          value,
                          reader.column(
                              value, path, place.prefix(), nonNull && !place.mayBeAbsent()),
                          constants.of(path)));
    }
    Element setterElement =
        setter == null || setter.element().getKind() == ElementKind.CONSTRUCTOR
            ? access
                .setter(field)
                .filter(found -> program.types.isSameType(found.type(), type))
                .map(Accessor::element)
                .orElse(null)
            : setter.element();
    return content.map(
        found ->
            new Member(
                field,
                setterType == null ? type : setterType,
                getter == null ? null : getter.element(),
                setterElement,
                false,
                new AnnotationSet(List.of(), List.of(), nonNull),
                found));
  }

  /** Returns whether a field has the accessors that this use needs, and reports it if not. */
  private boolean isUsable(
      VariableElement field, @Nullable Accessor getter, @Nullable Accessor setter) {
    if (use == Use.ARGUMENT && RoomAnnotation.isOn(field, "Relation")) {
      problems.error(
          field,
          Tag.BAD_RELATION,
          "%s is a @Relation, which cannot be written. Pass the entity itself.",
          field);
      return false;
    }
    boolean lacksSetter = setter == null && use != Use.ARGUMENT;
    if (lacksSetter || (getter == null && (use == Use.TABLE || use == Use.ARGUMENT))) {
      problems.error(
          field,
          Tag.NO_ACCESSOR,
          "%s has no %s. Add one, make the field public%s, or mark it @Ignore.",
          field,
          lacksSetter ? "setter or constructor parameter" : "getter",
          lacksSetter ? " and not final" : "");
      return false;
    }
    return true;
  }

  private Optional<Member.Content> embedded(
      VariableElement field, TypeMirror type, ConverterScope converters, Place place) {
    String obstacle =
        enclosing.contains(program.types.asElement(type))
            ? "would contain itself. Use a @Relation"
            : obstacle(type);
    if (obstacle != null) {
      problems.error(field, Tag.BAD_CLASS, "Cannot embed %s: %s %s.", field, type, obstacle);
      return Optional.empty();
    }
    Shape shape = read((DeclaredType) type, converters, place);
    // An object without columns is never in a row, so its field keeps its initial value.
    return shape.cells().isEmpty() ? Optional.empty() : Optional.of(new Member.Nested(shape));
  }

  private Member.Content relation(RelationField relation) {
    if (use == Use.TABLE) {
      problems.error(
          relation.field(),
          Tag.BAD_RELATION,
          "%s is a @Relation in an entity. Move it to a class that embeds the entity.",
          relation.field());
    }
    relations.add(relation);
    return new Member.Computed(
        use == Use.RESULT
            ? CodeBlock.of("$T.related(row, $L)", RuntimeNames.ROW, relations.size() - 1)
            : CodeBlock.of("null"));
  }
}
