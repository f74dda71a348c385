package dev.coffer.compiler;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Table;
import dev.coffer.compiler.check.PlacementCheck;
import dev.coffer.compiler.read.Converters;
import dev.coffer.compiler.read.Options;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.write.SourceFiles;
import dev.coffer.spi.support.Compiled;
import dev.coffer.spi.support.Parameters;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Coffer's annotation processor. It gathers each round's classes, and keeps those that must wait
 * for a later one.
 */
public final class CofferProcessor extends AbstractProcessor {
  private final PendingClasses pending = new PendingClasses();
  private @Nullable Program program;
  private @Nullable SourceFiles files;
  private boolean firstRound = true;

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(
        Table.class.getPackageName() + ".*", Compiled.class.getName(), Parameters.class.getName());
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Options.NAMES;
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    program = new Program(environment);
    files = new SourceFiles(environment, program.problems, program.sources::readFor);
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, they would draw a warning from -Xlint.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment environment) {
    Program built = requireNonNull(program);
    SourceFiles output = requireNonNull(files);
    pending.gather(environment, built);
    built.problems.addSources(environment.getRootElements());
    built.sources.noteRoots(environment.getRootElements());
    output.noteConverters(
        pending.converterClasses.stream()
            .flatMap(name -> Converters.signatures(built.elements.getTypeElement(name)))
            .toList());
    if (firstRound) {
      firstRound = false;
      EarlierOutput.keep(built, output, pending);
    }
    PlacementCheck.check(built.problems, environment);
    new Round(built, output, pending, environment.processingOver()).run();

    return true;
  }
}
