package dev.coffer.room.internal.upgrade;

import static java.util.Objects.requireNonNull;

import android.database.sqlite.SQLiteException;
import androidx.sqlite.db.SupportSQLiteDatabase;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.DdlParser;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.UnknownName;
import dev.coffer.room.internal.AppSchema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file to the app's version, in one or more attempts of a transaction each. It runs the
 * app's migrations, and has Coffer fill the gaps between them.
 *
 * <p>For example, a file has version 1, the app has version 4, and its only migration is from 2 to
 * 3. Coffer fills the gap from 1 to 2, that migration runs, and Coffer fills the gap from 3 to 4.
 */
final class Upgrade {
  private static final String FULL_TEXT_TRIGGER = "room_fts_content_sync_";

  private final Session session;
  private final SupportSQLiteDatabase database;
  private final AppSchema declared;
  private final OpeningOptions options;
  private final MigrationPaths paths;
  private final MigrationTestAccess build;

  /** Null until this attempt first needs Coffer's own migration, which {@link #finish} goes by. */
  private @Nullable SelfMigration coffer;

  /**
   * The tables and columns that the app's migrations needed and did not find in earlier attempts.
   * They are added in a gap that ends at a version whose schema was not exported.
   */
  private final Set<String> missed = new HashSet<>();

  /**
   * The last gap that ended at a version without an exported schema, as words for a message, or
   * null if there has been none.
   */
  private @Nullable String blindGap;

  /**
   * Maps the start version of a migration to the tables whose kept data has made it fail. That data
   * is set aside before the migration runs.
   */
  private final Map<Integer, Set<String>> inTheWay = new HashMap<>();

  /** Whether this attempt has added to {@link #inTheWay}. */
  private boolean metKeptParts;

  Upgrade(
      Session session,
      SupportSQLiteDatabase database,
      AppSchema declared,
      OpeningOptions options,
      MigrationPaths paths,
      MigrationTestAccess build) {
    this.session = session;
    this.database = database;
    this.declared = declared;
    this.options = options;
    this.paths = paths;
    this.build = build;
  }

  private SelfMigration coffer() {
    coffer = coffer == null ? new SelfMigration(session, build.history()) : coffer;
    return coffer;
  }

  /** Returns whether a file of this version is due for a destructive migration. */
  boolean wipes(int version) {
    return version != declared.version
        && options.fallback.isAllowed(version, declared.version)
        && !paths.isComplete(version, declared.version);
  }

  void run() {
    int version = RecordTables.userVersion(session);
    if (version == 0) {
      create();
    } else if (wipes(version)) {
      wipe();
    } else if (version == declared.version) {
      check();
    } else {
      migrate(version);
    }
    Identity.write(session, declared.identity);
    session.pragma("user_version = " + declared.version);
  }

  /**
   * Gets ready for another attempt if one of the app's migrations has failed for a reason that
   * Coffer can remove, and throws otherwise. Either kept data is in its way ({@link KeptData}), or
   * it needs a table or column from a version that was not exported ({@link MissedParts}).
   */
  void prepareRetry(SQLiteException failure) {
    if (!metKeptParts) {
      if (blindGap == null) {
        throw failure;
      }
      String name = UnknownName.in(failure);
      if (name == null || !MissedParts.isDeclared(name, declared.parsed()) || !missed.add(name)) {
        throw new IllegalStateException(
            "The app has no Migration "
                + blindGap
                + ", and the next one fails without it: "
                + failure.getMessage()
                + ". Add that Migration, or export the schemas with room.schemaLocation."
                + RecordTables.UNCHANGED,
            failure);
      }
    }
    coffer = null;
    blindGap = null;
    metKeptParts = false;
  }

  private void create() {
    boolean empty =
        session.number("SELECT count(*) FROM sqlite_master WHERE name <> 'android_metadata'") == 0;
    for (String statement : declared.statements()) {
      if (empty || !exists(DdlParser.parse(statement).name)) {
        session.execute(statement);
      }
    }
    if (!empty) {
      refuse(
          "Pre-packaged database has an invalid schema",
          Validation.faults(session, declared.parsed()));
    }
    for (OpeningOptions.Callbacks callbacks : options.callbacks) {
      callbacks.onCreate.accept(database);
    }
  }

