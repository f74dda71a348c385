package dev.coffer.compiler.source;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a step or a converter to the words that decide what it does, so that a later build can
 * tell an edit from another spelling. Constants are worked out, texts are split into SQL's tokens,
 * variables are numbered, and the static members of the classes around it are written in at their
 * first use.
 *
 * <p>For example, {@code sql.execute("UPDATE T " + SET)} gives {@code #execute #0 update t set n =
 * 1}. The mark tells Java's words from SQL's.
 */
public final class Outline {
  private static final String JAVA = "#";

  /** The word for a loop of any kind. */
  public static final String LOOP = JAVA + "loop";

  private static final Set<Tree.Kind> LOOPS =
      Set.of(
          Tree.Kind.WHILE_LOOP,
          Tree.Kind.DO_WHILE_LOOP,
          Tree.Kind.FOR_LOOP,
          Tree.Kind.ENHANCED_FOR_LOOP);

  private final SourceTrees sources;
  private final Constants constants;
  private final List<String> words = new ArrayList<>();
  private final Set<Element> followed = new HashSet<>();

  private Outline(SourceTrees sources, Constants constants) {
    this.sources = sources;
    this.constants = constants;
  }

  /**
   * Returns the column that a word may stand for: itself if it is SQL's, or else that of such a
   * field.
   */
  public static String columnOf(String word) {
    return word.startsWith(JAVA)
        ? Names.fold(Names.snakeCase(word.substring(JAVA.length())))
        : word;
  }

  public static List<String> of(SourceTrees sources, Constants constants, Element method) {
    Outline outline = new Outline(sources, constants);
    outline.follow(method);
    return outline.words;
  }

  private void follow(Element member) {
    TreePath path = followed.add(member) ? sources.of(member) : null;
    if (path == null) {
      return;
    }
    Body body = new Body(new Constants.Scope(member, path.getCompilationUnit()));
    if (path.getLeaf() instanceof MethodTree method) {
      body.scan(method.getParameters(), null);
      body.scan(method.getBody(), null);
    } else if (path.getLeaf() instanceof VariableTree field) {
      body.scan(field.getInitializer(), null);
    }
  }

  /** Adds the words of one method or field. */
  private final class Body extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final Constants.Scope scope;
    private final List<String> variables = new ArrayList<>();

    Body(Constants.Scope scope) {
      this.scope = scope;
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
      Object constant =
          tree instanceof ExpressionTree expression ? constants.evaluate(expression, scope) : null;
      if (constant instanceof String text) {
        addText(text);
      } else if (constant instanceof Number
          || constant instanceof Boolean
          || constant instanceof Character) {
        words.add(JAVA + constant);
      } else {
        if (tree instanceof BinaryTree
            || tree instanceof UnaryTree
            || tree instanceof CompoundAssignmentTree) {
          words.add(JAVA + tree.getKind());
        } else if (tree != null && LOOPS.contains(tree.getKind())) {
          words.add(LOOP);
        }
        super.scan(tree, null);
      }
      return null;
    }

    /** A class may be renamed, so its name, which Java's custom tells from others, is left out. */
    private void addName(String name) {
      if (!name.matches("[A-Z]\\w*[a-z]\\w*")) {
        words.add(JAVA + name);
      }
    }

    private void addText(String text) {
      for (Statement statement : StepModel.parse(text)) {
        for (Token token : statement.tokens) {
          words.add(token.isName() ? Names.fold(token.name()) : token.text);
        }
      }
    }

    @Override
    public @Nullable Void visitVariable(VariableTree variable, @Nullable Void unused) {
      variables.add(variable.getName().toString());
      scope.declare(variable.getName().toString(), null);
      return scan(variable.getInitializer(), null);
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree select, @Nullable Void unused) {
      addName(select.getIdentifier().toString());
      return super.visitMemberSelect(select, null);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
      String name = identifier.getName().toString();
      if (variables.contains(name)) {
        words.add(JAVA + variables.lastIndexOf(name));
        return null;
      }
      List<Element> members = staticMembers(name);
      if (members.isEmpty()) {
        addName(name);
      }
      members.forEach(member -> follow(member));
      return null;
    }

    /** Returns the static fields and methods of this name in the nearest class that has any. */
    private List<Element> staticMembers(String name) {
      for (Element around = scope.holder().getEnclosingElement();
          around instanceof TypeElement;
          around = around.getEnclosingElement()) {
        List<Element> found = new ArrayList<>(around.getEnclosedElements());
        found.removeIf(
            member ->
                member instanceof TypeElement
                    || !member.getModifiers().contains(Modifier.STATIC)
                    || !member.getSimpleName().contentEquals(name));
        if (!found.isEmpty()) {
          return found;
        }
      }
      return List.of();
    }
  }
}
