package dev.coffer.compiler.read;

import com.palantir.javapoet.CodeBlock;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Related;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.PropertyNames;
import dev.coffer.compiler.model.RelationModel;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Finds the foreign keys that the {@code Ref} and {@code Many} fields of a query's result class
 * follow.
 *
 * <p>A field inside an embedded entity uses the relation that the entity has already. Any other
 * field follows a foreign key to or from one of the embedded entities or, if there are none, one of
 * the tables that the statement names. The result class must then map that table's side of the key.
 */
final class ResultRelations {
  private final DaoScope scope;
  private final Shape whole;
  private final List<Owner> owners = new ArrayList<>();
  private final List<RelationModel> relations = new ArrayList<>();

  /** A table from which a relation may start, and the prefix that the result gives its columns. */
  private record Owner(EntityOutline table, String prefix) {}

  ResultRelations(DaoScope scope, Shape whole, List<Token> statement) {
    this.scope = scope;
    this.whole = whole;
    addOwners(whole, "");
    if (owners.isEmpty()) {
      scope.tables().namedIn(statement).stream()
          .filter(table -> !table.outline().isView())
          .forEach(table -> owners.add(new Owner(table.outline(), "")));
    }
  }

  private void addOwners(Shape shape, String prefix) {
    for (Member member : shape.members()) {
      if (member.content() instanceof Member.Nested nested) {
        String inner =
            prefix
                + ColumnDraft.prefixOf(
                    member.name(), member.annotations().one(Embedded.class).orElseThrow().prefix());
        tableOf(nested.shape())
            .ifPresentOrElse(
                table -> owners.add(new Owner(table.outline(), inner)),
                () -> addOwners(nested.shape(), inner));
      }
    }
  }

  private Optional<ListedTable> tableOf(Shape shape) {
    return scope.tables().find(shape.type()).filter(table -> !table.outline().isView());
  }

  ResultModel.OfShape read() {
    return new ResultModel.OfShape(resolved(whole), relations);
  }

  /**
   * Returns the shape with each relation field replaced by the code that fills it, and adds to
   * {@link #relations} those that the result class itself must declare.
   */
  private Shape resolved(Shape shape) {
    Map<Member, Member> members = new LinkedHashMap<>();
    for (Member member : shape.members()) {
      members.put(
          member,
          member.content() instanceof Member.Nested nested
              ? member.with(new Member.Nested(resolved(nested.shape())))
              : member.content() instanceof Member.Linked linked
                  ? member.with(new Member.Computed(value(shape, member, linked)))
                  : member);
    }
    return new Shape(
        shape.type(),
        List.copyOf(members.values()),
        shape.arguments().stream().map(members::get).toList(),
        shape.partial());
  }

  private CodeBlock value(Shape shape, Member member, Member.Linked linked) {
    String method = linked.toOne() ? "refInResult" : "manyInResult";
    if (tableOf(shape).isPresent()) {
      return CodeBlock.of(
          "row.$L($T.$L, $S)",
          method,
          Generated.table(shape.element()),
          new PropertyNames().of(member.name()),
          linked.prefix());
    }
    relation(member, linked).ifPresent(relations::add);
    return CodeBlock.of("row.$L($L, $S)", method, linked.constant(), "");
  }

  private Optional<RelationModel> relation(Member member, Member.Linked linked) {
    TypeMirror link = RelationResolver.linkTableOf(member);
    ListedTable target = scope.tables().require(linked.target(), member.field()).orElse(null);
    ListedTable through =
        link == null ? null : scope.tables().require(link, member.field()).orElse(null);
    if (target == null || (link != null && through == null)) {
      return Optional.empty();
    }
    List<RelationModel> found =
        target.outline().isView()
            ? List.of()
            : owners.stream()
                .flatMap(
                    owner ->
                        candidates(member, owner.table(), target.outline(), through)
                            .flatMap(relation -> inResult(relation, owner.prefix()).stream()))
                .distinct()
                .toList();
    if (found.isEmpty()) {
      scope
          .program()
          .problems
          .error(
              member.field(),
              Tag.BAD_RELATION,
              "%s has no foreign key to follow to %s. Embed an entity that has one, or give %s a field for its side of the key.",
              member.field(),
              target.name(),
              whole.element());
    } else if (found.size() > 1) {
      scope
          .program()
          .problems
          .error(
              member.field(),
              Tag.BAD_RELATION,
              "%s could follow any of %s. Pick one with @Related(by = ...).",
              member.field(),
              found.stream()
                  .map(relation -> relation.ownPairs().get(linked.toOne() ? 0 : 1))
                  .toList());
    }
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private static Stream<RelationModel> candidates(
      Member member, EntityOutline own, EntityOutline target, @Nullable ListedTable through) {
    boolean toOne = ((Member.Linked) member.content()).toOne();
    String by = member.annotations().one(Related.class).map(Related::by).orElse("");
    if (through == null) {
      return (toOne
              ? RelationResolver.keys(own, target, by, null)
              : RelationResolver.keys(target, own, by, null))
          .stream().map(key -> RelationModel.along(member, key));
    }
    return toOne || through.outline().isView()
        ? Stream.empty()
        : RelationResolver.keys(through.outline(), own, by, null).stream()
            .flatMap(
                back ->
                    RelationResolver.keys(through.outline(), target, "", back).stream()
                        .map(on -> RelationModel.across(member, through.element(), back, on)));
  }

  /** Returns the relation with the result's names for the owner's columns, if it has them all. */
  private Optional<RelationModel> inResult(RelationModel relation, String prefix) {
    List<String> columns = whole.cells().stream().map(cell -> cell.cell().column().name).toList();
    List<String> pairs = new ArrayList<>(relation.ownPairs());
    for (int i = 0; i < pairs.size(); i += 2) {
      pairs.set(i, prefix + pairs.get(i));
      if (!Names.contains(columns, pairs.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new RelationModel(relation.member(), relation.through(), pairs, relation.targetPairs()));
  }
}
