package dev.coffer.room.compiler.read;

import static dev.coffer.room.compiler.model.RoomEntity.quote;

import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Spelling;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.room.compiler.model.RoomTableOrView;
import dev.coffer.room.compiler.model.RowForm;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** Reads a {@code @Relation} field into the query that loads it. */
final class RelationReader {
  private static final Map<String, String> KEY_TYPES =
      Map.of("INTEGER", "LONG", "REAL", "DOUBLE", "BLOB", "BLOB");

  private final RoomScope scope;
  private final Program program;
  private final PojoReader.RelationField relation;
  private final Shape parent;
  private final RoomAnnotation annotation;

  RelationReader(RoomScope scope, PojoReader.RelationField relation, Shape parent) {
    this.scope = scope;
    this.program = scope.program();
    this.relation = relation;
    this.parent = parent;
    this.annotation = RoomAnnotation.on(relation.field(), "Relation").orElseThrow();
  }

  /**
   * Returns the relation's query, or nothing if an error has been reported. {@code children} makes
   * the reader for the related rows, given the query's SQL and its columns.
   */
  Optional<RowForm.RelationQuery> read(BiFunction<String, List<String>, RowFormReader> children) {
    boolean several =
        program.isA(relation.type(), Collection.class)
            && !((DeclaredType) relation.type()).getTypeArguments().isEmpty();
    RowForm.Holder holder =
        !several
            ? RowForm.Holder.ONE
            : program.is(relation.type(), Set.class) ? RowForm.Holder.SET : RowForm.Holder.LIST;
    TypeMirror child = several ? program.argument(relation.type(), 0) : relation.type();
    String parentColumn = annotation.text("parentColumn");
    ColumnDraft parentKey =
        parent.cells().stream()
            .map(member -> member.cell().column())
            .filter(column -> column.name.equals(parentColumn))
            .findFirst()
            .orElse(null);
    if (parentKey == null) {
      return scope.fail(
          Tag.BAD_RELATION,
          "%s names the parentColumn %s, which %s does not have. Write it with any prefix.",
          relation.field(),
          parentColumn,
          parent.element());
    }
    if (several
        && !program
            .rawName(relation.type())
            .matches("java\\.util\\.(Collection|List|ArrayList|Set)")) {
      return scope.fail(
          Tag.BAD_RELATION, "%s must be a List, a Set or one object.", relation.field());
    }
    return scope
        .requireTable(
            annotation
                .oneClass("entity")
                .map(Element.class::cast)
                .orElse(program.types.asElement(child)),
            relation.field())
        .flatMap(
            table -> {
              List<String> projection = projection(table, child);
              return source(table)
                  .flatMap(
                      source -> {
                        String select = select(table, projection, source);
                        int errors = program.problems.count();
                        scope.columnsOf(select + " (?)", relation.field());
                        // As in Room, keys are matched as text if the two affinities differ.
                        String keyType =
                            parentKey.type.equals(source.affinity())
                                ? KEY_TYPES.getOrDefault(parentKey.type, "STRING")
                                : "STRING";
                        return errors != program.problems.count()
                            ? Optional.empty()
                            : children
                                .apply(select + " (?)", projection)
                                .read(child, "")
                                .map(
                                    rows ->
                                        new RowForm.RelationQuery(
                                            holder, parentColumn, keyType, select, rows));
                      });
            });
  }

  /**
   * Returns the SELECT for the related rows, with the parent's key as its last column. It ends in
   * {@code IN}, to which the runtime appends the keys.
   */
  private static String select(RoomTableOrView table, List<String> projection, KeyedSource source) {
    String columns =
        projection.stream()
            .map(column -> quote(table.name()) + "." + quote(column) + " AS " + quote(column))
            .collect(Collectors.joining(", "));
    return "SELECT %1$s, %2$s FROM %3$s WHERE %2$s IN"
        .formatted(columns, source.key(), source.tables());
  }

  private List<String> projection(RoomTableOrView table, TypeMirror child) {
    if (!annotation.texts("projection").isEmpty()) {
      return annotation.texts("projection");
    }
    if (table.element().equals(program.types.asElement(child))) {
      return table.columns();
    }
    PojoReader reader = new PojoReader(program, PojoReader.Use.RESULT, scope.home());
    return new ValueReader(relation.converters(), scope.home(), "").reading(child).isPresent()
            || reader.obstacle(child) != null
        ? List.of(annotation.text("entityColumn"))
        : reader.read((DeclaredType) child, relation.converters()).cells().stream()
            .map(member -> member.cell().column().name)
            .toList();
  }

  /**
   * The FROM clause of a relation's query, the column in it that holds the parent's key, and that
   * column's affinity.
   */
  private record KeyedSource(String tables, String key, String affinity) {}

  private Optional<KeyedSource> source(RoomTableOrView table) {
    String column = annotation.text("entityColumn");
    String target = quote(table.name()) + "." + quote(column);
    RoomAnnotation junction =
        annotation.nested("associateBy").stream()
            .filter(each -> each.oneClass("value").isPresent())
            .findFirst()
            .orElse(null);
    if (junction == null) {
      return affinity(table, column)
          .map(affinity -> new KeyedSource(quote(table.name()), target, affinity));
    }
    String toParent =
        junction.text("parentColumn").isEmpty()
            ? annotation.text("parentColumn")
            : junction.text("parentColumn");
    String toChild =
        junction.text("entityColumn").isEmpty() ? column : junction.text("entityColumn");
    return scope
        .requireTable(junction.oneClass("value").orElseThrow(), relation.field())
        .flatMap(
            link ->
                affinity(link, toParent)
                    .map(
                        affinity ->
                            new KeyedSource(
                                quote(link.name())
                                    + " AS _junction INNER JOIN "
                                    + quote(table.name())
                                    + " ON (_junction."
                                    + quote(toChild)
                                    + " = "
                                    + target
                                    + ")",
                                "_junction." + quote(toParent),
                                affinity)));
  }

  private Optional<String> affinity(RoomTableOrView table, String column) {
    return table.columns().contains(column)
        ? Optional.of(table.affinityOf(column))
        : scope.fail(
            Tag.BAD_RELATION,
            "%s names the column %s, which %s does not have. %s",
            relation.field(),
            column,
            table.element(),
            Spelling.suggest(column, table.columns()));
  }
}
