package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.TypeName;
import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Default;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Table;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.PropertyNames;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.source.InitialValues;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.FieldNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Reads the mapped fields of a class, and of the objects embedded in it, into a {@link Shape}. It
 * remembers the constant names that it has given out, so each class needs a new reader.
 */
public final class ShapeReader {
  private final Program program;
  private final Problems problems;
  private final Converters converters;

  /** The code is generated in this element's package, which decides what it can access. */
  private final Element from;

  private final Use use;
  private final PropertyNames constants = new PropertyNames();
  private final Set<Element> enclosing = new HashSet<>();

  ShapeReader(Program program, Converters converters, Element from, Use use) {
    this.program = program;
    this.problems = program.problems;
    this.converters = converters;
    this.from = from;
    this.use = use;
  }

  /**
   * What the class is used for. A {@code TABLE} entity is stored, so its fields need getters. A
   * {@code READ_ONLY}, which is a {@code @View} or a {@code @QueryResult}, is only built from rows
   * and can have no relations. A {@code QUERY} class is built by a DAO's query, and may have
   * relations.
   */
  enum Use {
    TABLE,
    READ_ONLY,
    QUERY
  }

  /**
   * The position of an embedded object within the outermost one. All parts are empty for the
   * outermost object itself.
   *
   * @param path the fields that lead to it, each followed by a dot
   * @param prefix what goes before the names of its columns
   * @param nullableObject the path of the innermost object on the way that may be null, or ""
   */
  private record Place(String path, String prefix, String nullableObject) {}

  /**
   * Returns why generated code cannot instantiate a type, as words to follow its name in an error,
   * or null if it can.
   */
  public static @Nullable String obstacle(Program program, TypeMirror type, Element from) {
    if (!(program.types.asElement(type) instanceof TypeElement element)
        || element.getKind() == ElementKind.ENUM
        || element.getModifiers().contains(Modifier.ABSTRACT)) {
      return "is not a concrete class or record";
    }
    if (element.getNestingKind() == NestingKind.MEMBER
        && !element.getModifiers().contains(Modifier.STATIC)) {
      return "is an inner class. Make it static";
    }
    return program.isVisible(type, from)
        ? null
        : "cannot be seen by the generated code. Make it public, or package-private in the same package";
  }

  Shape read(DeclaredType type, boolean allFields) {
    return read(type, allFields, new Place("", "", ""));
  }

  private Shape read(DeclaredType type, boolean allFields, Place place) {
    TypeElement element = (TypeElement) type.asElement();
    int errors = problems.count();
    enclosing.add(element);
    Fields fields = new Fields(program, type);
    AccessorFinder accessors = new AccessorFinder(program, type, fields.names, from);
    List<Member> members = new ArrayList<>();
    fields
        .mapped(allFields)
        .forEach(
            (field, annotations) -> {
              TypeMirror fieldType = program.types.asMemberOf(type, field);
              Member.Content content = content(element, field, fieldType, annotations, place);
              Element setter = accessors.setter(field, fieldType);
              Element getter = accessors.getter(field, fieldType);
              if (content instanceof Member.Cell cell) {
                // A field m_id behind getId() serves as the key, as a field named id does.
                cell.column().offeredAsId =
                    cell.column().field.equals("m_id")
                        && getter != null
                        && getter.getSimpleName().toString().matches("getId|id");
              }
              if (content != null) {
                members.add(
                    new Member(
                        field,
                        fieldType,
                        getter,
                        setter,
                        accessors.returnsObject(setter),
                        annotations,
                        content));
              }
            });
    enclosing.remove(element);
    boolean complete = errors == problems.count();
    List<Member> arguments = accessors.constructorArguments(members);
    for (Member member : members) {
      if (use == Use.TABLE && member.getter() == null) {
        problems.error(
            member.field(),
            Tag.NO_ACCESSOR,
            "%s is %s and has no getter. Add %s(), or make it %s.",
            member.field(),
            visibility(member),
            FieldNames.getters(member.name(), fields.names).get(0),
            remedy(member));
      }
    }
    if (arguments == null) {
      reportUnbuildable(element, members, fields.names, complete);
    }

    return new Shape(type, members, arguments == null ? List.of() : arguments, false);
  }

