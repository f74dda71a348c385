package dev.coffer.compiler.model;

import com.palantir.javapoet.ClassName;
import javax.lang.model.element.TypeElement;

/** The names of the classes that the processor writes, and of the optional ones that they call. */
public final class Generated {
  /** The class of coffer-coroutines that generated code calls. */
  public static final ClassName COROUTINES =
      ClassName.get("dev.coffer.coroutines", "CoroutineAdapters");

  /** The classes of coffer-paging that generated code calls. */
  public static final ClassName PAGING_SOURCES =
      ClassName.get("dev.coffer.paging", "PagingSources");

  public static final ClassName DATA_SOURCES = ClassName.get("dev.coffer.paging", "DataSources");

  private Generated() {}

  public static ClassName table(TypeElement entity) {
    return beside(entity, entity.getSimpleName() + "Table");
  }

  public static ClassName store(TypeElement database) {
    return beside(database, "Coffer" + database.getSimpleName());
  }

  /** Returns the name of a top-level class in the package of {@code origin}. */
  public static ClassName beside(TypeElement origin, String name) {
    return ClassName.get(ClassName.get(origin).packageName(), name);
  }
}
