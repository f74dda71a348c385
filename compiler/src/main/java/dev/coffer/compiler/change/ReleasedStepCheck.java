package dev.coffer.compiler.change;

import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.source.Outline;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Compares the steps with those of an export. A step that files have run must go on doing the same,
 * or a file that skips a release gets other values. It must only follow each rename.
 */
final class ReleasedStepCheck {
  private final Problems problems;
  private final Upgrade upgrade;

  /** A table, or a column of it, that has another name than in the export. All names are folded. */
  private record Rename(String table, String old, String now) {}

  private final List<Rename> renames = new ArrayList<>();

  ReleasedStepCheck(Problems problems, Upgrade upgrade) {
    this.problems = problems;
    this.upgrade = upgrade;
    for (TableDef table : upgrade.commonTables()) {
      addRename(table.name, upgrade.formerName(table.name, ""), table.name);
      for (ColumnDef column : table.columns) {
        addRename(table.name, upgrade.formerName(table.name, column.name), column.name);
      }
    }
  }

  private void addRename(String table, String old, String now) {
    if (!Names.same(old, now)) {
      renames.add(new Rename(Names.fold(table), Names.fold(old), Names.fold(now)));
    }
  }

  void run() {
    upgrade.database.steps().forEach(this::checkNames);
    for (StepModel step : edited()) {
      problems.risk(
          step.method(),
          Tag.CHANGED_STEP,
          "%s is not the step that version %s exported. Files that have run it keep its old result, and a part that was split off runs on them again. Restore it, and put new work in a step to version %s. If the result is the same, suppress this.",
          step.method(),
          upgrade.fromVersion,
          upgrade.release.version);
    }
  }

  /** Returns the steps that do something else than they did in the export. */
  List<StepModel> edited() {
    Map<Step, Step> exported = Step.match(upgrade.release.steps, upgrade.earlier.steps, -1);
    List<StepModel> edited = new ArrayList<>();
    for (StepModel step : upgrade.database.steps()) {
      Step old = exported.get(step.step());
      if (old != null && !step.outline().isEmpty() && !doesSame(old, step)) {
        edited.add(step);
      }
    }
    return edited;
  }

  private boolean doesSame(Step old, StepModel step) {
    List<String> before =
        upgrade
            .database
            .exports()
            .factsOf(upgrade.earlier)
            .body(upgrade.earlier.steps.indexOf(old));
    if (before.isEmpty()) {
      // Coffer 0.2.0 exported only a digest, which a rename changes too.
      return old.digest.isEmpty()
          || old.digest.equals(step.step().digest)
          || renames.stream().anyMatch(rename -> old.words.contains(rename.old));
    }
    List<String> now = step.outline();
    return before.size() == now.size()
        && IntStream.range(0, now.size()).allMatch(i -> isSameWord(before.get(i), now.get(i)));
  }

  private boolean isSameWord(String old, String now) {
    return old.equals(now)
        || renames.stream()
            .anyMatch(
                rename ->
                    rename.old.equals(Outline.columnOf(old))
                        && rename.now.equals(Outline.columnOf(now)));
  }

  /** SQL that is put together at run time cannot be prepared, but its pieces can be read. */
  private void checkNames(StepModel step) {
    List<String> words = step.outline();
    List<TableDef> named =
        upgrade.before.tables.stream()
            .filter(table -> words.contains(Names.fold(table.name)))
            .toList();
    for (Rename rename : renames) {
      boolean meansOther =
          upgrade.before.has(rename.old, "")
              || named.stream()
                  .anyMatch(table -> upgrade.release.schema.hasColumn(table.name, rename.old))
              || Collections.indexOfSubList(words, List.of("as", rename.old)) >= 0;
      boolean concernsTable =
          named.isEmpty() || words.contains(rename.table) || rename.table.equals(rename.now);
      if (!step.complete() && words.contains(rename.old) && concernsTable && !meansOther) {
        problems.risk(
            step.method(),
            Tag.STEP_SQL,
            "%1$s names %2$s, which is now %3$s. A step uses today's names, so write %3$s.",
            step.method(),
            rename.old,
            rename.now);
      }
    }
  }
}