  /**
   * Reports why no constructor fits. If {@code complete} is false, some field could not be read.
   * That alone may be why a constructor does not match, so the general error is left out.
   */
  private void reportUnbuildable(
      TypeElement element, List<Member> members, List<String> fields, boolean complete) {
    Set<String> parameters =
        ElementFilter.constructorsIn(element.getEnclosedElements()).stream()
            .flatMap(each -> each.getParameters().stream())
            .map(each -> each.getSimpleName().toString())
            .collect(Collectors.toSet());
    List<Member> unreachable =
        members.stream()
            .filter(
                member ->
                    member.setter() == null
                        && parameters.stream()
                            .noneMatch(name -> FieldNames.isParameter(name, member.name(), fields)))
            .toList();
    if (!unreachable.isEmpty() && parameters.contains("arg0")) {
      problems.error(
          element,
          Tag.NO_CONSTRUCTOR,
          "The class file of %s does not name its constructor's parameters. Compile it with -parameters, or use a @Converter.",
          element);
      return;
    }
    for (Member member : unreachable) {
      if (member.field().getModifiers().contains(Modifier.FINAL)) {
        problems.error(
            member.field(),
            Tag.NO_ACCESSOR,
            "%s is final, and no constructor takes it. Add a parameter of the same name and type, or mark the field @Ignore.",
            member.field());
      } else {
        problems.error(
            member.field(),
            Tag.NO_ACCESSOR,
            "%s is %s and has no setter. Add %s(), take it in a constructor, or make it %s.",
            member.field(),
            visibility(member),
            FieldNames.setters(member.name(), fields).get(0),
            remedy(member));
      }
    }
    if (unreachable.isEmpty() && complete) {
      problems.error(
          element,
          Tag.NO_CONSTRUCTOR,
          "%s has no constructor that Coffer can call. Add one that is not private, throws no checked exception, and takes only mapped fields, by name and type, among them all that have no setter.",
          element);
    }
  }

  private static String visibility(Member member) {
    return member.field().getModifiers().contains(Modifier.PRIVATE) ? "private" : "not public";
  }

  private String remedy(Member member) {
    return program.elements.getPackageOf(member.field()).equals(program.elements.getPackageOf(from))
        ? "package-private"
        : "public";
  }

