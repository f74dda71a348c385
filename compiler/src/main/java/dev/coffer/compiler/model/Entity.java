package dev.coffer.compiler.model;

import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.TableDraft;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.spi.TableMapping;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/**
 * A class that maps a table, a view or a query's result.
 *
 * @param derivedName whether the SQL name comes from the class's name, and so takes a database's
 *     table prefix
 * @param isView whether it is a view or a query's result, whose objects are never stored
 * @param select the statement of a view, and otherwise empty
 * @param active whether the class is an {@code ActiveRecord}
 */
public record Entity(
    Shape shape,
    TableDraft draft,
    boolean derivedName,
    boolean isView,
    String select,
    List<ExecutableElement> hooks,
    boolean active) {
  public TypeElement element() {
    return shape.element();
  }

  public TableMapping.KeyKind keyKind() {
    return isView() ? TableMapping.KeyKind.NONE : draft.keyKind();
  }

  public List<Member> key() {
    List<ColumnDraft> key = isView() ? draft.keyOfView() : draft.key();
    return shape.cells().stream().filter(member -> key.contains(member.cell().column())).toList();
  }

  public EntityOutline outline() {
    Map<String, String> columns = new LinkedHashMap<>();
    draft.columns.forEach(column -> columns.put(column.field, column.name));
    if (isView()) {
      SchemaObject view = new SchemaObject(SchemaObject.Kind.VIEW, draft.name, "AS " + select);
      return new EntityOutline(
          new Schema(List.of(), List.of(), List.of(view)), derivedName, columns, new Hints());
    }
    return new EntityOutline(draft.schema(), derivedName, columns, draft.hints());
  }
}
