package dev.coffer.internal.migration.apply;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.MigrationException;
import dev.coffer.StatementException;
import dev.coffer.internal.migration.check.ForeignKeyCheck;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds planned changes back and joins them, until something needs the real file to have caught up.
 * That is a step, a look at the rows, two changes that cannot be joined, or the end.
 */
public final class ChangeQueue {
  /** What has been done, in order. */
  public final List<Action> actions = new ArrayList<>();

  public final ForeignKeyCheck foreignKeys;

  private final ActionContext context;
  private final Session session;
  private SchemaChange pending;

  public ChangeQueue(ActionContext context, Schema actual) {
    this.context = context;
    this.session = context.session;

    this.foreignKeys = new ForeignKeyCheck(session, actual);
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
    return apply(ActionContext.Leniency.ANY_RULE);
  }

  /**
   * Applies the pending changes with their rules enforced, and returns the schema that the file
   * then has.
   */
  public Schema finish(boolean down) {
    return apply(
        down ? ActionContext.Leniency.RULES_THAT_NO_READ_NEEDS : ActionContext.Leniency.NONE);
  }

  /** Starts afresh from the file's real schema, which a step may have changed, and returns it. */
  public Schema reread() {
    Schema actual = session.schema();
    pending = new SchemaChange(actual, new Renaming(), actual);
    return actual;
  }

  private Schema apply(ActionContext.Leniency leniency) {
    ConvertedValues converted = new ConvertedValues(pending);
    if (context.unfit.setsAside) {
      foreignKeys.beforeWrites(pending.from);
    }
    foreignKeys.before(pending);
    converted.collect(session);
    List<Action> due = ActionList.of(session, pending, converted);
    actions.addAll(due);
    context.leniency = leniency;
    context.target = pending.to;
    for (Action action : due) {
      run(action);
    }
    converted.drop(context);
    Schema actual = session.schema();
    pending = new SchemaChange(actual, new Renaming(), pending.to);
    return actual;
  }

  private void run(Action action) {
    if (action.needsForeignKeysOff && session.pragma("foreign_keys").equals("1")) {
      throw new MigrationException(
          "This cannot be done inside a transaction: " + action.description + ".",
          "Open or register the table before the transaction begins.",
          MigrationException.Kind.OTHER);
    }
    try {
      // Before as well, or new rows would settle on pages that still hold the values.
      if (action.dropsData) {
        context.freePages.wipe();
      }
      action.run(context);
      if (action.dropsData) {
        context.freePages.wipe();
      }
    } catch (CofferException e) {
      if (e.getClass() != CofferException.class
          && !(e instanceof StatementException)
          && !(e instanceof ConstraintException)) {
        throw e;
      }
      throw new MigrationException(
          String.format(
              "Could not do this: %s. SQLite said: %s.%s",
              action.description, e.getMessage(), RecordTables.UNCHANGED),
          e);
    }
  }
}
