package dev.coffer.compiler.change;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.MigrationException;
import dev.coffer.compiler.check.ScratchDatabase;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.engine.ConnectHooks;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Reasons;
import dev.coffer.internal.sql.Statement;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tries the migration at build time. It takes an empty database from the oldest export to the
 * current version with the library's own engine, and back again if any step has {@code down}
 * statements. A step's Java code cannot run yet, so its constant SQL is prepared instead, on the
 * schema that the step would see.
 */
final class TrialMigration {
  private static final String BODY = "a statement";
  private static final String DOWN = "a down statement";

  private final Problems problems;
  private final DatabaseModel database;

  /** The steps that have been reported, and do nothing in the next try. */
  private final Set<StepModel> faulty = new HashSet<>();

  /** The first step to fail in this try. */
  private @Nullable StepModel failed;

  TrialMigration(Problems problems, DatabaseModel database) {
    this.problems = problems;
    this.database = database;
  }

  /** Returns false after an error. */
  boolean run() {
    database.steps().forEach(this::checkSyntax);
    List<Release> earlier = database.exports().before(database.release().version);
    try {
      History history = History.parse(database.history().texts());
      for (boolean done = earlier.isEmpty(); !done; ) {
        done = tryFrom(history.all().get(0), history);
      }
      return true;
    } catch (CofferException e) {
      problems.error(
          database.element(),
          Tag.BAD_HISTORY,
          "Version %s cannot reach version %s. %s",
          earlier.isEmpty() ? database.release().version : earlier.get(0).version,
          database.release().version,
          String.valueOf(e.getMessage()));
      return false;
    }
  }

  /**
   * Reports syntax errors in a step's SQL, which can be found without knowing the schema that it
   * runs on.
   */
  private void checkSyntax(StepModel step) {
    checkSyntax(step, BODY, step.statements());
    checkSyntax(step, DOWN, step.step().down);
  }

  private void checkSyntax(StepModel step, String part, List<String> statements) {
    for (String sql : statements) {
      try (ScratchDatabase scratch = new ScratchDatabase()) {
        scratch.columns(Statement.of(sql).sql);
      } catch (ScratchDatabase.Refusal e) {
        if (e.isOfSyntax()) {
          report(step, part, e);
        }
      } catch (CofferException | IllegalArgumentException e) {
        report(step, part, e);
      }
    }
  }

  private void report(StepModel step, String part, Throwable failure) {
    if (faulty.add(step)) {
      problems.risk(
          step.method(),
          Tag.STEP_SQL,
          "SQLite refuses %s of %s: %s Correct the SQL. A step uses today's names, and text takes single quotes.",
          part,
          step.method(),
          Reasons.asSentence(Reasons.of(failure)));
    }
  }

  /**
   * Tries the migration once. If a step fails, this reports it and returns false, and the caller
   * tries again without that step's SQL in order to reach the later steps.
   */
  private boolean tryFrom(Release oldest, History history) {
    ConnectHooks hooks =
        new ConnectHooks(
            null,
            connection -> {
              database
                  .target()
                  .functions()
                  .forEach(name -> connection.addFunction(name, -1, arguments -> null));
              database
                  .target()
                  .collations()
                  .forEach(name -> connection.addCollation(name, Comparator.naturalOrder()));
            });
    Engine engine =
        new Engine(JdbcDriver.inMemory(), Settings.withoutStore(Driver.Access.CREATE, hooks));
    failed = null;
    try {
      return engine.onWriter(session -> upAndDown(session, oldest, history));
    } catch (MigrationException e) {
      if (failed == null || e.getCause() == null) {
        throw e;
      }
      report(failed, BODY, e.getCause());
      return false;
    } finally {
      engine.close();
    }
  }

  private boolean upAndDown(Session session, Release oldest, History history) {
    for (int i = 0; i < database.steps().size(); i++) {
      StepModel step = database.steps().get(i);
      history.current.steps.get(i).attach(gate -> prepare(session, gate, step, history));
    }
    new Migrator(session, History.of(oldest)).run("old");
    new Migrator(session, history).run("new");
    List<Step> steps = history.current.steps;
    if (faulty.isEmpty() && steps.stream().anyMatch(step -> !step.down.isEmpty())) {
      int floor =
          steps.stream().filter(step -> step.oneWay).mapToInt(step -> step.to).max().orElse(0);
      tryDown(session, history.from(floor).get(0));
    }
    return true;
  }

  private void tryDown(Session session, Release release) {
    try {
      new Migrator(session, History.of(release)).run("down");
    } catch (MigrationException e) {
      StepModel step =
          database.steps().stream()
              .filter(each -> each.step().undoName().equals(e.place()))
              .findFirst()
              .orElseThrow(() -> e);
      report(step, DOWN, requireNonNull(e.getCause()));
    }
  }

  /**
   * Runs in place of a step's Java code. It prepares the step's constant SQL on the schema that the
   * migration has reached, and executes only the statements that change that schema.
   */
  private void prepare(Session session, Step.Gate gate, StepModel step, History history) {
    // Without the export of the version before, the step's schema is not known.
    boolean known =
        step.step().to > history.all().get(0).version
            && database.exports().versions().containsKey(step.step().to - 1);
    if (!known || faulty.contains(step)) {
      return;
    }
    for (String sql : step.statements()) {
      List<String> tries = new ArrayList<>();
      try {
        gate.run(sql, true, text -> tries.add(text) && prepare(session, Statement.of(text), step));
      } catch (CofferException e) {
        failed = failed == null ? step : failed;
        throw e;
      }
      // The gate tries a statement again once it has added what that lacked.
      if (tries.size() > 1) {
        problems.risk(
            step.method(),
            Tag.STEP_SQL,
            "%s uses a table or column that its own version did not have. A file that needs it then gets that early, and may get other values than by taking each release. Move that part to a step of a later version.",
            step.method());
      }
    }
  }

  private boolean prepare(Session session, Statement statement, StepModel step) {
    Object[] nulls = new Object[statement.parameterCount()];
    session.list("EXPLAIN " + statement.sql, nulls);
    checkQuotedText(session, statement, step);
    // Later statements may need what this one makes.
    if (statement.verb().isAny("CREATE", "ALTER", "DROP")) {
      session.execute(statement.sql, nulls);
    }
    return true;
  }

  private void checkQuotedText(Session session, Statement statement, StepModel step) {
    try {
      session.list(
          "EXPLAIN " + Expressions.withStrictNames(statement.sql),
          new Object[statement.parameterCount()]);
    } catch (CofferException e) {
      problems.risk(
          step.method(),
          Tag.STEP_SQL,
          "%s has a name in double quotes that SQLite will take for text: %s. Correct the name, or put the text in single quotes.",
          step.method(),
          Reasons.of(e));
    }
  }
}
