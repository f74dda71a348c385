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

/** Puts each error on its element, once, and lets the work go on. */
public final class Problems {
  private final Messager messager;
  private final boolean strict;
  private final Set<String> seen = new HashSet<>();
  private final Set<String> compiled = new HashSet<>();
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
    roots.forEach(root -> compiled.add(root.toString()));
  }

  /**
   * Sets the class being worked on. It takes the problems of elements from a jar, which have no
   * line.
   */
  public void workOn(@Nullable Element type) {
    subject = type;
  }

  private boolean hasSource(@Nullable Element element) {
    return element != null
        && ((element instanceof TypeElement && compiled.contains(element.toString()))
            || hasSource(element.getEnclosingElement()));
  }

  /** Each {@code %s} takes one argument. An element among them is shown by its short name. */
  public void error(Element at, Tag tag, String template, Object... args) {
    errors++;
    print(Diagnostic.Kind.ERROR, at, tag, template, args);
  }

  /** Like {@link #error}, unless the element or one around it suppresses the tag. */
  public void warning(Element at, Tag tag, String template, Object... args) {
    if (isSuppressed(at, tag) || isSuppressed(subject, tag)) {
      return;
    }
    // The generated code is still written, or every use of it would be a further error.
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

  /** Returns a number that grows with each error. */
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
