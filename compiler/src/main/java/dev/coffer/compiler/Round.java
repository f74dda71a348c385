package dev.coffer.compiler;

import dev.coffer.annotation.Delete;
import dev.coffer.annotation.Query;
import dev.coffer.compiler.change.HistoryCheck;
import dev.coffer.compiler.check.DatabaseCheck;
import dev.coffer.compiler.check.EntityCheck;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.RelationModel;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.read.Converters;
import dev.coffer.compiler.read.DatabaseReader;
import dev.coffer.compiler.read.Entities;
import dev.coffer.compiler.read.ExportReader;
import dev.coffer.compiler.read.ParameterNames;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.read.RelationResolver;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.write.ParametersWriter;
import dev.coffer.compiler.write.SchemaExport;
import dev.coffer.compiler.write.SourceFiles;
import dev.coffer.compiler.write.StoreWriter;
import dev.coffer.compiler.write.TableWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** One round of processing: each class that is still waiting is read, checked and written. */
final class Round {
  private final Program program;
  private final Problems problems;
  private final SourceFiles files;
  private final PendingClasses pending;
  private final boolean last;
  private final Converters converters;
  private final Entities entities;

  Round(Program program, SourceFiles files, PendingClasses pending, boolean last) {
    this.program = program;
    this.problems = program.problems;
    this.files = files;
    this.pending = pending;
    this.last = last;
    this.converters = new Converters(program, types(pending.converterClasses));
    this.entities = new Entities(program, converters, pending.entities);
    types(pending.rejected).forEach(entities::reject);
  }

  private List<TypeElement> types(Set<String> names) {
    return names.stream().map(program.elements::getTypeElement).toList();
  }

  void run() {
    if (pending.awaitsLombok) {
      return;
    }
    types(pending.converterClasses)
        .forEach(type -> attempt("converters", type, converters::checkClass));
    types(pending.entities).forEach(type -> attempt("entity", type, this::entity));
    types(pending.daos).forEach(type -> attempt("dao", type, this::parameters));
    types(pending.databases).forEach(type -> attempt("database", type, this::database));
  }

  /**
   * Runs {@code work} on a class, unless it is finished in this role. If it needs a type that does
   * not exist yet, it is left for the next round, and reported in the last one.
   */
  private void attempt(String role, TypeElement type, Consumer<TypeElement> work) {
    if (pending.isFinished(role, type)) {
      return;
    }
    problems.workOn(type);
    try {
      work.accept(type);
      pending.finish(role, type);
    } catch (Unresolved e) {
      // After an error, the missing class is most likely one that the error kept from being
      // written.
      if (last && problems.count() == 0) {
        problems.error(
            type,
            Tag.UNRESOLVED_TYPE,
            "%s needs %s, which does not exist and which no processor wrote. Check the name and its import.",
            type,
            String.valueOf(e.getMessage()));
      }
    } finally {
      problems.workOn(null);
    }
  }

  private void entity(TypeElement type) {
    Optional<Entity> entity = entities.read(type);
    int errors = problems.count();
    entity.ifPresent(
        found ->
            new EntityCheck(problems, found, program.options.hasJavaTime())
                .run(!entities.isRejected(type)));
    Optional<List<RelationModel>> relations =
        entity
            .filter(found -> !entities.isRejected(type))
            .flatMap(found -> new RelationResolver(program, entities, found).read());
    if (relations.isEmpty() || errors != problems.count()) {
      entities.reject(type);
      pending.rejected.add(PendingClasses.nameOf(type));
    } else {
      new TableWriter(entity.orElseThrow(), relations.get()).write(files);
    }
  }

  private void database(TypeElement type) {
    int errors = problems.count();
    Path exports = ExportReader.folder(program, type, types(pending.databases));
    Optional<DatabaseModel> database =
        new DatabaseReader(program, entities, converters, type).read(exports);
    if (database.isEmpty()) {
      return;
    }
    new DatabaseCheck(problems, database.get()).run();
    boolean mayExport =
        errors == problems.count() && new HistoryCheck(problems, database.get()).run();
    if (errors == problems.count()) {
      new StoreWriter(database.get()).write(files);
      if (exports != null && !problems.failedStrictly()) {
        SchemaExport.write(problems, database.get(), exports, program.options.staging(), mayExport);
      }
    }
  }

  /** Saves the parameter names of a DAO's SQL methods, which its class file may lose. */
  private void parameters(TypeElement dao) {
    List<String> pairs = new ArrayList<>();
    for (ExecutableElement method : ElementFilter.methodsIn(dao.getEnclosedElements())) {
      method.getParameters().forEach(parameter -> Unresolved.check(parameter.asType()));
      if (!method.getParameters().isEmpty()
          && (method.getAnnotation(Query.class) != null
              || method.getAnnotation(Delete.class) != null)) {
        pairs.addAll(
            List.of(
                ParameterNames.signature(program, method),
                String.join(",", ParameterNames.declared(program, method))));
      }
    }
    if (!pairs.isEmpty()) {
      ParametersWriter.write(files, dao, ParameterNames.recordOf(dao), pairs);
    }
  }
}
