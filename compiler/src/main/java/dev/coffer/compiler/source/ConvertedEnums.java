package dev.coffer.compiler.source;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.coffer.compiler.model.SourceFacts;
import dev.coffer.compiler.model.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns whose converter stores the position or the name of an enum's constant. A change
 * of that enum changes what the stored values mean, although the schema stays the same.
 */
public final class ConvertedEnums {
  private final SourceTrees sources;

  public ConvertedEnums(SourceTrees sources) {
    this.sources = sources;
  }

  /** Records the constants of a column that {@code pair} converts, if it is such a column. */
  public void addTo(SourceFacts facts, String table, String column, ValueType.Converted pair) {
    Element enumeration = enumIn(pair.type());
    if (enumeration == null) {
      return;
    }
    Set<String> calls = new HashSet<>();
    addCalls(pair.to(), enumeration, calls);
    addCalls(pair.from(), enumeration, calls);
    List<String> constants =
        enumeration.getEnclosedElements().stream()
            .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
            .map(constant -> constant.getSimpleName().toString())
            .toList();
    if (calls.contains("ordinal")) {
      facts.addConstants(SourceFacts.Stored.ORDINALS, table, column, constants);
    } else if (calls.contains("name")) {
      facts.addConstants(SourceFacts.Stored.NAMES, table, column, constants);
    }
  }

  /** Returns the enum that a type is, or is a collection of, or null. */
  private static @Nullable Element enumIn(TypeMirror type) {
    if (!(type instanceof DeclaredType declared)) {
      return null;
    }
    if (declared.asElement().getKind() == ElementKind.ENUM) {
      return declared.asElement();
    }
    return declared.getTypeArguments().isEmpty()
        ? null
        : enumIn(declared.getTypeArguments().get(0));
  }

  /** Adds the names of the methods that one calls, also through its own class and the enum. */
  private void addCalls(ExecutableElement method, Element enumeration, Set<String> calls) {
    TreePath path = sources.of(method);
    if (path == null) {
      return;
    }
    List<Element> nearby = new ArrayList<>(enumeration.getEnclosedElements());
    if (method.getEnclosingElement() instanceof TypeElement owner) {
      nearby.addAll(owner.getEnclosedElements());
    }
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitMethodInvocation(
          MethodInvocationTree call, @Nullable Void unused) {
        if (call.getMethodSelect() instanceof MemberSelectTree select) {
          note(select.getIdentifier().toString());
        } else if (call.getMethodSelect() instanceof IdentifierTree name) {
          note(name.getName().toString());
        }
        return super.visitMethodInvocation(call, null);
      }

      @Override
      public @Nullable Void visitMemberReference(
          MemberReferenceTree reference, @Nullable Void unused) {
        note(reference.getName().toString());
        return null;
      }

      private void note(String name) {
        if (calls.add(name)) {
          ElementFilter.methodsIn(nearby).stream()
              .filter(called -> called.getSimpleName().contentEquals(name))
              .forEach(called -> addCalls(called, enumeration, calls));
        }
      }
    }.scan(path.getLeaf(), null);
  }
}
