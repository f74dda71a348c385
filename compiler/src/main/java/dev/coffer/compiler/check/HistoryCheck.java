package dev.coffer.compiler.check;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.DefaultSpelling;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.history.StepLog;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Compares a database with its exported versions, and warns of what would refuse or spoil a user's
 * file.
 */
final class HistoryCheck {
  private final Problems problems;
  private final DatabaseModel database;
  private final Release release;
  private final List<Release> earlier;

  HistoryCheck(Problems problems, DatabaseModel database) {
    this.problems = problems;
    this.database = database;
    this.release = database.release();
    this.earlier = database.exports().before(release.version);
  }

  void run() {
    if (!database.exports().enabled() && release.version > 1 && database.annotation().migrate()) {
      problems.warning(
          database.element(),
          Tag.MISSING_SCHEMA,
          "%s has version %s, and its schemas are not exported. So no change is checked, and a file that skips a release may get other values. Build with -Acoffer.schemas=DIR, and keep that folder in version control.",
          database.element(),
          release.version);
    }
    database.steps().forEach(this::warnOfMissingSchema);
    if (!new TrialMigration(problems, database).run() || !database.annotation().migrate()) {
      return;
    }
    warnOfLostSteps();
    Release own = database.exports().versions().get(release.version);
    if (own != null && differs(own)) {
      problems.risk(
          database.element(),
          Tag.CHANGED_VERSION,
          "The schema of %s is not the one that was exported as version %s. If that was released, raise the version and restore %s.sql from version control. If not, delete that file and build again.",
          database.element(),
          release.version,
          release.version);
    }
    if (!earlier.isEmpty()) {
      Upgrade upgrade = new Upgrade(earlier.get(earlier.size() - 1), database);
      new RenameCheck(problems, upgrade).run();
      new ColumnChangeCheck(problems, upgrade).run();
      new RuleChangeCheck(problems, upgrade).run();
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

  private void warnOfLostSteps() {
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

  /**
   * Returns whether the current schema, or the way a field is stored, differs from this version's
   * export. Only the Java types that the export records are compared, since one written by Coffer
   * 0.1.0 has none.
   */
  private boolean differs(Release export) {
    return !statementsOf(withTodaysDefaults(export.schema)).equals(statementsOf(release.schema))
        || export.hints.of(Hint.Kind.JAVA_TYPE).stream()
            .anyMatch(
                type ->
                    isStoredOtherwise(
                        new JavaType(type.value),
                        JavaType.of(release.hints, type.table, type.column)));
  }

  /**
   * Returns an exported schema with each default in the spelling that Coffer writes. An export by
   * Coffer 0.1.0 has the programmer's spelling, which must not count as a change.
   */
  private Schema withTodaysDefaults(Schema exported) {
    Schema schema = Schema.parse(exported.statements());
    for (TableDef table : schema.tables) {
      table.columns.replaceAll(
          column -> {
            String written = column.defaultSql.replaceFirst("(?s)^\\((.*)\\)$", "$1");
            String today =
                DefaultSpelling.of(
                    written, JavaType.of(release.hints, table.name, column.name).storage);
            return today.equals(written) ? column : column.withDefault(today);
          });
    }
    return schema;
  }

  /** Returns a schema's statements in a form that ignores the order of tables and columns. */
  private static Set<String> statementsOf(Schema schema) {
    Schema parsed = Schema.parse(schema.statements());
    parsed.tables.forEach(table -> table.columns.sort(Comparator.comparing(column -> column.name)));
    return Set.copyOf(parsed.statements());
  }

  private static boolean isStoredOtherwise(JavaType before, JavaType now) {
    return (before.isEnum() && now.isEnum())
        ? !before.constants.keySet().equals(now.constants.keySet())
        : !before.text.equals(now.text);
  }
}
