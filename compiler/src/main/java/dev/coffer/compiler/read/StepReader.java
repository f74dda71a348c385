package dev.coffer.compiler.read;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.coffer.Sql;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Migration;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.source.Constants;
import dev.coffer.compiler.source.Outline;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads the {@code @Migration} methods of a database, with as much of their SQL as is constant. */
final class StepReader {
  /** Keywords to leave out of a step's words, since none can be an unquoted table or column. */
  private static final String[] KEYWORDS = {
    "SELECT", "FROM", "WHERE", "UPDATE", "SET", "INSERT", "INTO", "VALUES", "DELETE", "AND", "OR",
    "NOT", "NULL", "IS", "IN", "AS", "CASE", "WHEN", "THEN", "ELSE"
  };

  private static final int DIGEST_LENGTH = 12;

  private final Program program;
  private final TypeElement database;
  private final Release release;

  StepReader(Program program, TypeElement database, Release release) {
    this.program = program;
    this.database = database;
    this.release = release;
  }

  /**
   * Finds the steps in the interface and in the classes nested in it, in the order in which they
   * run.
   */
  List<StepModel> read() {
    return Stream.concat(
            Stream.of(database),
            ElementFilter.typesIn(database.getEnclosedElements()).stream()
                .filter(nested -> nested.getAnnotation(Database.class) == null)
                .sorted(Comparator.comparingInt(program.sources::positionOf)))
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .filter(
            method ->
                method.getAnnotation(Migration.class) != null && !Program.hasStaticTwin(method))
        .map(this::read)
        .sorted(Comparator.comparingInt(model -> model.step().to))
        .toList();
  }

  private StepModel read(ExecutableElement method) {
    Migration annotation = method.getAnnotation(Migration.class);
    Step step = new Step(annotation.to(), method.getSimpleName().toString());
    step.again = annotation.again();
    step.oneWay = annotation.oneWay();
    step.down.addAll(List.of(annotation.down()));
    TreePath path = isWellFormed(method, step) ? program.sources.of(method) : null;
    // Kapt shows each method with an empty body.
    if (path == null
        || !(path.getLeaf() instanceof MethodTree tree)
        || tree.getBody() == null
        || tree.getBody().getStatements().isEmpty()) {
      return new StepModel(method, step, List.of(), List.of(), false, List.of());
    }
    Body body = new Body(method, path.getCompilationUnit());
    body.scan(tree.getBody(), null);
    step.digest = Release.digest(body.spelling.toString()).substring(0, DIGEST_LENGTH);
    step.words = words(body);
    return new StepModel(
        method,
        step,
        body.statements,
        body.texts,
        body.complete,
        Outline.of(program.sources, program.constants, method));
  }

  private boolean isWellFormed(ExecutableElement method, Step step) {
    int errors = program.problems.count();
    if (!method.getModifiers().contains(Modifier.STATIC)
        || !program.isVisible(method, database)
        || method.getParameters().size() != 1
        || !program.is(method.getParameters().get(0).asType(), Sql.class)
        || program.throwsChecked(method)) {
      program.problems.error(
          method,
          Tag.BAD_STEP,
          "%s must be static and not private, take one Sql, and throw no checked exception.",
          method);
    } else if (step.to < 1 || step.to > release.version) {
      program.problems.error(
          method,
          Tag.BAD_STEP,
          "%s leads to version %s, but %s has version %s. Correct one of the two.",
          method,
          step.to,
          database,
          release.version);
    } else if (step.oneWay && !step.down.isEmpty()) {
      program.problems.error(
          method, Tag.BAD_STEP, "%s is oneWay and has a way down. Remove one of the two.", method);
    }
    return errors == program.problems.count();
  }

  /**
   * Returns the names in a step's SQL, which tell a migration what tables and columns it may use.
   * They include {@link Step#ANYTHING} if the step may also use some that it does not name.
   */
  private List<String> words(Body body) {
    Set<String> words = new TreeSet<>(body.complete ? Set.of() : Set.of(Step.ANYTHING));
    for (String text : body.texts) {
      for (Statement statement : StepModel.parse(text)) {
        for (int i = 0; i < statement.tokens.size(); i++) {
          Token token = statement.tokens.get(i);
          Token before = Tokenizer.at(statement.tokens, i - 1);
          boolean function = Tokenizer.at(statement.tokens, i + 1).is("(") && !before.is("INTO");
          // A star or a view reads columns that the statement does not name.
          if ((token.is("*") && before.isAny("SELECT", "DISTINCT", ",", "."))
              || (token.isName() && Named.isAmong(release.schema.objects, token.name()))) {
            words.add(Step.ANYTHING);
          } else if (token.isName() && !function && !token.isAny(KEYWORDS)) {
            words.add(Names.fold(token.name()));
          }
        }
      }
    }
    return List.copyOf(words);
  }

  /** Walks the body of a step, and collects its constant SQL and the text for its digest. */
  private final class Body extends TreeScanner<@Nullable Void, @Nullable Void> {
    final List<String> statements = new ArrayList<>();
    final List<String> texts = new ArrayList<>();

    /**
     * The body's names and literals in order, from which its digest is made. Unlike the printed
     * tree, they are the same in every JDK.
     */
    final StringBuilder spelling = new StringBuilder();

    /** Whether the step's Sql has been used for nothing but constant statements. */
    boolean complete = true;

    private final Constants.Scope scope;
    private final String parameter;

    Body(ExecutableElement method, CompilationUnitTree unit) {
      this.scope = new Constants.Scope(method, unit);
      this.parameter = method.getParameters().get(0).getSimpleName().toString();
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
      if (call.getMethodSelect() instanceof MemberSelectTree select
          && select.getExpression().toString().equals(parameter)
          && !call.getArguments().isEmpty()
          && program.constants.evaluate(call.getArguments().get(0), scope) instanceof String sql) {
        if (complete) {
          statements.add(sql);
        }
        texts.add(sql);
        spelling.append(sql).append('\0');
        return scan(call.getArguments().subList(1, call.getArguments().size()), null);
      }
      return super.visitMethodInvocation(call, null);
    }

    @Override
    public @Nullable Void visitVariable(VariableTree variable, @Nullable Void unused) {
      scope.declare(variable.getName().toString(), null);
      return super.visitVariable(variable, null);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
      complete &= !identifier.getName().contentEquals(parameter);
      spelling.append(identifier.getName()).append('\0');
      return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree select, @Nullable Void unused) {
      spelling.append(select.getIdentifier()).append('\0');
      return super.visitMemberSelect(select, null);
    }

    @Override
    public @Nullable Void visitLiteral(LiteralTree literal, @Nullable Void unused) {
      if (literal.getValue() instanceof String text) {
        texts.add(text);
      }
      spelling.append(literal.getValue()).append('\0');
      return null;
    }
  }
}
