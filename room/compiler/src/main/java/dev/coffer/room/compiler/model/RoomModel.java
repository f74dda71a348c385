package dev.coffer.room.compiler.model;

import com.palantir.javapoet.ClassName;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/**
 * A Room {@code @Database} class. {@code earlier} has the exported versions below this one, and
 * {@code providedConverters} the classes whose instances the builder must be given.
 */
public record RoomModel(
    TypeElement element,
    int version,
    List<RoomTableOrView> tables,
    List<Release> earlier,
    List<DatabaseModel.Accessor> accessors,
    List<AutoMigrationModel> autoMigrations,
    Set<ClassName> providedConverters) {

  /**
   * Returns a class's name with those of its enclosing classes, such as {@code Outer_Inner}. As in
   * Room, the names of generated classes start with this.
   */
  public static String flatName(TypeElement type) {
    return String.join("_", ClassName.get(type).simpleNames());
  }

  public List<RoomEntity> entities() {
    return tables.stream().flatMap(table -> Stream.ofNullable(table.entity())).toList();
  }

  public List<RoomView> views() {
    return tables.stream().flatMap(table -> Stream.ofNullable(table.view())).toList();
  }

  public String identity() {
    return new IdentityHash()
        .addSorted(
            tables.stream().filter(table -> table.view() == null).map(RoomTableOrView::identity))
        .addSorted(views().stream().map(RoomView::identity))
        .hex();
  }

  /** Returns every CREATE statement, each after those of the tables and views that it names. */
  public List<String> statements() {
    List<String> views = Named.names(schemaOf(tables).viewsInOrder());
    return Stream.concat(
            tables.stream()
                .sorted(
                    Comparator.comparing(
                        table -> table.view() == null ? -1 : views.indexOf(table.view().name())))
                .flatMap(table -> table.statements().stream()),
            entities().stream().flatMap(entity -> entity.triggers().stream()))
        .toList();
  }

  /**
   * Returns the schema that Coffer's own migration goes by. The runtime looks after the triggers.
   */
  public static Schema schemaOf(List<RoomTableOrView> tables) {
    return Schema.parse(tables.stream().flatMap(table -> table.statements().stream()).toList());
  }

  public History history() {
    Hints hints = new Hints();
    tables.forEach(table -> table.listed().outline().hints().forEach(hints::add));
    return History.of(
        Stream.concat(earlier.stream(), Stream.of(new Release(version, schemaOf(tables), hints)))
            .toList());
  }
}
