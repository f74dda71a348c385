package dev.coffer.compiler.change;

import dev.coffer.compiler.check.SqlLevel;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.history.StepLog;
import dev.coffer.internal.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Compares a database with its exported versions, and reports what would refuse or spoil a user's
 * file.
 */
public final class HistoryCheck {
  private final Problems problems;
  private final DatabaseModel database;
  private final Release release;
  private final List<Release> earlier;

  public HistoryCheck(Problems problems, DatabaseModel database) {
    this.problems = problems;
    this.database = database;
    this.release = database.release();
    this.earlier = database.exports().before(release.version);
  }

  /** Returns whether the export of the current version may be written. */
  public boolean run() {
    if (!database.exports().enabled() && release.version > 1 && database.annotation().migrate()) {
      problems.warning(
          database.element(),
          Tag.MISSING_SCHEMA,
          "%s has version %s, and its schemas are not exported. So no change is checked, and a file that skips a release may get other values. Build with -Acoffer.schemas=DIR, and keep that folder in version control.",
          database.element(),
          release.version);
    }
    database.steps().forEach(this::warnOfMissingSchema);
    database.steps().forEach(this::checkLevel);
    if (!new TrialMigration(problems, database).run()) {
      return false;
    }
    if (!database.annotation().migrate()) {
      return true;
    }
    int risks = problems.risks();
    checkLostSteps();
    new StaleConstantCheck(problems, database).run();
    if (!earlier.isEmpty()) {
      check(new Upgrade(earlier.get(earlier.size() - 1), database));
    }
    Release own = database.exports().versions().get(release.version);
    if (own == null) {
      return true;
    }
    Upgrade added = new Upgrade(own, database);
    Optional<String> change = ExportChange.beyondAdding(problems, added);
    if (change.isPresent()) {
      problems.risk(
          database.element(),
          Tag.CHANGED_VERSION,
          "%1$s differs from its exported version %2$s in %3$s. If that version was released, raise the version. If not, delete %2$s.sql and build again. Variants whose tables differ each need their own exports.",
          database.element(),
          release.version,
          change.get());
      return problems.isSuppressed(database.element(), Tag.CHANGED_VERSION);
    }
    // That version may be released, so its files must survive what was added. A risk that the
    // upgrade from the version before has shown would only be reported twice.
    if (risks == problems.risks()) {
      check(added);
    }
    return true;
  }

  private void check(Upgrade upgrade) {
    new RenameCheck(problems, upgrade).run();
    new ColumnChangeCheck(problems, upgrade).run();
    new WayDownCheck(problems, upgrade).run();
    new RuleChangeCheck(problems, upgrade).run();
    new ReleasedStepCheck(problems, upgrade).run();
    new StaleConstantCheck(problems, database).checkSteps(upgrade);
  }

  /** Checks each text that is, or begins, a statement against the app's oldest SQLite. */
  private void checkLevel(StepModel step) {
    for (Statement statement : step.statementsUpAndDown()) {
      if (statement.kind != Statement.Kind.OTHER || statement.verb().isAny("CREATE", "ALTER")) {
        SqlLevel.check(problems, step.method(), statement.sql, release.schema, database.target());
      }
    }
  }

  /**
   * Warns if the export of the version before or after a step is missing. Version 1 needs none,
   * because a database file still has all its columns, and the current version needs none, because
   * the classes declare it.
   */
  private void warnOfMissingSchema(StepModel step) {
    IntStream.of(step.step().to - 1, step.step().to)
        .filter(
            version ->
                version > 1
                    && version < release.version
                    && !database.exports().versions().containsKey(version))
        .findFirst()
        .ifPresent(
            version ->
                problems.warning(
                    step.method(),
                    Tag.MISSING_SCHEMA,
                    "%s needs the exported schema of version %s, to find that version's columns in a file that skips it. Build with -Acoffer.schemas=DIR, and keep DIR/%s/%s.sql.",
                    step.method(),
                    version,
                    database.element(),
                    version));
  }

  private void checkLostSteps() {
    for (Release export : earlier) {
      for (Step lost : StepLog.lostSteps(export, release, earlier.get(0).version)) {
        problems.risk(
            database.element(),
            Tag.LOST_STEP,
            "The step %s to version %s is gone, and files from before that version still need it. Put it back. If no such file is left, delete the exports before version %s.",
            lost.name,
            lost.to,
            lost.to);
      }
    }
  }
}
