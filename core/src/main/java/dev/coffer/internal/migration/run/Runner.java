package dev.coffer.internal.migration.run;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.MigrationException;
import dev.coffer.StatementException;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.rows.FreePages;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Executes plans on one file, within the migration's transaction. */
public final class Runner {
  public final Session session;
  public final UnfitRows unfit;
  public final FreePages freePages;

  /** The descriptions of the operations that have changed the file. */
  public final List<String> done = new ArrayList<>();

  /** The same as comments, each with the main statements that it took. */
  public final StringBuilder script = new StringBuilder();

  final Progress progress;

  /** The steps of the running build, to which a plan refers by position. */
  final List<Step> steps;

  /** What the statements of steps pass through last, if anything. */
  final Step.@Nullable Gate gate;

  /** The gate of the steps that ran last. */
  @Nullable StepGate lastSteps;

  private boolean enforcing;

  public Runner(
      Session session,
      UnfitRows unfit,
      FreePages freePages,
      Progress progress,
      List<Step> steps,
      Step.@Nullable Gate gate) {
    this.session = session;
    this.unfit = unfit;
    this.freePages = freePages;
    this.progress = progress;
    this.steps = steps;
    this.gate = gate;
  }

  /**
   * Executes a plan. Unless {@code enforcing} is set, a rule that some rows break is left out of
   * the file, since a later plan may mend the rows or lift the rule.
   */
  public void run(List<Operation> plan, boolean enforcing) {
    this.enforcing = enforcing;
    for (Operation operation : plan) {
      int start = script.length();
      script.append("-- ").append(operation.description.replaceAll("[\r\n]", " ")).append('\n');
      if (run(operation) && !operation.description.isEmpty()) {
        done.add(operation.description);
      } else {
        script.setLength(start);
      }
    }
  }

  private boolean run(Operation operation) {
    try {
      return operation.run(this);
    } catch (CofferException e) {
      if (!isFaultOfSql(e)) {
        throw e;
      }
      throw new MigrationException(
          String.format(
              "Could not do this: %s. SQLite said: %s.%s",
              operation.description, e.getMessage(), RecordTables.UNCHANGED),
          e);
    }
  }

  /** Returns whether a statement has failed for what it says, and not for the state of the disk. */
  public static boolean isFaultOfSql(CofferException failure) {
    return failure.getClass() == CofferException.class
        || failure instanceof StatementException
        || failure instanceof ConstraintException;
  }

  /** Returns whether the steps that ran last may have written a column, under their names. */
  public boolean stepsMayHaveWritten(String table, String column) {
    return lastSteps != null && lastSteps.mayHaveWritten(table, column);
  }

  /** Runs a statement, and adds it to the script. */
  public void execute(String statement) {
    note(statement);
    if (statement.startsWith("DROP TABLE") || statement.startsWith("DROP INDEX")) {
      freePages.drop(statement);
    } else {
      session.execute(statement);
    }
  }

  void note(String statement) {
    script.append(statement).append(";\n");
  }

  /** Refuses work that would cascade to child rows, or rewrite their references. */
  public void requireForeignKeysOff(String work) {
    if (session.pragma("foreign_keys").equals("1")) {
      throw new MigrationException(
          "This cannot be done inside a transaction: " + work + ".",
          "Open or register the table before the transaction begins.",
          MigrationException.Kind.OTHER);
    }
  }

  /** A downgrade leaves out a check, which triggers can keep for new values alone. */
  boolean mayLeaveOut(MigrationException.Kind kind) {
    return !enforcing || (kind == MigrationException.Kind.CHECK && unfit.originals() != null);
  }

  /** Makes the rows meet a rule, or refuses. Returns false if the rule is to be left out. */
  boolean impose(RowRule rule) {
    if (mayLeaveOut(rule.kind)) {
      return rule.count(session) == 0;
    }
    unfit.enforce(rule);
    return true;
  }
}
