package dev.coffer.room.compiler.read;

import com.palantir.javapoet.ClassName;
import dev.coffer.compiler.check.QueryCheck;
import dev.coffer.compiler.check.ScratchDatabase;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.read.AccessorReader;
import dev.coffer.compiler.read.Adapters;
import dev.coffer.compiler.read.Converters;
import dev.coffer.compiler.read.Entities;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Schema;
import dev.coffer.room.compiler.model.AutoMigrationModel;
import dev.coffer.room.compiler.model.RoomModel;
import dev.coffer.room.compiler.model.RoomTableOrView;
import dev.coffer.room.compiler.model.RuntimeNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/**
 * Reads a Room {@code @Database} class: first its tables, and then, once their mappings are
 * written, its DAOs.
 */
public final class RoomDatabaseReader {
  private final Program program;
  private final Problems problems;
  private final TypeElement element;
  private final RoomAnnotation annotation;
  private final ConverterScope converters;
  private final Converters cofferConverters;
  private final Map<String, DaoModel> daos = new HashMap<>();

  public RoomDatabaseReader(Program program, TypeElement element, Converters cofferConverters) {
    this.program = program;
    this.problems = program.problems;
    this.element = element;
    this.cofferConverters = cofferConverters;
    this.annotation = RoomAnnotation.on(element, "Database").orElseThrow();
    this.converters = ConverterScope.empty(program).within(element);
  }

  public boolean exportsSchema() {
    return annotation.flag("exportSchema");
  }

  /**
   * Reads the database's tables and views, or returns nothing if an error has been reported. {@code
   * mappingNames} gives the name of the {@code <Name>Table} class to generate for each.
   */
  public Optional<List<RoomTableOrView>> tables(Function<TypeElement, ClassName> mappingNames) {
    if (program.lineage(element).stream()
            .noneMatch(type -> ClassName.get(type).equals(RuntimeNames.DATABASE))
        || element.getModifiers().contains(Modifier.FINAL)) {
      problems.error(
          element,
          Tag.BAD_DATABASE,
          "%s must be an abstract class that extends %s. Change its import of RoomDatabase to that.",
          element,
          RuntimeNames.DATABASE);
      return Optional.empty();
    }
    if (annotation.number("version") < 1) {
      problems.error(
          element,
          Tag.BAD_DATABASE,
          "The version of %s is %s. Start at 1.",
          element,
          annotation.number("version"));
    }
    return new ListedReader(
            converters, element, new Entities(program, cofferConverters, Set.of()), mappingNames)
        .read();
  }

  /**
   * Checks the schema on SQLite, and reads the DAOs and the {@code @AutoMigration}s. Returns the
   * whole model, or nothing if an error has been reported.
   */
  public Optional<RoomModel> read(
      List<RoomTableOrView> tables, SortedMap<Integer, Release> exported) {
    int errors = problems.count();
    int version = annotation.number("version");
    Set<Integer> known = new HashSet<>(exported.headMap(version).keySet());
    known.add(version);
    List<AutoMigrationModel> steps =
        annotation.nested("autoMigrations").stream()
            .map(step -> AutoMigrationReader.read(problems, element, step, known))
            .toList();
    List<DatabaseModel.Accessor> accessors = new ArrayList<>();
    try (ScratchDatabase scratch = new ScratchDatabase(false)) {
      if (new SchemaCheck(problems, scratch, tables).passes()) {
        Schema schema = RoomModel.schemaOf(tables);
        program.distinctMethods((DeclaredType) element.asType()).stream()
            .filter(
                method ->
                    method.getModifiers().contains(Modifier.ABSTRACT)
                        && !method.getSimpleName().contentEquals("clearAllTables")
                        && !method.getSimpleName().contentEquals("cofferSchema"))
            .forEach(method -> accessor(method, tables, schema, scratch).ifPresent(accessors::add));
      }
    }
    return errors != problems.count()
        ? Optional.empty()
        : Optional.of(
            new RoomModel(
                element,
                version,
                tables,
                List.copyOf(exported.headMap(version).values()),
                accessors,
                steps,
                converters.provided()));
  }

  private Optional<DatabaseModel.Accessor> accessor(
      ExecutableElement method,
      List<RoomTableOrView> tables,
      Schema schema,
      ScratchDatabase scratch) {
    TypeMirror returned =
        Unresolved.check(
            program.signature((DeclaredType) element.asType(), method).getReturnType());
    if (!(program.types.asElement(returned) instanceof TypeElement dao)
        || !RoomAnnotation.isOn(dao, "Dao")
        || !method.getParameters().isEmpty()) {
      return ofCoffer(method, tables, schema, scratch);
    }
    DeclaredType type = (DeclaredType) returned;
    if (!daos.containsKey(type.toString())) {
      ConverterScope near = converters.within(dao);
      boolean verifies =
          !RoomAnnotation.isOn(element, "SkipQueryVerification")
              && !RoomAnnotation.isOn(dao, "SkipQueryVerification");
      List<DaoMethod> methods =
          new RoomDaoReader(
                  program,
                  type,
                  each ->
                      new RoomScope(
                          near.within(each),
                          tables,
                          schema,
                          scratch,
                          dao,
                          each,
                          verifies && !RoomAnnotation.isOn(each, "SkipQueryVerification")))
              .methods();
      daos.put(
          type.toString(),
          new DaoModel(
              type,
              Generated.beside(
                  dao, RoomModel.flatName(dao) + "_" + RoomModel.flatName(element) + "_Impl"),
              null,
              null,
              methods));
    }
    return Optional.of(new DatabaseModel.Accessor(method, type, null, daos.get(type.toString())));
  }

  /** Reads a method that gives a DAO with Coffer's own annotations, by Coffer's own rules. */
  private Optional<DatabaseModel.Accessor> ofCoffer(
      ExecutableElement method,
      List<RoomTableOrView> tables,
      Schema schema,
      ScratchDatabase scratch) {
    List<ListedTable> listed = tables.stream().map(RoomTableOrView::listed).toList();
    Optional<DatabaseModel.Accessor> accessor =
        new AccessorReader(
                program,
                element,
                listed,
                cofferConverters,
                Adapters.allOnClassPath(program, element))
            .accessor(method);
    accessor
        .map(DatabaseModel.Accessor::dao)
        .ifPresent(
            new QueryCheck(problems, scratch, listed, schema, program.options.target())::run);
    return accessor;
  }
}
