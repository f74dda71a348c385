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
import dev.coffer.room.compiler.model.RoomListed;
import dev.coffer.room.compiler.model.RoomModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * Names and writes the {@code <Name>Table} of each entity and view. A database's converters have a
 * part in it, so it belongs to one database.
 */
public final class MappingClasses {
  /** The constant by which such a class says whose it is. No property can have this name. */
  private static final String OWNER = "database$";

  private final Program program;
  private final SourceFiles files;

  /** By each class that this build has written, its database. */
  private final Map<ClassName, String> written = new HashMap<>();

  public MappingClasses(Program program, SourceFiles files) {
    this.program = program;
    this.files = files;
  }

  /**
   * Returns the plain name, unless the app or another database has a class of that name. Then the
   * database's name is added.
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
    return free
        ? plain
        : Generated.beside(
            entity, RoomModel.flatName(entity) + "Table_" + RoomModel.flatName(database));
  }

  /**
   * Two nested classes of one package may have one simple name, and a top-level class keeps its
   * claim to it.
   */
  private boolean hasNamesake(TypeElement entity) {
    return entity.getNestingKind().isNested()
        && program.elements.getTypeElement(
                Generated.beside(entity, entity.getSimpleName().toString()).canonicalName())
            != null;
  }

  public void write(RoomListed table, TypeElement database) {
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
   * Coffer's own DAOs need a key whose parts are the class's own fields, and one type for each
   * field.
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
