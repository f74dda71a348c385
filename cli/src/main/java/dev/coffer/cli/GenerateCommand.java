package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.TypeSpec;
import dev.coffer.CofferException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code coffer generate}: writes the entities and the {@code @Database} interface for an existing
 * database.
 */
@Command(
    name = "generate",
    description =
        "Writes an entity for each table and view, and the @Database interface. Opening the database with them changes none of its schema.",
    footerHeading = "%nExample:%n",
    footer = "  coffer generate app.db --package app.db --name Shop --out src/main/java")
final class GenerateCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  @Mixin KeyOptions key = new KeyOptions();

  @Parameters(paramLabel = "DB", description = "The database. It is not changed.")
  File database = new File("");

  @Option(
      names = "--package",
      required = true,
      paramLabel = "P",
      description = "The classes' package.")
  String packageName = "";

  @Option(
      names = "--name",
      required = true,
      paramLabel = "Name",
      description = "The name of the @Database interface.")
  String name = "";

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The source root.")
  Path out = Path.of("");

  @Option(names = "--records", description = "Write records instead of classes.")
  boolean records;

  @Option(names = "--force", description = "Overwrite files that exist.")
  boolean force;

  @Override
  public void run() {
    if (!SourceVersion.isName(packageName)
        || !SourceVersion.isName(name)
        || name.contains(".")
        || JavaNames.isOfJava(name)) {
      throw new ParameterException(
          requireNonNull(spec).commandLine(),
          "--package and --name must be Java names that Java does not use itself, such as app.db and Shop");
    }
    Terminal terminal = Terminal.of(spec);
    DatabaseSurvey survey =
        Databases.read(
            key.driverFor(database), session -> new DatabaseSurvey(session, name, terminal));
    if (survey.entities.isEmpty()) {
      throw new CofferException(database + " has no table to map.");
    }
    Map<Path, String> sources = new LinkedHashMap<>();
    for (TypeSpec type : new Sources(survey, packageName, records).types(name)) {
      sources.put(
          out.resolve(packageName.replace('.', '/')).resolve(type.name() + ".java"),
          Sources.text(packageName, type));
    }
    sources.keySet().stream()
        .filter(file -> Files.exists(file) && !force)
        .findFirst()
        .ifPresent(
            file -> {
              throw new CofferException(
                  file + " exists, so nothing was written. Use --force to overwrite it.");
            });
    sources.forEach(
        (file, text) -> {
          new TextFile(file, "", StandardCharsets.UTF_8, false).write(text);
          terminal.out().println(file);
        });
    Omissions.of(survey)
        .forEach(
            part ->
                terminal.remark(
                    "The classes lack "
                        + part
                        + ". It stays in this database, but a new one will not have it."));
  }
}
