package dev.coffer.cli;

import com.github.javaparser.JavaParser;
import com.github.javaparser.JavaToken;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Modifier;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.Name;
import com.github.javaparser.ast.nodeTypes.NodeWithAnnotations;
import com.github.javaparser.ast.nodeTypes.NodeWithModifiers;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.Type;
import com.palantir.javapoet.CodeBlock;
import dev.coffer.CofferException;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.FieldNames;
import dev.coffer.internal.mapping.TableDraft;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the annotations that the top-level classes of one source file need to become entities, with
 * their imports and if need be a key field. It only inserts text, so the layout stays.
 */
final class BeanEditor {
  private static final String PACKAGE = "dev.coffer.annotation";

  /** By the start of their packages. */
  private static final Map<String, String> OTHER_ORMS =
      Map.of(
          "com.j256.ormlite",
          "ORMLite",
          "org.greenrobot.greendao",
          "greenDAO",
          "org.litepal",
          "LitePal",
          "androidx.room",
          "Room",
          "android.arch.persistence.room",
          "Room");

  /**
   * A field or record component. {@code alone} is false if it shares its declaration, as in {@code
   * int x, y;}, where an annotation would apply to every variable.
   */
  private record Field(NodeWithAnnotations<?> declaration, String name, Type type, boolean alone) {}

  private final CompilationUnit unit;
  private final SourceInsertions splices;
  private final String prefix;
  private final Consumer<String> remarks;
  private final SortedSet<String> imports = new TreeSet<>();

