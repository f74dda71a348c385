package dev.coffer.compiler.read;

import com.palantir.javapoet.ClassName;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.Unresolved;
import dev.coffer.compiler.report.Tag;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Reads the methods of a {@code @Database} interface, and the DAOs that they return. */
public final class AccessorReader {
  private final Program program;
  private final TypeElement database;
  private final DatabaseTables tables;
  private final Converters converters;
  private final Adapters adapters;
  private final Map<String, DaoModel> daos = new LinkedHashMap<>();

  public AccessorReader(
      Program program,
      TypeElement database,
      List<ListedTable> tables,
      Converters converters,
      Adapters adapters) {
    this.program = program;
    this.database = database;
    this.tables = new DatabaseTables(program, tables, database);
    this.converters = converters;
    this.adapters = adapters;
  }

  List<DatabaseModel.Accessor> accessors() {
    return program.distinctMethods((DeclaredType) database.asType()).stream()
        .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT) && !isOfStore(method))
        .flatMap(method -> accessor(method).stream())
        .toList();
  }

  List<DaoMethod> transactions() {
    return program.distinctMethods((DeclaredType) database.asType()).stream()
        .filter(ExecutableElement::isDefault)
        .flatMap(
            method ->
                DaoReader.transactional(program, (DeclaredType) database.asType(), method).stream())
        .toList();
  }

  private boolean isOfStore(ExecutableElement method) {
    return program.methods(program.elements.getTypeElement(Store.class.getName())).stream()
        .anyMatch(
            own ->
                own.getSimpleName().equals(method.getSimpleName())
                    && program.types.isSubsignature(
                        (ExecutableType) method.asType(), (ExecutableType) own.asType()));
  }

  /** Reads one method that returns a DAO, and that DAO. Returns empty after reporting an error. */
  public Optional<DatabaseModel.Accessor> accessor(ExecutableElement method) {
    TypeMirror returned =
        Unresolved.check(
            program.signature((DeclaredType) database.asType(), method).getReturnType());
    if (!method.getParameters().isEmpty()
        || !(returned instanceof DeclaredType type)
        || !type.asElement().getModifiers().contains(Modifier.ABSTRACT)
        || program.rawName(type).startsWith("java.")) {
      program.problems.error(
          method,
          Tag.BAD_DATABASE,
          "%s must take nothing and return a DAO: a Dao, an interface or an abstract class. Move queries to a DAO, or give the method a body.",
          method);
      return Optional.empty();
    }
    TypeElement element = (TypeElement) type.asElement();
    // Throws Unresolved if a supertype of the DAO has yet to be generated.
    program.methods(element);
    DeclaredType daoType = program.supertype(type, Dao.class);
    ListedTable table = daoType == null ? null : tables.tableOf(daoType, method).orElse(null);
    if (daoType != null && table == null) {
      return Optional.empty();
    }
    if (program.is(type, Dao.class)) {
      return Optional.of(new DatabaseModel.Accessor(method, type, table, null));
    }
    // The implementation goes in the DAO's package, where it can see all that the DAO sees. If the
    // DAO is in another Java module, whose packages cannot be added to, it goes in the database's
    // package.
    Element home =
        program.elements.getModuleOf(element) == null
                || program
                    .elements
                    .getModuleOf(element)
                    .equals(program.elements.getModuleOf(database))
            ? element
            : database;
    if (!canExtend(element, home)) {
      program.problems.error(
          method,
          Tag.BAD_CLASS,
          "%s cannot be implemented. It must not be private, sealed or an inner class, and needs a constructor without parameters.",
          element);
      return Optional.empty();
    }
    if (!daos.containsKey(type.toString())) {
      boolean repeated =
          daos.values().stream()
              .anyMatch(dao -> dao.element().getSimpleName().equals(element.getSimpleName()));
      ClassName name =
          Generated.beside(
              (TypeElement) home,
              Generated.store(database).simpleName()
                  + "_"
                  + element.getSimpleName()
                  + (repeated ? "_" + method.getSimpleName() : ""));
      daos.put(
          type.toString(),
          new DaoModel(
              type,
              name,
              table,
              daoType,
              new DaoReader(new DaoScope(program, tables, converters, adapters, home, table), type)
                  .methods()));
    }
    return Optional.of(new DatabaseModel.Accessor(method, type, table, daos.get(type.toString())));
  }

  private boolean canExtend(TypeElement dao, Element home) {
    boolean inner =
        dao.getKind() == ElementKind.CLASS
            && dao.getNestingKind() == NestingKind.MEMBER
            && !dao.getModifiers().contains(Modifier.STATIC);
    return program.isVisible(dao.asType(), home)
        && !inner
        && !dao.getModifiers().contains(Modifier.SEALED)
        && (dao.getKind().isInterface()
            || ElementFilter.constructorsIn(dao.getEnclosedElements()).stream()
                .anyMatch(
                    each ->
                        each.getParameters().isEmpty()
                            && !each.getModifiers().contains(Modifier.PRIVATE)
                            && !program.throwsChecked(each)));
  }
}
