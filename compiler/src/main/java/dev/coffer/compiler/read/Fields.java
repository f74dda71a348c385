package dev.coffer.compiler.read;

import dev.coffer.annotation.Ignore;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.FieldNames;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;

/** Finds the fields of a class that are mapped, with the annotations that count for each. */
final class Fields {
  /** The names of all fields that are neither static nor transient, including inherited ones. */
  final List<String> names;

  private final Program program;
  private final DeclaredType owner;
  private final List<TypeElement> lineage;

  /** The methods of the class and its supertypes, subclasses first so that an override wins. */
  private final List<ExecutableElement> methods = new ArrayList<>();

  Fields(Program program, DeclaredType owner) {
    this.program = program;
    this.owner = owner;
    this.lineage = program.lineage((TypeElement) owner.asElement());
    this.names =
        declared()
            .filter(Fields::isStorable)
            .map(field -> field.getSimpleName().toString())
            .toList();
    lineage.forEach(type -> methods.addAll(0, ElementFilter.methodsIn(type.getEnclosedElements())));
  }

  private Stream<VariableElement> declared() {
    return lineage.stream()
        .filter(type -> !type.getKind().isInterface())
        .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream());
  }

  private static boolean isStorable(VariableElement field) {
    return !field.getModifiers().contains(Modifier.STATIC)
        && !field.getModifiers().contains(Modifier.TRANSIENT);
  }

  /**
   * Returns the mapped fields with their annotations, and reports hidden fields and misplaced
   * annotations. If {@code all} is false, only fields with one of Coffer's annotations are mapped.
   */
  Map<VariableElement, AnnotationSet> mapped(boolean all) {
    List<VariableElement> fields = declared().toList();
    Set<Element> unused = new LinkedHashSet<>(fields);
    unused.addAll(methods);
    Map<VariableElement, AnnotationSet> mapped = new LinkedHashMap<>();
    for (VariableElement field : fields) {
      if (!isStorable(field)) {
        continue;
      }
      List<ExecutableElement> getters = getters(field);
      unused.remove(field);
      getters.forEach(unused::remove);
      AnnotationSet annotations = annotationsOf(field, getters);
      if (!annotations.has(Ignore.class) && (all || annotations.hasAnyOfCoffers())) {
        mapped.put(field, annotations);
      } else if (field.getAnnotation(Ignore.class) == null && all) {
        getters.forEach(getter -> checkIgnoredGetter(field, getter));
      }
    }
    unused.forEach(this::checkUnused);
    Set<VariableElement> hidden = new HashSet<>();
    for (VariableElement field : mapped.keySet()) {
      fields.subList(fields.indexOf(field) + 1, fields.size()).stream()
          .filter(later -> later.getSimpleName().equals(field.getSimpleName()))
          // An unmapped field may hide a private one, which is reached through accessors.
          .filter(
              later ->
                  mapped.containsKey(later) || !field.getModifiers().contains(Modifier.PRIVATE))
          .forEach(
              later -> {
                hidden.add(field);
                program.problems.error(
                    later,
                    Tag.BAD_NAME,
                    "%s hides %s, which is mapped. Rename one of them.",
                    later,
                    field);
              });
    }
    mapped.keySet().removeAll(hidden);
    return mapped;
  }

  private List<ExecutableElement> getters(VariableElement field) {
    String name = field.getSimpleName().toString();
    List<String> own = new ArrayList<>(FieldNames.getters(name, names));
    // getTitle() counts as a getter of m_title only if that field is private. A visible field is
    // mapped directly, so that method's annotations must not change its column.
    if (field.getModifiers().contains(Modifier.PRIVATE)) {
      own.addAll(FieldNames.getters(FieldNames.offeredName(name, names), names));
    }
    return methods.stream()
        .filter(
            method ->
                method.getParameters().isEmpty()
                    && !method.getModifiers().contains(Modifier.STATIC)
                    && own.contains(method.getSimpleName().toString()))
        .toList();
  }

  private AnnotationSet annotationsOf(VariableElement field, List<ExecutableElement> getters) {
    // A getter of another type, such as an Optional, tells nothing about the field's nullness.
    Stream<ExecutableElement> alike = getters.stream().filter(getter -> hasTypeOf(field, getter));
    List<Element> typed = Stream.<Element>concat(Stream.of(field), alike).toList();
    return new AnnotationSet(
        Stream.<Element>concat(Stream.of(field), getters.stream()).toList(),
        typed,
        typed.stream().anyMatch(program.sources::saysNonNull));
  }

  private boolean hasTypeOf(VariableElement field, ExecutableElement getter) {
    return program.types.isSameType(
        program.signature(owner, getter).getReturnType(), program.types.asMemberOf(owner, field));
  }

  /** A getter of another type is likely a helper, whose author means to store the field. */
  private void checkIgnoredGetter(VariableElement field, ExecutableElement getter) {
    if (getter.getAnnotation(Ignore.class) != null && !hasTypeOf(field, getter)) {
      program.problems.risk(
          getter,
          Tag.MISPLACED,
          "@Ignore on %s also leaves the field %s unstored. If that is meant, put it on the field. Otherwise remove it: Coffer stores no method.",
          getter,
          field.getSimpleName().toString());
    }
  }

  private void checkUnused(Element element) {
    for (Class<? extends Annotation> annotation : ColumnDraft.ANNOTATIONS) {
      if (element.getAnnotationsByType(annotation).length > 0) {
        program.problems.error(
            element,
            Tag.BAD_COLUMN,
            "@%s has no effect on %s. Put it on a field that is neither static nor transient, or on that field's getter.",
            annotation.getSimpleName(),
            element);
      }
    }
  }
}
