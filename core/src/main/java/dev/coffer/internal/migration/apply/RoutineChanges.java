package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.plan.NameClaims;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.sql.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The actions on views, triggers and virtual tables, before and after those on tables. */
final class RoutineChanges {
  private final Schema actual;
  private final Schema target;
  private final List<String> rewrittenTables;
  private final boolean disruptive;

  /** With {@code disruptive} set, every view and trigger is made anew. */
  RoutineChanges(Schema actual, Schema target, boolean disruptive, List<String> rewrittenTables) {
    this.actual = actual;
    this.target = target;
    this.rewrittenTables = rewrittenTables;
    // Dropping a view drops its triggers.
    for (SchemaObject view : actual.routines(SchemaObject.Kind.VIEW)) {
      disruptive |= !isUnchanged(view);
    }
    this.disruptive = disruptive;
  }

  private boolean isUnchanged(SchemaObject routine) {
    SchemaObject found = Named.find(actual.routines, routine.name);
    SchemaObject wanted = Named.find(target.routines, routine.name);
    return found != null && wanted != null && found.meansSame(wanted);
  }

  private boolean survives(SchemaObject routine) {
    String content = routine.contentTable();
    // An index is dropped and not emptied, which would journal all of it.
    boolean stale = content != null && Names.contains(rewrittenTables, content);
    return isUnchanged(routine)
        && !stale
        && (routine.kind == SchemaObject.Kind.VIRTUAL_TABLE || !disruptive);
  }

  /**
   * Returns where a virtual table that holds data waits for its successor, or null if it has none.
   */
  private @Nullable String parked(SchemaObject found) {
    boolean replaced =
        found.kind == SchemaObject.Kind.VIRTUAL_TABLE
            && found.contentTable() == null
            && Named.find(target.routines, found.name) != null;
    return replaced ? NameClaims.parkingName(found.name, Named.names(actual.routines)) : null;
  }

  void remove(List<Action> actions) {
    for (SchemaObject.Kind kind :
        new SchemaObject.Kind[] {
          SchemaObject.Kind.TRIGGER, SchemaObject.Kind.VIEW, SchemaObject.Kind.VIRTUAL_TABLE
        }) {
      for (SchemaObject routine : actual.routines(kind)) {
        String parked = parked(routine);
        // A table that was parked on the way here is in no plan, and must stay all the same.
        if (survives(routine) || routine.name.startsWith(NameClaims.PARKED)) {
          continue;
        }
        actions.add(
            parked == null
                ? new Action(
                    "Drop " + label(routine), "DROP " + kind.keyword() + " " + quote(routine.name))
                : new Action(
                    "Keep " + label(routine) + " as " + parked,
                    "ALTER TABLE " + quote(routine.name) + " RENAME TO " + quote(parked)));
        actions.get(actions.size() - 1).dropsData =
            kind == SchemaObject.Kind.VIRTUAL_TABLE
                && parked == null
                && routine.contentTable() == null;
      }
    }
  }

  void create(List<Action> actions) {
    for (SchemaObject.Kind kind : SchemaObject.Kind.values()) {
      for (SchemaObject routine : target.routines(kind)) {
        String content = routine.contentTable();
        if (!survives(routine)) {
          actions.add(new Action("Create " + label(routine), routine.sql()));
        }
        if (content != null && !survives(routine)) {
          actions.add(
              new Action(
                  "Index the rows of " + content + " in " + routine.name,
                  FullTextIndex.refill(routine, content)));
        } else if (!survives(routine)) {
          copyRows(routine, actions);
        }
      }
    }
  }

  private void copyRows(SchemaObject routine, List<Action> actions) {
    SchemaObject found = Named.find(actual.routines, routine.name);
    String parked = found == null ? null : parked(found);
    if (found == null || parked == null) {
      return;
    }
    List<String> shared = found.virtualColumns();
    shared.retainAll(routine.virtualColumns());
    shared.add("rowid");
    String language = found.languageColumn();
    if (language != null && language.equals(routine.languageColumn())) {
      shared.add(language);
    }
    String columns = Names.quoteAll(shared);
    Action copy =
        new Action(
            "Copy the rows of " + routine.name,
            "INSERT INTO "
                + quote(routine.name)
                + " ("
                + columns
                + ") SELECT "
                + columns
                + " FROM "
                + quote(parked));
    if (shared.containsAll(found.virtualColumns())) {
      copy.statements.add("DROP TABLE " + quote(parked));
    }
    actions.add(copy);
  }

  private static String label(SchemaObject routine) {
    return Names.fold(routine.kind.keyword()) + " " + routine.name;
  }
}
