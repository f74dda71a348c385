package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Ddl;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks a database as a whole. After its names and foreign keys, it creates the schema in a {@link
 * ScratchDatabase} and prepares each view and query there.
 */
public final class DatabaseCheck {
  private final Problems problems;
  private final DatabaseModel database;
  private final Schema schema;

  public DatabaseCheck(Problems problems, DatabaseModel database) {
    this.problems = problems;
    this.database = database;
    this.schema = database.release().schema;
  }

  public void run() {
    int errors = problems.count();
    if (database.release().version < 1) {
      problems.error(
          database.element(),
          Tag.BAD_DATABASE,
          "The version of %s is %s. Start at 1.",
          database.element(),
          database.release().version);
    }
    checkNames();
    if (errors != problems.count()) {
      return;
    }
    database.tables().stream()
        .filter(table -> !table.outline().isView())
        .forEach(this::checkParents);
    try (ScratchDatabase scratch = new ScratchDatabase()) {
      if (database.target().isPlatform()) {
        scratch.addAndroidCollations();
      }
      scratch.addOwnNames(database.target());
      for (TableDef table : schema.tables) {
        scratch.execute(Ddl.createTable(table));
      }
      for (IndexDef index : schema.indexes) {
        scratch.execute(Ddl.createIndex(index));
      }
      List<ListedTable> views =
          database.tables().stream()
              .filter(table -> table.outline().isView())
              .filter(view -> createView(scratch, view))
              .toList();
      views.forEach(view -> checkView(scratch, view));
      for (SchemaObject object : schema.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
        scratch.execute(object.sql());
      }
      for (SchemaObject object : schema.objects(SchemaObject.Kind.TRIGGER)) {
        scratch.execute(object.sql());
      }

      database
          .daos()
          .forEach(
              new QueryCheck(problems, scratch, database.tables(), schema, database.target())::run);
      for (ListedTable table : database.tables()) {
        SqlLevel.check(
            problems,
            table.element(),
            table.outline().schema().script(),
            schema,
            database.target());
      }
      SchemaSql.of(database).forEach(sql -> TypeCheck.run(problems, sql, database.tables()));
    } catch (ScratchDatabase.Refusal e) {
      problems.error(
          database.element(),
          Tag.BAD_SQL,
          "SQLite refuses the schema of %s: %s. Correct the annotations.",
          database.element(),
          e.reason());
    }
  }

  private void checkNames() {
    Map<String, ListedTable> byName = new HashMap<>();
    Map<String, ListedTable> claims = new HashMap<>();
    for (ListedTable table : database.tables()) {
      ListedTable twin = byName.putIfAbsent(Names.fold(table.name()), table);
      if (twin != null) {
        problems.error(
            database.element(),
            Tag.BAD_NAME,
            "%s and %s both map to %s. Name one in its annotation.",
            twin.element(),
            table.element(),
            table.name());
      }
      if (Names.isReserved(table.name())) {
        problems.error(
            database.element(),
            Tag.BAD_NAME,
            "The tablePrefix gives the reserved name %s. Choose another.",
            table.name());
      }
      List<String> former = database.release().hints.values(Hint.Kind.TABLE_WAS, table.name(), "");
      for (String dropped : database.annotation().dropped()) {
        if (Names.same(dropped, table.name()) || Names.contains(former, dropped)) {
          problems.error(
              database.element(),
              Tag.BAD_NAME,
              "%s maps the table %s, which @Database names as dropped. Remove one of the two.",
              table.element(),
              dropped);
        }
      }
      for (String name : former) {
        ListedTable rival = claims.putIfAbsent(Names.fold(name), table);
        if (rival != null && !rival.equals(table)) {
          problems.error(
              database.element(),
              Tag.BAD_NAME,
              "%s and %s both say that they were %s. Keep that on the one that gets its rows.",
              rival.element(),
              table.element(),
              name);
        }
      }
    }
  }

  private void checkParents(ListedTable child) {
    for (Constraint key : requireNonNull(schema.table(child.name())).foreignKeys()) {
      Reference parent = key.parent();
      if (schema.table(parent.table) == null) {
        problems.error(
            database.element(),
            Tag.BAD_REFERENCE,
            "%s refers to the table %s, which %s does not list. Add its class to the tables of @Database.",
            child.element(),
            parent.table,
            database.element());
      } else if (!schema.isUnique(parent.table, parent.columns)) {
        problems.error(
            child.element(),
            Tag.BAD_REFERENCE,
            "%s refers to %s of %s, which need not be unique. Make that unique, or refer to the key.",
            child.element(),
            parent.columns,
            parent.table);
      }
    }
  }

  private boolean createView(ScratchDatabase scratch, ListedTable view) {
    try {
      scratch.execute(requireNonNull(Named.find(schema.objects, view.name())).sql());
      return true;
    } catch (ScratchDatabase.Refusal e) {
      SqlFault.report(problems, view.element(), e, schema);
      return false;
    }
  }

  private void checkView(ScratchDatabase scratch, ListedTable view) {
    String select = view.outline().select();
    if (schema.objects(SchemaObject.Kind.VIRTUAL_TABLE).stream()
        .anyMatch(index -> Expressions.mentions(select, List.of(index.name)))) {
      problems.error(
          view.element(),
          Tag.BAD_SQL,
          "%s reads a full-text index, and would miss the latest rows. Put its SQL in a @Query, before which Coffer completes the index.",
          view.element());
      return;
    }
    try {
      List<String> found = scratch.columns(select);
      ResultColumns.check(
          problems, view.element(), view.element(), view.outline().columns(), found);
    } catch (ScratchDatabase.Refusal e) {
      SqlFault.report(problems, view.element(), e, schema);
    }
  }
}
