package dev.coffer.compiler.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * A DAO interface or abstract class, as one database implements it. If it extends {@code Dao}, then
 * {@code daoType} is that supertype, such as {@code Dao<Note, Long>}, and {@code table} is its
 * table. Otherwise both are null.
 */
public record DaoModel(
    DeclaredType type,
    ClassName implementation,
    @Nullable ListedTable table,
    @Nullable DeclaredType daoType,
    List<DaoMethod> methods) {
  public TypeElement element() {
    return (TypeElement) type.asElement();
  }
}
