package dev.coffer.compiler.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a statement's method makes of its result. {@code row} is null if no rows are read, and
 * {@code key} unless they go in a map.
 */
public record ResultModel(Form form, @Nullable RowType row, @Nullable ValueType key) {
  /** The kinds of result. */
  public enum Form {
    NOTHING,
    FAILURE,
    COUNT,
    KEY,
    KEYS,
    KEY_ARRAY,
    FIRST,
    REQUIRED,
    OPTIONAL,
    LIST,
    SET,
    MAP,
    GROUPS,
    PAGING_SOURCE,
    DATA_SOURCE
  }

  /** What one row becomes. */
  public sealed interface RowType {}

  /** One column's value. */
  public record OfColumn(ValueType type) implements RowType {}

  /** An entity of the database. */
  public record OfEntity(ListedTable table) implements RowType {}

  /** An object of any other class, with the relations of its own relations. */
  public record OfShape(Shape shape, List<RelationModel> relations) implements RowType {}

  public static ResultModel of(Form form) {
    return new ResultModel(form, null, null);
  }

  public boolean isPaged() {
    return form == Form.PAGING_SOURCE || form == Form.DATA_SOURCE;
  }
}
