package dev.coffer.compiler;

import com.palantir.javapoet.ClassName;
import dev.coffer.annotation.Database;
import dev.coffer.compiler.model.AnnotationSet;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.read.ExportReader;
import dev.coffer.compiler.read.ParameterNames;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.write.SchemaExport;
import dev.coffer.compiler.write.SourceFiles;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;

/**
 * Decides which files that an earlier build generated are still valid, so that they are not
 * generated again.
 *
 * <p>An incremental build shows the processor every entity and database, the unchanged ones as
 * class files. Gradle has already deleted the output that it knows to be affected. But it cannot
 * tell that a new converter, a changed schema export or a field's initial value in a base class
 * affects the output too, so this class checks those.
 */
final class EarlierOutput {
  private EarlierOutput() {}

  /** Marks as done, or removes from {@code pending}, each class whose output is still valid. */
  static void keep(Program program, SourceFiles files, PendingClasses pending) {
    Function<String, TypeElement> types = program.elements::getTypeElement;
    BiPredicate<TypeElement, ClassName> outputIsValid =
        (type, generated) ->
            program.sources.isCompiled(type)
                && files.isCurrent(generated)
                && files.sourcesOf(generated).stream()
                    .map(types)
                    .allMatch(read -> read != null && program.sources.isCompiled(read));
    pending.entities.removeIf(
        name -> outputIsValid.test(types.apply(name), Generated.table(types.apply(name))));
    pending.daos.removeIf(
        name ->
            program.sources.isCompiled(types.apply(name))
                && files.exists(ParameterNames.recordOf(types.apply(name))));
    List<TypeElement> databases = pending.databases.stream().map(types).toList();
    for (TypeElement database : databases) {
      if (outputIsValid.test(database, Generated.store(database))
          && AnnotationSet.types(database.getAnnotation(Database.class)::tables).stream()
              .noneMatch(table -> pending.entities.contains(table.toString()))
          && SchemaExport.isCurrent(
              program.options.staging(), ExportReader.folder(program, database, databases))) {
        pending.finish("database", database);
      }
    }
  }
}
