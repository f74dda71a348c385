package dev.coffer.compiler.read;

import dev.coffer.Dao;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Migration;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.Listed;
import dev.coffer.compiler.model.Marks;
import dev.coffer.compiler.model.Outline;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.Goal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Reads a {@code @Database} interface. */
public final class DatabaseReader {
  private final Program program;
  private final Problems problems;
  private final Entities entities;
  private final TypeElement element;
  private final Database annotation;
  private final List<Listed> tables = new ArrayList<>();
  private Converters converters;

  public DatabaseReader(
      Program program, Entities entities, Converters converters, TypeElement element) {
    this.program = program;
    this.problems = program.problems;
    this.entities = entities;
    this.element = element;
    this.annotation = new Marks(element).one(Database.class).orElseThrow();
    this.converters = converters.with(Marks.types(annotation::converters));
  }

  /** Returns the entity classes that the database lists. */
  public List<TypeElement> listed() {
    return Marks.types(annotation::tables).stream()
        .map(program.types::asElement)
        .filter(Entities::isEntity)
        .map(TypeElement.class::cast)
        .distinct()
        .toList();
  }

  /** The model is absent if there is no schema to go on with. */
  public Optional<DatabaseModel> read() {
    List<ExecutableElement> methods = program.methods(element);
    if (element.getKind() != ElementKind.INTERFACE
        || !program.isA(element.asType(), Store.class)
        || !element.getTypeParameters().isEmpty()
        || !program.isVisible(element.asType(), element)) {
      problems.error(
          element,
          Tag.BAD_DATABASE,
          "%s must be an interface that extends Store, and is neither private nor generic.",
          element);
      return Optional.empty();
    }
    if (!readTables()) {
      return Optional.empty();
    }
    Goal goal = new Assembly(tables, annotation).goal();
    List<DatabaseModel.Accessor> accessors = new ArrayList<>();
    for (ExecutableElement method : methods) {
      if (method.getModifiers().contains(Modifier.ABSTRACT) && !isOfStore(method)) {
        accessor(method).ifPresent(accessors::add);
      }
    }
    return Optional.of(
        new DatabaseModel(
            element,
            annotation,
            tables,
            goal,
            converters.all(element),
            accessors,
            steps(),
            HistoryReader.read(problems, program.schemas, element)));
  }

  /** Finds the steps in the interface and in the classes nested in it. */
  private List<DatabaseModel.Step> steps() {
    List<DatabaseModel.Step> steps = new ArrayList<>();
    Stream.concat(Stream.of(element), ElementFilter.typesIn(element.getEnclosedElements()).stream())
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .forEach(
            method -> {
              Migration step = method.getAnnotation(Migration.class);
              if (step == null) {
                return;
              }
              if (!method.getModifiers().contains(Modifier.STATIC)
                  || !program.isVisible(method, element)
                  || method.getParameters().size() != 1
                  || !program.is(method.getParameters().get(0).asType(), Sql.class)
                  || program.throwsChecked(method)) {
                problems.error(
                    method,
                    Tag.BAD_STEP,
                    "%s must be static and not private, take one Sql, and throw no checked exception.",
                    method);
              } else if (step.to() < 1 || step.to() > annotation.version()) {
                problems.error(
                    method,
                    Tag.BAD_STEP,
                    "%s leads to version %s, but %s has version %s. Correct one of the two.",
                    method,
                    step.to(),
                    element,
                    annotation.version());
              }
              steps.add(new DatabaseModel.Step(method, step.to()));
            });
    steps.sort(Comparator.comparingInt(DatabaseModel.Step::to));
    return steps;
  }

  private boolean isOfStore(ExecutableElement method) {
    return program.methods(program.elements.getTypeElement(Store.class.getName())).stream()
        .anyMatch(
            own ->
                own.getSimpleName().equals(method.getSimpleName())
                    && program.types.isSubsignature(
                        (ExecutableType) method.asType(), (ExecutableType) own.asType()));
  }

  private boolean readTables() {
    for (TypeMirror type : Marks.types(annotation::tables)) {
      if (!Entities.isEntity(program.types.asElement(type))) {
        problems.error(
            element,
            Tag.BAD_DATABASE,
            "%s lists %s, which is not marked @Table or @View. Mark it, or take it off the list.",
            element,
            type);
      } else if (!program.isVisible(type, element)) {
        problems.error(
            element,
            Tag.BAD_DATABASE,
            "%s lists %s, which it cannot see. Make that class public.",
            element,
            type);
      }
    }
    for (TypeElement entity : listed()) {
      Outline outline = entities.outline(entity, element);
      if (outline != null) {
        tables.add(
            new Listed(
                entity,
                outline,
                (outline.derivedName() ? annotation.tablePrefix() : "") + outline.name()));
        converters = converters.with(EntityReader.converterClasses(entity));
      }
    }
    return tables.size() == listed().size();
  }

  private Optional<DatabaseModel.Accessor> accessor(ExecutableElement method) {
    TypeMirror returned =
        Unresolved.check(
            program.signature((DeclaredType) element.asType(), method).getReturnType());
    if (!method.getParameters().isEmpty() || !program.is(returned, Dao.class)) {
      problems.error(
          method,
          Tag.BAD_DATABASE,
          "%s must take nothing and return a DAO. Move queries to a DAO interface, or give the method a body.",
          method);
      return Optional.empty();
    }
    return new DaoBinding(program, tables, element)
        .tableOf((DeclaredType) returned, method)
        .map(table -> new DatabaseModel.Accessor(method, (DeclaredType) returned, table));
  }
}
