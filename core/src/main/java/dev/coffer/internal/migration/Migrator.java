package dev.coffer.internal.migration;

import dev.coffer.internal.migration.check.ReadCheck;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Scopes;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.rows.FreePages;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Progress;
import dev.coffer.internal.migration.run.Runner;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings a file to a release in one transaction. ARCHITECTURE.md follows a migration from start to
 * end.
 */
public final class Migrator {
  /** What a migration does otherwise than by default. */
  public enum Option {
    REFUSE_DOWNGRADE,
    SET_ASIDE_UNFIT_ROWS,
    /** The file remembers this migration until listeners have heard of it. */
    HAS_LISTENERS,
    /** What is named as dropped goes even from a file that a later version has had. */
    ALWAYS_DROP,
    /**
     * The goal describes its tables in full, as the command's schema file does. A constraint that
     * it lacks is then removed even if plain SQL made it, or Coffer has never migrated the file.
     */
    EXHAUSTIVE_GOAL
  }

  /** The program's own parts of a migration. All but the first two run inside the transaction. */
  public abstract static class Host implements Progress {
    /** Returns what tells whether the goal's classes can read a value. */
    protected abstract ReadCheck.Judge judge();

    /**
     * Returns views, triggers and virtual tables as the file gets them. A program with a full-text
     * index overrides this, so that the others need not ship that.
     */
    protected List<SchemaObject> storedForm(List<SchemaObject> declared) {
      return declared;
    }

    protected void beforeChanges() {}

    /** Runs once a new file has its tables. */
    protected void onCreate() {}

    @Override
    public void copied(String table, long done, long total) {}

    /** Sees what was done, while an exception can still take it all back. */
    protected void beforeCommit(MigrationResult result) {}
  }

  /** The host of a program that does not have the classes of the release. */
  public static class WithoutClasses extends Host {
    @Override
    protected ReadCheck.Judge judge() {
      return ReadCheck.byRecordedTypes();
    }
  }

  final Session session;
  final History build;
  final Release goal;
  final String scope;
  final String owner;
  final Set<Option> options;
  final Host host;

  /** Makes one that takes a file's first database to the build's release. */
  public Migrator(Session session, History build) {
    this(session, build, build.current, "", "", EnumSet.noneOf(Option.class), new WithoutClasses());
  }

  /**
   * {@code goal} is the build's own release, unless a test asks for an earlier one. {@code scope}
   * says where {@link Scopes} looks for the database's record, and {@code owner} is the qualified
   * name of the {@code @Database} class, or "".
   */
  public Migrator(
      Session session,
      History build,
      Release goal,
      String scope,
      String owner,
      Set<Option> options,
      Host host) {
    this.session = session;
    this.build = build;
    this.goal = goal;
    this.scope = scope;
    this.owner = owner;
    this.options = options;
    this.host = host;
  }

  /**
   * Migrates the file, and records {@code fingerprint} in it. Returns null if there was nothing to
   * do, because the file already had that fingerprint once it was locked.
   */
  public @Nullable MigrationResult run(String fingerprint) {
    return run(fingerprint, null);
  }

  /**
   * Like {@link #run(String)}. A program that also migrates by other means gives {@code start}, the
   * release that the file is at whatever its record says.
   */
  public @Nullable MigrationResult run(String fingerprint, @Nullable Release start) {
    FreePages freePages = new FreePages(session);
    List<MigrationResult> results = new ArrayList<>();
    Upkeep.withoutForeignKeys(
        session,
        inner -> {
          if (start != null
              || RecordTables.state(session, scope, goal.version, fingerprint)
                  == RecordTables.State.OUTDATED) {
            results.add(new FileMigration(this, freePages, start).run(fingerprint));
          }
          return true;
        });
    // Until a checkpoint, the dropped values are still in the file and in the log.
    if (freePages.hasWiped()) {
      Upkeep.emptyLog(session);
    }
    return results.isEmpty() ? null : results.get(0);
  }

  /** Executes a plan that has no steps, and leaves the file's record as it is. */
  public static void execute(Session session, List<Operation> plan) {
    UnfitRows unfit = new UnfitRows(session, false);
    FreePages freePages = new FreePages(session);
    Runner runner =
        new Runner(session, unfit, freePages, new WithoutClasses(), Collections.emptyList(), null);
    Upkeep.withoutForeignKeys(
        session,
        inner -> {
          freePages.guard(() -> runner.run(plan, true));
          return true;
        });
  }

  /**
   * Returns whether the file has none of the database's tables, under any name that they have had.
   */
  public boolean isUnrelated() {
    Schema actual = session.schema();
    Scopes scopes = new Scopes(session, scope);
    FileRecord record = scopes.find(build, owner);
    Schema renamed = new Planner(actual, record).begin(goal, null).to;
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
