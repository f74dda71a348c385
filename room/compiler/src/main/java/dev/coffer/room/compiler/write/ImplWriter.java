package dev.coffer.room.compiler.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.write.Code;
import dev.coffer.compiler.write.DaoWriter;
import dev.coffer.compiler.write.SourceFiles;
import dev.coffer.compiler.write.StoreWriter;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.room.compiler.model.AutoMigrationModel;
import dev.coffer.room.compiler.model.RoomModel;
import dev.coffer.room.compiler.model.RoomTableOrView;
import dev.coffer.room.compiler.model.RuntimeNames;
import dev.coffer.spi.support.Declaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the subclass of a Room database, and its DAOs. */
public final class ImplWriter {
  private final RoomModel database;
  private final ClassName name;

  public ImplWriter(RoomModel database) {
    this.database = database;
    this.name =
        Generated.beside(database.element(), RoomModel.flatName(database.element()) + "_Impl");
  }

  public void write(SourceFiles files) {
    ClassName design = name.nestedClass("Design");
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .addJavadoc(
                "What {@code Room} builds for a {@link $T}.\n", ClassName.get(database.element()))
            .addAnnotation(Code.suppress("deprecation", "removal"))
            .superclass(database.element().asType())
            .avoidClashesWithNestedClasses(database.element())
            .addMethod(
                MethodSpec.methodBuilder("cofferSchema")
                    .addAnnotation(Override.class)
                    .addModifiers(Modifier.PROTECTED)
                    .returns(RuntimeNames.SCHEMA)
                    .beginControlFlow("try")
                    .addStatement("return new $T()", design)
                    .addCode(StoreWriter.refusingOlderRuntime(name))
                    .build())
            .addMethod(
                Code.override("clearAllTables", TypeName.VOID)
                    .addStatement("cofferBackend().clear($L)", Code.strings(childrenFirst()))
                    .build());
    database.accessors().forEach(accessor -> addAccessor(type, accessor));
    Set<ClassName> done = new HashSet<>();
    database.accessors().stream()
        .flatMap(accessor -> Stream.ofNullable(accessor.dao()))
        .filter(dao -> done.add(dao.implementation()))
        .forEach(
            dao ->
                (isRooms(dao) ? new RoomDaoWriter(dao) : new DaoWriter(dao))
                    .write(files, database.element()));
    files.save(name, type.addType(design(design)), database.element());
  }

  private static boolean isRooms(DaoModel dao) {
    return dao.element().getAnnotationMirrors().stream()
        .anyMatch(mirror -> mirror.getAnnotationType().toString().equals("androidx.room.Dao"));
  }

  private static void addAccessor(TypeSpec.Builder type, DatabaseModel.Accessor accessor) {
    String field = accessor.method().getSimpleName() + "$";
    DaoModel dao = accessor.dao();
    CodeBlock made =
        dao == null
            ? StoreWriter.dao("cofferBackend().coffer()", requireNonNull(accessor.table()))
            : CodeBlock.of(
                "new $T(cofferBackend()$L)", dao.implementation(), isRooms(dao) ? "" : ".coffer()");
    type.addField(TypeName.get(accessor.type()), field, Modifier.PRIVATE, Modifier.VOLATILE)
        .addMethod(
            Code.override(
                    accessor.method().getSimpleName().toString(), TypeName.get(accessor.type()))
                .beginControlFlow("if ($L == null)", field)
                .beginControlFlow("synchronized (this)")
                .addStatement("$L = $L == null ? $L : $L", field, field, made, field)
                .endControlFlow()
                .endControlFlow()
                .addStatement("return $L", field)
                .build());
  }

  /**
   * Returns the tables in the order in which {@code clearAllTables} empties them: children before
   * their parents. Full-text tables come last, since the triggers of a content table expect its
   * rows to be in the index still.
   */
  private List<String> childrenFirst() {
    List<TableDef> left = new ArrayList<>(RoomModel.schemaOf(database.tables()).tables);
    List<String> order = new ArrayList<>();
    while (!left.isEmpty()) {
      TableDef next =
          left.stream()
              .filter(
                  table ->
                      left.stream()
                          .noneMatch(
                              other ->
                                  !other.equals(table)
                                      && other.foreignKeys().stream()
                                          .anyMatch(
                                              key -> Names.same(key.parent().table, table.name))))
              .findFirst()
              .orElse(left.get(0));
      left.remove(next);
      order.add(next.name);
    }
    database.entities().stream()
        .filter(entity -> entity.fullText() != null)
        .forEach(entity -> order.add(entity.name()));
    return order;
  }

