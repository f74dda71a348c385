package dev.coffer.internal.migration;

import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.SetAsideNotice;
import dev.coffer.internal.migration.run.Runner;
import java.util.List;

/** What a migration did. */
public final class MigrationResult {
  /** The descriptions of its operations. */
  public final List<String> done;

  /** The same as comments, each with its main statements. */
  public final String script;

  public final List<SetAsideNotice> setAside;

  /** The file's record afterwards. */
  public final FileRecord record;

  /** Whether the file had nothing in it before. */
  public final boolean created;

  MigrationResult(Runner runner, FileRecord record, boolean created) {
    this.created = created;
    this.done = runner.done;
    this.script = runner.script.toString();
    this.setAside = runner.unfit.notices;
    this.record = record;
  }
}
