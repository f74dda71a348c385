package dev.coffer.compiler.read;

import dev.coffer.annotation.Database;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Combines the schemas and hints of a database's entities into one {@link Release}. It applies the
 * database's table prefix to tables, derived index names and foreign keys.
 */
final class SchemaAssembly {
  private final List<ListedTable> listed;
  private final Database annotation;
  private final Schema schema = Schema.empty();
  private final List<Hint> hints = new ArrayList<>();

  private final Map<String, Schema> supplied;

  /**
   * {@code supplied} holds, by table name, the {@code @Create} schemas that replace entities' own.
   */
  SchemaAssembly(List<ListedTable> listed, Database annotation, Map<String, Schema> supplied) {
    this.supplied = supplied;
    this.listed = listed;
    this.annotation = annotation;
  }

  Release release() {
    for (ListedTable entity : listed) {
      Schema own = entity.outline().schema();
      Schema replacement = supplied.get(entity.name());
      own.objects(SchemaObject.Kind.VIEW)
          .forEach(
              view -> schema.objects.add(new SchemaObject(view.kind, entity.name(), view.body)));
      schema.objects.addAll(
          FullTextIndex.objects(
              entity.name(), FullTextIndex.columnsIn(own, entity.outline().name())));
      if (replacement == null) {
        own.tables.forEach(
            table ->
                schema.tables.add(
                    table
                        .withName(entity.name())
                        .with(
                            table.columns,
                            table.constraints.stream().map(this::withParentName).toList())));
      } else {
        schema.tables.addAll(replacement.tables);
        schema.indexes.addAll(replacement.indexes);
        schema.objects.addAll(replacement.objects);
      }
      for (IndexDef index : own.indexes) {
        boolean derived = index.name.equals(IndexDef.nameFor(index.table, index.columns()));
        schema.indexes.add(
            new IndexDef(
                derived ? IndexDef.nameFor(entity.name(), index.columns()) : index.name,
                entity.name(),
                index.unique,
                index.terms,
                index.where));
      }
      for (Hint hint : entity.outline().hints()) {
        // A former name may be written with or without the prefix.
        if (hint.kind == Hint.Kind.TABLE_WAS
            && !entity.name().equals(hint.table)
            && !hint.value.startsWith(annotation.tablePrefix())) {
          hints.add(new Hint(hint.kind, entity.name(), "", annotation.tablePrefix() + hint.value));
        }
        hints.add(new Hint(hint.kind, entity.name(), hint.column, hint.value));
      }
    }
    if (!annotation.tablePrefix().isEmpty()) {
      hints.add(new Hint(Hint.Kind.PREFIX, "", "", annotation.tablePrefix()));
    }
    for (String table : annotation.dropped()) {
      hints.add(new Hint(Hint.Kind.DROP_TABLE, table, "", ""));
    }
    // A foreign key from @Create may omit its parent's columns. Parsing the schema fills them in.
    return new Release(
        annotation.version(),
        supplied.isEmpty() ? schema : Schema.parse(schema.statements()),
        hints);
  }

  private Constraint withParentName(Constraint constraint) {
    Reference parent = constraint.reference;
    if (parent == null) {
      return constraint;
    }
    String name =
        listed.stream()
            .filter(entity -> entity.outline().name().equals(parent.table))
            .map(ListedTable::name)
            .findFirst()
            .orElse(parent.table);
    return constraint.withReference(parent.to(name, parent.columns));
  }
}
