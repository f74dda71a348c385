package dev.coffer.compiler.source;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.coffer.internal.mapping.ColumnDraft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * Finds the source of an element, which has what a class file lacks: initial values, the bodies of
 * steps, the names of parameters, and annotations on types.
 *
 * <p>For example, an incremental build compiles an edited entity, and gives javac its base class
 * only as a class file. This then parses the base class's source itself, so that the result is that
 * of a clean build.
 */
public final class SourceTrees {
  private final Elements elements;
  private final @Nullable Trees trees;
  private final SourceFolders folders;

  /** For each class that code is generated for, the top-level classes whose source was read. */
  private final Map<TypeElement, Set<String>> read = new HashMap<>();

  /** The set that {@link #readingFor} is filling, or null outside that method. */
  private @Nullable Set<String> reading;

  private final Map<String, Optional<TreePath>> topLevel = new HashMap<>();

  public SourceTrees(ProcessingEnvironment environment, SourceFolders folders) {
    this.elements = environment.getElementUtils();
    this.trees = treesOf(environment);
    this.folders = folders;
  }

  /**
   * Returns javac's syntax trees, or null under another compiler. Gradle and IDEs wrap javac's
   * environment, so this looks for it among the wrapper's fields.
   */
  private static @Nullable Trees treesOf(ProcessingEnvironment environment) {
    if (environment.getClass().getName().startsWith("com.sun.tools.javac.")) {
      return Trees.instance(environment);
    }
    Object wrapper =
        java.lang.reflect.Proxy.isProxyClass(environment.getClass())
            ? java.lang.reflect.Proxy.getInvocationHandler(environment)
            : environment;
    for (java.lang.reflect.Field field : wrapper.getClass().getDeclaredFields()) {
      try {
        if (field.trySetAccessible() && field.get(wrapper) instanceof ProcessingEnvironment inner) {
          return treesOf(inner);
        }
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("Cannot look into " + wrapper.getClass(), e);
      }
    }
    return null;
  }

  /** Returns whether this build was given a class only as a class file. */
  public boolean isCompiled(Element element) {
    return trees != null && trees.getPath(element) == null;
  }

  /** Learns where the module's sources are from the classes that are being compiled. */
  public void noteRoots(Set<? extends Element> roots) {
    for (Element root : roots) {
      TreePath path = trees == null ? null : trees.getPath(root);
      if (path != null) {
        folders.note(path.getCompilationUnit());
      }
    }
  }

  /**
   * Returns an element's syntax tree, parsing its source file if javac was not given that. Returns
   * null if the source cannot be found, as for another module, or if the compiler is not javac.
   */
  public @Nullable TreePath of(Element element) {
    TreePath own = trees == null ? null : trees.getPath(element);
    TreePath found = own != null || trees == null ? own : parsed(element);
    if (found != null && reading != null) {
      reading.add(topLevelOf(element).toString());
    }
    return found;
  }

  /**
   * Runs {@code work}, and records each class whose source it reads as a dependency of {@code
   * origin}. {@link #readFor} returns them.
   */
  public <R> R readingFor(TypeElement origin, Supplier<R> work) {
    Set<String> seen = read.computeIfAbsent(origin, key -> new TreeSet<>());
    reading = seen;
    try {
      return work.get();
    } finally {
      reading = null;
      seen.remove(topLevelOf(origin).toString());
    }
  }

  /**
   * Returns the other top-level classes whose source was read to generate code for {@code origin}.
   */
  public Set<String> readFor(TypeElement origin) {
    return read.getOrDefault(origin, Set.of());
  }

  private static Element topLevelOf(Element element) {
    return element.getEnclosingElement() instanceof TypeElement around
        ? topLevelOf(around)
        : element;
  }

  /** Returns where a member stands among those of its class, or 0 if that is not known. */
  public int positionOf(Element member) {
    TreePath path = of(member);
    return path != null && path.getParentPath().getLeaf() instanceof ClassTree owner
        ? owner.getMembers().indexOf(path.getLeaf())
        : 0;
  }

  /** Returns the names of a compiled method's parameters, if its source is at hand. */
  public Optional<List<String>> parameterNames(ExecutableElement method) {
    TreePath path = isCompiled(method) ? parsed(method) : null;
    return path != null && path.getLeaf() instanceof MethodTree tree
        ? Optional.of(tree.getParameters().stream().map(each -> each.getName().toString()).toList())
        : Optional.empty();
  }

