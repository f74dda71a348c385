package dev.coffer.compiler;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Converter;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Delete;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.QueryResult;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.compiler.read.Program;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * The annotated classes that the processor has seen so far, and which of them are finished. They
 * are held by name, because an element is valid only within its round.
 */
final class PendingClasses {
  final Set<String> entities = new LinkedHashSet<>();
  final Set<String> databases = new LinkedHashSet<>();
  final Set<String> daos = new LinkedHashSet<>();

  /** The classes with converters, sorted because incremental builds meet them in another order. */
  final Set<String> converterClasses = new TreeSet<>();

  /** The classes that need no further round, each as its role and name: "entity app.Note". */
  private final Set<String> finished = new HashSet<>();

  /** The entities that had errors. */
  final Set<String> rejected = new HashSet<>();

  /** Whether this round brought a class that Lombok has yet to give its accessors. */
  boolean awaitsLombok;

  void gather(RoundEnvironment round, Program program) {
    Set<TypeElement> found =
        ElementFilter.typesIn(
            round.getElementsAnnotatedWithAny(Set.of(Table.class, View.class, QueryResult.class)));
    found.forEach(type -> entities.add(nameOf(type)));
    ElementFilter.typesIn(round.getElementsAnnotatedWith(Database.class))
        .forEach(type -> databases.add(nameOf(type)));
    round
        .getElementsAnnotatedWith(Converter.class)
        .forEach(
            method ->
                converterClasses.add(
                    nameOf((TypeElement) requireNonNull(method.getEnclosingElement()))));
    round
        .getElementsAnnotatedWithAny(Set.of(Query.class, Delete.class))
        .forEach(
            method -> daos.add(nameOf((TypeElement) requireNonNull(method.getEnclosingElement()))));
    awaitsLombok = program.awaitsLombok(round);
  }

  void finish(String role, TypeElement type) {
    finished.add(role + " " + nameOf(type));
  }

  boolean isFinished(String role, TypeElement type) {
    return finished.contains(role + " " + nameOf(type));
  }

  static String nameOf(TypeElement type) {
    return type.getQualifiedName().toString();
  }
}
