package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Index;
import dev.coffer.annotation.OnDelete;
import dev.coffer.annotation.OnUpdate;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.report.Spelling;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.TableDraft;
import dev.coffer.internal.schema.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Adds an entity's indexes and foreign keys to its draft. */
final class ConstraintReader {
  private final Program program;
  private final Entities entities;

  ConstraintReader(Program program, Entities entities) {
    this.program = program;
    this.entities = entities;
  }

  void read(Entity entity) {
    // The changes are applied only at the end, so that the draft stays as it was if a parent class
    // throws Unresolved.
    List<Runnable> changes = new ArrayList<>();
    for (Member member : entity.shape().cells()) {
      read(
          entity,
          member.field(),
          member.annotations(),
          List.of(member.cell().column().name),
          changes);
    }
    read(entity, entity.element(), new AnnotationSet(entity.element()), List.of(), changes);
    changes.forEach(Runnable::run);
    checkOtherClasses(entity, entity.shape());
  }

  /** Reports a rule on a base class or an embedded class, where it has no effect. */
  private void checkOtherClasses(Entity entity, Shape shape) {
    for (Element type = shape.element();
        type instanceof TypeElement each;
        type = program.types.asElement(each.getSuperclass())) {
      AnnotationSet annotations = new AnnotationSet(each);
      if (!Entities.isEntity(each)
          && !(annotations.all(Index.class).isEmpty()
              && annotations.all(References.class).isEmpty())) {
        program.problems.risk(
            entity.element(),
            Tag.MISPLACED,
            "An @Index or @References on the class %s has no effect on %s. Move it to that entity.",
            each,
            entity.element());
      }
    }
    for (Member member : shape.members()) {
      if (member.content() instanceof Member.Nested nested) {
        checkOtherClasses(entity, nested.shape());
      }
    }
  }

  private void read(
      Entity entity,
      Element at,
      AnnotationSet annotations,
      List<String> defaultColumns,
      List<Runnable> changes) {
    TableDraft draft = entity.draft();
    for (Index index : annotations.all(Index.class)) {
      List<String> terms = index.value().length == 0 ? defaultColumns : List.of(index.value());
      if (areColumns(entity, at, Tag.BAD_INDEX, terms, draft::columnOfTerm)) {
        changes.add(() -> draft.index(index.name(), terms, index.unique(), index.where()));
      }
    }
    for (References key : annotations.all(References.class)) {
      List<String> named = key.columns().length == 0 ? defaultColumns : List.of(key.columns());
      if (!areColumns(entity, at, Tag.BAD_REFERENCE, named, draft::column)) {
        continue;
      }
      List<ColumnDraft> columns =
          named.stream().map(name -> requireNonNull(draft.column(name))).toList();
      Reference parent = parent(at, key, columns);
      if (parent != null) {
        changes.add(
            () ->
                draft.foreignKey(
                    columns.stream().map(column -> column.name).toList(), parent, key.index()));
      }
    }
  }

  private boolean areColumns(
      Entity entity,
      Element at,
      Tag tag,
      List<String> names,
      Function<String, @Nullable ColumnDraft> lookup) {
    if (names.isEmpty()) {
      program.problems.error(
          at,
          tag,
          "On a class, %s must name its columns. Name them, or move it to a field.",
          tag == Tag.BAD_INDEX ? "@Index" : "@References");
    }
    List<String> unknown = names.stream().filter(name -> lookup.apply(name) == null).toList();
    for (String name : entities.isRejected(entity.element()) ? List.<String>of() : unknown) {
      program.problems.error(
          at,
          tag,
          "%s has no column %s. %s",
          entity.element(),
          name,
          Spelling.suggest(
              name, entity.draft().columns.stream().map(column -> column.name).toList()));
    }
    return !names.isEmpty() && unknown.isEmpty();
  }

  private @Nullable Reference parent(Element at, References key, List<ColumnDraft> columns) {
    TypeMirror type = AnnotationSet.types(key::value).get(0);
    if (!(program.types.asElement(type) instanceof TypeElement element)
        || element.getAnnotation(Table.class) == null) {
      program.problems.error(
          at,
          Tag.BAD_REFERENCE,
          "%s refers to %s, which is no table. Mark that class @Table.",
          at,
          type);
      return null;
    }
    EntityOutline parent = entities.parent(element, at);
    if (parent == null) {
      return null;
    }
    List<String> to = new ArrayList<>(key.to().length == 0 ? parent.table().key() : List.of());
    for (String name : key.to()) {
      String column = parent.column(name);
      if (column == null) {
        program.problems.error(
            at,
            Tag.BAD_REFERENCE,
            "%s has no column %s. %s",
            element,
            name,
            Spelling.suggest(name, parent.columns().values()));
        return null;
      }
      to.add(column);
    }
    if (to.size() != columns.size()) {
      program.problems.error(
          at,
          Tag.BAD_REFERENCE,
          "%s refers with %s column(s) to the %s of %s. Put @References(columns = ...) on the class, with one column for each.",
          at,
          columns.size(),
          to,
          element);
      return null;
    }
    if ((key.onDelete() == OnDelete.SET_NULL || key.onUpdate() == OnUpdate.SET_NULL)
        && columns.stream().anyMatch(column -> column.notNull || column.id)) {
      program.problems.error(
          at,
          Tag.BAD_REFERENCE,
          "SET_NULL needs a column that can be NULL, and %s has none. Use a boxed type, or another action.",
          at);
    }
    return TableDraft.reference(key, parent.name(), to);
  }
}
