package dev.coffer.room.compiler.read;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import dev.coffer.compiler.check.ScratchDatabase;
import dev.coffer.compiler.check.SqlFault;
import dev.coffer.compiler.model.Shape;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.write.Code;
import dev.coffer.internal.schema.Schema;
import dev.coffer.room.compiler.model.RoomTableOrView;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is needed to read one DAO method. {@code home} is the DAO, in whose package the
 * implementation is generated. {@code scratch} is a database with the schema, on which queries are
 * prepared unless {@code @SkipQueryVerification} has turned {@code verifies} off.
 */
record RoomScope(
    ConverterScope converters,
    List<RoomTableOrView> tables,
    Schema schema,
    ScratchDatabase scratch,
    TypeElement home,
    ExecutableElement method,
    boolean verifies) {
  Program program() {
    return converters.program();
  }

  Optional<RoomTableOrView> table(@Nullable Element type) {
    return tables.stream().filter(table -> table.element().equals(type)).findFirst();
  }

  /** Like {@link #table}, and reports a class that the database does not list. */
  Optional<RoomTableOrView> requireTable(@Nullable Element type, Element at) {
    return table(type)
        .or(
            () ->
                fail(
                    Tag.BAD_DATABASE,
                    "%s needs an entity or view of its database, which %s is not. Add it to @Database, or name one with entity = ... in the annotation.",
                    at,
                    type == null ? "its type" : type));
  }

  /** Reports an error at the method, and returns an empty result for the caller to pass on. */
  <T> Optional<T> fail(Tag tag, String template, Object... arguments) {
    program().problems.error(method, tag, template, arguments);
    return Optional.empty();
  }

  <T> Optional<T> cannotReturn(TypeMirror type, String remedy) {
    return fail(Tag.BAD_RETURN_TYPE, "%s cannot return %s. %s", method, type, remedy);
  }

  /**
   * Prepares a statement and returns the names of its columns. They are absent if it is not to be
   * checked, or SQLite has refused it.
   */
  Optional<List<String>> columnsOf(String sql, Element at) {
    try {
      return verifies ? Optional.of(scratch.columns(sql)) : Optional.empty();
    } catch (ScratchDatabase.Refusal e) {
      SqlFault.report(program().problems, at, e, schema);
      return Optional.empty();
    }
  }

  /**
   * Returns whether the table's generated mapping converts each column as the converters in {@code
   * here} would. It may not if the DAO or the method has {@code @TypeConverters} of its own.
   */
  boolean mapsAlike(RoomTableOrView table, ConverterScope here) {
    Shape own = requireNonNull(table.shape());
    Shape near =
        new PojoReader(
                program(),
                table.entity() == null ? PojoReader.Use.VIEW : PojoReader.Use.TABLE,
                table.element())
            .read(own.type(), here);
    return types(own).equals(types(near));
  }

  private static List<CodeBlock> types(Shape shape) {
    return shape.cells().stream().map(member -> Code.columnType(member.cell().value())).toList();
  }
}
