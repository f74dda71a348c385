package dev.coffer.compiler.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.spi.support.Parameters;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Saves the parameter names of a DAO, for a database that is compiled apart from it. */
public final class ParametersWriter {
  private ParametersWriter() {}

  /**
   * Writes the class. {@code pairs} is the value of its {@link Parameters} annotation: each
   * method's signature, followed by its parameter names joined with commas.
   */
  public static void write(SourceFiles files, TypeElement dao, ClassName name, List<String> pairs) {
    files.saveWithoutDependencies(
        name,
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.FINAL)
            .addAnnotation(
                AnnotationSpec.builder(Parameters.class)
                    .addMember("value", "{$L}", Code.strings(pairs))
                    .build())
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build()),
        dao);
  }
}
