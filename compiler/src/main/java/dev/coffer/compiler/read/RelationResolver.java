package dev.coffer.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Related;
import dev.coffer.annotation.Table;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.RelationModel;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Constraint;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds the foreign keys that an entity's {@code Ref} and {@code Many} fields follow. */
public final class RelationResolver {
  private final Program program;
  private final Entities entities;
  private final Entity entity;

  public RelationResolver(Program program, Entities entities, Entity entity) {
    this.program = program;
    this.entities = entities;
    this.entity = entity;
  }

  /**
   * Returns the entity's relations, or empty if any of them cannot be resolved because of an error
   * in this class or the related one.
   */
  public Optional<List<RelationModel>> read() {
    List<Optional<RelationModel>> relations =
        entity.shape().members().stream()
            .filter(member -> member.content() instanceof Member.Linked)
            .map(this::relation)
            .toList();
    return relations.stream().allMatch(Optional::isPresent)
        ? Optional.of(relations.stream().map(Optional::orElseThrow).toList())
        : Optional.empty();
  }

  private Optional<RelationModel> relation(Member member) {
    Member.Linked linked = (Member.Linked) member.content();
    String by = member.annotations().one(Related.class).map(Related::by).orElse("");
    TypeMirror link = linkTableOf(member);
    EntityOutline own = table(member, entity.element().asType());
    EntityOutline target = table(member, linked.target());
    EntityOutline through = link == null ? null : table(member, link);
    if (own == null || target == null || (link != null && through == null)) {
      return Optional.empty();
    }
    if (through == null) {
      return (linked.toOne()
              ? key(member, own, target, by, null)
              : key(member, target, own, by, null))
          .map(key -> RelationModel.along(member, key));
    }
    if (linked.toOne()) {
      program.problems.error(
          member.field(),
          Tag.BAD_RELATION,
          "%s goes through a link table, which may give several rows. Make it a Many.",
          member.field());
      return Optional.empty();
    }
    return key(member, through, own, by, null)
        .flatMap(
            back ->
                key(member, through, target, "", back)
                    .map(
                        on ->
                            RelationModel.across(
                                member,
                                (TypeElement) program.types.asElement(requireNonNull(link)),
                                back,
                                on)));
  }

  private @Nullable EntityOutline table(Member member, TypeMirror type) {
    if (program.types.asElement(type) instanceof TypeElement element
        && element.getAnnotation(Table.class) != null) {
      return entities.outline(element, member.field());
    }
    program.problems.error(
        member.field(),
        Tag.BAD_RELATION,
        "%s needs %s to be a table. Mark that class @Table.",
        member.field(),
        type);
    return null;
  }

  private Optional<Constraint> key(
      Member member,
      EntityOutline child,
      EntityOutline parent,
      String by,
      @Nullable Constraint taken) {
    List<Constraint> keys = keys(child, parent, by, taken);
    if (keys.isEmpty()) {
      program.problems.error(
          member.field(),
          Tag.BAD_RELATION,
          "%s needs a foreign key%s from %s to %s. Add @References there.",
          member.field(),
          by.isEmpty() ? "" : " on " + by,
          child.name(),
          parent.name());
    } else if (keys.size() > 1) {
      program.problems.error(
          member.field(),
          Tag.BAD_RELATION,
          "%s could follow any of %s in %s. Pick one with @Related(by = ...).",
          member.field(),
          keys.stream().map(key -> key.columns().get(0)).toList(),
          child.name());
    }
    return keys.size() == 1 ? Optional.of(keys.get(0)) : Optional.empty();
  }

  /**
   * Returns the foreign keys from {@code child} to {@code parent}. If {@code by} is not empty, only
   * keys that include that column or field count. The key {@code taken} is left out, so that a link
   * table that joins a table to itself gives another key for its second side.
   */
  static List<Constraint> keys(
      EntityOutline child, EntityOutline parent, String by, @Nullable Constraint taken) {
    return child.table().foreignKeys().stream()
        .filter(
            key ->
                key.parent().table.equals(parent.name())
                    && (taken == null || !key.meansSame(taken))
                    && (by.isEmpty() || key.columns().contains(child.column(by))))
        .toList();
  }

  static @Nullable TypeMirror linkTableOf(Member member) {
    return member
        .annotations()
        .one(Related.class)
        .map(each -> AnnotationSet.types(each::through).get(0))
        .filter(type -> type.getKind() != TypeKind.VOID)
        .orElse(null);
  }
}
