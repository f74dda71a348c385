package dev.coffer.internal.migration.plan;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.run.Operation;
import dev.coffer.internal.migration.run.Statements;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations on views, triggers and virtual tables, before and after those on tables. */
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
    boolean replaced = found.holdsData() && found.namesakeIn(target.objects) != null;
    return replaced ? NameClaims.parkingName(found.name, Named.names(actual.objects)) : null;
  }

  void remove(List<Operation> plan) {
    List<SchemaObject> objects = actual.objects(SchemaObject.Kind.TRIGGER);
    objects.addAll(actual.objects(SchemaObject.Kind.VIEW));
    objects.addAll(actual.objects(SchemaObject.Kind.VIRTUAL_TABLE));
    for (SchemaObject object : objects) {
      // A table that was parked on the way here is in no plan, and must stay all the same.
      if (!survives(object) && !object.name.startsWith(NameClaims.PARKED)) {
        plan.add(removal(object));
      }
    }
  }

  private Operation removal(SchemaObject object) {
    String parked = parked(object);
    if (parked != null) {
      return new Statements(
          "Keep " + label(object) + " as " + parked,
          "ALTER TABLE " + quote(object.name) + " RENAME TO " + quote(parked));
    }
    String drop = "DROP " + object.kind.keyword() + " IF EXISTS " + quote(object.name);
    return new Statements(
        "Drop " + label(object),
        object.holdsData() ? Statements.Care.WIPING : Statements.Care.NONE,
        Collections.singletonList(drop));
  }

  void create(List<Operation> plan) {
    List<SchemaObject> objects = target.objects(SchemaObject.Kind.VIRTUAL_TABLE);
    objects.addAll(target.viewsInOrder());
    objects.addAll(target.objects(SchemaObject.Kind.TRIGGER));
    for (SchemaObject object : objects) {
      if (survives(object)) {
        continue;
      }
      plan.add(new Statements("Create " + label(object), object.sql()));
      String content = object.contentTable();
      if (content == null) {
        copyRows(object, plan);
      } else {
        String description = "Index the rows of " + content + " in " + object.name;
        plan.add(new Statements(description, FullTextIndex.refill(object, content)));
      }
    }
  }

  private void copyRows(SchemaObject object, List<Operation> plan) {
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
    List<String> statements = new ArrayList<>();
    statements.add(
        String.format(
            "INSERT INTO %1$s (%2$s) SELECT %2$s FROM %3$s",
            quote(object.name), Names.quoteAll(shared), quote(parked)));
    if (shared.containsAll(found.virtualColumns())) {
      statements.add("DROP TABLE " + quote(parked));
    }
    plan.add(new Statements("Copy the rows of " + object.name, Statements.Care.NONE, statements));
  }

  private static String label(SchemaObject object) {
    return Names.fold(object.kind.keyword()) + " " + object.name;
  }
}
