package dev.coffer.compiler.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.StoreBuilder;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.StepModel;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.support.AbstractStore;
import dev.coffer.spi.support.Backend;
import dev.coffer.spi.support.Blueprint;
import dev.coffer.spi.support.Declaration;
import dev.coffer.spi.support.FixedBlueprint;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * Writes {@code Coffer<Name>}, the class that implements a {@code @Database} interface, opens it
 * and declares its schema and steps. It also has the database's DAOs written.
 */
public final class StoreWriter {
  private final DatabaseModel database;
  private final ClassName name;
  private final TypeName type;

  public StoreWriter(DatabaseModel database) {
    this.database = database;
    this.name = Generated.store(database.element());
    this.type = ClassName.get(database.element());
  }

  public void write(SourceFiles files) {
    ClassName blueprint = name.nestedClass("Design");
    TypeSpec.Builder store =
        SourceFiles.classFor(name, database.element())
            .addJavadoc("Opens a {@link $T}.\n", type)
            .superclass(AbstractStore.class)
            .addSuperinterface(type)
            .addField(Backend.class, "backend", Modifier.PRIVATE, Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(Modifier.PRIVATE)
                    .addParameter(Backend.class, "backend")
                    .addStatement("super(backend)")
                    .addStatement("this.backend = backend")
                    .build())
            .addMethod(
                factory("open", type)
                    .addJavadoc("Opens the database with the default options.\n")
                    .addStatement("return builder(driver).open()")
                    .build())
            .addMethod(
                factory("builder", Code.generic(StoreBuilder.class, type))
                    .addJavadoc("Starts a choice of options.\n")
                    .beginControlFlow("try")
                    .addStatement("return new $T().builder(driver)", blueprint)
                    .addCode(refusingOlderRuntime(name))
                    .build());
    for (DatabaseModel.Accessor accessor : database.accessors()) {
      addAccessor(store, accessor);
    }
    database
        .transactions()
        .forEach(method -> store.addMethod(Overrides.transactional(method, database.element())));
    database.daos().forEach(dao -> new DaoWriter(dao).write(files, database.element()));
    store.addAnnotation(Code.suppress("deprecation", "removal", "serial"));
    files.save(
        name,
        store.addType(blueprint(blueprint)),
        database.element(),
        database.daos().stream().map(DaoModel::implementation).toList());
  }

  private static void addAccessor(TypeSpec.Builder store, DatabaseModel.Accessor accessor) {
    String name = accessor.method().getSimpleName().toString();
    MethodSpec.Builder method = Code.override(name, TypeName.get(accessor.type()));
    if (accessor.dao() == null) {
      method.addStatement("return $L", dao("backend", requireNonNull(accessor.table())));
    } else {
      String field = name + "Dao";
      store.addField(TypeName.get(accessor.type()), field, Modifier.PRIVATE);
      method
          .addModifiers(Modifier.SYNCHRONIZED)
          .beginControlFlow("if ($L == null)", field)
          .addStatement("$L = new $T(backend)", field, accessor.dao().implementation())
          .endControlFlow()
          .addStatement("return $L", field);
    }
    store.addMethod(method.build());
  }

  public static CodeBlock dao(String backend, ListedTable table) {
    return CodeBlock.of(
        "$L.dao($T.TABLE, $L)", backend, Generated.table(table.element()), Code.text(table.name()));
  }

  private static MethodSpec.Builder factory(String method, TypeName returns) {
    return MethodSpec.methodBuilder(method)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(returns)
        .addParameter(dev.coffer.spi.Driver.class, "driver");
  }

  private TypeSpec blueprint(ClassName blueprint) {
    Release release = database.release();
    boolean migrates = database.annotation().migrate();
    return TypeSpec.classBuilder(blueprint)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .superclass(Code.generic(migrates ? Blueprint.class : FixedBlueprint.class, type))
        .addMethods(identity(release.version, release.fingerprint()))
        .addMethod(
            MethodSpec.methodBuilder("newStore")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PROTECTED)
                .returns(type)
                .addParameter(Backend.class, "backend")
                .addStatement("return new $T(backend)", name)
                .build())
        .addMethod(declare())
        .build();
  }

  /** Returns the members by which a blueprint names Coffer's version and its database's. */
  public static List<MethodSpec> identity(int version, String fingerprint) {
    return List.of(
        MethodSpec.constructorBuilder().addStatement("super($S)", CofferVersion.CURRENT).build(),
        Code.override("version", TypeName.INT).addStatement("return $L", version).build(),
        Code.override("fingerprint", ClassName.get(String.class))
            .addStatement("return $S", fingerprint)
            .build());
  }

  /**
   * Returns the end of a try block in which a blueprint is made. A runtime from before 0.3.0 checks
   * no version, and only lacks what that code calls.
   */
  public static CodeBlock refusingOlderRuntime(ClassName generated) {
    return CodeBlock.builder()
        .add("$<} catch ($T e) {\n$>", LinkageError.class)
        .addStatement(
            "throw new $T($S, e)",
            IllegalStateException.class,
            CofferVersion.mismatch(
                generated.reflectionName(), CofferVersion.CURRENT, CofferVersion.UNNAMED))
        .add("$<}\n")
        .build();
  }

  private MethodSpec declare() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("declare")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PROTECTED)
            .addParameter(Declaration.class, "schema");
    database
        .tables()
        .forEach(
            table ->
                method.addStatement(
                    "schema.table($T.TABLE, $L)",
                    Generated.table(table.element()),
                    Code.text(table.name())));
    database
        .converted()
        .forEach(value -> method.addStatement("schema.converter($L)", Code.columnType(value)));
    method.addStatement(releases(database.element(), database.history()));
    for (StepModel step : database.steps()) {
      method.addStatement("schema.step($L)", Code.reference(step.method()));
    }
    return method.build();
  }

  /**
   * Returns the statement {@code schema.releases(...)}, which passes a database's history to a
   * {@link Declaration} variable named {@code schema}.
   */
  public static CodeBlock releases(TypeElement database, History history) {
    return CodeBlock.of(
        "schema.releases($L,\n$L)",
        Code.text(database.getQualifiedName().toString()),
        history.texts().stream().map(Code::lines).collect(CodeBlock.joining(",\n")));
  }
}
