package dev.coffer.compiler.model;

import dev.coffer.internal.schema.Constraint;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The columns on which a {@code Ref} or {@code Many} field joins its owner, the class that has the
 * field, to its target. For example, a note's {@code Ref<Folder>} has the own pairs {@code
 * [folder_id, id]}.
 *
 * @param through the entity of the link table, or null if there is none
 * @param ownPairs each of the owner's columns, followed by the column that it matches in the
 *     target, or in the link table if there is one
 * @param targetPairs each of the target's columns, followed by the column that it matches in the
 *     link table. It is empty without a link table.
 */
public record RelationModel(
    Member member, @Nullable TypeElement through, List<String> ownPairs, List<String> targetPairs) {
  public Member.Linked linked() {
    return (Member.Linked) member.content();
  }

  /**
   * Returns the relation that follows one foreign key. For a {@code Ref} the key belongs to the
   * owner's table, and for a {@code Many} to the target's.
   */
  public static RelationModel along(Member member, Constraint key) {
    return new RelationModel(
        member,
        null,
        ((Member.Linked) member.content()).toOne()
            ? pairs(key.columns(), key.parent().columns)
            : pairs(key.parent().columns, key.columns()),
        List.of());
  }

  /**
   * Returns the relation across a link table, whose keys lead {@code back} to the owner and {@code
   * on} to the target.
   */
  public static RelationModel across(
      Member member, TypeElement through, Constraint back, Constraint on) {
    return new RelationModel(
        member,
        through,
        pairs(back.parent().columns, back.columns()),
        pairs(on.parent().columns, on.columns()));
  }

  private static List<String> pairs(List<String> first, List<String> second) {
    return IntStream.range(0, first.size())
        .boxed()
        .flatMap(i -> Stream.of(first.get(i), second.get(i)))
        .toList();
  }
}
