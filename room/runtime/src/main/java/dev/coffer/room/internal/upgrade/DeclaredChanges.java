package dev.coffer.room.internal.upgrade;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Upkeep;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Makes those changes of an {@code @AutoMigration} that Room makes and Coffer's migration would
 * not. It runs before Coffer's migration, which does the rest.
 *
 * <p>There are three: changing a column's type even if its values do not convert exactly, dropping
 * a column whose name a renamed column takes, and copying a full-text table whose name or
 * definition has changed.
 */
final class DeclaredChanges {

  private static final String SPARE = Names.RESERVED_PREFIX + "room_copy";

  private DeclaredChanges() {}

  static void apply(Session session, Release goal) {
    Schema actual = session.schema();
    for (TableDef wanted : goal.schema.tables) {
      TableDef found = actual.table(formerName(goal.hints, wanted.name, ""));
      if (found != null) {
        changeColumns(session, found, wanted, goal.hints);
      }
    }
    for (SchemaObject wanted : goal.schema.objects(SchemaObject.Kind.VIRTUAL_TABLE)) {
      SchemaObject found = Named.find(actual.objects, formerName(goal.hints, wanted.name, ""));
      if (found != null && found.contentTable() == null && wanted.contentTable() == null) {
        changeFullText(session, found, wanted, goal.hints);
      }
    }
  }

  /**
   * Returns a column's name before the migration, or the table's if {@code column} is empty.
   * Without a rename, that is the present name. It is "" for a new one whose name another has left.
   */
  private static String formerName(Hints hints, String table, String column) {
    Hint.Kind kind = column.isEmpty() ? Hint.Kind.TABLE_WAS : Hint.Kind.COLUMN_WAS;
    String former = hints.value(kind, table, column);
    if (!former.isEmpty()) {
      return former;
    }
    String name = column.isEmpty() ? table : column;
    for (Hint rename : hints.of(kind)) {
      if (Names.same(rename.value, name) && (column.isEmpty() || Names.same(rename.table, table))) {
        return "";
      }
    }
    return name;
  }

  private static void changeColumns(Session session, TableDef found, TableDef wanted, Hints hints) {
    TableDef changed = found;
    boolean differs = false;
    for (ColumnDef column : wanted.columns) {
      ColumnDef source = found.column(formerName(hints, wanted.name, column.name));
      if (source != null && source.affinity() != column.affinity()) {
        changed = changed.with(source.withType(column.type));
        differs = true;
      }
      if (source != null
          && !Names.same(source.name, column.name)
          && hints.drops(wanted.name, column.name)) {
        changed = changed.withoutColumns(Collections.singletonList(column.name));
        differs = true;
      }
    }
    if (differs) {
      // Only an INTEGER key may have AUTOINCREMENT.
      boolean counts = changed.autoIncrement && changed.rowidColumn() != null;
      SelfMigration.retype(
          session,
          new TableDef(
              changed.name,
              changed.columns,
              changed.constraints,
              counts,
              changed.withoutRowid,
              changed.strict));
    }
  }

  private static void changeFullText(
      Session session, SchemaObject found, SchemaObject wanted, Hints hints) {
    if (Names.same(found.name, wanted.name) && found.meansSame(wanted)) {
      return;
    }
    List<String> from = new ArrayList<>(Collections.singleton("rowid"));
    List<String> to = new ArrayList<>(from);
    for (String column : wanted.virtualColumns()) {
      String source = formerName(hints, wanted.name, column);
      if (Names.contains(found.virtualColumns(), source)) {
        from.add(source);
        to.add(column);
      }
    }
    String oldLanguage = found.languageColumn();
    String newLanguage = wanted.languageColumn();
    if (oldLanguage != null && newLanguage != null) {
      from.add(oldLanguage);
      to.add(newLanguage);
    }
    Upkeep.withoutForeignKeys(
        session,
        inner -> {
          session.execute("ALTER TABLE " + Names.quote(found.name) + " RENAME TO " + SPARE);
          session.execute(wanted.sql());
          session.execute(
              String.format(
                  "INSERT INTO %s (%s) SELECT %s FROM %s",
                  Names.quote(wanted.name), Names.quoteAll(to), Names.quoteAll(from), SPARE));
          return session.execute("DROP TABLE " + SPARE);
        });
  }
}