  BeanEditor(TextFile file, String prefix, Consumer<String> remarks) {
    ParseResult<CompilationUnit> parsed =
        new JavaParser(
                new ParserConfiguration()
                    .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_21)
                    .setTabSize(1))
            .parse(file.text());
    if (!parsed.isSuccessful()) {
      throw new CofferException(
          file.path()
              + " does not parse, and was left as it is: "
              + parsed
                  .getProblem(0)
                  .getVerboseMessage()
                  .replaceFirst("(?s)(, expected|\\R).*", ""));
    }
    this.unit = parsed.getResult().orElseThrow();
    this.splices = new SourceInsertions(file.text());
    this.prefix = prefix;
    this.remarks = remarks;
  }

  String annotated() {
    for (TypeDeclaration<?> type : unit.getTypes()) {
      if (type instanceof RecordDeclaration
          || (type instanceof ClassOrInterfaceDeclaration plain
              && !plain.isInterface()
              && !plain.isAbstract()
              && !plain.isGeneric())) {
        annotate(type);
      } else {
        remarks.accept(type.getName() + " is no concrete class or record, and was skipped.");
      }
    }
    addImports();
    return splices.result();
  }

  private List<Field> fieldsOf(TypeDeclaration<?> type) {
    List<Field> fields = new ArrayList<>();
    if (type instanceof RecordDeclaration record) {
      record
          .getParameters()
          .forEach(
              part -> fields.add(new Field(part, part.getNameAsString(), part.getType(), true)));
    }
    type.getFields().stream()
        .filter(field -> !field.isStatic() && !field.isTransient())
        .forEach(
            field ->
                field.getVariables().stream()
                    .filter(variable -> !field.isFinal() || variable.getInitializer().isEmpty())
                    .forEach(
                        variable ->
                            fields.add(
                                new Field(
                                    field,
                                    variable.getNameAsString(),
                                    variable.getType(),
                                    field.getVariables().size() == 1))));
    fields.removeIf(field -> has(field.declaration, "Ignore"));
    return fields;
  }

  /** Returns the name of another ORM whose classes the file names, or null. */
  private @Nullable String otherOrm() {
    String code = unit.findAll(Name.class).toString() + unit.findAll(ClassOrInterfaceType.class);
    return OTHER_ORMS.entrySet().stream()
        .filter(orm -> code.contains(orm.getKey()))
        .map(Map.Entry::getValue)
        .sorted()
        .findFirst()
        .orElse(null);
  }

  private void annotate(TypeDeclaration<?> type) {
    if (has(type, "View") || has(type, "Database")) {
      return;
    }
    String orm = otherOrm();
    if (orm != null) {
      remarks.accept(
          type.getName()
              + " is mapped by "
              + orm
              + ", whose names and stored fields may differ, and was skipped. Run coffer generate on the app's database instead.");
      return;
    }
    List<Field> fields = fieldsOf(type);
    boolean fresh = !has(type, "Table");
    if (!fresh && type.getAnnotations().toString().matches("(?s).*\\ball = false.*")) {
      return;
    }
    if (fresh
        && !type.getMembers().isEmpty()
        && type.getMembers().stream().allMatch(BeanEditor::isStaticOrConstructor)
        && fields.isEmpty()) {
      remarks.accept(type.getName() + " has only static members, and was skipped.");
      return;
    }
    if (fresh) {
      splices.insertBefore(
          type, use("Table") + literal(prefix + Names.snakeCase(type.getNameAsString())));
    }
    // A class that was already a @Table gets no key field. If it has none, its table has a hidden
    // key that existing rows may use.
    if (fresh
        && fields.stream()
            .noneMatch(
                field ->
                    has(field.declaration, "Id")
                        || onGetter(type, field, "Id")
                        || TableDraft.isKeyName(field.name))) {
      fields.stream()
          .filter(field -> field.name.matches("(_|m_)?(?i:id)|mID"))
          .findFirst()
          .ifPresentOrElse(field -> markKey(type, field), () -> addKey(type));
    }
    ignoreConstants(type);
    for (Field field : fields) {
      if (onGetter(type, field, "Column", "Ignore", "Embedded")
          || has(field.declaration, "Embedded")
          || field.type.asString().matches("(dev\\.coffer\\.)?(Ref|Many)<.*")) {
        continue;
      }
      if (field.alone && !has(field.declaration, "Column")) {
        splices.insertBefore(
            (Node) field.declaration, use("Column") + literal(Names.columnOf(field.name)));
      }
      if (!isStorable(field.type)) {
        remarks.accept(
            type.getName()
                + "."
                + field.name
                + " is a "
                + field.type
                + ", which needs a pair of @Converter methods unless it is an enum.");
      }
    }
  }

  /**
   * Marks each final field that has an initializer {@code @Ignore}. No row can be loaded into such
   * a field, so the processor would refuse it.
   */
  private void ignoreConstants(TypeDeclaration<?> type) {
    type.getFields().stream()
        .filter(
            field ->
                !field.isStatic()
                    && !field.isTransient()
                    && field.isFinal()
                    && !has(field, "Ignore")
                    && field.getVariables().stream()
                        .allMatch(variable -> variable.getInitializer().isPresent()))
        .forEach(
            field -> {
              splices.insertBefore(field, use("Ignore"));
              remarks.accept(
                  type.getName()
                      + "."
                      + field.getVariable(0).getName()
                      + " is final and has its value, so it got @Ignore. To store it, remove both.");
            });
  }

  private static boolean isStaticOrConstructor(BodyDeclaration<?> member) {
    return member.isConstructorDeclaration()
        || (member instanceof NodeWithModifiers<?> modified
            && modified.hasModifier(Modifier.Keyword.STATIC));
  }

  private boolean onGetter(TypeDeclaration<?> type, Field field, String... annotations) {
    List<String> getters =
        FieldNames.getters(field.name, fieldsOf(type).stream().map(Field::name).toList());
    return type.getMethods().stream()
        .filter(method -> getters.contains(method.getNameAsString()))
        .anyMatch(method -> Stream.of(annotations).anyMatch(annotation -> has(method, annotation)));
  }

  /**
   * Marks a field that is plainly meant as the key, under a name that the processor does not take
   * for one.
   */
  private void markKey(TypeDeclaration<?> type, Field field) {
    if (field.alone) {
      splices.insertBefore((Node) field.declaration, use("Id"));
    } else {
      remarks.accept(
          type.getName()
              + "."
              + field.name
              + " shares its declaration. Give it one of its own, and mark it @Id.");
    }
  }

  private void addKey(TypeDeclaration<?> type) {
    if (!(type instanceof ClassOrInterfaceDeclaration plain)
        || plain.getExtendedTypes().stream()
            .anyMatch(parent -> !parent.getNameAsString().equals("ActiveRecord"))
        || type.getFieldByName("id").isPresent()
        || fieldsOf(type).stream().anyMatch(field -> Names.columnOf(field.name).equals("id"))) {
      remarks.accept(
          type.getName()
              + " got no key field. Unless it inherits one or you mark one @Id, its table has a hidden key.");
      return;
    }
    JavaToken token = type.getName().getTokenRange().orElseThrow().getEnd();
    while (!token.getText().equals("{")) {
      token = token.getNextToken().orElseThrow();
    }
    String indent = type.getMembers().stream().findFirst().map(splices::indentOf).orElse("    ");
    splices.insert(
        splices.afterLineOf(token.getRange().orElseThrow().end),
        splices.newline
            + indent
            + use("Id")
            + splices.newline
            + indent
            + use("Column")
            + literal("id")
            + splices.newline
            + indent
            + "public long id;"
            + splices.newline);
  }

  private boolean isStorable(Type type) {
    String name = type.asString();
    String qualified =
        unit.getImports().stream()
            .map(ImportDeclaration::getNameAsString)
            .filter(each -> each.endsWith("." + name))
            .findFirst()
            .orElse(null);
    boolean builtin =
        qualified != null
            ? Builtin.named(qualified) != null
            : Stream.of(Builtin.values())
                .anyMatch(each -> each.javaName.equals(name) || each.javaName.endsWith("." + name));
    return builtin
        || type.isPrimitiveType()
        || unit.findAll(EnumDeclaration.class).stream()
            .anyMatch(each -> each.getNameAsString().equals(name));
  }

  /** Returns whether the simple name of one of Coffer's annotations means something else here. */
  private boolean isTaken(String simple) {
    return unit.findAll(TypeDeclaration.class).stream()
            .anyMatch(type -> type.getNameAsString().equals(simple))
        || unit.getImports().stream()
            .anyMatch(
                each ->
                    !each.isAsterisk()
                        && each.getNameAsString().endsWith("." + simple)
                        && !each.getNameAsString().equals(PACKAGE + "." + simple))
        || (!isImported(simple)
            && unit.findAll(com.github.javaparser.ast.expr.AnnotationExpr.class).stream()
                .anyMatch(each -> each.getNameAsString().equals(simple)))
        || unit.findAll(com.github.javaparser.ast.type.ClassOrInterfaceType.class).stream()
            .anyMatch(each -> each.getNameAsString().equals(simple));
  }

  private boolean isImported(String simple) {
    return unit.getImports().stream()
        .anyMatch(
            each ->
                each.getNameAsString()
                    .equals(each.isAsterisk() ? PACKAGE : PACKAGE + "." + simple));
  }

  private boolean has(NodeWithAnnotations<?> node, String simple) {
    return node.getAnnotations().stream()
        .anyMatch(
            each ->
                each.getNameAsString().equals(PACKAGE + "." + simple)
                    || (each.getNameAsString().equals(simple)
                        && isImported(simple)
                        && !isTaken(simple)));
  }

  /**
   * Returns the text for one of Coffer's annotations, and notes the import that it needs. The name
   * is written in full if the file uses its simple name for something else.
   */
  private String use(String simple) {
    if (isTaken(simple)) {
      return "@" + PACKAGE + "." + simple;
    }
    if (!isImported(simple)) {
      imports.add("import " + PACKAGE + "." + simple + ";");
    }
    return "@" + simple;
  }

  private static String literal(String text) {
    return "(" + CodeBlock.of("$S", text) + ")";
  }

  private void addImports() {
    if (imports.isEmpty()) {
      return;
    }
    String lines = String.join(splices.newline, imports);
    Optional<ImportDeclaration> last = unit.getImports().getLast();
    if (last.isPresent()) {
      splices.insert(
          splices.afterLineOf(last.get().getEnd().orElseThrow()), splices.newline + lines);
    } else if (unit.getPackageDeclaration().isPresent()) {
      splices.insert(
          splices.afterLineOf(unit.getPackageDeclaration().get().getEnd().orElseThrow()),
          splices.newline + splices.newline + lines);
    } else {
      splices.prepend(lines + splices.newline + splices.newline);
    }
  }
}
