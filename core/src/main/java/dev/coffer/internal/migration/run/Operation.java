package dev.coffer.internal.migration.run;

/**
 * One part of a plan. It is a value that says all that the {@link Runner} needs, and it tolerates
 * what a file's past may have left there, such as a column that the plan knows nothing of.
 */
public abstract class Operation {
  /** What it does, in words. It is empty for bookkeeping. */
  public final String description;

  Operation(String description) {
    this.description = description;
  }

  /** Returns false if the file turned out to need nothing. */
  abstract boolean run(Runner runner);

  /** Writes what the constructor that takes a {@link PlanText} reads, after the description. */
  abstract void write(PlanText out);
}
