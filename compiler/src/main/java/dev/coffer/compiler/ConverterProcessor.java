package dev.coffer.compiler;

import dev.coffer.annotation.Converter;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.QueryResult;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/**
 * A processor that generates nothing, and exists only for Gradle's incremental builds. Because it
 * is registered as aggregating, Gradle shows every converter, entity and database of a module to
 * each build. {@link CofferProcessor} can then be an isolating processor, and {@link EarlierOutput}
 * lets it skip the classes that have not changed.
 *
 * <p>This processor must run first, and must leave the annotations unclaimed so that the other sees
 * them.
 */
public final class ConverterProcessor extends AbstractProcessor {
  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Stream.of(Converter.class, Table.class, View.class, QueryResult.class, Database.class)
        .map(Class::getName)
        .collect(Collectors.toSet());
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    return false;
  }
}
