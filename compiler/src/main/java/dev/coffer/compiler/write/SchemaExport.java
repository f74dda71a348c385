package dev.coffer.compiler.write;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Saves the current version's schema as {@code <version>.sql}, for later builds to check against.
 *
 * <p>If there is a staging folder, the file is written there and the build copies it to the
 * exports. That lets Gradle treat the exports as the compilation's input and the staging folder as
 * its output.
 */
public final class SchemaExport {
  /** The file in a staging folder that holds a digest of the exports as they are after the copy. */
  private static final String DIGEST = "exports.digest";

  private SchemaExport() {}

  /** Unless {@code replace} is set, the exports stay as they are. */
  public static void write(
      Problems problems,
      DatabaseModel database,
      Path exports,
      @Nullable Path staging,
      boolean replace) {
    Path folder = staging == null ? exports : staging.resolve(exports.getFileName());
    Path file = folder.resolve(database.release().version + ".sql");
    List<Release> releases = database.exports().withIds(database.release());
    String text =
        SchemaFile.EXPORTED
            + "\n"
            + SchemaFile.write(releases.get(releases.size() - 1))
            + database.facts().text();
    try {
      if (staging != null) {
        unstage(exports, staging);
      }
      if (!replace) {
        return;
      }
      Files.createDirectories(folder);
      if (staging != null) {
        Map<String, String> all = read(exports);
        all.put(file.getFileName().toString(), text);
        Files.writeString(folder.resolve(DIGEST), Release.digest(all.toString()));
      }
      // Write only if the text differs, so that the build does not see a changed input.
      if (!Files.exists(file) || !contentOf(file).equals(text)) {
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

  /** Removes what earlier builds staged, or it would be copied over the exports. */
  private static void unstage(Path exports, Path staging) throws IOException {
    Path folder = staging.resolve(exports.getFileName());
    for (String earlier : read(folder).keySet()) {
      Files.delete(folder.resolve(earlier));
    }
    Files.deleteIfExists(folder.resolve(DIGEST));
  }

  /**
   * Returns whether the exports are as the last build has left them. Without a staging folder they
   * are no input of the build, and count as unchanged.
   */
  public static boolean isCurrent(@Nullable Path staging, @Nullable Path exports) {
    if (exports == null || staging == null) {
      return true;
    }
    try {
      return Files.readString(staging.resolve(exports.getFileName()).resolve(DIGEST))
          .equals(Release.digest(read(exports).toString()));
    } catch (IOException absentOrUnreadable) {
      return false;
    }
  }

  private static Map<String, String> read(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (name.endsWith(".sql")) {
        texts.put(name, contentOf(folder.resolve(name)));
      }
    }
    return texts;
  }

  private static String contentOf(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }
}
