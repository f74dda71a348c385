package dev.coffer.compiler.write;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.SchemaFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves a version's schema for later builds to check against. */
public final class SchemaExport {
  private SchemaExport() {}

  public static void write(Problems problems, DatabaseModel database, Path folder) {
    Path file = folder.resolve(database.release().version + ".sql");
    String text = SchemaFile.EXPORTED + "\n" + SchemaFile.write(database.release());
    try {
      // An untouched file keeps a build's inputs up to date.
      if (!Files.exists(file) || !Files.readString(file).replace("\r\n", "\n").equals(text)) {
        Files.createDirectories(folder);
        Files.writeString(file, text);
      }
    } catch (IOException e) {
      problems.error(
          database.element(),
          Tag.BAD_HISTORY,
          "Cannot write %s: %s. Check the folder that -Acoffer.schemas names.",
          file,
          e.toString());
    }
  }
}
