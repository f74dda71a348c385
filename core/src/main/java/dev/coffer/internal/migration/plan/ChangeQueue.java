package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.schema.Schema;
import java.util.List;

/**
 * Holds planned changes back and joins them, until something needs the real file to have caught up.
 * That is a step, two changes that cannot be joined, or the end.
 */
public final class ChangeQueue {
  private final Destination file;
  private final boolean sparesCopies;
  private SchemaChange pending;

  /**
   * With {@code sparesCopies}, a table is read to see whether its rows meet a new rule, where it
   * would otherwise be copied.
   */
  ChangeQueue(Destination file, Schema actual, boolean sparesCopies) {
    this.file = file;
    this.sparesCopies = sparesCopies;
    this.pending = new SchemaChange(actual, new Renaming(), actual);
  }

  public void add(SchemaChange next) {
    SchemaChange joined = pending.then(next);
    if (joined == null) {
      catchUp();
      joined = requireNonNull(pending.then(next));
    }
    pending = joined;
  }

  /**
   * Applies the pending changes, and returns the schema that the file then has. A rule that some
   * rows break is left out for now, since a later step may correct them.
   */
  public Schema catchUp() {
    return apply(false);
  }

  /** Like {@link #catchUp}, with every rule enforced. */
  public Schema finish() {
    return apply(true);
  }

  /** Starts afresh from the file's real schema, which a step may have changed, and returns it. */
  public Schema reread() {
    Schema actual = file.schema();
    pending = new SchemaChange(actual, new Renaming(), actual);
    return actual;
  }

  private Schema apply(boolean enforcing) {
    List<Operation> plan = OperationList.of(pending, sparesCopies);
    file.change(pending, plan, enforcing);
    Schema actual = plan.isEmpty() ? pending.from : file.schema();
    pending = new SchemaChange(actual, new Renaming(), pending.to);
    return actual;
  }
}
