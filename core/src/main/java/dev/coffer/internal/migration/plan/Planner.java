package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.Transform;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Takes a file's schema and record through releases, one at a time and without touching the file.
 *
 * <p>Each method returns the change that the real file needs to keep up. For each release they are
 * called in this order: {@link #begin}, {@link #widenForSteps} if anything must run on the rows,
 * and {@link #finish}.
 */
public final class Planner {
  /** The value of an UNFILLED hint for a column that no build has written. */
  static final String NEW = "new";

  /** What a file's record holds of the hints for each declared column. */
  private static final Hint.Kind[] RECORDED = {
    Hint.Kind.JAVA_TYPE, Hint.Kind.JAVA_NAME, Hint.Kind.EMBEDDED_IN, Hint.Kind.EMBEDDED_REQUIRED
  };

  public Schema schema;
  public FileRecord record;

  /** The late renames that {@link #begin} found. */
  public List<LateRename> lateRenames = new ArrayList<>();

  /** What {@link #finish} will drop. The caller may take away what has to stay. */
  public List<Hint> drops = new ArrayList<>();

  /** Whether drops apply even on the way down, and to what a later version has declared. */
  public boolean alwaysDrops;

  /** Turns declared views, triggers and virtual tables into those that the file gets. */
  public Transform<List<SchemaObject>, List<SchemaObject>> storedForm = objects -> objects;

  /** The release that the file is being taken to. Its drops are in {@link #drops} instead. */
  private Release release;

  /** The columns that had no part in the last build's writes: those kept, and those added since. */
  private Schema unwritten;

  /** The schema as {@link #begin} left it. */
  public Schema beforeWidening;

  public Planner(Schema schema, FileRecord record) {
    this.schema = schema;
    this.record = record;
    this.release = new Release(record.version, record.declared, new Hints());
    this.unwritten = record.kept;
    this.beforeWidening = schema;
  }

  /** Returns a planner for a file that has exactly what a release declares. */
  public static Planner of(Release release) {
    Planner planner = new Planner(Schema.empty(), new FileRecord("", release.version));
    planner.begin(release, false);
    planner.finish();
    return planner;
  }

  /** Returns a planner that is where this one is, but knows only of some tables of {@code at}. */
  Planner copy(Schema at, RenamedTables tables) {
    Planner copy = new Planner(tables.partOf(at), record.copy());
    copy.record.declared = tables.partOf(record.declared);
    copy.record.columns = tables.partOf(record.columns);
    copy.drops = drops;
    copy.release = tables.partOf(release);
    copy.unwritten = unwritten;
    return copy;
  }

  /** Returns whether the file or the release that it goes to declares a table or column. */
  public boolean declares(String table, String column) {
    return record.declared.has(table, column) || release.schema.has(table, column);
  }

  /** Says which release the file is at, so that the next one can be compared with it. */
  public void startFrom(Release present) {
    release = present;
  }

  /**
   * Starts on a release, and gives everything the names that it has there. {@code adjacent} says
   * that no release lies between this one and the one that the planner is at.
   */
  public SchemaChange begin(Release next, boolean adjacent) {
    boolean down = next.version < record.version;
    NameResolution names =
        new NameResolution(
            schema,
            record,
            next,
            !adjacent
                ? null
                : down ? new Succession(next, release) : new Succession(release, next));
    noteWhatIsLeft(next, names.renaming);
    SchemaChange change = rename(names.renaming);
    record.aliases = names.aliases;
    beforeWidening = schema;
    lateRenames = names.lateRenames;
    for (LateRename late : lateRenames) {
      passOnRecordedNames(late);
    }
    drops = new ArrayList<>();
    for (Hint drop : new FormerNames(next, record).drops(schema)) {
      // A drop is for the files of its day. A later build may have used the name again.
      if (alwaysDrops
          || (!down && record.declaredByLater(drop.table, drop.column) <= next.version)) {
        drops.add(drop);
      }
    }
    release =
        next.withHints(
            next.hints.without(next.hints.of(Hint.Kind.DROP_COLUMN, Hint.Kind.DROP_TABLE)));
    if (down) {
      allowEmptyValues();
    }
    return change;
  }

  /**
   * Records how the present version declares what {@code next} renames or leaves out, so that it
   * can be found again.
   */
  private void noteWhatIsLeft(Release next, Renaming names) {
    record.columns = new Hints(record.columns);
    for (TableDef table : record.declared.tables) {
      List<String> parts = Named.names(table.columns);
      parts.add("");
      for (String column : parts) {
        if (next.version < record.version && record.declaredByLater(table.name, column) == 0) {
          record.columns.add(
              Hint.Kind.DECLARED_BY_LATER, table.name, column, String.valueOf(record.version));
        }
        String known = record.version + " " + (column.isEmpty() ? table.name : column);
        boolean stays =
            next.schema.has(table.name, column)
                && names.table(table.name).equals(table.name)
                && names.column(table.name, column).equals(column);
        if (next.version != record.version
            && !stays
            && !record.columns.values(Hint.Kind.DECLARED_AS, table.name, column).contains(known)) {
          record.columns.add(Hint.Kind.DECLARED_AS, table.name, column, known);
        }
      }
    }
  }

  /**
   * After a late rename, the values of the parked table or column move to the new one. So the names
   * that older versions used for it move too, and those versions find the values there.
   */
  private void passOnRecordedNames(LateRename late) {
    List<Hint> passed = new ArrayList<>();
    for (Hint hint : record.columns.of(Hint.Kind.DECLARED_AS)) {
      if (late.column.isEmpty()
          ? hint.table.equals(late.source) && hint.column.isEmpty()
          : Names.same(hint.table, late.table) && hint.column.equals(late.source)) {
        passed.add(hint);
        record.columns.add(hint.kind, late.table, late.column, hint.value);
      }
    }
    record.columns = record.columns.without(passed);
  }

  /**
   * On the way down, gives each NOT NULL column an initial value of 0, empty text or an empty blob.
   * A newer build may have written rows without that column, and an older build has no step to fill
   * them.
   */
  private void allowEmptyValues() {
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        boolean embedded = release.hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name);
        Hint.Kind kind = embedded ? Hint.Kind.EMBEDDED_INITIAL : Hint.Kind.INITIAL;
        if ((column.notNull || embedded) && !release.hints.has(kind, table.name, column.name)) {
          release.hints.addIfGiven(
              kind, table.name, column.name, ValuePlan.emptyValue(release, table, column.name));
        }
      }
    }
  }

  private SchemaChange rename(Renaming renaming) {
    SchemaChange change = SchemaChange.renaming(schema, renaming);
    schema = change.to;
    record = renaming.apply(record);
    unwritten = renaming.apply(unwritten);
    return change;
  }

  /**
   * Moves a table or column out of the way under the name {@code parked}. Builds below the version
   * {@code until} get it back, or with {@link Alias#LATER} the builds that declared it.
   */
  public SchemaChange park(String table, String column, String parked, int until) {
    Renaming renaming = new Renaming();
    renaming.put(table, column, parked);
    SchemaChange change = rename(renaming);
    record.aliases.add(
        new Alias(column.isEmpty() ? "" : table, column.isEmpty() ? table : column, parked, until));
    return change;
  }

  /** Undoes {@link #park}. */
  public SchemaChange unpark(Alias alias) {
    Renaming renaming = new Renaming();
    renaming.put(
        alias.table.isEmpty() ? alias.current : alias.table,
        alias.table.isEmpty() ? "" : alias.current,
        alias.name);
    record.aliases.remove(alias);
    return rename(renaming);
  }

  /** Returns a free name under which to park a table or column, built on {@code stem}. */
  public String parkingName(String table, String column, String stem) {
    return NameClaims.parkingName(
        stem,
        Named.names(
            column.isEmpty() ? schema.tables : requireNonNull(schema.table(table)).columns));
  }

  /**
   * On the way down from {@code left}, returns what it dropped and a later release declared anew.
   * Earlier releases mean the dropped one by that name.
   */
  public List<Hint> namesUsedAgain(Release left) {
    List<Hint> reused = new ArrayList<>();
    for (Hint drop : new FormerNames(left, record).drops(schema)) {
      if (record.declaredByLater(drop.table, drop.column) > left.version) {
        reused.add(drop);
      }
    }
    return reused;
  }

  /**
   * Returns whether a foreign key is declared again after its columns were kept. While they were, a
   * build that did not know of them may have deleted their parents.
   */
  public boolean isReturning(TableDef table, Constraint key) {
    TableDef kept = beforeWidening.table(table.name);
    boolean hadKey = kept != null && key.counterpart(kept.constraints) != null;
    for (String column : key.columns()) {
      if (!record.kept.hasColumn(table.name, column)
          || !(hadKey || record.declaredByLater(table.name, column) > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns what an older build's column gets in a row that has no value for it, as SQL, or "". */
  public String fillOnTheWayDown(String table, ColumnDef column) {
    return column.hasDefault()
        ? column.defaultSql
        : release.hints.value(Hint.Kind.INITIAL, table, column.name);
  }

  /**
   * Goes to the {@link StepSchema}. An upgrade converts values after the steps, so a downgrade
   * converts them back here, and each {@code down} statement sees the values as its step left them.
   * {@code later} are the releases up to the one whose names the steps use.
   */
  public SchemaChange widenForSteps(List<Step> steps, List<Schema> skipped, List<Release> later) {
    Schema target = new TargetSchema(schema, record, unwritten, release).schema(storedForm);
    Schema wide = StepSchema.of(schema, target, skipped, release);
    if (!steps.isEmpty() && !release.hints.of(Hint.Kind.INITIAL).isEmpty()) {
      StepSchema.removeDefaults(steps, TodaysNames.of(this, wide, later), wide, schema, release);
    }
    ValuePlan values = new ValuePlan(schema, unwritten, release, record);
    SchemaChange change =
        release.version < record.version ? values.converting(wide) : values.filling(wide);
    for (Hint type : release.hints.of(Hint.Kind.JAVA_TYPE)) {
      ValueChange planned = change.values(type.table, type.column);
      if (planned != null && planned.conversion != null) {
        record.columns.add(type);
        markUnchecked(type.table, type.column);
      }
    }
    unwritten =
        KeptParts.columns(wide, Schema.empty(), unwritten, KeptParts.columns(wide, schema, wide));
    schema = wide;
    return change;
  }

  /** Notes that a column has values that its field may not be able to read. */
  public void markUnchecked(String table, String column) {
    record.columns.add(Hint.Kind.UNCHECKED, table, column, "");
  }

  /** Notes that a column has taken over the values of another, which may be of another type. */
  public void noteMerged(String fromTable, String fromColumn, String table, String column) {
    record.columns.add(
        Hint.Kind.JAVA_TYPE,
        table,
        column,
        record.columns.value(Hint.Kind.JAVA_TYPE, fromTable, fromColumn));
    markUnchecked(table, column);
  }

  /** Goes to all that the release declares, and drops what it drops. */
  public SchemaChange finish() {
    Release dropping = release.withHints(release.hints);
    for (Hint drop : drops) {
      dropping.hints.add(drop);
    }
    ValuePlan values = new ValuePlan(schema, unwritten, release, record);
    SchemaChange change =
        values.converting(new TargetSchema(schema, record, unwritten, dropping).schema(storedForm));
    FileRecord after = record.copy();
    after.version = release.version;
    after.highest = Math.max(release.version, record.highest);
    after.declared = release.schema;
    after.handWritten = release.handWritten;
    after.kept = KeptParts.columns(change.to, release.schema, record.declared, unwritten);
    after.columns = columnsAfter(change, values);
    after.aliases = new ArrayList<>();
    for (Alias alias : record.aliases) {
      if (alias.isOfPartIn(change.to)) {
        after.aliases.add(alias);
      }
    }
    schema = change.to;
    record = after;
    unwritten = after.kept;
    return change;
  }

  private Hints columnsAfter(SchemaChange change, ValuePlan values) {
    Hints columns = new Hints(release.hints.of(RECORDED));
    for (Hint hint : record.columns) {
      boolean superseded =
          hint.kind == Hint.Kind.DECLARED_BY_LATER
              ? Integer.parseInt(hint.value) <= release.version
              : Arrays.asList(RECORDED).contains(hint.kind)
                  && release.schema.has(hint.table, hint.column);
      if (!superseded && change.to.has(hint.table, hint.column)) {
        columns.add(hint);
      }
    }
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column :
          schema.has(table.name, "") ? table.columns : Collections.<ColumnDef>emptyList()) {
        ValueChange planned = change.values(table.name, column.name);
        if (values.needsReadCheck(table.name, column)) {
          columns.add(Hint.Kind.UNCHECKED, table.name, column.name, "");
        }
        if (column.notNull && planned != null && planned.fill.isEmpty()) {
          columns.add(Hint.Kind.UNFILLED, table.name, column.name, planned.unwritten ? NEW : "old");
        }
      }
    }
    return columns;
  }
}
