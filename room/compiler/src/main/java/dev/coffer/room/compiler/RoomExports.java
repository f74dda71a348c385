package dev.coffer.room.compiler;

import com.google.gson.JsonParseException;
import dev.coffer.CofferException;
import dev.coffer.compiler.read.Program;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.room.compiler.model.RoomModel;
import dev.coffer.room.compiler.write.SchemaJson;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a Room database's exported schemas. They are usually in one folder. A Gradle
 * plugin names two: the processor reads the first and writes to the second, a staging folder, whose
 * files the plugin then copies to the first.
 */
final class RoomExports {
  static final String LOCATION = "room.schemaLocation";
  static final String INPUT = "room.internal.schemaInput";
  static final String OUTPUT = "room.internal.schemaOutput";

  private final Problems problems;
  private final TypeElement database;
  private final @Nullable Path input;
  private final @Nullable Path output;

  RoomExports(Program program, Map<String, String> options, TypeElement database) {
    this.problems = program.problems;
    this.database = database;
    boolean hasRoomsOptions = options.containsKey(INPUT) || options.containsKey(LOCATION);
    Path read =
        hasRoomsOptions
            ? Path.of(options.getOrDefault(INPUT, options.get(LOCATION)))
            : program.options.schemas();
    Path staging =
        hasRoomsOptions
            ? (options.containsKey(OUTPUT) ? Path.of(options.get(OUTPUT)) : null)
            : program.options.staging();
    String folder = database.getQualifiedName().toString();
    this.input = read == null ? null : read.resolve(folder);
    this.output = staging == null ? input : staging.resolve(folder);
  }

  SortedMap<Integer, Release> read() {
    SortedMap<Integer, Release> versions = new TreeMap<>();
    File[] files =
        input == null
            ? null
            : input.toFile().listFiles((parent, name) -> name.matches("[0-9]{1,9}\\.json"));
    for (File file : files == null ? new File[0] : files) {
      int version = Integer.parseInt(file.getName().replace(".json", ""));
      try {
        versions.put(version, SchemaJson.read(version, Files.readString(file.toPath())));
      } catch (IOException
          | CofferException
          | JsonParseException
          | IllegalStateException
          | UnsupportedOperationException e) {
        problems.error(
            database,
            Tag.BAD_HISTORY,
            "Cannot read the exported schema %s: %s Restore it from version control.",
            file,
            String.valueOf(e.getMessage()));
      }
    }
    return versions;
  }

  /** Writes the current version. An export that has the same identity stays as Room wrote it. */
  void write(RoomModel model) {
    if (input == null || output == null) {
      return;
    }
    String name = model.version() + ".json";
    try {
      // Empty the staging folder, or a file left by an earlier build would overwrite its export.
      for (File stale :
          output.equals(input)
              ? new File[0]
              : Objects.requireNonNullElse(output.toFile().listFiles(), new File[0])) {
        Files.delete(stale.toPath());
      }
      if (!Files.exists(input.resolve(name))
          || !SchemaJson.identityOf(Files.readString(input.resolve(name)))
              .equals(model.identity())) {
        Files.writeString(Files.createDirectories(output).resolve(name), SchemaJson.write(model));
      }
    } catch (IOException | CofferException e) {
      problems.error(
          database,
          Tag.BAD_HISTORY,
          "Cannot write %s: %s. Check the folder that -A%s names.",
          output.resolve(name),
          e.toString(),
          LOCATION);
    }
  }
}
