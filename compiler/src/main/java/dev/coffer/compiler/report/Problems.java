package dev.coffer.compiler.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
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
  private final Strictness strictness;
  private final BiPredicate<Element, String> suppresses;
  private final Set<String> seen = new HashSet<>();
  private final Set<String> classesWithSource = new HashSet<>();
  private @Nullable Element subject;
  private int errors;
  private int risks;
  private boolean failedStrictly;

  public Problems(
      Messager messager, Strictness strictness, BiPredicate<Element, String> suppresses) {
    this.suppresses = suppresses;
    this.strictness = strictness;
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
   * Reports something that would give a wrong value, hide data or refuse a file. It is an error
   * unless it is {@linkplain #isSuppressed suppressed} or the build is lenient.
   */
  public void risk(Element at, Tag tag, String template, Object... args) {
    if (!isSuppressed(at, tag)) {
      risks++;
      printAs(strictness != Strictness.LENIENT, at, tag, template, args);
    }
  }

  /** Like {@link #risk}, for what the build cannot judge. Only a strict build fails for it. */
  public void warning(Element at, Tag tag, String template, Object... args) {
    if (!isSuppressed(at, tag)) {
      printAs(strictness == Strictness.STRICT, at, tag, template, args);
    }
  }

  private void printAs(boolean error, Element at, Tag tag, String template, Object[] args) {
    // These are noted apart from other errors so that the code is still generated. Otherwise every
    // use of it would be a further error.
    failedStrictly |= error;
    print(error ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING, at, tag, template, args);
  }

  /**
   * Returns whether {@code @SuppressWarnings} names the tag on or around either the element or the
   * class being processed.
   */
  public boolean isSuppressed(Element at, Tag tag) {
    return isNamedAround(at, tag) || isNamedAround(subject, tag);
  }

  private boolean isNamedAround(@Nullable Element element, Tag tag) {
    for (Element each = element; each != null; each = each.getEnclosingElement()) {
      if (suppresses.test(each, tag.id())) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a risk or a warning has been reported as an error. */
  public boolean failedStrictly() {
    return failedStrictly;
  }

  /** Returns the number of risks that have been reported so far. */
  public int risks() {
    return risks;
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
   * Returns the number of errors so far, without risks and warnings. Callers compare it before and
   * after some work to learn whether that failed.
   */
  public int count() {
    return errors;
  }

  /** Returns the short name by which a message shows an element. */
  public static String nameOf(Element element) {
    if (element instanceof TypeElement || element.getKind() == ElementKind.PARAMETER) {
      return element.getSimpleName().toString();
    }
    return nameOf(requireNonNull(element.getEnclosingElement()))
        + "."
        + element.getSimpleName()
        + (element instanceof ExecutableElement ? "()" : "");
  }
}