  private boolean exists(String name) {
    return session.number("SELECT count(*) FROM sqlite_master WHERE name = ? COLLATE NOCASE", name)
        > 0;
  }

  private void wipe() {
    List<String> entities = Named.names(declared.parsed().tables);
    entities.addAll(Named.names(declared.parsed().objects));
    // A virtual table comes before the tables in which it keeps its data, and takes them along.
    for (Object[] part :
        session.list(
            "SELECT type, name FROM sqlite_master WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_' AND name <> 'android_metadata' ORDER BY rootpage > 0")) {
      String name = String.valueOf(part[1]);
      if (options.fallback.dropsAllTables
          || Names.contains(entities, name)
          || Names.isReserved(name)) {
        session.execute("DROP " + part[0] + " IF EXISTS " + Names.quote(name));
      }
    }
    for (OpeningOptions.Callbacks callbacks : options.callbacks) {
      callbacks.onDestructiveMigration.accept(database);
    }
    for (String statement : declared.statements()) {
      if (!exists(DdlParser.parse(statement).name)) {
        session.execute(statement);
      }
    }
  }

  /**
   * Handles a file that has the app's version but another identity hash, or none. If its schema
   * differs, Coffer migrates it, unless it is a prepackaged file, which is refused.
   */
  private void check() {
    List<String> faults = Validation.faults(session, declared.parsed());
    if (Identity.read(session) == null && !RecordTables.exists(session)) {
      refuse("Pre-packaged database has an invalid schema", faults);
    }
    if (!faults.isEmpty() || declared.mixed) {
      Set<String> indexed = dropFullTextTriggers();
      coffer().run(declared.version, build.history().current);
      finish(indexed);
    }
  }

  private void migrate(int from) {
    Set<String> indexed = dropFullTextTriggers();
    int goal = declared.version;
    int version = from;
    boolean untouched = true;
    while (version != goal) {
      Release left = version < goal ? leftAbove(version, untouched) : null;
      untouched = left != null;
      AppMigration migration = paths.next(version, goal);
      if (left != null) {
        version = comeBack(version, left);
      } else if (migration == null) {
        version = fillGap(version, paths.endOfGap(version, goal));
      } else {
        runOwn(migration);
        version = migration.endVersion;
      }
    }
    List<String> faults = Validation.faults(session, declared.parsed());
    // If Coffer has migrated this file or guessed at a gap, a difference need not be the fault of
    // the app's migrations, so Coffer mends it. Otherwise the file is refused, as on Room.
    if (declared.mixed
        || (!faults.isEmpty() && (blindGap != null || RecordTables.exists(session)))) {
      coffer().run(goal, build.history().current);
    } else {
      refuse("Migration didn't properly handle the schema", faults);
    }
    LaterVersions.forgetUpTo(session, goal);
    finish(indexed);
  }

  /**
   * Runs one of the app's migrations. If it fails with a message that names a table with kept data,
   * that table is noted in {@link #inTheWay} for the next attempt.
   */
  private void runOwn(AppMigration migration) {
    // The triggers of a recorded downgrade name columns that the migration may drop.
    dropTriggers(SchemaObject.ROLLBACK_TRIGGER);
    Set<String> known = inTheWay.get(migration.startVersion);
    known = known == null ? new HashSet<String>() : known;
    inTheWay.put(migration.startVersion, known);
    for (String table : known) {
      KeptData.setAside(session, table);
    }
    List<String> owners = KeptData.owners(session);
    try {
      if (migration.hints != null) {
        makeChanges(migration, migration.hints);
      }
      migration.code.accept(database);
    } catch (SQLiteException e) {
      // Kept data cannot be the reason why a name is missing.
      if (UnknownName.in(e) == null) {
        for (String table : owners) {
          if (KeptData.isNamedIn(String.valueOf(e.getMessage()), table) && known.add(table)) {
            metKeptParts = true;
          }
        }
      }
      throw e;
    }
  }

  /** Makes the changes of an {@code @AutoMigration}. */
  private void makeChanges(AppMigration migration, List<Hint> hints) {
    Release goal = requireNonNull(coffer().known(migration.endVersion));
    // Copy the hints, so that the spec's do not stay in the build's history.
    goal = goal.withHints(goal.hints);
    for (Hint hint : hints) {
      goal.hints.add(hint);
    }
    DeclaredChanges.apply(session, goal);
    coffer().run(migration.startVersion, goal);
  }

