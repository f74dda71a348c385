package dev.coffer.internal.migration.plan;

import static java.util.Objects.requireNonNull;

import dev.coffer.Transform;
import dev.coffer.internal.migration.history.Alias;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file's schema and record through releases, one at a time and without touching the file.
 *
 * <p>Each method returns the change that the real file needs to keep up. For each release they are
 * called in this order: {@link #begin}, {@link #widen} if anything must run on the rows, and {@link
 * #finish}.
 */
public final class Planner {
  /** The value of an UNFILLED hint for a column that no build has written. */
  static final String NEW = "new";

  /** What a file's record holds of the hints for each declared column. */
  private static final Hint.Kind[] RECORDED = {
    Hint.Kind.JAVA_TYPE, Hint.Kind.JAVA_NAME, Hint.Kind.EMBEDDED_IN, Hint.Kind.EMBEDDED_REQUIRED
  };

  /** What {@link #finish} will drop. The caller may take away what has to stay. */
  public final List<Hint> drops = new ArrayList<>();

  /** Turns declared views, triggers and virtual tables into those that the file gets. */
  private final Transform<List<SchemaObject>, List<SchemaObject>> storedForm;

  private Schema schema;
  private FileRecord record;

  /** The late renames that {@link #begin} found. */
  List<LateRename> lateRenames = new ArrayList<>();

  /** The release that the file is being taken to, as it was declared. */
  private Release declaration;

  /** The same with the stand-ins of a downgrade, and without its {@link #drops}. */
  private Release release;

  /** The columns that had no part in the last build's writes: those kept, and those added since. */
  private Schema unwritten;

  public Planner(Schema schema, FileRecord record) {
    this(schema, record, objects -> objects);
  }

  public Planner(
      Schema schema,
      FileRecord record,
      Transform<List<SchemaObject>, List<SchemaObject>> storedForm) {
    this.schema = schema;
    this.record = record;
    this.storedForm = storedForm;
    this.declaration = new Release(record.version, record.declared, new Hints());
    this.release = declaration;
    this.unwritten = record.kept;
  }

  /** Returns a planner for a file that has exactly what a release declares. */
  public static Planner of(Release release) {
    Planner planner = new Planner(Schema.empty(), new FileRecord("", release.version));
    planner.begin(release, null);
    planner.finish();
    return planner;
  }

  /** Returns the schema that the file has once it has made the changes so far. */
  public Schema schema() {
    return schema;
  }

  public FileRecord record() {
    return record;
  }

  /** Returns the release that the file is being taken to. */
  public Release declaration() {
    return declaration;
  }

  /** Goes on from the schema that the file really has. */
  public void resume(Schema actual) {
    schema = actual;
  }

  /** Returns whether the file or the release that it goes to declares a table or column. */
  boolean declares(String table, String column) {
    return record.declared.has(table, column) || release.schema.has(table, column);
  }

  /**
   * Starts on a release, and gives everything the names that it has there. {@code succession} links
   * it to the release that the file is at, if one history has both.
   */
  public SchemaChange begin(Release next, @Nullable Succession succession) {
    NameResolution names = new NameResolution(schema, record, next, succession);
    SchemaChange change = rename(names.renaming);
    record.aliases = names.aliases;
    enter(next);
    lateRenames = names.lateRenames;
    return change;
  }

  /** Starts on a release whose names the file has already. */
  public void enter(Release next) {
    lateRenames = new ArrayList<>();
    declaration = next;
    release =
        next.withHints(
            next.hints.without(next.hints.of(Hint.Kind.DROP_COLUMN, Hint.Kind.DROP_TABLE)));
    drops.clear();
    if (next.version < record.version) {
      noteDeclaredByLater();
      allowEmptyValues();
      return;
    }
    for (Hint drop : namedAsDropped(next)) {
      // A drop is for the files of its day. A later build may have used the name again.
      if (record.declaredByLater(drop.table, drop.column) <= next.version) {
        drops.add(drop);
      }
    }
  }

  /** Returns the tables and columns of the file that a release names as dropped. */
  public List<Hint> namedAsDropped(Release dropping) {
    return new FormerNames(dropping, record).drops(schema);
  }

  private void noteDeclaredByLater() {
    for (TableDef table : record.declared.tables) {
      List<String> parts = Named.names(table.columns);
      parts.add("");
      for (String column : parts) {
        if (record.declaredByLater(table.name, column) == 0) {
          record.columns.add(
              Hint.Kind.DECLARED_BY_LATER, table.name, column, String.valueOf(record.version));
        }
      }
    }
  }

  /**
   * On the way down, gives each NOT NULL column an stand-in: 0, an empty text or an empty blob. A
   * newer build may have written rows without that column, and an older build has no step to fill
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
        if (column.notNull && !release.hints.has(Hint.Kind.FILL, table.name, column.name)) {
          release.hints.addIfGiven(
              Hint.Kind.FILL,
              table.name,
              column.name,
              ValuePlan.distinctValue(release, table, column.name));
        }
      }
    }
  }

  public SchemaChange rename(Renaming renaming) {
    SchemaChange change = SchemaChange.renaming(schema, renaming);
    schema = change.to;
    record = renaming.apply(record);
    unwritten = renaming.apply(unwritten);
    return change;
  }

  /**
   * Moves a table or column out of the way. Builds below the version {@code until} get it back, or
   * with {@link Alias#LATER} the builds that declared it.
   */
  public SchemaChange park(String table, String column, int until) {
    boolean whole = column.isEmpty();
    String name = whole ? table : column;
    List<? extends Named> others =
        whole ? schema.tables : requireNonNull(schema.table(table)).columns;
    String parked = NameClaims.parkingName(name, Named.names(others));
    Renaming renaming = new Renaming();
    renaming.put(table, column, parked);
    SchemaChange change = rename(renaming);
    record.aliases.add(new Alias(whole ? "" : table, name, parked, until));
    return change;
  }

  /**
   * Goes to the {@link StepSchema}. An upgrade converts values after the steps, so a downgrade
   * converts them back here, and each {@code down} statement sees the values as its step left them.
   */
  SchemaChange widen() {
    Schema target = new TargetSchema(schema, record, unwritten, release).schema(storedForm);
    Schema wide = StepSchema.of(schema, target, release);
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
  void noteMerged(String fromTable, String fromColumn, String table, String column) {
    String type = record.columns.value(Hint.Kind.JAVA_TYPE, fromTable, fromColumn);
    record.columns.add(Hint.Kind.JAVA_TYPE, table, column, type);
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
      if (!schema.has(table.name, "")) {
        continue;
      }
      for (ColumnDef column : table.columns) {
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
