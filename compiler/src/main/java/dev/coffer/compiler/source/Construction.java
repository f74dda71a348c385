package dev.coffer.compiler.source;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Follows the making of an object through its source, to learn what one field then holds.
 *
 * <p>For example, with {@code int minutes = 5} and a constructor that calls {@code this(30)}, it
 * runs the initializer and then the other constructor's {@code this.minutes = minutes}, and finds
 * 30.
 */
final class Construction {
  /** A field's value that is no constant. */
  enum Special {
    NULL,
    EMPTY_ARRAY,
    /** It comes from whoever calls the constructor, and so says nothing about old rows. */
    GIVEN
  }

  /** A field's value that cannot be known, and why. */
  record Unknown(String reason) {}

  static final Unknown NOT_CONSTANT = new Unknown("it is not constant");
  private static final Unknown CONDITIONAL = new Unknown("it is set only under a condition");

  /** One of the object's classes, and a member of it from which names are looked up. */
  record Source(ClassTree tree, Element member, CompilationUnitTree unit) {}

  private final Constants constants;

  /** The object's own class first, and the one that declares the field last. */
  private final List<Source> classes;

  private final VariableTree field;
  private final Set<MethodTree> running = new HashSet<>();
  private Object value = Special.NULL;

  Construction(Constants constants, List<Source> classes, VariableTree field) {
    this.constants = constants;
    this.classes = classes;
    this.field = field;
  }

  /**
   * Returns a constant, a {@link Special} or an {@link Unknown}. The constructor without parameters
   * decides. If there is none, all the others must agree.
   */
  Object result() {
    List<MethodTree> constructors = methods(0, "<init>");
    if (constructors.isEmpty()
        || constructors.stream().anyMatch(each -> each.getParameters().isEmpty())) {
      construct(0, List.of(), true);
      return value;
    }
    Set<Object> results = new HashSet<>();
    for (MethodTree constructor : constructors) {
      value = Special.NULL;
      run(
          0,
          constructor,
          constructor.getParameters().stream().<Object>map(each -> Special.GIVEN).toList(),
          true);
      results.add(value);
    }
    return results.size() == 1 ? value : new Unknown("its constructors give it different values");
  }

  private List<MethodTree> methods(int level, String name) {
    List<MethodTree> found = new ArrayList<>();
    for (Tree member : classes.get(level).tree.getMembers()) {
      if (member instanceof MethodTree method && method.getName().contentEquals(name)) {
        found.add(method);
      }
    }
    return found;
  }

  private void construct(int level, List<Object> arguments, boolean certain) {
    if (level < classes.size() && !call(level, "<init>", arguments, certain)) {
      construct(level + 1, List.of(), certain);
      initialize(level, certain);
    }
  }

  /** Runs a class's method that takes this many arguments. Returns false if it has none. */
  private boolean call(int level, String name, List<Object> arguments, boolean certain) {
    List<MethodTree> overloads = methods(level, name);
    overloads.removeIf(
        each -> each.getParameters().size() != arguments.size() || running.contains(each));
    Object before = value;
    Set<Object> results = new HashSet<>();
    for (MethodTree overload : overloads) {
      value = before;
      run(level, overload, arguments, certain);
      results.add(value);
    }
    if (results.size() > 1) {
      value = new Unknown("an overloaded method or constructor sets it");
    }
    return !overloads.isEmpty();
  }

  private void run(int level, MethodTree method, List<Object> arguments, boolean certain) {
    if (method.getBody() == null) {
      return;
    }
    Body body = new Body(level, certain);
    for (int i = 0; i < arguments.size(); i++) {
      body.declare(method.getParameters().get(i), arguments.get(i));
    }
    running.add(method);
    if (method.getReturnType() == null && !callsConstructor(method.getBody())) {
      construct(level + 1, List.of(), certain);
      initialize(level, certain);
    }
    body.run(method.getBody());
    running.remove(method);
  }

  private static boolean callsConstructor(BlockTree body) {
    return body.getStatements().stream()
        .anyMatch(
            each ->
                each instanceof ExpressionStatementTree statement
                    && statement.getExpression() instanceof MethodInvocationTree call
                    && List.of("this", "super").contains(call.getMethodSelect().toString()));
  }

  /** Runs the field's initializer and the initializer blocks of one class. */
  private void initialize(int level, boolean certain) {
    for (Tree member : classes.get(level).tree.getMembers()) {
      Body body = new Body(level, certain);
      if (member.equals(field) && field.getInitializer() != null) {
        body.store(body.evaluate(field.getInitializer()), true);
      } else if (member instanceof BlockTree block && !block.isStatic()) {
        body.run(block);
      }
    }
  }

  /** Runs one block. Its argument says whether the tree is a whole statement of that block. */
  private final class Body extends TreeScanner<@Nullable Void, Boolean> {
    private final int level;
    private final Constants.Scope scope;
    private final Set<String> given = new HashSet<>();

    /** Whether the statements of the block itself are sure to run. */
    private boolean certain;

    Body(int level, boolean certain) {
      this.level = level;
      this.certain = certain;
      this.scope = new Constants.Scope(classes.get(level).member, classes.get(level).unit);
    }

