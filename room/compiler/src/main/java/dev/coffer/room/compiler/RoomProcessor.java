package dev.coffer.room.compiler;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Converter;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.read.Converters;
import dev.coffer.compiler.read.Options;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.write.SourceFiles;
import dev.coffer.room.compiler.read.RoomDatabaseReader;
import dev.coffer.room.compiler.write.ImplWriter;
import dev.coffer.room.compiler.write.MappingClasses;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * The annotation processor for Room's annotations. All that it writes comes from a
 * {@code @Database} class.
 */
public final class RoomProcessor extends AbstractProcessor {
  private static final String DATABASE = "androidx.room.Database";
  private static final String EXPAND = "room.expandProjection";

  /**
   * The databases that wait for a later round, and the classes with Coffer's own converters. Both
   * go by name, because elements do not outlive their round.
   */
  private final Set<String> waiting = new LinkedHashSet<>();

  private final Set<String> converterClasses = new TreeSet<>();

  private @Nullable Program program;
  private @Nullable SourceFiles files;
  private @Nullable MappingClasses mappings;

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("androidx.room.*");
  }

  /**
   * Returns Coffer's options and Room's. Apart from the schema folders and {@code
   * room.expandProjection}, Room's are accepted and ignored, since they do not change what a
   * program does.
   */
  @Override
  public Set<String> getSupportedOptions() {
    Set<String> names = new HashSet<>(Options.NAMES);
    Collections.addAll(
        names,
        RoomExports.LOCATION,
        RoomExports.INPUT,
        RoomExports.OUTPUT,
        EXPAND,
        "room.incremental",
        "room.generateKotlin",
        "room.useNullAwareTypeAnalysis",
        "room.exportSchemaResource");
    return names;
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    program = new Program(environment);
    files = new SourceFiles(environment, program.problems, origin -> Set.of());
    mappings = new MappingClasses(program, files);
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, they would draw a warning from -Xlint.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Program built = requireNonNull(program);
    built.problems.addSources(round.getRootElements());
    built.sources.noteRoots(round.getRootElements());
    annotations.stream()
        .filter(annotation -> annotation.getQualifiedName().contentEquals(DATABASE))
        .flatMap(
            annotation ->
                ElementFilter.typesIn(round.getElementsAnnotatedWith(annotation)).stream())
        .forEach(type -> waiting.add(type.getQualifiedName().toString()));
    round
        .getElementsAnnotatedWith(Converter.class)
        .forEach(method -> converterClasses.add(String.valueOf(method.getEnclosingElement())));
    if (!built.awaitsLombok(round)) {
      waiting.removeIf(name -> attempt(built, built.elements.getTypeElement(name), round));
    }
    return true;
  }

  /**
   * Tries to generate a database's classes. Returns false if it names a class that does not exist
   * yet, and so must be tried again in the next round.
   */
  private boolean attempt(Program built, TypeElement database, RoundEnvironment round) {
    built.problems.workOn(database);
    try {
      generate(built, database);
      return true;
    } catch (Unresolved e) {
      // After an error, the missing class is most likely one that the error kept from being
      // written.
      if (round.processingOver() && !round.errorRaised() && built.problems.count() == 0) {
        built.problems.error(
            database,
            Tag.UNRESOLVED_TYPE,
            "%s needs %s, which does not exist and which no processor wrote. Check the name and its import.",
            database,
            String.valueOf(e.getMessage()));
      }
      return false;
    } finally {
      built.problems.workOn(null);
    }
  }

  private void generate(Program built, TypeElement database) {
    if (Boolean.parseBoolean(processingEnv.getOptions().get(EXPAND))) {
      built.problems.error(
          database,
          Tag.BAD_DATABASE,
          "coffer-room does not have the option %s. Remove it, and name the columns of prefixed objects with AS.",
          EXPAND);
      return;
    }
    MappingClasses classes = requireNonNull(mappings);
    RoomDatabaseReader reader =
        new RoomDatabaseReader(
            built,
            database,
            new Converters(
                built, converterClasses.stream().map(built.elements::getTypeElement).toList()));
    RoomExports exports = new RoomExports(built, processingEnv.getOptions(), database);
    int errors = built.problems.count();
    reader
        .tables(entity -> classes.nameFor(entity, database))
        .flatMap(
            tables -> {
              tables.forEach(table -> classes.write(table, database));
              return reader.read(tables, exports.read());
            })
        .filter(model -> errors == built.problems.count())
        .ifPresent(
            model -> {
              new ImplWriter(model).write(requireNonNull(files));
              if (reader.exportsSchema()) {
                exports.write(model);
              }
            });
  }
}
