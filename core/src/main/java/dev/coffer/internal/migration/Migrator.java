package dev.coffer.internal.migration;

import dev.coffer.MigrationException;
import dev.coffer.Receiver;
import dev.coffer.Transform;
import dev.coffer.internal.migration.apply.Action;
import dev.coffer.internal.migration.apply.Progress;
import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.UnknownName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings a file to a release in one transaction. ARCHITECTURE.md follows a migration from start to
 * end.
 */
public final class Migrator {
  /**
   * Where to look for the database's record: under this scope, or under it with a number such as
   * "#2". See {@link Scopes}.
   */
  public String scope = "";

  /** The qualified name of the {@code @Database} class, or "". */
  public String owner = "";

  /** The release to stop at, which is the build's own unless a test asks for an earlier one. */
  public Release goal;

  public Progress progress = (table, done, total) -> {};

  /** Runs inside the transaction, before anything else is changed. */
  public Runnable beforeChanges = () -> {};

  /** Runs inside the transaction, once a new file has its tables. */
  public Runnable onCreate = () -> {};

  /** Sees what was done, while an exception can still take it all back. */
  public Receiver<List<Action>> beforeCommit = actions -> {};

  /** Whether the file must remember this migration until listeners have heard of it. */
  public boolean hasListeners;

  public boolean refuseDowngrade;
  public boolean setsAsideUnfitRows;

  /** Whether to drop what is named even from a file that a later version has had. */
  public boolean alwaysDrops;

  /**
   * Whether the goal describes its tables in full, as the command's schema file does. A constraint
   * that it lacks is then removed even if plain SQL made it, or Coffer has never migrated the file.
   */
  public boolean goalIsExhaustive;

  Transform<List<SchemaObject>, List<SchemaObject>> storedForm = objects -> objects;

  final ReadCheck.Judge judge;

  private final Session session;
  private final History build;

  /** Makes one for a program that does not have the classes of the release. */
  public Migrator(Session session, History build) {
    this(session, build, ReadCheck.byRecordedTypes());
  }

  public Migrator(Session session, History build, ReadCheck.Judge judge) {
    this.judge = judge;
    this.session = session;
    this.build = build;
    this.goal = build.current;
  }

  /**
   * Gives full-text indexes their stored form. It is not the default, so that a program without one
   * need not ship that.
   */
  public void foldFullText() {
    storedForm = FullTextIndex::asStored;
  }

  /**
   * Migrates the file, and records {@code fingerprint} in it. Returns null if there was nothing to
   * do, because the file already had that fingerprint once it was locked.
   */
  public @Nullable MigrationResult run(String fingerprint) {
    try {
      return attempt(fingerprint, false);
    } catch (MigrationException e) {
      if (e.kind() != MigrationException.Kind.STEP
          || UnknownName.in(e) == null
          || build.texts().size() == 1) {
        throw e;
      }
      return jump(fingerprint, e);
    }
  }

  /**
   * Tries again after a step has failed on an unknown name, this time straight to the goal's
   * schema. The step may use a column that came after its own version, which only that schema has.
   */
  private @Nullable MigrationResult jump(String fingerprint, MigrationException reason) {
    try {
      MigrationResult outcome = attempt(fingerprint, true);
      if (outcome != null) {
        outcome.reasonToJump = reason;
      }
      return outcome;
    } catch (MigrationException alsoFailed) {
      reason.addSuppressed(alsoFailed);
      throw reason;
    }
  }

  private @Nullable MigrationResult attempt(String fingerprint, boolean direct) {
    Attempt attempt = new Attempt(this, session, build, direct);
    MigrationResult[] outcome = new MigrationResult[1];
    Upkeep.withoutForeignKeys(
        session,
        inner -> {
          if (RecordTables.state(session, scope, goal.version, fingerprint)
              == RecordTables.State.OUTDATED) {
            outcome[0] = attempt.run(fingerprint);
          }
          return true;
        });
    // Until a checkpoint, the dropped values are still in the file and in the log.
    if (attempt.hasWiped()) {
      Upkeep.emptyLog(session);
    }
    return outcome[0];
  }

  /**
   * Returns whether the file has none of the database's tables, under any name that they have had.
   */
  public boolean isUnrelated() {
    Schema actual = session.schema();
    Scopes scopes = new Scopes(session, scope);
    FileRecord record = scopes.find(build, owner);
    Schema renamed = new Planner(actual, record).begin(goal, false).to;
    for (TableDef table : goal.schema.tables) {
      if (renamed.has(table.name, "")) {
        return false;
      }
    }
    for (Release release : build.all()) {
      for (TableDef table : release.schema.tables) {
        if (actual.has(table.name, "")
            && !Names.contains(scopes.tablesOfOthers(record), table.name)) {
          return false;
        }
      }
    }
    return true;
  }
}
