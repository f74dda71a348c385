package dev.coffer.room.internal.upgrade;

import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.run.ColumnSource;
import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.TableChange;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Has Coffer's own migration take a file from one version to another.
 *
 * <p>That migration needs to know what the last build declared. The app's own migrations leave no
 * record of that, so it is worked out from the file.
 */
final class SelfMigration {
  private final Session session;
  private final History history;

  SelfMigration(Session session, History history) {
    this.session = session;
    this.history = history;
  }

  /** Returns the schema of a version if the build has it: the current one, or an exported one. */
  @Nullable Release known(int version) {
    List<Release> later = history.from(version);
    return later.isEmpty() || later.get(0).version != version ? null : later.get(0);
  }

  /**
   * Returns the file's actual schema as a release with this version. Room's and Coffer's own
   * tables, and whatever is only kept, are left out.
   */
  Release asItIs(int version) {
    Schema actual = session.schema().withoutReserved();
    actual.tables.remove(actual.table(Identity.TABLE));
    List<String> names = Named.names(actual.tables);
    names.addAll(Named.names(actual.objects));
    return new Release(
        version, partOf(actual, names, RecordTables.read(session, "").kept), new Hints());
  }

  /**
   * Returns the release with a value for the old rows in each NOT NULL column that has no default:
   * the field's initial value, or else 0, an empty text or an empty blob.
   */
  Release withEmptyValues(Release release) {
    Hints current = history.current.hints;
    Hints hints = new Hints(release.hints);
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        // UNKNOWN_INITIAL marks a column with a converter, which may not read an empty value.
        boolean fillable =
            column.notNull
                && !column.hasDefault()
                && !table.key().contains(column.name)
                && !current.has(Hint.Kind.UNKNOWN_INITIAL, table.name, column.name);
        if (fillable && !hints.has(Hint.Kind.INITIAL, table.name, column.name)) {
          String own = current.value(Hint.Kind.INITIAL, table.name, column.name);
          hints.add(
              Hint.Kind.INITIAL,
              table.name,
              column.name,
              !own.isEmpty()
                  ? own
                  : column.affinity() == Affinity.TEXT
                      ? "''"
                      : column.affinity() == Affinity.BLOB ? "x''" : "0");
        }
      }
    }
    return release.withHints(hints);
  }

  boolean hasAllOf(Release release) {
    Schema actual = session.schema();
    boolean found = true;
    for (TableDef table : release.schema.tables) {
      for (ColumnDef column : table.columns) {
        found &= actual.hasColumn(table.name, column.name);
      }
    }
    return found;
  }

  /**
   * Returns the release with the columns that its full-text tables have lost added back, so that
   * their text is kept. In an FTS4 table they are marked {@code notindexed}, so searches skip them.
   */
  private static Release withKeptTexts(Release release, Schema actual) {
    List<SchemaObject> objects = new ArrayList<>();
    for (SchemaObject object : release.schema.objects) {
      SchemaObject found = Named.find(actual.objects(SchemaObject.Kind.VIRTUAL_TABLE), object.name);
      StringBuilder body = new StringBuilder(object.body);
      if (found != null
          && object.kind == found.kind
          && found.contentTable() == null
          && object.contentTable() == null) {
        boolean isFts4 = Names.fold(object.body).contains("fts4(");
        for (String column : found.virtualColumns()) {
          if (!Names.contains(object.virtualColumns(), column)) {
            body.insert(
                body.lastIndexOf(")"),
                ", " + Names.quote(column) + (isFts4 ? ", notindexed=" + Names.quote(column) : ""));
          }
        }
      }
      objects.add(new SchemaObject(object.kind, object.name, body.toString()));
    }
    return new Release(
        release.version,
        new Schema(release.schema.tables, release.schema.indexes, objects),
        release.hints);
  }

  /** Has core's {@link Migrator} take a file of the version {@code from} to {@code declared}. */
  void run(int from, Release declared) {
    FileRecord record = RecordTables.read(session, "");
    Schema actual = session.schema();
    Release goal = withKeptTexts(declared, actual);
    Release start =
        new Release(
            from, partOf(actual, appsTables(actual, from, record, goal), record.kept), new Hints());
    try {
      new Migrator(session, History.of(goal)).run(goal.fingerprint(), start);
    } catch (MigrationException e) {
      // Core's remedy names its own annotations, which a Room app does not use.
      throw new IllegalStateException(
          "The app has no Migration from version "
              + from
              + " to "
              + goal.version
              + ", and this file needs one. Add it; for a new column, a defaultValue may do. "
              + e.withRemedy("").getMessage(),
          e);
    }
  }

  /**
   * Rebuilds a table with other types or fewer columns, as Room does: no value is checked. The
   * indexes that use a removed column go.
   */
  static void retype(Session session, TableDef table) {
    Schema actual = session.schema();
    List<String> gone = Named.names(requireNonNull(actual.table(table.name)).columns);
    gone.removeAll(Named.names(table.columns));
    List<Operation> plan = new ArrayList<>();
    for (IndexDef index : actual.indexesOn(table.name)) {
      if (index.mentions(gone)) {
        session.execute("DROP INDEX " + Names.quote(index.name));
      }
    }
    List<ColumnSource> sources = new ArrayList<>();
    for (ColumnDef column : table.columns) {
      sources.add(new ColumnSource(column.name, "", null));
    }
    plan.add(
        new TableChange(
            "Rebuild " + table.name,
            TableChange.Way.RETYPE,
            table.name,
            table,
            sources,
            gone,
            Collections.emptyList()));
    Migrator.execute(session, plan);
  }

  /**
   * Returns the tables and views that an entity of some version has mapped, as far as that can be
   * told. The app may have made others with SQL of its own.
   */
  private List<String> appsTables(Schema actual, int version, FileRecord record, Release goal) {
    List<String> names = new ArrayList<>();
    Release start = known(version);
    for (Schema schema :
        Arrays.asList(
            goal.schema, record.declared, start == null ? Schema.empty() : start.schema)) {
      names.addAll(Named.names(schema.tables));
      names.addAll(Named.names(schema.objects));
    }
    for (Hint hint : goal.hints.of(Hint.Kind.TABLE_WAS, Hint.Kind.DROP_TABLE)) {
      names.add(hint.value.isEmpty() ? hint.table : hint.value);
    }
    // A table with a foreign key to one of these probably had an entity once. Count it too, so that
    // it becomes a kept table, whose rows cannot stop the app from deleting their parents.
    for (int i = 0; i < names.size(); i++) {
      for (TableDef table : actual.tables) {
        for (Constraint key : table.foreignKeys()) {
          if (Names.same(names.get(i), key.parent().table)
              && record.kept.table(table.name) == null
              && !Names.contains(names, table.name)) {
            names.add(table.name);
          }
        }
      }
    }
    return names;
  }

  /**
   * Returns the named tables and views with their indexes, and without the tables and columns that
   * are only kept.
   */
  private static Schema partOf(Schema actual, List<String> names, Schema kept) {
    Schema part = Schema.empty();
    for (TableDef table : actual.tables) {
      TableDef unused = kept.table(table.name);
      List<String> gone =
          unused == null ? Collections.<String>emptyList() : Named.names(unused.columns);
      if (Names.contains(names, table.name) && !gone.containsAll(Named.names(table.columns))) {
        part.tables.add(table.withoutColumns(gone));
        for (IndexDef index : actual.indexesOn(table.name)) {
          if (!index.mentions(gone)) {
            part.indexes.add(index);
          }
        }
      }
    }
    for (SchemaObject object : actual.objects) {
      if (Names.contains(names, object.name)
          && (object.kind != SchemaObject.Kind.TRIGGER || Names.isReserved(object.name))) {
        part.objects.add(object);
      }
    }
    return part;
  }
}
