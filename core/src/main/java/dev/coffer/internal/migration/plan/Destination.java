package dev.coffer.internal.migration.plan;

import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import java.util.List;

/** Where plans go as they are made: to the runner of a file, whose schema then shows the result. */
public class Destination {
  public final Runner runner;

  public Destination(Runner runner) {
    this.runner = runner;
  }

  /** Returns the file's schema, without Coffer's own tables but for the parked ones. */
  public Schema schema() {
    Schema all = runner.session.schema();
    Schema schema = all.withoutReserved();
    for (TableDef table : all.tables) {
      if (table.name.startsWith(NameClaims.PARKED)) {
        schema.tables.add(table);
        schema.indexes.addAll(all.indexesOn(table.name));
      }
    }
    return schema;
  }

  /** Runs the plan that makes a change. See {@link Runner#run} for {@code enforcing}. */
  protected void change(SchemaChange change, List<Operation> plan, boolean enforcing) {
    runner.run(plan, enforcing);
  }

  /** Precedes work that may write any row of the file, whose schema is {@code actual}. */
  public void beforeWrites(Schema actual) {}

  /** Runs a plan that may write any row of the file, whose schema is {@code actual}. */
  public final void write(Schema actual, List<Operation> plan) {
    beforeWrites(actual);
    runner.run(plan, false);
  }
}
