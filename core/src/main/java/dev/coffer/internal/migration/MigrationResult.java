package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.apply.Action;
import dev.coffer.internal.migration.history.FileRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a migration did, or would do. */
public final class MigrationResult {
  public final List<Action> actions;

  /** The file's record afterwards. */
  public final FileRecord record;

  /** Whether the database was new. */
  public final boolean created;

  /**
   * The failure of a step on its own version's schema, if the file was taken to the goal in one
   * jump for that.
   */
  public @Nullable MigrationException reasonToJump;

  MigrationResult(List<Action> actions, FileRecord record, boolean created) {
    this.actions = actions;
    this.record = record;
    this.created = created;
  }
}
