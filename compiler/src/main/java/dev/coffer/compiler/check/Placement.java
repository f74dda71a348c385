package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Database;
import dev.coffer.annotation.Migration;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;

/** Finds annotations in places where they would silently do nothing. */
public final class Placement {
  private Placement() {}

  public static void check(Problems problems, RoundEnvironment round) {
    for (Element step : round.getElementsAnnotatedWith(Migration.class)) {
      Element owner = requireNonNull(step.getEnclosingElement());
      if (owner.getAnnotation(Database.class) == null
          && requireNonNull(owner.getEnclosingElement()).getAnnotation(Database.class) == null) {
        problems.error(
            step,
            Tag.BAD_STEP,
            "%s belongs to no database. Move it into the @Database interface, or into a class nested there.",
            step);
      }
    }
  }
}
