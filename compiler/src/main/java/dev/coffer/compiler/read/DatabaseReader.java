package dev.coffer.compiler.read;

import dev.coffer.CofferException;
import dev.coffer.Store;
import dev.coffer.annotation.Create;
import dev.coffer.annotation.Database;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.EntityOutline;
import dev.coffer.compiler.model.Exports;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.SourceFacts;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.source.ConvertedEnums;
import dev.coffer.compiler.source.Outline;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads a {@code @Database} interface. */
public final class DatabaseReader {
  private final Program program;
  private final Problems problems;
  private final Entities entities;
  private final TypeElement element;
  private final Database annotation;
  private final List<ListedTable> tables = new ArrayList<>();
  private Converters converters;

  public DatabaseReader(
      Program program, Entities entities, Converters converters, TypeElement element) {
    this.program = program;
    this.problems = program.problems;
    this.entities = entities;
    this.element = element;
    this.annotation = new AnnotationSet(element).one(Database.class).orElseThrow();
    this.converters = converters.with(AnnotationSet.types(annotation::converters));
  }

  /** Returns the entity classes that the database lists. */
  private List<TypeElement> listed() {
    return AnnotationSet.types(annotation::tables).stream()
        .map(program.types::asElement)
        .filter(Entities::isEntity)
        .map(TypeElement.class::cast)
        .distinct()
        .toList();
  }

  /**
   * Reads the database. Returns empty if the interface is malformed or one of its entities has
   * errors, since there is then no schema to check the rest against.
   */
  public Optional<DatabaseModel> read(@Nullable Path exportFolder) {
    // Throws Unresolved if a supertype of the database has yet to be generated.
    program.methods(element);
    if (element.getKind() != ElementKind.INTERFACE
        || !program.isA(element.asType(), Store.class)
        || !element.getTypeParameters().isEmpty()
        || !program.isVisible(element.asType(), element)) {
      problems.error(
          element,
          Tag.BAD_DATABASE,
          "%s must be an interface that extends Store, and is neither private nor generic.",
          element);
      return Optional.empty();
    }
    if (!readTables()) {
      return Optional.empty();
    }
    AccessorReader reader =
        new AccessorReader(
            program,
            element,
            tables,
            converters,
            new Adapters(program, AnnotationSet.types(annotation::adapters), element));
    List<DatabaseModel.Accessor> accessors = reader.accessors();
    Exports exports = ExportReader.read(problems, exportFolder, element);
    Release release =
        ExportReader.withExportedHints(
            new SchemaAssembly(tables, annotation, ownStatements(accessors)).release(), exports);
    List<StepModel> steps =
        program.sources.readingFor(element, new StepReader(program, element, release)::read);
    steps.forEach(step -> release.steps.add(step.step()));
    return Optional.of(
        new DatabaseModel(
            element,
            annotation,
            tables,
            release,
            converters.all(element),
            accessors,
            reader.transactions(),
            steps,
            program.sources.readingFor(element, () -> facts(steps)),
            exports,
            program.options.target().with(annotation)));
  }

  private SourceFacts facts(List<StepModel> steps) {
    SourceFacts facts = new SourceFacts();
    ConvertedEnums enums = new ConvertedEnums(program.sources);
    for (ListedTable table : tables) {
      for (String column : table.outline().columns().values()) {
        if (converterOf(table, column) instanceof ValueType.Converted pair) {
          facts.addConverter(
              table.name(), column, Outline.of(program.sources, program.constants, pair.to()));
          enums.addTo(facts, table.name(), column, pair);
        }
      }
    }
    for (int i = 0; i < steps.size(); i++) {
      facts.addBody(i, steps.get(i).outline());
    }
    return facts;
  }

  private @Nullable ValueType converterOf(ListedTable table, String column) {
    JavaType described = table.typeOf(column);
    if (!described.isConverted()) {
      return null;
    }
    TypeMirror type = table.elementOf(column).asType();
    return converters.with(List.of(type)).storedLike(type, List.of(described.text), element);
  }

  /** Returns the schemas that DAOs declare with {@code @Create}, keyed by table name. */
  private Map<String, Schema> ownStatements(List<DatabaseModel.Accessor> accessors) {
    Map<String, Schema> schemas = new HashMap<>();
    for (DatabaseModel.Accessor accessor : accessors) {
      Element dao = accessor.type().asElement();
      Create create = dao.getAnnotation(Create.class);
      if (create == null) {
        continue;
      }
      try {
        Schema schema = Schema.parse(create.value());
        ListedTable table = accessor.table();
        if (table != null
            && schema.tables.size() == 1
            && table.outline().columns().values().stream()
                .allMatch(column -> schema.hasColumn(table.name(), column))) {
          schemas.put(table.name(), schema);
        } else {
          problems.error(
              dao,
              Tag.BAD_SQL,
              "%s must extend Dao, and its @Create must make that entity's table%s.",
              dao,
              table == null
                  ? ""
                  : " "
                      + table.name()
                      + ", with the columns "
                      + table.outline().columns().values());
        }
      } catch (CofferException e) {
        problems.error(
            dao, Tag.BAD_SQL, "In the @Create of %s: %s", dao, String.valueOf(e.getMessage()));
      }
    }
    return schemas;
  }

  /**
   * Fills {@link #tables}, and adds the converter classes that each entity names to those that the
   * DAOs use. Returns false if an entity has errors.
   */
  private boolean readTables() {
    for (TypeMirror type : AnnotationSet.types(annotation::tables)) {
      if (!Entities.isEntity(program.types.asElement(type))) {
        problems.error(
            element,
            Tag.BAD_DATABASE,
            "%s lists %s, which is not marked @Table or @View. Mark it, or take it off the list.",
            element,
            type);
      } else if (!program.isVisible(type, element)) {
        problems.error(
            element,
            Tag.BAD_DATABASE,
            "%s lists %s, which it cannot see. Make that class public.",
            element,
            type);
      }
    }
    for (TypeElement entity : listed()) {
      EntityOutline outline = entities.outline(entity, element);
      if (outline != null) {
        tables.add(
            new ListedTable(
                entity,
                outline,
                (outline.derivedName() ? annotation.tablePrefix() : "") + outline.name()));
        converters = converters.with(TableReader.converterClasses(entity));
      }
    }
    return tables.size() == listed().size();
  }
}