    void run(BlockTree block) {
      for (StatementTree statement : block.getStatements()) {
        if (statement instanceof ExpressionStatementTree plain) {
          scan(plain.getExpression(), true);
        } else {
          scan(statement, false);
        }
      }
    }

    void declare(VariableTree variable, Object content) {
      if (content == Special.GIVEN) {
        given.add(variable.getName().toString());
      }
      boolean constant = !(content instanceof Special || content instanceof Unknown);
      scope.declare(
          variable.getName().toString(),
          constant ? constants.cast(variable.getType(), content) : null);
    }

    Object evaluate(ExpressionTree tree) {
      if (tree.getKind() == Tree.Kind.NULL_LITERAL) {
        return Special.NULL;
      }
      if (tree instanceof NewArrayTree array && isEmpty(array)) {
        return Special.EMPTY_ARRAY;
      }
      Object constant = constants.evaluate(tree, scope);
      if (constant != null) {
        return constant;
      }
      return usesGiven(tree) ? Special.GIVEN : NOT_CONSTANT;
    }

    private boolean usesGiven(ExpressionTree tree) {
      Set<String> names = new HashSet<>();
      new TreeScanner<@Nullable Void, @Nullable Void>() {
        @Override
        public @Nullable Void visitIdentifier(IdentifierTree name, @Nullable Void unused) {
          names.add(name.getName().toString());
          return null;
        }
      }.scan(tree, null);
      return names.stream().anyMatch(given::contains);
    }

    void store(Object content, boolean whole) {
      if (content != Special.GIVEN) {
        value = certain && whole ? content : CONDITIONAL;
      }
    }

    private void assign(ExpressionTree target, Object content, boolean whole) {
      String name = target.toString();
      if (scope.has(name)) {
        scope.declare(name, null);
      } else if (field.getName().contentEquals(withoutThis(name))) {
        store(content, whole);
      }
    }

    /** Returns the field's value after an operator such as {@code +=}. */
    private Object combined(Tree.Kind operator, Object operand) {
      if (operand == Special.GIVEN) {
        return operand;
      }
      Object result =
          value instanceof Number && operand instanceof Number
              ? Arithmetic.apply(operator, constants.cast(field.getType(), value), operand)
              : null;
      return result == null ? NOT_CONSTANT : result;
    }

    @Override
    public @Nullable Void visitAssignment(AssignmentTree assignment, Boolean whole) {
      scan(assignment.getExpression(), false);
      assign(assignment.getVariable(), evaluate(assignment.getExpression()), whole);
      return null;
    }

    @Override
    public @Nullable Void visitCompoundAssignment(
        CompoundAssignmentTree assignment, Boolean whole) {
      Tree.Kind operator =
          Tree.Kind.valueOf(assignment.getKind().name().replace("_ASSIGNMENT", ""));
      assign(
          assignment.getVariable(),
          combined(operator, evaluate(assignment.getExpression())),
          whole);
      return null;
    }

    @Override
    public @Nullable Void visitUnary(UnaryTree unary, Boolean whole) {
      switch (unary.getKind()) {
        case PREFIX_INCREMENT, POSTFIX_INCREMENT ->
            assign(unary.getExpression(), combined(Tree.Kind.PLUS, 1), whole);
        case PREFIX_DECREMENT, POSTFIX_DECREMENT ->
            assign(unary.getExpression(), combined(Tree.Kind.MINUS, 1), whole);
        default -> scan(unary.getExpression(), false);
      }
      return null;
    }

    @Override
    public @Nullable Void visitVariable(VariableTree variable, Boolean whole) {
      ExpressionTree initializer = variable.getInitializer();
      scan(initializer, false);
      declare(variable, initializer == null ? NOT_CONSTANT : evaluate(initializer));
      return null;
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, Boolean whole) {
      super.visitMethodInvocation(call, false);
      List<Object> arguments = call.getArguments().stream().map(this::evaluate).toList();
      String name = call.getMethodSelect().toString();
      if (name.equals("this")) {
        construct(level, arguments, certain);
      } else if (name.equals("super")) {
        construct(level + 1, arguments, certain);
        initialize(level, certain);
      } else {
        // A subclass may override the method, so the search starts at the object's own class.
        int owner = name.startsWith("super.") ? level + 1 : 0;
        while (owner < classes.size()
            && !call(owner, withoutThis(name), arguments, certain && whole)) {
          owner++;
        }
      }
      return null;
    }

    @Override
    public @Nullable Void visitReturn(ReturnTree statement, Boolean whole) {
      scan(statement.getExpression(), false);
      certain = false;
      return null;
    }

    // The bodies of lambdas and inner classes do not run while the object is created.
    @Override
    public @Nullable Void visitLambdaExpression(LambdaExpressionTree lambda, Boolean whole) {
      return null;
    }

    @Override
    public @Nullable Void visitClass(ClassTree inner, Boolean whole) {
      return null;
    }
  }

  private static String withoutThis(String name) {
    return name.replaceFirst("^(this|super)\\.", "");
  }

  private static boolean isEmpty(NewArrayTree array) {
    return array.getInitializers() == null
        ? array.getDimensions().toString().equals("0")
        : array.getInitializers().isEmpty();
  }
}
