package dev.coffer.cli;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/** Lists the parts of a database that the generated classes cannot declare, such as triggers. */
final class Omissions {
  private Omissions() {}

  static List<String> of(DatabaseSurvey survey) {
    List<String> parts = new ArrayList<>();
    for (DatabaseSurvey.Entity entity : survey.entities) {
      if (entity.select().isEmpty()) {
        addTable(parts, entity.table(), new Annotations(survey, entity, ""), survey.schema);
      }
    }
    survey.schema.objects(SchemaObject.Kind.TRIGGER).stream()
        .filter(trigger -> !Names.isReserved(trigger.name))
        .forEach(trigger -> parts.add("the trigger " + trigger.name));
    return parts;
  }

  private static void addTable(
      List<String> parts, TableDef table, Annotations said, Schema schema) {
    for (ColumnDef column : table.columns) {
      String place = table.name + "." + column.name;
      if (!column.generated.isEmpty()) {
        parts.add("the generated column " + place);
      }
      if (column.hasDefault() && !said.saysDefault(column)) {
        parts.add("the default of " + place);
      }
      if (!column.collation.matches("(?i)|BINARY|" + Annotations.COLLATIONS)) {
        parts.add("the collation of " + place);
      }
      if (!column.onNull.isEmpty()) {
        parts.add("the conflict rule of " + place);
      }
    }
    for (Constraint constraint : table.constraints) {
      String rule =
          constraint.kind.keyword()
              + " ("
              + String.join(", ", constraint.terms)
              + ") of "
              + table.name;
      if (!said.says(constraint)) {
        parts.add(
            (constraint.kind == Constraint.Kind.PRIMARY_KEY ? "the order or collation of " : "")
                + rule);
      }
      if (!constraint.onConflict.isEmpty()) {
        parts.add("the conflict rule of " + rule);
      }
    }
    schema.indexesOn(table.name).stream()
        .filter(index -> !said.says(index))
        .forEach(index -> parts.add("the index " + index.name));
    if (table.strict) {
      parts.add("STRICT on " + table.name);
    }
  }
}
