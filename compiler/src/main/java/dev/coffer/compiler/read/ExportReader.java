package dev.coffer.compiler.read;

import dev.coffer.CofferException;
import dev.coffer.compiler.model.Exports;
import dev.coffer.compiler.model.SourceFacts;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Reasons;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads the exported schemas of a database. */
public final class ExportReader {
  private ExportReader() {}

  /**
   * Returns the folder of a database's exports within {@code -Acoffer.schemas}, or null if that
   * option is not set. The folder has the database's simple name. Databases that share a simple
   * name use their qualified names, or each would take the other's history for its own.
   */
  public static @Nullable Path folder(
      Program program, TypeElement database, List<TypeElement> databases) {
    Path schemas = program.options.schemas();
    if (schemas == null) {
      return null;
    }
    Path simple = schemas.resolve(database.getSimpleName().toString());
    Path qualified = schemas.resolve(database.getQualifiedName().toString());
    boolean hasNamesake =
        databases.stream()
            .anyMatch(
                other ->
                    !other.equals(database)
                        && other.getSimpleName().equals(database.getSimpleName()));
    if (hasNamesake && Files.exists(simple)) {
      program.problems.warning(
          database,
          Tag.MISSING_SCHEMA,
          "Several databases are called %s, so the exports in %s are not used. Move them to the folder with the qualified name of the one that they belong to, such as %s.",
          database,
          simple,
          qualified);
    }
    return hasNamesake || Files.exists(qualified) ? qualified : simple;
  }

  static Exports read(Problems problems, @Nullable Path folder, TypeElement database) {
    SortedMap<Integer, Release> versions = new TreeMap<>();
    Map<Integer, SourceFacts> facts = new TreeMap<>();
    File[] files =
        folder == null
            ? null
            : folder.toFile().listFiles((parent, name) -> name.matches("[0-9]{1,9}\\.sql"));
    for (File file : files == null ? new File[0] : files) {
      try {
        int version = Integer.parseInt(file.getName().replace(".sql", ""));
        String text = Files.readString(file.toPath()).replace("\r\n", "\n");
        if (text.isBlank()) {
          throw new CofferException("it is empty");
        }
        Release export = SchemaFile.read(text);
        // The version comes from the file's name, since a schema saved by hand may state none.
        Release release = new Release(version, export.schema, export.hints);
        release.steps.addAll(export.steps);
        versions.put(version, release);
        facts.put(version, SourceFacts.parse(text));
      } catch (IOException | CofferException e) {
        problems.error(
            database,
            Tag.BAD_HISTORY,
            "Cannot read the exported schema %s: %s Restore it from version control.",
            file,
            Reasons.asSentence(String.valueOf(e.getMessage())));
      }
    }
    return new Exports(folder != null, versions, facts);
  }

  /**
   * Returns the release with those rename and drop hints added that its version's export has but
   * the classes no longer declare. A programmer may remove a {@code was} or {@code dropped} from
   * the source, but database files of earlier versions still need the hint.
   */
  static Release withExportedHints(Release release, Exports exports) {
    Release export = exports.versions().get(release.version);
    if (export == null) {
      return release;
    }
    Hints hints = new Hints();
    for (Hint hint :
        export.hints.of(
            Hint.Kind.TABLE_WAS,
            Hint.Kind.COLUMN_WAS,
            Hint.Kind.DROP_TABLE,
            Hint.Kind.DROP_COLUMN)) {
      if (stillApplies(hint, export, release)) {
        hints.add(hint);
        if (hint.kind == Hint.Kind.COLUMN_WAS
            && !release.hints.has(Hint.Kind.PREFIX, hint.table, hint.column)) {
          hints.addIfGiven(
              Hint.Kind.PREFIX,
              hint.table,
              hint.column,
              export.hints.value(Hint.Kind.PREFIX, hint.table, hint.column));
        }
      }
    }
    release.hints.forEach(hints::add);
    return release.withHints(hints);
  }

  /**
   * Returns whether an exported hint should be carried over. It is not if the classes declare it
   * themselves, now use the old name for something else, or no longer have what it applies to.
   */
  private static boolean stillApplies(Hint hint, Release export, Release release) {
    // A rename has the former name as its value, and a drop has no value. Either name may be
    // written as in SQL or as in Java.
    boolean ofTable = hint.column.isEmpty();
    String name = hint.value.isEmpty() ? (ofTable ? hint.table : hint.column) : hint.value;
    for (String spelling : List.of(name, Names.columnOfPath(name))) {
      String table = ofTable ? spelling : hint.table;
      String column = ofTable ? "" : spelling;
      boolean claimed =
          release.hints.of(ofTable ? Hint.Kind.TABLE_WAS : Hint.Kind.COLUMN_WAS).stream()
              .anyMatch(
                  other ->
                      Names.same(other.value, spelling)
                          && (ofTable || Names.same(other.table, hint.table)));
      if (claimed
          || release.hints.drops(table, column)
          || (release.schema.has(table, column) && !export.schema.has(table, column))) {
        return false;
      }
    }
    return hint.value.isEmpty()
        ? ofTable || release.schema.has(hint.table, "")
        : release.schema.has(hint.table, hint.column);
  }
}
