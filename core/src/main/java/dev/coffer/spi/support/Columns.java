package dev.coffer.spi.support;

import dev.coffer.NumberProperty;
import dev.coffer.Property;
import dev.coffer.Relation;
import dev.coffer.TextProperty;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.expression.NumberColumn;
import dev.coffer.internal.expression.TextColumn;
import dev.coffer.internal.relation.TableRelation;
import dev.coffer.spi.ColumnType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Makes the properties of a generated {@code <Name>Table}. An index is the position among the
 * mapping's properties.
 */
public final class Columns {
  private Columns() {}

  public static <T, V> Property<T, V> of(
      Class<T> owner, int index, String field, String name, ColumnType<V> type) {
    return new Column<>(owner, index, field, name, type);
  }

  public static <T> TextProperty<T> text(
      Class<T> owner, int index, String field, String name, ColumnType<String> type) {
    return new TextColumn<>(owner, index, field, name, type);
  }

  public static <T, V extends Number> NumberProperty<T, V> number(
      Class<T> owner, int index, String field, String name, ColumnType<V> type) {
    return new NumberColumn<>(owner, index, field, name, type);
  }

  /**
   * Returns the relation to the row that a foreign key points at. The columns come in pairs: the
   * owner's, then the target's.
   */
  public static <T, R> Relation<T, R> toOne(Class<R> target, String... columns) {
    return new TableRelation<>(
        true, every(columns, 0), target, every(columns, 1), null, Collections.emptyList());
  }

  /**
   * Returns the relation to the rows that point at the owner. The columns come as for {@link
   * #toOne}.
   */
  public static <T, R> Relation<T, R> toMany(Class<R> target, String... columns) {
    return new TableRelation<>(
        false, every(columns, 0), target, every(columns, 1), null, Collections.emptyList());
  }

  /**
   * Returns a many-to-many relation. Each array holds pairs of one side's column and the link
   * table's.
   */
  public static <T, R> Relation<T, R> through(
      Class<R> target, Class<?> link, String[] ownPairs, String[] targetPairs) {
    List<String> linkColumns = every(ownPairs, 1);
    linkColumns.addAll(every(targetPairs, 1));
    return new TableRelation<>(
        false, every(ownPairs, 0), target, every(targetPairs, 0), link, linkColumns);
  }

  private static List<String> every(String[] pairs, int first) {
    List<String> names = new ArrayList<>();
    for (int i = first; i < pairs.length; i += 2) {
      names.add(pairs[i]);
    }
    return names;
  }
}
