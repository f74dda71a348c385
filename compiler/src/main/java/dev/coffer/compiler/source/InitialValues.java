package dev.coffer.compiler.source;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.coffer.MappingException;
import dev.coffer.compiler.model.ValueType;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Works out the value that a field starts with, which is what old rows get when its column is new.
 */
public final class InitialValues {
  private final Constants constants;
  private final SourceTrees sources;

  /**
   * A field's initial value as a SQL {@code literal}, or else the {@code obstacle} that keeps it
   * from being known. Both are empty if the field has no initial value.
   */
  public record Initial(String literal, String obstacle) {
    static final Initial NONE = new Initial("", "");

    static Initial unknown(String obstacle) {
      return new Initial("", obstacle);
    }
  }

  public InitialValues(Constants constants, SourceTrees sources) {
    this.sources = sources;
    this.constants = constants;
  }

  public Initial of(VariableElement field, ValueType type, boolean nonNull) {
    Element owner = requireNonNull(field.getEnclosingElement());
    if (owner.getKind() == ElementKind.RECORD) {
      return Initial.NONE;
    }
    // Kapt does not show initial values. A nullable property is assumed to start as null.
    if (SourceTrees.isKotlin(owner)) {
      return nonNull || field.asType().getKind().isPrimitive()
          ? Initial.unknown("kapt does not show it")
          : Initial.NONE;
    }
    TreePath path = sources.of(field);
    if (path == null || !(path.getLeaf() instanceof VariableTree variable)) {
      return Initial.unknown("its class is compiled already");
    }
    List<Assignment> assigned =
        assignedWhileCreated((ClassTree) path.getParentPath().getLeaf(), variable);
    if (assigned.size() > 1) {
      return Initial.unknown("it is set in more than one place");
    }
    if (assigned.size() == 1 && assigned.get(0).conditional) {
      return Initial.unknown("it is set only under a condition");
    }
    ExpressionTree value = assigned.size() == 1 ? assigned.get(0).value : variable.getInitializer();
    if (value == null
        && variable
            .getModifiers()
            .toString()
            .matches("(?s).*@(lombok\\.)?Builder\\.Default\\b.*")) {
      return Initial.unknown("Lombok has moved it to its builder");
    }
    if (value == null && isSetIndirectly((ClassTree) path.getParentPath().getLeaf(), variable)) {
      return Initial.unknown("a constructor or a setter sets it");
    }
    if (value == null || value.getKind() == Tree.Kind.NULL_LITERAL) {
      return Initial.NONE;
    }
    String literal =
        isEmptyArray(value) && type.is(Builtin.BLOB)
            ? "x''"
            : literal(constants.evaluate(value, field, path.getCompilationUnit()), type);
    if (literal.isEmpty()) {
      return Initial.unknown(
          type instanceof ValueType.Converted
              ? "only its converter could store it"
              : "it is not constant");
    }
    return new Initial(literal, "");
  }

  private static boolean isEmptyArray(ExpressionTree value) {
    return value instanceof NewArrayTree array
        && (array.getInitializers() == null
            ? array.getDimensions().toString().equals("0")
            : array.getInitializers().isEmpty());
  }

  /**
   * A value given to a field. It is {@code conditional} if it stands within another statement, such
   * as an if.
   */
  private record Assignment(ExpressionTree value, boolean conditional) {}

  /** Returns what initializer blocks and the constructor without parameters assign to a field. */
  private static List<Assignment> assignedWhileCreated(ClassTree owner, VariableTree field) {
    return assignedIn(
        owner.getMembers().stream()
            .map(
                member ->
                    member instanceof BlockTree block && !block.isStatic()
                        ? block
                        : member instanceof MethodTree method
                                && method.getReturnType() == null
                                && method.getParameters().isEmpty()
                            ? method.getBody()
                            : null)
            .filter(Objects::nonNull),
        field);
  }

  private static List<Assignment> assignedIn(Stream<BlockTree> bodies, VariableTree field) {
    List<Assignment> found = new ArrayList<>();
    TreeScanner<@Nullable Void, StatementTree> scanner =
        new TreeScanner<>() {
          @Override
          public @Nullable Void visitAssignment(
              AssignmentTree assignment, StatementTree outermost) {
            if (assignment
                .getVariable()
                .toString()
                .replaceFirst("^this\\.", "")
                .contentEquals(field.getName())) {
              found.add(
                  new Assignment(
                      assignment.getExpression(), !(outermost instanceof ExpressionStatementTree)));
            }
            return null;
          }

          // The bodies of lambdas and inner classes do not run while the object is created.
          @Override
          public @Nullable Void visitLambdaExpression(
              LambdaExpressionTree lambda, StatementTree outermost) {
            return null;
          }

          @Override
          public @Nullable Void visitClass(ClassTree inner, StatementTree outermost) {
            return null;
          }
        };
    bodies
        .flatMap(body -> body.getStatements().stream())
        .forEach(statement -> scanner.scan(statement, statement));
    return found;
  }

  /**
   * Returns whether a new object gets a value that {@link #assignedWhileCreated} does not see: from
   * a setter or another constructor, or from a constructor with parameters where there is no other.
   */
  private static boolean isSetIndirectly(ClassTree owner, VariableTree field) {
    List<MethodTree> constructors =
        owner.getMembers().stream()
            .flatMap(
                member ->
                    member instanceof MethodTree method && method.getReturnType() == null
                        ? Stream.of(method)
                        : Stream.empty())
            .toList();
    Optional<MethodTree> plain =
        constructors.stream().filter(each -> each.getParameters().isEmpty()).findFirst();
    String calls = plain.map(constructor -> String.valueOf(constructor.getBody())).orElse("");
    if (Pattern.compile("(?i)\\bset" + Pattern.quote(field.getName().toString()) + "\\(")
        .matcher(calls)
        .find()) {
      return true;
    }
    boolean delegates = calls.contains("this(");
    return (plain.isEmpty() || delegates)
        && constructors.stream()
            .anyMatch(
                constructor ->
                    assignedIn(Stream.ofNullable(constructor.getBody()), field).stream()
                        .anyMatch(
                            assigned -> delegates || !usesParameter(assigned.value, constructor)));
  }

  private static boolean usesParameter(ExpressionTree value, MethodTree method) {
    List<String> words = List.of(value.toString().split("[^\\p{javaJavaIdentifierPart}]+"));
    return method.getParameters().stream()
        .anyMatch(each -> words.contains(each.getName().toString()));
  }

  /** Returns a value as a SQL literal, or "" if it cannot be written as one of this type. */
  private static String literal(@Nullable Object value, ValueType type) {
    if (value instanceof VariableElement constant) {
      return type instanceof ValueType.Enumerated
          ? Names.literal(constant.getSimpleName().toString())
          : "";
    }
    Builtin storage = type.storage();
    Object typed =
        storage.isBasic()
            ? Constants.as(storage, value)
            : value != null && value.getClass().getName().equals(storage.javaName) ? value : null;
    try {
      return typed != null && type instanceof ValueType.Plain ? storage.literal(typed) : "";
    } catch (MappingException cannotBeStored) {
      return "";
    }
  }
}
