package dev.coffer.room.compiler.read;

import com.palantir.javapoet.ClassName;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Hint;
import dev.coffer.room.compiler.model.AutoMigrationModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;

/** Reads the {@code @AutoMigration}s of a database. */
final class AutoMigrationReader {
  private AutoMigrationReader() {}

  /**
   * Reads one {@code @AutoMigration}. Reports an error unless both its versions are in {@code
   * known}, the versions whose schemas the build has.
   */
  static AutoMigrationModel read(
      Problems problems, TypeElement database, RoomAnnotation annotation, Set<Integer> known) {
    for (int version : List.of(annotation.number("from"), annotation.number("to"))) {
      if (!known.contains(version)) {
        problems.error(
            database,
            Tag.MISSING_SCHEMA,
            "An @AutoMigration of %s needs the exported schema %s.json. Restore it, and name its folder with -Aroom.schemaLocation.",
            database,
            version);
      }
    }
    TypeElement spec = annotation.oneClass("spec").orElse(null);
    return new AutoMigrationModel(
        annotation.number("from"),
        annotation.number("to"),
        spec == null ? List.of() : hints(spec),
        spec == null ? null : ClassName.get(spec),
        RoomAnnotation.isOn(spec, "ProvidedAutoMigrationSpec"));
  }

  private static List<Hint> hints(TypeElement spec) {
    List<Hint> hints = new ArrayList<>();
    Map<String, String> renamed = new HashMap<>();
    for (RoomAnnotation rename : RoomAnnotation.repeated(spec, "RenameTable")) {
      renamed.put(rename.text("fromTableName"), rename.text("toTableName"));
      hints.add(
          new Hint(
              Hint.Kind.TABLE_WAS, rename.text("toTableName"), "", rename.text("fromTableName")));
    }
    Function<RoomAnnotation, String> table =
        annotation ->
            renamed.getOrDefault(annotation.text("tableName"), annotation.text("tableName"));
    RoomAnnotation.repeated(spec, "RenameColumn")
        .forEach(
            rename ->
                hints.add(
                    new Hint(
                        Hint.Kind.COLUMN_WAS,
                        table.apply(rename),
                        rename.text("toColumnName"),
                        rename.text("fromColumnName"))));
    RoomAnnotation.repeated(spec, "DeleteColumn")
        .forEach(
            delete ->
                hints.add(
                    new Hint(
                        Hint.Kind.DROP_COLUMN,
                        table.apply(delete),
                        delete.text("columnName"),
                        "")));
    RoomAnnotation.repeated(spec, "DeleteTable")
        .forEach(
            delete -> hints.add(new Hint(Hint.Kind.DROP_TABLE, delete.text("tableName"), "", "")));
    return hints;
  }
}
