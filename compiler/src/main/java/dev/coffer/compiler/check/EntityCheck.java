package dev.coffer.compiler.check;

import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.TableRules;
import java.util.List;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Checks one entity against core's {@link TableRules}, and then its SQL with {@link DdlCheck}. */
public final class EntityCheck {
  private final Problems problems;
  private final Entity entity;

  public EntityCheck(Problems problems, Entity entity) {
    this.problems = problems;
    this.entity = entity;
  }

  /**
   * Runs the checks. If {@code complete} is false, some fields could not be read, and errors that
   * may only follow from their absence are left out.
   */
  public void run(boolean complete) {
    int errors = problems.count();
    for (Member member : entity.active() ? entity.shape().members() : List.<Member>of()) {
      if (member.setter() == null) {
        problems.error(
            member.field(),
            Tag.NO_ACCESSOR,
            "%s cannot be set, which an ActiveRecord needs to save and refresh itself. Make it settable.",
            member.field());
      }
    }
    new TableRules(entity.draft(), entity.isView(), this::report).check(entity.active(), complete);
    if (!entity.isView() && complete && errors == problems.count()) {
      new DdlCheck(problems, entity).run();
    }
  }

  private void report(TableRules.Kind kind, @Nullable ColumnDraft column, String message) {
    Element at =
        entity.shape().cells().stream()
            .filter(member -> member.cell().column().equals(column))
            .<Element>map(Member::field)
            .findFirst()
            .orElse(entity.element());
    problems.error(at, Tag.valueOf(kind.name()), "%s", message);
  }
}
