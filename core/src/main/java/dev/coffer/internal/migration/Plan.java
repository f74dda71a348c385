package dev.coffer.internal.migration;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.MigrationException;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The way from a file's schema to a declared one. Making a plan touches no database. */
public final class Plan {
  static final String UNCHANGED = " The database is unchanged.";

  private final Schema actual;
  private final Goal goal;
  private final Renaming renaming;
  private final Schema renamed;

  /** The file's record, under the new names. */
  private final Meta meta;

  private final List<Step> steps = new ArrayList<>();

  /** What comes before the steps. Without steps or returning rows to look after, it is nothing. */
  private final List<Action> opening = new ArrayList<>();

  private final List<Action> closing;
  private final boolean staged;

  /**
   * The columns that had no part in the last build's writes: those kept, and those that the opening
   * adds.
   */
  private Schema unwritten;

  public Plan(Schema actual, Meta recorded, Goal goal) {
    this.actual = actual;
    this.goal = goal;
    this.renaming = new Renaming(actual, recorded, goal);
    this.renamed = renaming.apply(actual);
    this.meta =
        new Meta(
            recorded.version,
            recorded.highest,
            renaming.apply(recorded.declared),
            renaming.apply(recorded.kept),
            renaming.aliases);
    this.unwritten = meta.kept;
    for (Step step : isCreation() ? new ArrayList<Step>() : goal.steps) {
      if (step.to > (step.again ? meta.version : meta.highest)) {
        steps.add(step);
      }
    }
    this.staged = !steps.isEmpty() || hasReturningKeys();
    if (staged) {
      Schema expanded =
          Expansion.of(
              renamed,
              new Target(renamed, meta.declared, meta.kept, goal, false).schema(),
              earlierSchemas(),
              goal);
      opening.addAll(Difference.between(actual, renaming, expanded, goal, meta.kept));
      unwritten =
          Kept.columns(
              expanded, Schema.empty(), meta.kept, Kept.columns(expanded, renamed, expanded));
      closing = closing(expanded, Renaming.NONE);
    } else {
      closing = closing(actual, renaming);
    }
  }

  /** Returns whether the file, or the goal's part of it, has no table yet. */
  public boolean isCreation() {
    return meta.declared.tables.isEmpty()
        && (goal.scope.isEmpty() ? actual.withoutReserved().tables.isEmpty() : isUnrelated());
  }

  /** Returns whether the file has none of the declared tables, under any of their names. */
  public boolean isUnrelated() {
    for (TableDef table : goal.schema.tables) {
      if (renamed.table(table.name) != null) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the file comes back from a downgrade. */
  boolean isReturn() {
    return meta.version < meta.highest && meta.version < goal.version;
  }

  public int fromVersion() {
    return meta.version;
  }

  private boolean hasReturningKeys() {
    for (TableDef table : goal.schema.tables) {
      for (Constraint key : table.foreignKeys()) {
        if (Orphans.isReturning(table, key, meta)) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Schema> earlierSchemas() {
    List<Schema> schemas = new ArrayList<>();
    for (Step step : steps) {
      for (int version = step.to - 1; version <= step.to; version++) {
        Schema schema = goal.earlier.get(version);
        if (schema != null) {
          schemas.add(underNewNames(schema, version, goal));
        }
      }
    }
    return schemas;
  }

  /** Returns the schema of an earlier version as the goal would name its parts. */
  public static Schema underNewNames(Schema schema, int version, Goal goal) {
    return new Renaming(schema, Meta.foreign(version, schema), goal).apply(schema);
  }

  private List<Action> closing(Schema from, Renaming names) {
    // An older build's drops were for the files of its day. A newer one may use the name again.
    Target target =
        new Target(
            names.apply(from),
            meta.declared,
            unwritten,
            goal,
            goal.alwaysDrops || goal.version >= meta.highest);
    return Difference.between(from, names, target.schema(), goal, unwritten);
  }

  /** Returns what would be done, in order. */
  public List<Action> actions() {
    List<Action> all = new ArrayList<>(opening);
    if (hasReturningKeys()) {
      all.add(new Action("Set aside kept rows whose parent was deleted"));
    }
    for (Step step : steps) {
      all.add(new Action("Run " + step.name));
    }
    all.addAll(closing);
    return all;
  }

  /**
   * Must run in a transaction, with foreign keys off. {@code onCreate} may store a new file's first
   * rows.
   */
  void apply(Session session, String fingerprint, Progress progress, Runnable onCreate) {
    if (session.pragma("foreign_keys").equals("1")) {
      refuseRebuilds();
    }
    Orphans orphans = new Orphans(session, actual, renamed, goal.schema, !steps.isEmpty());
    boolean checkRoutines = !isCreation() && !actions().isEmpty();
    Set<String> broken =
        checkRoutines
            ? RoutineCheck.faults(session, actual).keySet()
            : Collections.<String>emptySet();
    run(session, opening, progress);
    if (staged) {
      Orphans.settle(session, goal.schema, meta);
    }
    for (Step step : steps) {
      try {
        step.work.run();
      } catch (RuntimeException e) {
        throw new MigrationException(
            "The step "
                + step.name
                + " failed: "
                + String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".")
                + UNCHANGED,
            e);
      }
    }
    // A step may have changed the schema.
    run(session, steps.isEmpty() ? closing : closing(session.schema(), Renaming.NONE), progress);
    if (isCreation()) {
      onCreate.run();
    }
    Schema result = session.schema();
    if (checkRoutines) {
      RoutineCheck.refuseNew(session, result, broken);
    }
    orphans.refuseNew(result, renamed);
    ReadCheck.refuseUnreadable(session, renamed, result, goal);
    new Meta(
            goal.version,
            Math.max(goal.version, meta.highest),
            goal.schema,
            Kept.columns(result, goal.schema, meta.declared, unwritten),
            livingAliases(result))
        .write(session, goal, fingerprint);
  }

  /** With foreign keys on, dropping the old table would cascade to its children. */
  private void refuseRebuilds() {
    for (Action action : actions()) {
      if (action instanceof Rebuild || !renaming.isEmpty() || !steps.isEmpty()) {
        throw new MigrationException(
            "This cannot be done inside a transaction: "
                + action.description
                + ". Open or register the table before the transaction begins."
                + UNCHANGED);
      }
    }
  }

  private static void run(Session session, List<Action> actions, Progress progress) {
    for (Action action : actions) {
      try {
        action.run(session, progress);
      } catch (CofferException e) {
        if (e.getClass() != CofferException.class && !(e instanceof ConstraintException)) {
          throw e;
        }
        throw new MigrationException(
            "Could not do this: "
                + action.description
                + ". SQLite said: "
                + e.getMessage()
                + "."
                + UNCHANGED,
            e);
      }
    }
  }

  private List<Alias> livingAliases(Schema result) {
    List<Alias> living = new ArrayList<>();
    for (Alias alias : meta.aliases) {
      if (alias.table.isEmpty()
          ? result.table(alias.current) != null
          : result.hasColumn(alias.table, alias.current)) {
        living.add(alias);
      }
    }
    return living;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Action action : actions()) {
      text.append("-- ").append(action.description.replaceAll("[\r\n]", " ")).append('\n');
      for (String statement : action.statements) {
        text.append(statement).append(";\n");
      }
    }
    return text.toString();
  }
}
