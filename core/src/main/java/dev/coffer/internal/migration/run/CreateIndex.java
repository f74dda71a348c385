package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.ConstraintException;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.TableDef;

/** Makes an index, in the place of any that has its name. */
public final class CreateIndex extends Operation {
  private final IndexDef index;

  public CreateIndex(IndexDef index) {
    super("Create index " + index.name);
    this.index = index;
  }

  @Override
  void write(PlanText out) {
    out.add(index);
  }

  @Override
  boolean run(Runner runner) {
    String namesakes =
        "SELECT count(*) FROM sqlite_master WHERE type = 'index' AND name = ? COLLATE NOCASE";
    if (runner.session.number(namesakes, index.name) > 0) {
      runner.execute("DROP INDEX " + quote(index.name));
    }
    try {
      runner.execute(Ddl.createIndex(index));
    } catch (ConstraintException duplicates) {
      TableDef table = runner.session.outline(index.table);
      if (runner.impose(RowRule.unique(table, index.terms, index.where))) {
        runner.session.execute(Ddl.createIndex(index));
      }
    }
    return true;
  }
}
