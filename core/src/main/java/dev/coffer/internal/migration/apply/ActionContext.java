package dev.coffer.internal.migration.apply;

import dev.coffer.ConstraintException;
import dev.coffer.internal.migration.check.RowRule;
import dev.coffer.internal.migration.check.UnfitRows;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;

/** What the actions of one migration work with. */
public final class ActionContext {
  public final Session session;
  public final UnfitRows unfit;
  public final FreePages freePages;
  final Progress progress;

  /** Which of the rules that rows break are left out of the file, instead of being enforced. */
  enum Leniency {
    NONE,
    /**
     * An older build must take the rows of a newer one, which may have lifted a unique rule or a
     * check.
     */
    RULES_THAT_NO_READ_NEEDS,
    /** On the way to the last release, which may mend the rows or lift the rule. */
    ANY_RULE
  }

  Leniency leniency = Leniency.NONE;

  /** The schema being made. */
  Schema target = Schema.empty();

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
    if (leniency == Leniency.ANY_RULE
        || (leniency == Leniency.RULES_THAT_NO_READ_NEEDS && rule.isDispensableIn(target))) {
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