  /**
   * Returns the later release from which Coffer once downgraded this file, or null if there is none
   * or the upgrade should not return to it. {@code untouched} says that no migration has run and no
   * gap has been filled since this attempt began, or since the last such return.
   */
  private @Nullable Release leftAbove(int version, boolean untouched) {
    Release left = LaterVersions.above(session, version);
    // A file that the app's own migrations have downgraded further may have lost the kept data.
    if (left == null || !(untouched || coffer().hasAllOf(left))) {
      return null;
    }
    // If the app's migrations reach the goal from here but not from that release, the app has
    // withdrawn the release. Follow the migrations then.
    int goal = declared.version;
    return paths.isComplete(version, goal) && !paths.isComplete(Math.min(left.version, goal), goal)
        ? null
        : left;
  }

  /**
   * Brings a downgraded file back towards the release {@code left} without the app's migrations,
   * which have run on it once already. Returns the version that it has then.
   */
  private int comeBack(int from, Release left) {
    Release exported = coffer().known(Math.min(left.version, declared.version));
    Release goal = exported == null ? left : exported;
    coffer().run(from, coffer().withEmptyValues(goal));
    return goal.version;
  }

  /**
   * Has Coffer migrate between two versions for which the app has no migration, and returns {@code
   * to}. If that version's schema was not exported, only what is {@link #missed} is added.
   */
  private int fillGap(int from, int to) {
    Release goal = coffer().known(to);
    if (to < from) {
      LaterVersions.add(session, coffer().asItIs(from), to);
    }
    if (goal == null) {
      blindGap = "from version " + from + " to " + to;
      goal =
          missed.isEmpty()
              ? null
              : MissedParts.addedTo(coffer().asItIs(to), build.history().current, missed);
    }
    if (goal != null) {
      coffer()
          .run(from, to < from || to != declared.version ? coffer().withEmptyValues(goal) : goal);
    }
    return to;
  }

  /**
   * Drops the triggers that keep full-text tables in step with their content tables, as Room does
   * before it migrates. Returns their names.
   */
  private Set<String> dropFullTextTriggers() {
    return dropTriggers(FULL_TEXT_TRIGGER);
  }

  private Set<String> dropTriggers(String prefix) {
    Set<String> names =
        new HashSet<>(
            session.strings(
                "SELECT name FROM sqlite_master WHERE type = 'trigger' AND name GLOB ?",
                prefix + "*"));
    for (String name : names) {
      session.execute("DROP TRIGGER " + Names.quote(name));
    }
    return names;
  }

  /**
   * Creates the full-text triggers again. If Coffer has had a part in the upgrade, this also
   * recreates each view with Room's exact SQL, since Room compares the text, and fills the index of
   * each full-text table that had no triggers before.
   */
  private void finish(Set<String> formerTriggers) {
    for (String statement : declared.statements()) {
      Named part = statement.startsWith("CREATE TABLE") ? null : DdlParser.parse(statement);
      if (!(part instanceof SchemaObject)) {
        continue;
      }
      SchemaObject object = (SchemaObject) part;
      if (object.name.startsWith(FULL_TEXT_TRIGGER)) {
        session.execute(statement);
      } else if (coffer != null && object.kind == SchemaObject.Kind.VIEW) {
        respell(object.name, statement);
      } else if (coffer != null
          && object.contentTable() != null
          && !formerTriggers.contains(FULL_TEXT_TRIGGER + object.name + "_AFTER_INSERT")) {
        for (String refill : FullTextIndex.refill(object, requireNonNull(object.contentTable()))) {
          session.execute(refill);
        }
      }
    }
  }

  private void respell(String view, String statement) {
    List<String> triggers =
        session.strings(
            "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE",
            view);
    session.execute("DROP VIEW " + Names.quote(view));
    session.execute(statement);
    for (String trigger : triggers) {
      session.execute(trigger);
    }
  }

  private static void refuse(String what, List<String> faults) {
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          what + ": " + Names.join(" ", faults) + RecordTables.UNCHANGED);
    }
  }
}
