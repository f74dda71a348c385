package dev.coffer.compiler.model;

import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a relation follows, in pairs. Without a link table, {@code ownPairs} has the
 * owner's and the target's. With one, each side is paired with the link table.
 */
public record Route(
    Member member, @Nullable TypeElement through, List<String> ownPairs, List<String> targetPairs) {
  public Member.Linked linked() {
    return (Member.Linked) member.content();
  }
}
