package dev.coffer.compiler.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Reports errors and warnings on the elements that cause them. It prints each one only once, and
 * does not throw, so that one build shows as many problems as it can.
 */
public final class Problems {
  private final Messager messager;
  private final boolean strict;
  private final Set<String> seen = new HashSet<>();
  private final Set<String> classesWithSource = new HashSet<>();
  private @Nullable Element subject;
  private int errors;
  private int strictErrors;

  /** With {@code strict} set, each warning is an error. */
  public Problems(Messager messager, boolean strict) {
    this.strict = strict;
    this.messager = messager;
  }

  /** Notes the top-level classes that have source in this build. */
  public void addSources(Set<? extends Element> roots) {
    roots.forEach(root -> classesWithSource.add(root.toString()));
  }

  /**
   * Sets the class being processed. A problem with an element that has no source in this build,
   * such as one from a jar, is reported on this class instead.
   */
  public void workOn(@Nullable Element type) {
    subject = type;
  }

  private boolean hasSource(@Nullable Element element) {
    return element != null
        && ((element instanceof TypeElement && classesWithSource.contains(element.toString()))
            || hasSource(element.getEnclosingElement()));
  }

  /**
   * Reports an error on {@code at}. Each {@code %s} in the template takes one argument, and an
   * argument that is an element is shown by its short name, such as {@code Note.title}.
   */
  public void error(Element at, Tag tag, String template, Object... args) {
    errors++;
    print(Diagnostic.Kind.ERROR, at, tag, template, args);
  }

  /**
   * Reports a warning, formatted as by {@link #error}, unless {@code @SuppressWarnings} names the
   * tag on or around either the element or the class being processed.
   */
  public void warning(Element at, Tag tag, String template, Object... args) {
    if (isSuppressed(at, tag) || isSuppressed(subject, tag)) {
      return;
    }
    // These are counted apart from other errors so that the code is still generated. Otherwise
    // every use of it would be a further error.
    strictErrors += strict ? 1 : 0;
    print(strict ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING, at, tag, template, args);
  }

  private static boolean isSuppressed(@Nullable Element element, Tag tag) {
    SuppressWarnings suppressed =
        element == null ? null : element.getAnnotation(SuppressWarnings.class);
    return (suppressed != null && List.of(suppressed.value()).contains(tag.id()))
        || (element != null && isSuppressed(element.getEnclosingElement(), tag));
  }

  /** Returns whether a warning has been reported as an error. */
  public boolean failedStrictly() {
    return strictErrors > 0;
  }

  private void print(Diagnostic.Kind kind, Element at, Tag tag, String template, Object[] args) {
    Object[] shown =
        Arrays.stream(args)
            .map(arg -> arg instanceof Element element ? nameOf(element) : arg)
            .toArray();
    String message = tag + " " + String.format(Locale.ROOT, template, shown);
    if (seen.add(at.getEnclosingElement() + " " + at + message)) {
      messager.printMessage(kind, message, subject == null || hasSource(at) ? at : subject);
    }
  }

  /**
   * Returns the number of errors so far, without warnings that strict mode made errors. Callers
   * compare it before and after some work to learn whether that failed.
   */
  public int count() {
    return errors;
  }

  private static String nameOf(Element element) {
    if (element instanceof TypeElement || element.getKind() == ElementKind.PARAMETER) {
      return element.getSimpleName().toString();
    }
    return nameOf(requireNonNull(element.getEnclosingElement()))
        + "."
        + element.getSimpleName()
        + (element instanceof ExecutableElement ? "()" : "");
  }
}
