package dev.coffer.internal.migration.apply;

import dev.coffer.ConstraintException;
import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.check.UnfitRows;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;

/** What the actions of one migration work with. */
public final class ActionContext {
  public final Session session;
  public final UnfitRows unfit;
  public final FreePages freePages;
  final Progress progress;

  /**
   * Whether the schema being made is only on the way to the last. A rule that rows break is then
   * left out instead of enforced, because a later release may mend the rows or lift the rule.
   */
  boolean tolerant;

  public ActionContext(Session session, UnfitRows unfit, Progress progress) {
    this.session = session;
    this.unfit = unfit;
    this.progress = progress;
    this.freePages = new FreePages(session);
  }

  void execute(String statement) {
    if (statement.startsWith("DROP TABLE") || statement.startsWith("DROP INDEX")) {
      freePages.drop(statement);
    } else {
      session.execute(statement);
    }
  }

  /**
   * Makes the rows meet a rule, or refuses. Returns false if the rule is to be left out instead.
   */
  boolean impose(RowRule rule) {
    if (tolerant) {
      return rule.count(session) == 0;
    }
    unfit.enforce(rule);
    return true;
  }

  void createIndex(TableDef table, IndexDef index) {
    try {
      session.execute(Ddl.createIndex(index));
    } catch (ConstraintException duplicates) {
      if (impose(RowRule.unique(table, index.terms, index.where))) {
        session.execute(Ddl.createIndex(index));
      }
    }
  }
}
