package dev.coffer.room.compiler.read;

import static java.util.Objects.requireNonNull;

import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Spelling;
import dev.coffer.compiler.report.Tag;
import dev.coffer.room.compiler.model.FullTextOptions;
import dev.coffer.room.compiler.model.RoomEntity;
import dev.coffer.room.compiler.model.RoomEntity.ParentKey;
import dev.coffer.room.compiler.model.RoomEntity.TableIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads an {@code @Entity}, given its fields. */
final class EntityReader {
  /** The SQL for each action constant of {@code ForeignKey}. Their values start at 1. */
  private static final List<String> ACTIONS =
      List.of("NO ACTION", "RESTRICT", "SET NULL", "SET DEFAULT", "CASCADE");

  private final Problems problems;
  private final TypeElement element;
  private final RoomAnnotation annotation;
  private final Shape shape;
  private final List<String> columns;

  /** Gives the name of the table that a class maps, or null if the database lists no such table. */
  private final Function<TypeElement, @Nullable String> tableNames;

  EntityReader(Problems problems, Shape shape, Function<TypeElement, @Nullable String> tableNames) {
    this.problems = problems;
    this.shape = shape;
    this.tableNames = tableNames;
    this.element = shape.element();
    this.annotation = RoomAnnotation.on(element, "Entity").orElseThrow();
    this.columns = columnsOf(shape.cells());
  }

  static String nameOf(TypeElement entity) {
    return RoomAnnotation.on(entity, "Entity")
        .map(annotation -> annotation.text("tableName"))
        .filter(name -> !name.isEmpty())
        .orElse(entity.getSimpleName().toString());
  }

  private static List<String> columnsOf(List<Member> cells) {
    return cells.stream().map(member -> member.cell().column().name).toList();
  }

  /** A primary key. */
  private record DeclaredKey(List<String> columns, boolean autoGenerate) {}

  RoomEntity read() {
    FullTextOptions fullText =
        Stream.of("Fts3", "Fts4")
            .flatMap(
                name ->
                    RoomAnnotation.on(element, name)
                        .map(options -> fullText(name.toUpperCase(Locale.ROOT), options))
                        .stream())
            .findFirst()
            .orElse(null);
    DeclaredKey key = key().orElse(new DeclaredKey(List.of(), false));
    List<TableIndex> indexes = indexes();
    List<ParentKey> foreignKeys =
        annotation.nested("foreignKeys").stream().map(this::foreignKey).toList();
    if (fullText == null && key.columns().isEmpty()) {
      problems.error(
          element,
          Tag.BAD_KEY,
          "%s has no primary key. Mark a field @PrimaryKey, or give @Entity primaryKeys.",
          element);
    }
    if (fullText != null
        && !(indexes.isEmpty()
            && foreignKeys.isEmpty()
            && List.of("rowid").containsAll(key.columns()))) {
      problems.error(
          element,
          Tag.BAD_KEY,
          "%s is a full-text table, which has no indexes, no foreign keys, and no key but a column rowid. Move them to its contentEntity.",
          element);
    }
    return new RoomEntity(
        shape,
        nameOf(element),
        key.columns(),
        fullText == null ? key.autoGenerate() : !key.columns().isEmpty(),
        indexes,
        foreignKeys,
        fullText);
  }

  /**
   * Returns the primary key that the entity declares, or else that of its nearest superclass with
   * one. A {@code @PrimaryKey} inside an embedded object does not count.
   */
  private Optional<DeclaredKey> key() {
    for (TypeElement owner : PojoAccess.classes(element)) {
      List<DeclaredKey> keys = new ArrayList<>();
      RoomAnnotation.on(owner, "Entity")
          .map(entity -> entity.texts("primaryKeys"))
          .filter(names -> !names.isEmpty())
          .ifPresent(names -> keys.add(new DeclaredKey(known(names), false)));
      for (Member member : shape.members()) {
        RoomAnnotation.on(member.field(), "PrimaryKey")
            .filter(key -> owner.equals(member.field().getEnclosingElement()))
            .ifPresent(
                key ->
                    keys.add(
                        new DeclaredKey(
                            columnsOf(
                                member.content() instanceof Member.Nested nested
                                    ? nested.shape().cells()
                                    : List.of(member)),
                            key.flag("autoGenerate"))));
      }
      if (keys.size() > 1) {
        problems.error(
            element,
            Tag.BAD_KEY,
            "%s has several primary keys. For one key of several columns, give @Entity primaryKeys.",
            element);
      }
      if (!keys.isEmpty()) {
        return Optional.of(keys.get(0));
      }
    }
    return Optional.empty();
  }

