package dev.coffer.compiler.check;

import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.ValueType;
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
  private final boolean hasJavaTime;

  public EntityCheck(Problems problems, Entity entity, boolean hasJavaTime) {
    this.hasJavaTime = hasJavaTime;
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
    if (!hasJavaTime) {
      entity.shape().cells().forEach(this::refuseJavaTime);
    }
    new TableRules(entity.draft(), entity.isView(), this::report).check(entity.active(), complete);
    if (!entity.isView() && complete && errors == problems.count()) {
      new DdlCheck(problems, entity).run();
    }
  }

  private void refuseJavaTime(Member member) {
    ValueType value = member.cell().value();
    if (value.storage().isJavaTime() || value.type().toString().contains("java.time.")) {
      problems.risk(
          member.field(),
          Tag.NEWER_API,
          "%s needs java.time, and would crash the app below API 26. Turn on core library desugaring, or use a Date.",
          member.field());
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