  private TypeSpec design(ClassName design) {
    MethodSpec.Builder declare =
        MethodSpec.methodBuilder("declare")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PROTECTED)
            .addParameter(Declaration.class, "schema");
    database
        .tables()
        .forEach(
            table ->
                declare.addStatement(
                    "schema.table($L.TABLE, $L)",
                    unhidden(table.mappings()),
                    Code.text(table.name())));
    TypeSpec.Builder type =
        TypeSpec.classBuilder(design)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .superclass(RuntimeNames.SCHEMA)
            .addMethods(StoreWriter.identity(database.version(), database.identity()))
            .addMethod(
                Code.override("isMixed", TypeName.BOOLEAN)
                    .addStatement(
                        "return $L",
                        database.tables().stream().anyMatch(RoomTableOrView::isCoffers))
                    .build())
            .addMethod(
                declare
                    .addStatement(StoreWriter.releases(database.element(), database.history()))
                    .build());
    addList(
        type,
        "statements",
        ClassName.get(String.class),
        database.statements().stream().map(Code::text));
    addList(
        type,
        "providedConverters",
        Code.generic(Class.class, WildcardTypeName.subtypeOf(Object.class)),
        database.providedConverters().stream().map(each -> CodeBlock.of("$T.class", each)));
    addList(
        type,
        "autoMigrations",
        RuntimeNames.AUTO_STEP,
        database.autoMigrations().stream().map(ImplWriter::step));
    if (RoomModel.schemaOf(database.tables()).tables.stream()
        .anyMatch(table -> !table.foreignKeys().isEmpty())) {
      type.addMethod(
          Code.override("hasForeignKeys", TypeName.BOOLEAN).addStatement("return true").build());
    }
    return type.build();
  }

  /**
   * Returns a reference to a class. It is fully qualified if a member of the database class has the
   * same simple name and would hide it.
   */
  private CodeBlock unhidden(ClassName type) {
    boolean hidden =
        database.element().getEnclosedElements().stream()
            .anyMatch(member -> member.getSimpleName().contentEquals(type.simpleName()));
    return CodeBlock.of(hidden ? "$L" : "$T", type);
  }

  private static void addList(
      TypeSpec.Builder type, String method, TypeName element, Stream<CodeBlock> items) {
    type.addMethod(
        Code.override(method, Code.generic(List.class, element))
            .addStatement(
                "return $T.<$T>asList($L)",
                Arrays.class,
                element,
                items.collect(CodeBlock.joining(",\n")))
            .build());
  }

  private static CodeBlock step(AutoMigrationModel step) {
    CodeBlock.Builder code =
        CodeBlock.builder().add("new $T($L, $L)", RuntimeNames.AUTO_STEP, step.from(), step.to());
    for (Hint hint : step.hints()) {
      code.add(
          switch (hint.kind) {
            case TABLE_WAS ->
                CodeBlock.of(".renameTable($L)", Code.strings(List.of(hint.value, hint.table)));
            case COLUMN_WAS ->
                CodeBlock.of(
                    ".renameColumn($L)",
                    Code.strings(List.of(hint.table, hint.value, hint.column)));
            case DROP_COLUMN ->
                CodeBlock.of(".deleteColumn($L)", Code.strings(List.of(hint.table, hint.column)));
            default -> CodeBlock.of(".deleteTable($L)", Code.text(hint.table));
          });
    }
    if (step.spec() != null) {
      code.add(
          step.provided()
              ? ".thenProvided($1T.class, $1T::onPostMigrate)"
              : ".then(new $1T(), $1T::onPostMigrate)",
          step.spec());
    }
    return code.build();
  }
}
