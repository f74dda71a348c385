package dev.coffer.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.Database;
import dev.coffer.annotation.Migration;
import dev.coffer.annotation.Transaction;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import java.util.Collections;
import java.util.Set;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/** Finds annotations in places where they would silently do nothing. */
public final class PlacementCheck {
  private PlacementCheck() {}

  public static void check(Problems problems, RoundEnvironment round) {
    for (Element method : round.getElementsAnnotatedWith(Transaction.class)) {
      // Kotlin copies an interface's function, with its annotations, to a static method of
      // DefaultImpls. That copy is not the programmer's mistake.
      boolean kotlinCopy =
          requireNonNull(method.getEnclosingElement())
              .getSimpleName()
              .contentEquals("DefaultImpls");
      if (!kotlinCopy
          && !Collections.disjoint(
              method.getModifiers(), Set.of(Modifier.STATIC, Modifier.PRIVATE, Modifier.FINAL))) {
        problems.error(
            method,
            Tag.BAD_METHOD,
            "%s cannot be overridden, so it would run without a transaction. It must not be static, private or final.",
            method);
      }
    }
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
