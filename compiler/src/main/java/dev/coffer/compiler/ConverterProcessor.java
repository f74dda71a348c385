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
 * Does nothing. As an aggregating processor, it makes Gradle show every converter, entity and
 * database of a module to each incremental build. {@link CofferProcessor} can then be an isolating
 * one, and {@link EarlierOutput} spares it the classes that have not changed. It must run first,
 * and leave the annotations unclaimed.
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
