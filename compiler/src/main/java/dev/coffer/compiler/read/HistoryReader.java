package dev.coffer.compiler.read;

import dev.coffer.CofferException;
import dev.coffer.compiler.model.History;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.Goal;
import dev.coffer.internal.migration.SchemaFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads the exported schemas of a database. */
public final class HistoryReader {
  private HistoryReader() {}

  /** Returns the folder of a database's schemas, within the one that the option names. */
  public static Path folder(Path schemas, TypeElement database) {
    return schemas.resolve(database.getSimpleName().toString());
  }

  static History read(Problems problems, @Nullable Path schemas, TypeElement database) {
    SortedMap<Integer, Goal> versions = new TreeMap<>();
    File[] files =
        schemas == null
            ? null
            : folder(schemas, database)
                .toFile()
                .listFiles((folder, name) -> name.matches("[0-9]{1,9}\\.sql"));
    for (File file : files == null ? new File[0] : files) {
      try {
        versions.put(
            Integer.valueOf(file.getName().replace(".sql", "")),
            SchemaFile.read(Files.readString(file.toPath())));
      } catch (IOException | CofferException e) {
        problems.error(
            database,
            Tag.BAD_HISTORY,
            "Cannot read the exported schema %s: %s. Restore it from version control.",
            file,
            String.valueOf(e.getMessage()));
      }
    }
    return new History(versions);
  }
}
