package dev.coffer.internal.migration.run;

import dev.coffer.internal.session.Triggers;
import java.util.Arrays;
import java.util.List;

/** Runs fixed statements. */
public final class Statements extends Operation {
  /** What the statements need besides. */
  public enum Care {
    NONE,
    FOREIGN_KEYS_OFF,
    /** The app's triggers must not fire. */
    NO_TRIGGERS,
    /** They delete what {@code dropped} names, which must not stay in the free pages. */
    WIPING
  }

  private final Care care;
  private final List<String> statements;

  public Statements(String description, Care care, List<String> statements) {
    super(description);
    this.care = care;
    this.statements = statements;
  }

  public Statements(String description, String... statements) {
    this(description, Care.NONE, Arrays.asList(statements));
  }

  Statements(String description, PlanText in) {
    this(description, Care.valueOf(in.next()), in.nextList());
  }

  @Override
  void write(PlanText out) {
    out.add(care.name()).addList(statements);
  }

  @Override
  boolean run(Runner runner) {
    if (care == Care.FOREIGN_KEYS_OFF) {
      runner.requireForeignKeysOff(description);
    }
    Triggers triggers = care == Care.NO_TRIGGERS ? Triggers.suspendOfApp(runner.session) : null;
    for (String statement : statements) {
      runner.execute(statement);
    }
    if (triggers != null) {
      triggers.restore();
    }
    if (care == Care.WIPING) {
      runner.freePages.wipe();
    }
    return true;
  }
}
