package dev.coffer.compiler.read;

import dev.coffer.ActiveRecord;
import dev.coffer.CofferException;
import dev.coffer.annotation.Hook;
import dev.coffer.annotation.QueryResult;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.TableDraft;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Reads the name and the columns of a table or view. */
final class TableReader {
  private final Program program;
  private final Converters converters;

  TableReader(Program program, Converters converters) {
    this.program = program;
    this.converters = converters;
  }

  static List<TypeMirror> converterClasses(TypeElement entity) {
    AnnotationSet annotations = new AnnotationSet(entity);
    return annotations
        .one(Table.class)
        .map(table -> AnnotationSet.types(table::converters))
        .or(() -> annotations.one(View.class).map(view -> AnnotationSet.types(view::converters)))
        .orElseGet(
            () ->
                AnnotationSet.types(annotations.one(QueryResult.class).orElseThrow()::converters));
  }

  Optional<Entity> read(TypeElement element) {
    Table table = new AnnotationSet(element).one(Table.class).orElse(null);
    View view = element.getAnnotation(View.class);
    String obstacle =
        table != null && view != null
            ? "cannot be both a @Table and a @View. Remove one"
            : (table != null || view != null) && element.getAnnotation(QueryResult.class) != null
                ? "has a mapping already. Remove @QueryResult"
                : !element.getTypeParameters().isEmpty()
                    ? "is generic. Annotate a subclass that fills in its type arguments"
                    : ShapeReader.obstacle(program, element.asType(), element);
    if (obstacle != null) {
      program.problems.error(element, Tag.BAD_CLASS, "%s %s.", element, obstacle);
      return Optional.empty();
    }
    Shape shape =
        new ShapeReader(
                program,
                converters.with(converterClasses(element)),
                element,
                table == null ? ShapeReader.Use.READ_ONLY : ShapeReader.Use.TABLE)
            .read((DeclaredType) element.asType(), table == null || table.all());
    String given = view != null ? view.name() : table != null ? table.value() : "";
    TableDraft draft = new TableDraft(given, element.getSimpleName().toString());
    shape.cells().forEach(member -> draft.columns.add(member.cell().column()));
    if (table != null) {
      draft.describe(table);
    }
    return Optional.of(
        new Entity(
            shape,
            draft,
            given.isEmpty(),
            table == null,
            view != null ? oneStatement(element, view.value()) : "",
            hooks(element),
            program.isA(element.asType(), ActiveRecord.class)));
  }

  private String oneStatement(TypeElement view, String sql) {
    try {
      return dev.coffer.internal.sql.Statement.of(sql).sql;
    } catch (CofferException | IllegalArgumentException e) {
      program.problems.error(view, Tag.BAD_SQL, "%s", String.valueOf(e.getMessage()));
      return "";
    }
  }

  private List<ExecutableElement> hooks(TypeElement element) {
    // A hook and its override count once, since calling the hook runs the override whether or not
    // that repeats the annotation.
    List<ExecutableElement> hooks = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    program.lineage(element).stream()
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .filter(method -> method.getAnnotation(Hook.class) != null)
        .filter(
            method ->
                seen.add(method + " " + method.getAnnotation(Hook.class).value())
                    || method.getModifiers().contains(Modifier.PRIVATE))
        .forEach(hooks::add);
    for (ExecutableElement hook : hooks) {
      boolean callable =
          program.methods(element).stream()
              .anyMatch(
                  method ->
                      program.isVisible(method, element)
                          && (method.equals(hook)
                              || program.elements.overrides(method, hook, element)));
      if (!callable
          || !hook.getParameters().isEmpty()
          || hook.getModifiers().contains(Modifier.STATIC)
          || program.throwsChecked(hook)) {
        program.problems.error(
            hook,
            Tag.BAD_METHOD,
            "%s must take nothing, throw no checked exception, and be neither static nor hidden from %s's package.",
            hook,
            element);
      }
    }
    return hooks;
  }
}
