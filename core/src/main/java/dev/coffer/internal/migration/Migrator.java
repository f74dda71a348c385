package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Routine;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** Brings a file to a goal in one transaction. */
public final class Migrator {
  public Progress progress = (table, done, total) -> {};

  /** Runs inside the transaction, once a new file has its tables. */
  public Runnable onCreate = () -> {};

  public boolean refuseDowngrade;

  /**
   * Whether the goal is all there is to say about its tables, also in a file that Coffer has never
   * migrated.
   */
  public boolean complete;

  private final Session session;
  private final Goal goal;

  public Migrator(Session session, Goal goal) {
    this.session = session;
    this.goal = goal;
  }

  public Plan plan() {
    Schema actual = session.schema();
    Meta meta = Meta.read(session, goal.scope);
    if (refuseDowngrade && meta.version > goal.version) {
      throw new MigrationException(
          "The file has version "
              + meta.version
              + ", which is newer than this build's "
              + goal.version
              + ", and downgrades are refused. Open it with a newer build."
              + Plan.UNCHANGED);
    }
    if (complete && !Meta.exists(session)) {
      meta =
          Meta.foreign(
              meta.version,
              new Schema(actual.tables, new ArrayList<IndexDef>(), new ArrayList<Routine>()));
    }
    if (!complete && meta.handWritten) {
      // What plain SQL declared is not the classes' to remove.
      meta = new Meta(meta.version, meta.highest, Schema.empty(), meta.kept, meta.aliases);
    }
    return new Plan(actual, meta, goal);
  }

  /**
   * Returns the plan that it followed, or null if the file had the fingerprint by the time that it
   * was locked.
   */
  public @Nullable Plan run(String fingerprint) {
    Plan[] followed = new Plan[1];
    session.withoutForeignKeys(
        inner -> {
          if (!Meta.isCurrent(session, goal.scope, goal.version, fingerprint)) {
            followed[0] = plan();
            try {
              followed[0].apply(session, fingerprint, progress, onCreate);
            } catch (MigrationException e) {
              throw followed[0].isReturn()
                  ? new MigrationException(
                      String.valueOf(e.getMessage())
                          .replace(
                              "@Migration step.",
                              "@Migration step with again = true, since an older build has had the file."),
                      e)
                  : e;
            }
          }
          return true;
        });
    return followed[0];
  }
}
