package dev.coffer.compiler.change;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.SourceFacts;
import dev.coffer.compiler.model.StableIds;
import dev.coffer.compiler.report.Problems;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.SchemaChange;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.migration.plan.ValuePlan;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.List;

/**
 * The upgrade from an exported version to the current one. It answers the questions that the checks
 * of a change share, such as what type a column had. Its methods take today's names.
 */
final class Upgrade {
  final DatabaseModel database;
  final Release release;
  final Release earlier;
  final int fromVersion;

  /** What a file of the earlier version has, under today's names and with its {@link KeptData}. */
  final Schema before;

  final DueSteps steps;

  /** The earlier version's own schema, under today's names. */
  private final Schema declared;

  private final KeptData kept;
  private final Planner planner;
  private final Renaming back;

  Upgrade(Release earlier, DatabaseModel database) {
    this.database = database;
    this.release = database.release();
    this.earlier = earlier;
    this.fromVersion = earlier.version;
    this.planner = Planner.of(earlier);
    List<Release> pair = StableIds.of(List.of(earlier, release));
    SchemaChange renames = planner.begin(release, new Succession(pair.get(0), pair.get(1)));
    this.declared = renames.to;
    this.back = renames.renaming.undone(renames.from);
    this.kept =
        new KeptData(List.copyOf(database.exports().versions().headMap(fromVersion + 1).values()));
    this.before = kept.addTo(declared, earlier.schema, release.schema);
    this.steps = DueSteps.since(earlier, database);
  }

  /** Returns today's tables that a file of the earlier version has too. */
  List<TableDef> commonTables() {
    return release.schema.tables.stream().filter(table -> before.has(table.name, "")).toList();
  }

  /** Returns whether the earlier version itself has a column, and does not only keep it. */
  boolean wasDeclared(String table, String column) {
    return declared.has(table, column);
  }

  /** Returns the earlier name of a column, or with an empty {@code column} of the table. */
  String formerName(String table, String column) {
    return column.isEmpty() ? back.table(table) : back.column(table, column);
  }

  /** Returns the export that says how the values of a column were stored. */
  private Release sourceOf(String table, String column) {
    Release source = wasDeclared(table, column) ? null : kept.lastWith(table, column);
    return source == null ? earlier : source;
  }

  SourceFacts factsOf(String table, String column) {
    return database.exports().factsOf(sourceOf(table, column));
  }

  JavaType typeBefore(String table, String column) {
    Hints hints =
        wasDeclared(table, column) ? planner.record().columns : sourceOf(table, column).hints;
    return JavaType.of(hints, table, column);
  }

  JavaType typeNow(String table, String column) {
    return JavaType.of(release.hints, table, column);
  }

  TypeChange typeChange(String table, String column) {
    return new TypeChange(typeBefore(table, column), typeNow(table, column));
  }

  /** Returns whether the earlier version had a hint for what has this name today. */
  boolean hadHint(Hint.Kind kind, String table, String column) {
    return sourceOf(table, column).hints.has(kind, back.table(table), back.column(table, column));
  }

  /**
   * Returns whether the earlier version, after a rollback, can fill this column of its own in the
   * rows that the current version wrote without a value for it.
   */
  boolean canBeFilledOnDowngrade(String table, ColumnDef column) {
    TableDef old = requireNonNull(earlier.schema.table(back.table(table)));
    String oldName = back.column(table, column.name);
    boolean inKey = Names.contains(old.key(), oldName);
    return old.isRowid(oldName)
        || column.hasDefault()
        || (!inKey
            && (hadHint(Hint.Kind.INITIAL, table, column.name)
                || !ValuePlan.emptyValue(earlier, old, oldName).isEmpty()
                || typeBefore(table, column.name).storage == null));
  }

  boolean drops(String table, String column) {
    return new Hints(planner.drops).drops(table, column);
  }

  /** Returns the SQL for the value that old rows get in a new column, or "" if they get none. */
  String fill(String table, ColumnDef column) {
    return column.hasDefault()
        ? column.defaultSql
        : release.hints.value(Hint.Kind.INITIAL, table, column.name)
            + release.hints.value(Hint.Kind.EMBEDDED_INITIAL, table, column.name);
  }

  /** Adds to the remedy for a fault that no step mends, where the build may know too little. */
  String withDoubts(String remedy) {
    String unread =
        steps.all().stream()
            .filter(step -> !step.complete())
            .findFirst()
            .map(
                step ->
                    " The build cannot read all the SQL of "
                        + Problems.nameOf(step.method())
                        + ". If that does it, suppress this.")
            .orElse("");
    String unreleased =
        " If version " + fromVersion + " is unreleased, delete " + fromVersion + ".sql instead.";
    return remedy + unread + (earlier.version == release.version ? unreleased : "");
  }
}
