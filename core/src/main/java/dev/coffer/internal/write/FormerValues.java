package dev.coffer.internal.write;

import dev.coffer.Relation;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Undo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * After a rollback, gives an entity back the key or foreign key that it had before Coffer set one.
 * Its relations go back too, since they would load by the key that is gone.
 */
final class FormerValues<T> extends Undo {
  private final BoundTable<T, ?> table;
  private final List<String> columns;
  private final @Nullable Object[] values;
  private final List<@Nullable Object> relationFields = new ArrayList<>();

  private FormerValues(BoundTable<T, ?> table, T entity, List<String> columns) {
    super(entity);
    this.table = table;
    this.columns = columns;
    this.values = table.valuesOf(entity, columns);
    for (Relation<T, ?> relation : table.mapping.relations()) {
      relationFields.add(table.mapping.related(entity, relation));
    }
  }

  /** Sets columns from stored values until a rollback, and returns the entity or its copy. */
  static <T> T replace(
      Session session,
      BoundTable<T, ?> table,
      T entity,
      List<String> columns,
      @Nullable Object[] values) {
    FormerValues<T> former = new FormerValues<>(table, entity, columns);
    T result = table.withValues(entity, columns, values);
    if (result == entity) {
      session.transaction.onRollback(former);
    }
    return result;
  }

  @Override
  protected void undo(Object target) {
    T entity = table.mapping.type().cast(target);
    table.withValues(entity, columns, values);
    for (int i = 0; i < relationFields.size(); i++) {
      table.mapping.with(entity, table.mapping.relations().get(i), relationFields.get(i));
    }
  }
}
