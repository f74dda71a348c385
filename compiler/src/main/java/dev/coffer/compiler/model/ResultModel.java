package dev.coffer.compiler.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a DAO method turns the result of its statement into its return value.
 *
 * @param row what each row becomes, or null if no rows are read
 * @param key the type of the first column if the rows go into a map, and otherwise null
 */
public record ResultModel(Form form, @Nullable RowType row, @Nullable ValueType key) {
  /**
   * The kinds of return value. {@code FAILURE} is the exception that a write threw, or null. {@code
   * COUNT} is the number of changed rows, and the {@code KEY} forms are the rowids of inserted
   * rows. {@code FIRST} is the first row or null, and {@code REQUIRED} a first row that must exist.
   * {@code GROUPS} is a map from each key to a list of rows.
   */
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

  /** An object of a class that is no entity of the database, with the relations it declares. */
  public record OfShape(Shape shape, List<RelationModel> relations) implements RowType {}

  public static ResultModel of(Form form) {
    return new ResultModel(form, null, null);
  }

  public boolean isPaged() {
    return form == Form.PAGING_SOURCE || form == Form.DATA_SOURCE;
  }
}
