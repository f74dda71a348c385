package dev.coffer.compiler;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Table;
import dev.coffer.compiler.check.Placement;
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
  private final Backlog backlog = new Backlog();
  private @Nullable Program program;
  private @Nullable SourceFiles files;

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(
        Table.class.getPackageName() + ".*", Compiled.class.getName(), Parameters.class.getName());
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(Program.SCHEMAS_OPTION, Program.STRICT_OPTION);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    program = new Program(environment);
    files = new SourceFiles(environment, program.problems);
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, they would draw a warning from -Xlint.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment environment) {
    backlog.gather(environment);
    requireNonNull(program).problems.addSources(environment.getRootElements());
    Placement.check(requireNonNull(program).problems, environment);
    new Round(requireNonNull(program), requireNonNull(files), backlog, environment.processingOver())
        .run();

    return true;
  }
}
