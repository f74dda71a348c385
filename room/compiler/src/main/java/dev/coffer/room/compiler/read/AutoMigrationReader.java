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

  /** {@code known} has the versions whose schemas the build has. */
  static AutoMigrationModel read(
      Problems problems, TypeElement database, RoomMark mark, Set<Integer> known) {
    for (int version : List.of(mark.number("from"), mark.number("to"))) {
      if (!known.contains(version)) {
        problems.error(
            database,
            Tag.MISSING_SCHEMA,
            "An @AutoMigration of %s needs the exported schema %s.json. Restore it, and name its folder with -Aroom.schemaLocation.",
            database,
            version);
      }
    }
    TypeElement spec = mark.oneClass("spec").orElse(null);
    return new AutoMigrationModel(
        mark.number("from"),
        mark.number("to"),
        spec == null ? List.of() : hints(spec),
        spec == null ? null : ClassName.get(spec),
        RoomMark.isOn(spec, "ProvidedAutoMigrationSpec"));
  }

  private static List<Hint> hints(TypeElement spec) {
    List<Hint> hints = new ArrayList<>();
    Map<String, String> renamed = new HashMap<>();
    for (RoomMark rename : RoomMark.repeated(spec, "RenameTable")) {
      renamed.put(rename.text("fromTableName"), rename.text("toTableName"));
      hints.add(
          new Hint(
              Hint.Kind.TABLE_WAS, rename.text("toTableName"), "", rename.text("fromTableName")));
    }
    Function<RoomMark, String> table =
        mark -> renamed.getOrDefault(mark.text("tableName"), mark.text("tableName"));
    RoomMark.repeated(spec, "RenameColumn")
        .forEach(
            rename ->
                hints.add(
                    new Hint(
                        Hint.Kind.COLUMN_WAS,
                        table.apply(rename),
                        rename.text("toColumnName"),
                        rename.text("fromColumnName"))));
    RoomMark.repeated(spec, "DeleteColumn")
        .forEach(
            delete ->
                hints.add(
                    new Hint(
                        Hint.Kind.DROP_COLUMN,
                        table.apply(delete),
                        delete.text("columnName"),
                        "")));
    RoomMark.repeated(spec, "DeleteTable")
        .forEach(
            delete -> hints.add(new Hint(Hint.Kind.DROP_TABLE, delete.text("tableName"), "", "")));
    return hints;
  }
}
