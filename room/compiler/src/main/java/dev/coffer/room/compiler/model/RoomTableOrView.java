package dev.coffer.room.compiler.model;

import com.palantir.javapoet.ClassName;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.Shape;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * A table or view of a Room database, whichever library's annotations it has. {@code mappings} is
 * its generated {@code <Name>Table}. With Coffer's annotations, it has neither {@code entity} nor
 * {@code view}.
 */
public record RoomTableOrView(
    ListedTable listed, ClassName mappings, @Nullable RoomEntity entity, @Nullable RoomView view) {
  public TypeElement element() {
    return listed.element();
  }

  public String name() {
    return listed.name();
  }

  /**
   * Returns the fields as Room's rules read them, or null for a class with Coffer's annotations.
   */
  public @Nullable Shape shape() {
    return entity != null ? entity.shape() : view != null ? view.shape() : null;
  }

  public boolean isCoffers() {
    return shape() == null;
  }

  public List<String> columns() {
    return List.copyOf(listed.outline().columns().values());
  }

  /** Returns INTEGER, REAL, TEXT or BLOB. */
  public String affinityOf(String column) {
    Shape shape = shape();
    ColumnDef stored = listed.outline().schema().column(name(), column);
    return shape != null
        ? shape.cells().stream()
            .map(member -> member.cell().column())
            .filter(each -> each.name.equals(column))
            .findFirst()
            .orElseThrow()
            .type
        : stored == null ? "TEXT" : stored.affinity().name();
  }

  /** Returns the statements that make it. */
  public List<String> statements() {
    return entity != null
        ? entity.statements()
        : view != null ? List.of(view.createSql(name())) : listed.outline().schema().statements();
  }

  public String identity() {
    return entity != null
        ? entity.identity()
        : view != null ? view.identity() : Release.digest(listed.outline().text());
  }
}