  /**
   * Returns whether the source of a compiled field or method has an annotation such as
   * {@code @NonNull}.
   */
  public boolean saysNonNull(Element element) {
    TreePath path = isCompiled(element) ? parsed(element) : null;
    Tree member = path == null ? null : path.getLeaf();
    List<AnnotationTree> found = new ArrayList<>();
    Tree type = null;
    if (member instanceof VariableTree field) {
      found.addAll(field.getModifiers().getAnnotations());
      type = field.getType();
    } else if (member instanceof MethodTree method) {
      found.addAll(method.getModifiers().getAnnotations());
      type = method.getReturnType();
    }
    if ((type instanceof ParameterizedTypeTree generic ? generic.getType() : type)
        instanceof AnnotatedTypeTree annotated) {
      found.addAll(annotated.getAnnotations());
    }
    return found.stream()
        .anyMatch(each -> ColumnDraft.meansNotNull(simpleName(each.getAnnotationType())));
  }

  /**
   * Returns whether an element's own {@code @SuppressWarnings} has a name. A class file lacks that
   * annotation.
   */
  public boolean suppresses(Element element, String name) {
    SuppressWarnings own = element.getAnnotation(SuppressWarnings.class);
    TreePath path = own == null && isCompiled(element) ? of(element) : null;
    Tree tree = path == null ? null : path.getLeaf();
    ModifiersTree modifiers =
        tree instanceof ClassTree type
            ? type.getModifiers()
            : tree instanceof MethodTree method
                ? method.getModifiers()
                : tree instanceof VariableTree field ? field.getModifiers() : null;
    return modifiers == null
        ? own != null && List.of(own.value()).contains(name)
        : modifiers.getAnnotations().stream()
            .filter(each -> simpleName(each.getAnnotationType()).equals("SuppressWarnings"))
            .anyMatch(each -> each.getArguments().toString().contains('"' + name + '"'));
  }

  /** Returns whether a class is one that kapt has made of Kotlin source. */
  public static boolean isKotlin(Element type) {
    return type.getAnnotationMirrors().stream()
        .anyMatch(mirror -> mirror.getAnnotationType().toString().equals("kotlin.Metadata"));
  }

  private @Nullable TreePath parsed(Element element) {
    Element around = element.getEnclosingElement();
    if (element instanceof TypeElement type && type.getNestingKind() == NestingKind.TOP_LEVEL) {
      return topLevel
          .computeIfAbsent(type.getQualifiedName().toString(), name -> parse(type))
          .orElse(null);
    }
    TreePath owner = around instanceof TypeElement ? parsed(around) : null;
    return owner == null
        ? null
        : ((ClassTree) owner.getLeaf())
            .getMembers().stream()
                .filter(member -> declares(member, element))
                .findFirst()
                .map(member -> new TreePath(owner, member))
                .orElse(null);
  }

  private Optional<TreePath> parse(TypeElement type) {
    return folders
        .unitsThatMayDeclare(
            elements.getPackageOf(type).getQualifiedName().toString(),
            type.getSimpleName().toString())
        .flatMap(
            unit ->
                unit.getTypeDecls().stream()
                    .filter(each -> declares(each, type))
                    .map(each -> new TreePath(new TreePath(unit), each)))
        .findFirst();
  }

  private static boolean declares(Tree member, Element element) {
    String name = element.getSimpleName().toString();
    if (member instanceof MethodTree tree && element instanceof ExecutableElement method) {
      return tree.getName().contentEquals(name)
          && tree.getParameters().stream()
              .map(each -> simpleName(each.getType()))
              .toList()
              .equals(
                  method.getParameters().stream().map(each -> simpleName(each.asType())).toList());
    }
    return (member instanceof VariableTree field
            && (element instanceof VariableElement
                || element.getKind() == ElementKind.RECORD_COMPONENT)
            && field.getName().contentEquals(name))
        || (member instanceof ClassTree type
            && element instanceof TypeElement
            && type.getSimpleName().contentEquals(name));
  }

  /** Takes the annotations, the type arguments and the package off the text of a type. */
  private static String simpleName(Object type) {
    return type.toString()
        .replace("...", "[]")
        .replaceAll("<.*>|@\\S+\\s*|\\s", "")
        .replaceFirst(".*\\.", "");
  }
}
