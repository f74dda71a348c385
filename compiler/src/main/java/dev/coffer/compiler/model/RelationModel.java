package dev.coffer.compiler.model;

import dev.coffer.internal.schema.Constraint;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a relation follows, in pairs. Without a link table, {@code ownPairs} has the
 * owner's and the target's. With one, each side is paired with the link table.
 */
public record RelationModel(
    Member member, @Nullable TypeElement through, List<String> ownPairs, List<String> targetPairs) {
  public Member.Linked linked() {
    return (Member.Linked) member.content();
  }

  /**
   * Returns the relation along one foreign key, which the owner has if the relation is to one row,
   * and else the target.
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