  private List<TableIndex> indexes() {
    boolean inherits = annotation.flag("inheritSuperIndices");
    List<TableIndex> indexes = new ArrayList<>();
    annotation.nested("indices").forEach(index -> indexes.add(index(index, index.text("name"))));
    for (Member member : shape.members()) {
      if (RoomAnnotation.on(member.field(), "ColumnInfo")
              .filter(info -> info.flag("index"))
              .isPresent()
          && (inherits || element.equals(member.field().getEnclosingElement()))) {
        List<String> column = columnsOf(List.of(member));
        indexes.add(new TableIndex(indexName(column), false, column, List.of()));
      }
    }
    if (inherits) {
      PojoAccess.classes(element).stream()
          .skip(1)
          .flatMap(parent -> RoomAnnotation.on(parent, "Entity").stream())
          .flatMap(parent -> parent.nested("indices").stream())
          .forEach(index -> indexes.add(index(index, "")));
    }
    return indexes;
  }

  private TableIndex index(RoomAnnotation index, String name) {
    List<String> names = known(index.texts("value"));
    List<String> orders = index.texts("orders");
    if (!orders.isEmpty() && orders.size() != names.size()) {
      problems.error(
          element,
          Tag.BAD_INDEX,
          "An index of %s has %s columns but %s orders. Give one for each, or none.",
          element,
          names.size(),
          orders.size());
    }
    return new TableIndex(
        name.isEmpty() ? indexName(names) : name,
        index.flag("unique"),
        names,
        orders.size() == names.size() ? orders : List.of());
  }

  private String indexName(List<String> names) {
    return "index_" + nameOf(element) + "_" + String.join("_", names);
  }

  private ParentKey foreignKey(RoomAnnotation key) {
    return new ParentKey(
        tableOf(key, "entity"),
        key.texts("parentColumns"),
        known(key.texts("childColumns")),
        action(key.number("onDelete")),
        action(key.number("onUpdate")),
        key.flag("deferred"));
  }

  private String action(int constant) {
    if (constant < 1 || constant > ACTIONS.size()) {
      problems.error(
          element,
          Tag.BAD_REFERENCE,
          "A foreign key of %s has the action %s. Use a constant of ForeignKey.",
          element,
          constant);
      return ACTIONS.get(0);
    }
    return ACTIONS.get(constant - 1);
  }

  private FullTextOptions fullText(String module, RoomAnnotation options) {
    boolean isFts4 = module.equals("FTS4");
    return new FullTextOptions(
        module,
        options.text("tokenizer"),
        options.texts("tokenizerArgs"),
        tableOf(options, "contentEntity"),
        options.text("languageId"),
        isFts4 ? options.text("matchInfo") : "FTS4",
        known(options.texts("notIndexed")),
        options.texts("prefix"),
        isFts4 ? options.text("order") : "ASC");
  }

  private String tableOf(RoomAnnotation annotation, String attribute) {
    TypeElement other = annotation.oneClass(attribute).orElse(null);
    String name = other == null ? "" : tableNames.apply(other);
    if (name == null) {
      problems.error(
          element,
          Tag.BAD_REFERENCE,
          "%s refers to %s, which its database does not list. Add it to the entities of @Database.",
          element,
          requireNonNull(other));
    }
    return name == null ? "" : name;
  }

  /** Reports each name that is not a column of the entity, and returns the names unchanged. */
  private List<String> known(List<String> names) {
    names.stream()
        .filter(name -> !columns.contains(name))
        .forEach(
            name ->
                problems.error(
                    element,
                    Tag.UNKNOWN_NAME,
                    "%s has no column %s. %s",
                    element,
                    name,
                    Spelling.suggest(name, columns)));
    return names;
  }
}
