package dev.coffer.room.compiler.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import dev.coffer.compiler.model.Entity;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.model.Member;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.write.SourceFiles;
import dev.coffer.compiler.write.TableWriter;
import dev.coffer.internal.mapping.ColumnDraft;
import dev.coffer.internal.mapping.TableDraft;
import dev.coffer.room.compiler.model.RoomEntity;
import dev.coffer.room.compiler.model.RoomModel;
import dev.coffer.room.compiler.model.RoomTableOrView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * Names and writes the {@code <Name>Table} class of each entity and view. That class uses the
 * database's converters, so an entity that two databases list gets one for each.
 */
public final class MappingClasses {
  /** The constant in which a generated class names its database. No property can have this name. */
  private static final String OWNER = "database$";

  private final Program program;
  private final SourceFiles files;

  /** Maps each class that this build has written to the name of its database. */
  private final Map<ClassName, String> written = new HashMap<>();

  /** Maps each plain name to the entity that asked for it first. Nested entities may share one. */
  private final Map<ClassName, String> claims = new HashMap<>();

  public MappingClasses(Program program, SourceFiles files) {
    this.program = program;
    this.files = files;
  }

  /**
   * Returns the name of an entity's mapping class. That is {@code <Name>Table}, unless the app or
   * another database has a class of that name. Then the database's name is added.
   */
  public ClassName nameFor(TypeElement entity, TypeElement database) {
    ClassName plain = Generated.table(entity);
    TypeElement existing = program.elements.getTypeElement(plain.canonicalName());
    Object owner =
        written.containsKey(plain)
            ? written.get(plain)
            : existing == null
                ? null
                : ElementFilter.fieldsIn(existing.getEnclosedElements()).stream()
                    .filter(field -> field.getSimpleName().contentEquals(OWNER))
                    .findFirst()
                    .map(VariableElement::getConstantValue)
                    .orElse("");
    boolean free =
        owner == null ? !hasNamesake(entity) : database.getQualifiedName().toString().equals(owner);
    String name = entity.getQualifiedName().toString();
    return free && claims.computeIfAbsent(plain, unclaimed -> name).equals(name)
        ? plain
        : Generated.beside(
            entity, RoomModel.flatName(entity) + "Table_" + RoomModel.flatName(database));
  }

  /**
   * Returns whether the entity is a nested class whose package has a top-level class of the same
   * simple name. The plain {@code <Name>Table} is then left to that class.
   */
  private boolean hasNamesake(TypeElement entity) {
    return entity.getNestingKind().isNested()
        && program.elements.getTypeElement(
                Generated.beside(entity, entity.getSimpleName().toString()).canonicalName())
            != null;
  }

  public void write(RoomTableOrView table, TypeElement database) {
    Shape shape = table.shape();
    if (shape == null
        || written.putIfAbsent(table.mappings(), database.getQualifiedName().toString()) != null) {
      return;
    }
    TableDraft draft = new TableDraft(table.name(), table.element().getSimpleName().toString());
    RoomEntity entity = table.entity();
    for (Member member : shape.cells()) {
      ColumnDraft column = member.cell().column();
      column.id = entity != null && entity.key().contains(column.name);
      column.assigned = entity != null && !entity.autoGenerate();
      draft.columns.add(column);
    }
    // An entity that the store cannot write is declared as a view, so its DAO there refuses writes.
    Entity model =
        new Entity(
            shape,
            draft,
            false,
            entity == null || !canBeWrittenByStore(entity),
            "",
            List.of(),
            false);
    TypeSpec.Builder type =
        new TableWriter(model, List.of(), table.listed().outline(), table.mappings()).type();
    files.save(
        table.mappings(),
        type.addField(
            FieldSpec.builder(String.class, OWNER, Modifier.STATIC, Modifier.FINAL)
                .initializer("$S", database.getQualifiedName())
                .build()),
        database);
  }

  /**
   * Returns whether Coffer's own DAOs can write an entity. They cannot write a full-text table, a
   * key inside an embedded object, or a field whose getter and setter have different types.
   */
  private boolean canBeWrittenByStore(RoomEntity entity) {
    return entity.fullText() == null
        && entity.shape().cells().stream()
            .allMatch(
                member ->
                    !program.is(member.cell().value().type(), Object.class)
                        && !(member.cell().column().id
                            && member.cell().column().field.contains(".")));
  }
}
