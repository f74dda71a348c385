package dev.coffer.room.compiler.model;

import com.palantir.javapoet.ClassName;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.model.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rows of a query become. */
public sealed interface RowForm {
  /**
   * What a relation's field or a map keeps its related rows in. The runtime has an enum with the
   * same names.
   */
  enum Holder {
    ONE,
    LIST,
    SET
  }

  /** The value of a column: the named one, or the first if {@code name} is empty. */
  record OneColumn(ValueType type, String name) implements RowForm {}

  /**
   * An object that is filled field by field. {@code mappings} is the generated {@code <Name>Table}
   * class that builds it, or null if the DAO needs a mapping of its own.
   */
  record Pojo(Shape shape, List<RelationQuery> relations, @Nullable ClassName mappings)
      implements RowForm {}

  /** An object of a table or view that has Coffer's annotations. */
  record CofferObject(ClassName mappings) implements RowForm {}

  /** A map. Its values may be maps in turn. */
  record Grouped(RowForm key, Holder holder, RowForm value) implements RowForm {}

  /**
   * The query behind a {@code @Relation}. The last column of {@code select} is the parent's key,
   * and its text ends in {@code IN}, to which the runtime appends the keys. {@code keyType} names a
   * constant of {@code RoomTypes}.
   */
  record RelationQuery(
      Holder holder, String parentColumn, String keyType, String select, RowForm child) {}
}
