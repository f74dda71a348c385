package dev.coffer.compiler.model;

import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** An entity as one database lists it, under its name there. */
public record Listed(TypeElement element, Outline outline, String name) {
  /** Returns the columns of the class's own BigDecimal and BigInteger fields. */
  public List<String> decimals() {
    return ElementFilter.fieldsIn(element.getEnclosedElements()).stream()
        .filter(
            field ->
                TypeName.get(field.asType())
                    .toString()
                    .matches("java\\.math\\.Big(Decimal|Integer)"))
        .flatMap(
            field -> Stream.ofNullable(outline.columns().get(field.getSimpleName().toString())))
        .toList();
  }
}