  private Member.@Nullable Content content(
      TypeElement made,
      VariableElement field,
      TypeMirror type,
      AnnotationSet annotations,
      Place place) {
    Unresolved.check(type);
    if (annotations.has(Embedded.class)) {
      Member.Content content = embedded(field, type, annotations, place);
      if (content instanceof Member.Nested nested
          && !annotations.isNonNull()
          && program.initialValues.startsSet(made, field)) {
        // One column speaks for the object.
        nested.shape().cells().stream()
            .map(member -> member.cell().column())
            .filter(column -> column.unknownInitial.isEmpty())
            .findFirst()
            .ifPresent(column -> column.unknownInitial = InitialValues.OBJECT_IS_SET);
      }
      return content;
    }
    if (program.is(type, Ref.class) || program.is(type, Many.class)) {
      return relation(field, (DeclaredType) type, place);
    }
    boolean asStored =
        program.is(type, Object.class)
            && annotations.one(Column.class).filter(column -> !column.type().isEmpty()).isPresent();
    ValueType value =
        asStored ? new ValueType.Plain(type, Builtin.ANY) : converters.find(type, field, from);
    if (value == null) {
      problems.error(
          field,
          Tag.NO_CONVERTER,
          "Coffer cannot store %s, a %s. Add a pair of @Converter methods, or mark the field @Embedded or @Ignore.",
          field,
          type);
      return null;
    }
    if (!program.isVisible(type, from)) {
      problems.error(
          field,
          Tag.BAD_CLASS,
          "The type of %s cannot be seen by the generated code. Make %s public.",
          field,
          type);
    }
    String name = field.getSimpleName().toString();
    ColumnDraft column =
        new ColumnDraft(
            place.path + name,
            ColumnDraft.nameOf(
                place.prefix, name, annotations.one(Column.class).map(Column::value).orElse("")),
            value.storage().sqlType);
    column.integer = value instanceof ValueType.Plain && value.storage().isInteger();
    column.notNull = type.getKind().isPrimitive() || annotations.isNonNull();
    annotations
        .one(Column.class)
        .ifPresent(annotation -> column.describe(annotation, place.prefix));
    annotations.one(Id.class).ifPresent(column::describe);
    column.embedIn(place.nullableObject);
    column.fullText = annotations.has(FullText.class);
    column.javaType = value.description();
    column.label = requireNonNull(field.getEnclosingElement()).getSimpleName() + "." + name;
    column.fieldType = TypeName.get(value.type()).withoutAnnotations().toString();
    ColumnDraft.ANNOTATIONS.stream().filter(annotations::has).forEach(column.annotations::add);
    InitialValues.Initial initial =
        program.initialValues.of(made, field, value, annotations.isNonNull());
    column.unknownInitial = initial.obstacle();
    column.start(
        annotations.one(Default.class).orElse(null),
        initial.literal(),
        type.getKind().isPrimitive());
    return new Member.Cell(value, column, constants.of(column.field));
  }

  private Member.@Nullable Content embedded(
      VariableElement field, TypeMirror type, AnnotationSet annotations, Place place) {
    String obstacle =
        enclosing.contains(program.types.asElement(type))
            ? "would contain itself. Use @References"
            : FieldNames.isPlatform(program.rawName(type))
                ? "is a class of the platform. Remove @Embedded"
                : obstacle(program, type, from);
    if (obstacle != null) {
      problems.error(field, Tag.BAD_CLASS, "Cannot embed %s: %s %s.", field, type, obstacle);
      return null;
    }
    ColumnDraft.ANNOTATIONS.stream()
        .filter(annotations::has)
        .forEach(
            annotation ->
                problems.error(
                    field,
                    Tag.BAD_COLUMN,
                    "%s is @Embedded, and so is not one column that @%s could describe. Annotate its fields, or for a key move them here.",
                    field,
                    annotation.getSimpleName()));
    String name = field.getSimpleName().toString();
    String prefix =
        place.prefix
            + ColumnDraft.prefixOf(name, annotations.one(Embedded.class).orElseThrow().prefix());
    int errors = problems.count();
    Table entity = program.types.asElement(type).getAnnotation(Table.class);
    Shape shape =
        read(
            (DeclaredType) type,
            use != Use.QUERY || entity == null || entity.all(),
            new Place(
                place.path + name + ".",
                prefix,
                annotations.isNonNull() ? place.nullableObject : place.path + name));
    if (shape.cells().isEmpty() && errors == problems.count()) {
      problems.error(
          field,
          Tag.BAD_CLASS,
          "Cannot embed %s: %s has no field to store. Mark it @Ignore.",
          field,
          type);
    }
    return new Member.Nested(shape);
  }

  private Member.@Nullable Content relation(VariableElement field, DeclaredType type, Place place) {
    if ((use == Use.QUERY || (use == Use.TABLE && place.path.isEmpty()))
        && !type.getTypeArguments().isEmpty()) {
      return new Member.Linked(
          program.argument(type, 0),
          program.is(type, Ref.class),
          constants.of(place.path + field.getSimpleName()),
          place.prefix);
    }
    problems.error(
        field,
        Tag.BAD_RELATION,
        "%s must name its type argument, and be a field of a table, outside any embedded object, or of a @Query's result.",
        field);
    return null;
  }
}
