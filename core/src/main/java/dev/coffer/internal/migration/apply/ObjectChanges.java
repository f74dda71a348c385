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
final class ObjectChanges {
  private final Schema actual;
  private final Schema target;
  private final List<String> rewrittenTables;
  private final boolean disruptive;

  /** With {@code disruptive} set, every view and trigger is made anew. */
  ObjectChanges(Schema actual, Schema target, boolean disruptive, List<String> rewrittenTables) {
    this.actual = actual;
    this.target = target;
    this.rewrittenTables = rewrittenTables;
    // Dropping a view drops its triggers.
    for (SchemaObject view : actual.objects(SchemaObject.Kind.VIEW)) {
      disruptive |= !isUnchanged(view);
    }
    this.disruptive = disruptive;
  }

  private boolean isUnchanged(SchemaObject object) {
    SchemaObject found = object.namesakeIn(actual.objects);
    SchemaObject wanted = object.namesakeIn(target.objects);
    return found != null && wanted != null && found.meansSame(wanted);
  }

  private boolean survives(SchemaObject object) {
    String content = object.contentTable();
    // A full-text index whose rows change is dropped and made anew. Emptying it would copy all
    // of it to the journal.
    boolean stale = content != null && Names.contains(rewrittenTables, content);
    return isUnchanged(object)
        && !stale
        && (object.kind == SchemaObject.Kind.VIRTUAL_TABLE || !disruptive);
  }

  /**
   * Returns where a virtual table that holds data waits for its successor, or null if it has none.
   */
  private @Nullable String parked(SchemaObject found) {
    boolean replaced =
        found.kind == SchemaObject.Kind.VIRTUAL_TABLE
            && found.contentTable() == null
            && found.namesakeIn(target.objects) != null;
    return replaced ? NameClaims.parkingName(found.name, Named.names(actual.objects)) : null;
  }

  void remove(List<Action> actions) {
    for (SchemaObject.Kind kind :
        new SchemaObject.Kind[] {
          SchemaObject.Kind.TRIGGER, SchemaObject.Kind.VIEW, SchemaObject.Kind.VIRTUAL_TABLE
        }) {
      for (SchemaObject object : actual.objects(kind)) {
        String parked = parked(object);
        // A table that was parked on the way here is in no plan, and must stay all the same.
        if (survives(object) || object.name.startsWith(NameClaims.PARKED)) {
          continue;
        }
        actions.add(
            parked == null
                ? new Action(
                    "Drop " + label(object), "DROP " + kind.keyword() + " " + quote(object.name))
                : new Action(
                    "Keep " + label(object) + " as " + parked,
                    "ALTER TABLE " + quote(object.name) + " RENAME TO " + quote(parked)));
        actions.get(actions.size() - 1).dropsData =
            kind == SchemaObject.Kind.VIRTUAL_TABLE
                && parked == null
                && object.contentTable() == null;
      }
    }
  }

  void create(List<Action> actions) {
    for (SchemaObject.Kind kind : SchemaObject.Kind.values()) {
      for (SchemaObject object :
          kind == SchemaObject.Kind.VIEW ? target.viewsInOrder() : target.objects(kind)) {
        String content = object.contentTable();
        if (!survives(object)) {
          actions.add(new Action("Create " + label(object), object.sql()));
        }
        if (content != null && !survives(object)) {
          actions.add(
              new Action(
                  "Index the rows of " + content + " in " + object.name,
                  FullTextIndex.refill(object, content)));
        } else if (!survives(object)) {
          copyRows(object, actions);
        }
      }
    }
  }

  private void copyRows(SchemaObject object, List<Action> actions) {
    SchemaObject found = object.namesakeIn(actual.objects);
    String parked = found == null ? null : parked(found);
    if (found == null || parked == null) {
      return;
    }
    List<String> shared = found.virtualColumns();
    shared.retainAll(object.virtualColumns());
    shared.add("rowid");
    String language = found.languageColumn();
    if (language != null && language.equals(object.languageColumn())) {
      shared.add(language);
    }
    String columns = Names.quoteAll(shared);
    Action copy =
        new Action(
            "Copy the rows of " + object.name,
            String.format(
                "INSERT INTO %1$s (%2$s) SELECT %2$s FROM %3$s",
                quote(object.name), columns, quote(parked)));
    if (shared.containsAll(found.virtualColumns())) {
      copy.statements.add("DROP TABLE " + quote(parked));
    }
    actions.add(copy);
  }

  private static String label(SchemaObject object) {
    return Names.fold(object.kind.keyword()) + " " + object.name;
  }
}
